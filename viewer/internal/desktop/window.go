// Package desktop is the platform's window: Gio's event loop, and what Gio leaves undone.
package desktop

import (
	"context"
	"io"
	"time"

	"gioui.org/app"
	"gioui.org/io/system"
	"gioui.org/layout"
	"gioui.org/op"

	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/x11"
	_ "github.com/hintread/hintread/viewer/internal/xkbfix"
	"github.com/hintread/hintread/viewer/reader"
)

// Content is what a window shows.
type Content interface {
	Title() string
	Update() bool // takes in the results of background work, and reports whether there were any
	Ask(command.Action)
	MayClose() bool
	Frame(layout.Context)
	Settle() // the frame is on screen
}

// A Window belongs to the goroutine that runs it, apart from Wake and the methods that wait.
type Window struct {
	gio    app.Window
	waker  waker
	mail   *mail.Box
	dialog *chooser.Dialog
	x      x11.Connection // nil on other platforms

	content   Content
	placement placement
	gioMode   app.WindowMode
	title     string

	opened    bool      // the platform has given us a window
	dismissed bool      // the user has closed it
	drawn     time.Time // when the latest frame ended
}

// New returns a window that is not shown yet, or says why there can be none.
func New() (*Window, error) {
	w := new(Window)
	w.waker.invalidate = w.gio.Invalidate
	w.mail, w.dialog = mail.NewBox(w.Wake), chooser.NewDialog(&w.gio)
	return w, checkDisplay()
}

// Wake asks for [Content.Update] to be called.
func (w *Window) Wake() { w.waker.wake() }

// ChooseFile shows the system's file dialog, and waits for the user.
func (w *Window) ChooseFile(ctx context.Context, folder string) (string, error) {
	return w.dialog.Choose(ctx, folder)
}

// Print shows the system's dialog for printing, and has a PDF file written for the paper that the
// user chooses. Where there is no such dialog, the file goes to the system's viewer.
func (w *Window) Print(ctx context.Context, title string, write func(io.Writer, reader.Sheets) error) error {
	return printDocument(ctx, w.dialog, title, write)
}

// Browse opens an address, and may wait for the browser to end.
func (w *Window) Browse(address web.Address) error { return launch(address.String()) }

// OfferSelection makes text what the middle button pastes, where the platform has that.
func (w *Window) OfferSelection(text string) {
	if w.x != nil {
		w.x.OfferPrimary(text)
	}
}

// SetFullscreen asks for full screen, or to leave it. The settings tell when that has happened.
func (w *Window) SetFullscreen(on bool) {
	w.mail.Post(func() { w.request(x11.Mode{Maximized: w.placement.settings.Maximized, Fullscreen: on}) })
}

// Quit closes the window.
func (w *Window) Quit() {
	w.mail.Post(func() {
		w.dismissed = true
		w.gio.Perform(system.ActionClose)
	})
}

// Run shows the content until the window is closed or the context ends. It starts with the size
// and mode in the settings, and keeps them there.
func (w *Window) Run(ctx context.Context, content Content, settings *state.Window) error {
	defer context.AfterFunc(ctx, w.Quit)()
	defer quietenLibraries()()
	defer w.waker.stop()
	defer w.mail.Close()
	defer w.detach()
	w.content, w.placement, w.title = content, placement{settings: settings}, content.Title()
	w.gio.Option(app.Title(w.title), app.Size(Size(settings)), app.MinSize(smallestWidth, smallestHeight))

	var ops op.Ops
	for {
		event := w.gio.Event()
		w.dialog.Event(event)
		w.waker.deliver(content.Update)
		switch event := event.(type) {
		case app.ViewEvent:
			// Asked for the last event, Gio on X11 flashes up a new window. That is only worth
			// it if the event may bring the news that a frame has failed.
			if w.attach(event); !event.Valid() && w.dismissed {
				return nil
			}
		case *app.ClosingEvent:
			if !w.dismissed && !content.MayClose() {
				event.Abort()
				w.Wake()
				continue
			}
			w.dismissed = w.dismissed || time.Since(w.drawn) > time.Second
			continue // the window is as good as gone
		case app.ConfigEvent:
			w.configured(event.Config)
		case app.FrameEvent:
			w.frame(&ops, event)
		case app.DestroyEvent:
			return explain(event.Err, w.opened)
		}
		if w.opened {
			w.obey()
		}
	}
}

func (w *Window) frame(ops *op.Ops, event app.FrameEvent) {
	w.waker.drawing()
	gtx := app.NewContext(ops, event)
	if size := [2]int{int(gtx.Metric.PxToDp(event.Size.X) + .5), int(gtx.Metric.PxToDp(event.Size.Y) + .5)}; size != w.placement.size {
		w.noteMode()
		w.placement.resized(size, event.Now)
	}
	w.content.Frame(gtx)
	event.Frame(gtx.Ops)
	w.content.Settle()
	w.drawn = time.Now()
}

// obey does what has been asked of the window, which must not happen within a frame.
func (w *Window) obey() {
	if w.mail.Deliver() {
		w.Wake()
	}
	if title := w.content.Title(); title != w.title && w.gioMode != app.Fullscreen {
		w.title = title
		w.gio.Option(app.Title(title))
	}
}

func (w *Window) attach(view app.ViewEvent) {
	w.detach()
	w.x = x11.Connect(view, x11.Handlers{
		Back:        func() { w.mail.Post(func() { w.content.Ask(command.Back) }) },
		Forward:     func() { w.mail.Post(func() { w.content.Ask(command.Forward) }) },
		ModeChanged: func() { w.mail.Post(w.noteMode) },
	})
	if view.Valid() && !w.opened {
		w.opened = true
		if mode := w.placement.mode(); mode != (x11.Mode{}) {
			w.request(mode)
		}
	}
}

func (w *Window) detach() {
	if w.x != nil {
		w.x.Close()
		w.x = nil
	}
}

// request asks for a mode. On X11 Gio does not hear what the window manager does, so it would
// refuse to undo that, and is left out.
func (w *Window) request(mode x11.Mode) {
	switch {
	case w.x != nil:
		w.x.Request(mode)
	case mode.Fullscreen:
		w.gio.Option(app.Fullscreen.Option())
	default:
		w.gio.Option(app.Windowed.Option(), app.Size(Size(w.placement.settings)))
		if mode.Maximized {
			w.gio.Option(app.Maximized.Option())
		}
	}
}

func (w *Window) noteMode() {
	if w.x != nil {
		w.placement.setMode(w.x.Mode(), time.Now())
	}
}

func (w *Window) configured(config app.Config) {
	if config.Mode == w.gioMode || config.Mode == app.Minimized {
		return
	}
	w.gioMode = config.Mode
	w.placement.setMode(x11.Mode{Maximized: config.Mode == app.Maximized, Fullscreen: config.Mode == app.Fullscreen}, time.Now())
}
