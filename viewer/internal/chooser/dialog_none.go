//go:build !windows && !(linux && !android) && !freebsd && !openbsd

package chooser

import (
	"context"
	"io"

	"gioui.org/app"
	"gioui.org/io/event"

	"github.com/hintread/hintread/viewer/reader"
)

// A Dialog stands for the system's file dialog where we have none to call.
// Gio's explorer does not compile for macOS with this Gio.
type Dialog struct{}

// NewDialog returns the dialog of a window.
func NewDialog(*app.Window) *Dialog { return new(Dialog) }

// Event must be given every event of the window.
func (*Dialog) Event(event.Event) {}

// Choose fails with [ErrUnavailable].
func (*Dialog) Choose(context.Context, string) (string, error) { return "", ErrUnavailable }

// Print fails with [ErrUnavailable].
func (*Dialog) Print(context.Context, string, func(io.Writer, reader.Sheets) error) error {
	return ErrUnavailable
}
