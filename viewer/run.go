// Package viewer is hintread's window. It draws what package reader shows, and turns keys and
// the pointer into calls on it.
package viewer

import (
	"context"

	"github.com/hintread/hintread/viewer/internal/desktop"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/reader"
)

// Mode chooses between the colours of the day and of the night.
type Mode uint8

const (
	LastMode Mode = iota // as the window was left
	Light
	Dark
)

// Options say what to open, and how. What is left unset is as it was the last time.
type Options struct {
	Path     string        // "-" for standard input; empty for the book that was read last, or else the guide
	Source   reader.Source // takes the place of Path, for a book that is not a file
	Zoom     float64       // in percent
	Template string        // the name of a page template
	Mode     Mode
	Home     bool // start at the author's home position
	Scroll   bool // continuously
	NoReload bool // do not watch the file
}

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
