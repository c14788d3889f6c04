package chooser

import (
	"context"
	"errors"
	"fmt"
	"io"

	"gioui.org/app"
	"gioui.org/io/event"
	"gioui.org/x/explorer"

	"github.com/hintread/hintread/viewer/reader"
)

// A Dialog is the system's file dialog for one window.
type Dialog struct{ explorer *explorer.Explorer }

// NewDialog returns the dialog of w.
func NewDialog(w *app.Window) *Dialog { return &Dialog{explorer.NewExplorer(w)} }

// Event must be given every event of the window.
func (d *Dialog) Event(e event.Event) { d.explorer.ListenEvents(e) }

// Choose shows the dialog and waits for the user. Windows chooses the first folder itself.
func (d *Dialog) Choose(context.Context, string) (string, error) {
	file, err := d.explorer.ChooseFile(append(bookExtensions(), ".gz")...)
	if errors.Is(err, explorer.ErrUserDecline) {
		return "", ErrCancelled
	} else if err != nil {
		return "", fmt.Errorf("%w: %w", ErrUnavailable, err)
	}
	defer file.Close()
	named, ok := file.(interface{ Name() string })
	if !ok {
		return "", ErrUnavailable
	}
	return named.Name(), nil
}

// Print fails with [ErrUnavailable].
func (*Dialog) Print(context.Context, string, func(io.Writer, reader.Sheets) error) error {
	return ErrUnavailable
}
