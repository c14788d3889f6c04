//go:build !js

package viewer

import (
	"context"

	"github.com/hintread/hintread/viewer/internal/desktop"
	"github.com/hintread/hintread/viewer/internal/state"
)

// Run shows the window until the user closes it or the context ends. As Gio demands, the main
// goroutine must call [gioui.org/app.Main] meanwhile. The error tells what kept the window from
// opening, or else why it had no book to show when it closed.
func Run(ctx context.Context, options Options) error {
	return run(ctx, options, func(v *viewer) desktop.Content { return v })
}

// run lets a test come between the window and the viewer.
func run(ctx context.Context, options Options, content func(*viewer) desktop.Content) error {
	window, err := desktop.New()
	if err != nil {
		return err
	}
	v := newViewer(options, state.Default(), window)
	failure := window.Run(ctx, content(v), v.settings)
	if err := v.close(); failure == nil {
		return err
	}
	return failure
}
