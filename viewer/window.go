// Package viewer is hintread's window. It draws what package reader shows, and turns keys and
// the pointer into calls on it.
package viewer

import (
	"context"
	"errors"
	"fmt"
	"os"
	"runtime"
	"sync/atomic"
	"time"

	"gioui.org/app"
	"gioui.org/io/system"
	"gioui.org/op"
	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/sidebutton"
	"github.com/hintread/hintread/viewer/internal/state"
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
	Path     string  // empty for the guide, "-" for standard input
	Zoom     float64 // in percent
	Template string  // the name of a page template
	Mode     Mode
	Home     bool // start at the author's home position
	NoReload bool // do not watch the file
}

// Run shows the window until the user closes it or the context ends. As Gio demands, the main
// goroutine must call [app.Main] meanwhile. The error tells what kept the window from opening,
// or else why it had no book to show when it closed.
func Run(ctx context.Context, options Options) error { return run(ctx, options, func(*viewer) {}) }

// A window connects a viewer to the platform.
type window struct {
	app.Window
	viewer *viewer
	mode   app.WindowMode
	title  string

	opened    bool      // the platform has given us a window
	dismissed bool      // the user has closed it
	drawn     time.Time // when the latest frame ended

	waiting    atomic.Bool // background work has results
	outdated   atomic.Bool // results have been taken in since the latest frame
	stopButton func()
}

func run(ctx context.Context, options Options, afterFrame func(*viewer)) error {
	if err := checkDisplay(); err != nil {
		return err
	}
	w := &window{stopButton: func() {}}
	dialog := chooser.NewDialog(&w.Window)
	v := newViewer(options, state.Default(), w.wake, dialog.Choose)
	w.viewer = v
	defer context.AfterFunc(ctx, func() { v.mail.Post(func() { v.quit = true }) })()

	width, height := v.windowSize()
	w.title = v.title()
	w.Option(app.Title(w.title), app.Size(width, height), app.MinSize(smallestWidth, smallestHeight))
	defer quietenLibraries()()
	var ops op.Ops
	for {
		event := w.Event()
		dialog.Event(event)
		w.waiting.Store(false)
		if v.update() { // also without a frame, which a minimised window never gets
			w.outdated.Store(true)
			time.AfterFunc(retryDelay, w.redrawIfOutdated)
		}
		switch event := event.(type) {
		case app.ViewEvent:
			// Asked for the last event, Gio on X11 flashes up a new window. That is only worth
			// it if the event may bring the news that a frame has failed.
			if w.attach(event); !event.Valid() && w.dismissed {
				return w.finish(nil)
			}
		case *app.ClosingEvent:
			w.dismissed = w.dismissed || time.Since(w.drawn) > time.Second
		case app.ConfigEvent:
			w.configured(event.Config)
		case app.FrameEvent:
			w.outdated.Store(false)
			gtx := app.NewContext(&ops, event)
			v.frame(gtx)
			event.Frame(gtx.Ops)
			if w.mode == app.Windowed && !v.fullscreen {
				v.settings.Width, v.settings.Height = int(gtx.Metric.PxToDp(event.Size.X)+.5), int(gtx.Metric.PxToDp(event.Size.Y)+.5)
			}
			v.settle()
			afterFrame(v)
			w.drawn = time.Now()
		case app.DestroyEvent:
			return w.finish(event.Err)
		}
		w.obey()
	}
}

func (w *window) finish(platform error) error {
	err := w.viewer.close()
	w.stopButton()
	w.waiting.Store(false)
	return w.explain(platform, err)
}

const retryDelay = 50 * time.Millisecond

// wake asks for a frame. Gio drops a request that comes at an unlucky moment of the frame before,
// so it is repeated until the window has looked at its mail.
func (w *window) wake() {
	if !w.waiting.Swap(true) {
		w.insist()
	}
}

func (w *window) insist() {
	if w.waiting.Load() {
		w.Invalidate()
		time.AfterFunc(retryDelay, w.insist)
	}
}

func (w *window) redrawIfOutdated() {
	if w.outdated.Load() {
		w.wake()
	}
}

