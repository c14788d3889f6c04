//go:build !linux || android || nox11

package x11

import "gioui.org/app"

// Connect returns nil on this platform.
func Connect(app.ViewEvent, Handlers) Connection { return nil }
