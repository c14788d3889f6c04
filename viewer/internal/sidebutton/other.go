//go:build !linux || android || nox11

package sidebutton

import "gioui.org/app"

// Listen does nothing on this platform.
func Listen(app.ViewEvent, func(Button)) (stop func()) { return func() {} }