func (w *window) attach(view app.ViewEvent) {
	w.stopButton()
	v := w.viewer
	w.stopButton = sidebutton.Listen(view, func(button sidebutton.Button) {
		v.mail.Post(func() { v.sideButton(button == sidebutton.Forward) })
	})
	if view.Valid() && !w.opened {
		w.opened = true
		if v.settings.Maximized {
			w.Option(app.Maximized.Option())
		}
	}
}

func (w *window) configured(config app.Config) {
	if config.Mode == w.mode || config.Mode == app.Minimized {
		return
	}
	w.mode = config.Mode
	v := w.viewer
	if v.fullscreen = w.mode == app.Fullscreen; !v.fullscreen {
		v.settings.Maximized = w.mode == app.Maximized
	}
	v.settings.Fullscreen = v.fullscreen
}

// obey passes on to the platform what the viewer has decided.
func (w *window) obey() {
	v := w.viewer
	if !w.opened {
		return
	}
	if title := v.title(); title != w.title && w.mode != app.Fullscreen {
		w.title = title
		w.Option(app.Title(title))
	}
	switch {
	case v.fullscreen && w.mode != app.Fullscreen:
		w.Option(app.Fullscreen.Option())
	case !v.fullscreen && w.mode == app.Fullscreen:
		w.Option(app.Windowed.Option(), app.Size(v.windowSize()))
		if v.settings.Maximized {
			w.Option(app.Maximized.Option())
		}
	}
	if v.quit {
		v.quit, w.dismissed = false, true
		w.Perform(system.ActionClose)
	}
}

const smallestWidth, smallestHeight unit.Dp = 280, 220

func (v *viewer) windowSize() (width, height unit.Dp) {
	const largest = 16000
	if v.settings.Width <= 0 || v.settings.Height <= 0 {
		return 720, 860
	}
	return min(max(unit.Dp(v.settings.Width), smallestWidth), largest), min(max(unit.Dp(v.settings.Height), smallestHeight), largest)
}

func usesDisplayServer() bool { return runtime.GOOS != "windows" && runtime.GOOS != "darwin" }

func checkDisplay() error {
	if usesDisplayServer() && os.Getenv("DISPLAY")+os.Getenv("WAYLAND_DISPLAY")+os.Getenv("WAYLAND_SOCKET") == "" {
		return errors.New("no display: neither DISPLAY nor WAYLAND_DISPLAY is set (hnt works without one)")
	}
	return nil
}

// explain turns Gio's reason for closing the window into one line that says what is lacking.
func (w *window) explain(platform, viewer error) error {
	switch {
	case platform == nil:
		return viewer
	case w.opened && usesDisplayServer():
		return fmt.Errorf("no usable graphics driver: OpenGL ES 3 through EGL is needed, as in the packages libegl1, libgles2 and libgl1-mesa-dri (%w)", platform)
	case w.opened:
		return fmt.Errorf("no usable graphics driver: %w", platform)
	case usesDisplayServer():
		return fmt.Errorf("cannot connect to the display (DISPLAY=%q, WAYLAND_DISPLAY=%q)", os.Getenv("DISPLAY"), os.Getenv("WAYLAND_DISPLAY"))
	}
	return fmt.Errorf("cannot open a window: %w", platform)
}

// quietenLibraries keeps Mesa and libwayland from adding lines of their own to ours. Gio always
// tries Wayland first; an unusable WAYLAND_SOCKET makes that attempt fail without a word.
func quietenLibraries() (restore func()) {
	if !usesDisplayServer() {
		return func() {}
	}
	if os.Getenv("EGL_LOG_LEVEL") == "" {
		os.Setenv("EGL_LOG_LEVEL", "fatal")
	}
	if os.Getenv("WAYLAND_DISPLAY")+os.Getenv("WAYLAND_SOCKET") != "" {
		return func() {}
	}
	os.Setenv("WAYLAND_SOCKET", "none")
	return func() { os.Unsetenv("WAYLAND_SOCKET") }
}
