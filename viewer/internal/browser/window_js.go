// Package browser is the platform's window in a web page: Gio's event loop, the page's address,
// downloads, and what Gio leaves undone there. assets/web has the page.
package browser

import (
	"context"
	"fmt"
	"syscall/js"
	"time"

	"gioui.org/app"
	"gioui.org/layout"
	"gioui.org/op"

	"github.com/hintread/hintread/viewer/internal/dom"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/session"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/trail"
	"github.com/hintread/hintread/viewer/reader"
)

// Content is what a window shows.
type Content interface {
	Title() string
	Update() bool // takes in the results of background work, and reports whether there were any
	Frame(layout.Context)
	Settle() // the frame is on screen
	MayClose() bool
	Typing() bool // a field has the caret
	Open(reader.Source)
}

// A Window fills the page.
type Window struct {
	Host Host

	gio     app.Window
	mail    *mail.Box
	woken   bool
	history history
	trail   *trail.Trail
	keys    keys

	content Content
	session *session.Session
}

// New returns a window that is not shown yet.
func New() (*Window, error) {
	published := dom.Document().Call("querySelector", `meta[name="book"]`).Get("content").String()
	site, err := trail.NewSite(location(), published)
	w := &Window{history: history{site}}
	w.mail, w.trail = mail.NewBox(w.wake), trail.New(w.history)
	w.Host = Host{wake: w.wake, notify: func(text string) { w.mail.Post(func() { w.session.Notify(text) }) }}
	return w, err
}

// Addressed returns the book that the page's address names, at its place.
func (w *Window) Addressed() reader.Source {
	address := w.history.present().Address
	if address.Place == nil {
		return w.Host.Source(address.Book)
	}
	return session.Linked{Source: w.Host.Source(address.Book), Place: *address.Place}
}

func (w *Window) wake() {
	if !w.woken {
		w.woken = true
		go w.insist()
	}
}

// insist repeats the request for a frame, since Gio drops one that comes during the frame before.
func (w *Window) insist() {
	if w.woken {
		w.gio.Invalidate()
		time.AfterFunc(50*time.Millisecond, w.insist)
	}
}

// Run shows the content of a session until the context ends.
func (w *Window) Run(ctx context.Context, content Content, s *session.Session) error {
	defer context.AfterFunc(ctx, w.wake)()
	w.content, w.session = content, s
	if s.Window.Width == 0 { // on the first visit
		s.Window.Dark = js.Global().Call("matchMedia", "(prefers-color-scheme: dark)").Get("matches").Bool()
	}
	w.listen()
	restore := w.history.shield()
	w.gio.Option(app.Title(content.Title()))

	var ops op.Ops
	for ctx.Err() == nil {
		switch event := w.gio.Event().(type) {
		case app.JSViewEvent:
			restore()
			w.keys.attach(event.Element)
		case app.FrameEvent:
			w.frame(&ops, event)
		case app.DestroyEvent:
			err := fmt.Errorf("the browser cannot draw the pages with WebGL: %w", event.Err)
			showFailure(err)
			return err
		}
	}
	return nil
}

func (w *Window) listen() {
	window := js.Global()
	dom.Listen(window, "popstate", func(e js.Value) {
		e.Call("stopImmediatePropagation") // Gio would take it for Android's Back key, and leave the page
		w.mail.Post(w.arrive)
	})
	dom.Listen(window, "dragover", func(e js.Value) { e.Call("preventDefault") })
	dom.Listen(window, "drop", func(e js.Value) {
		e.Call("preventDefault")
		if name, given := w.Host.library.take(e.Get("dataTransfer").Get("files")); given {
			w.mail.Post(func() { w.content.Open(w.Host.Source(name)) })
		}
	})
	for _, kind := range []string{"fullscreenchange", "resize"} {
		dom.Listen(window, kind, func(js.Value) { w.wake() })
	}
	dom.Listen(window, "beforeunload", func(e js.Value) {
		if !w.content.MayClose() {
			e.Call("preventDefault")
			w.wake()
		}
	})
	// A phone may end a hidden page without a word.
	for _, kind := range []string{"visibilitychange", "pagehide"} {
		dom.Listen(window, kind, func(js.Value) { go w.session.Save() })
	}
}

func (w *Window) arrive() {
	if !w.trail.Arrive(w.history.present()) {
		w.content.Open(w.Addressed())
	}
}

func (w *Window) frame(ops *op.Ops, event app.FrameEvent) {
	w.woken = false
	w.mail.Deliver()
	w.content.Update()
	gtx := app.NewContext(ops, event)
	note(&w.session.Window, gtx)
	w.content.Frame(gtx)
	w.follow(gtx)
	event.Frame(gtx.Ops)
	w.content.Settle()

	followPixelRatio(event.Metric.PxPerDp)
	w.keys.keepFocus(w.content.Typing())
	if title := w.content.Title(); title != dom.Document().Get("title").String() {
		dom.Document().Set("title", title)
	}
	if !w.session.Opening() {
		hideProgress()
	}
}

func (w *Window) follow(gtx layout.Context) {
	if r := w.session.Reader; r != nil && !w.session.Opening() {
		if again := w.trail.Follow(r, gtx.Now, w.content.Typing()); !again.IsZero() {
			gtx.Execute(op.InvalidateCmd{At: again})
		}
	}
}

// followPixelRatio has Gio look at the ratio again if that has changed, as it may on another screen.
// By itself Gio looks only on a resize.
func followPixelRatio(known float32) {
	if window := js.Global(); float32(window.Get("devicePixelRatio").Float()) != known {
		window.Get("visualViewport").Call("dispatchEvent", window.Get("Event").New("resize"))
	}
}

// note keeps the window's size and mode in the settings.
func note(settings *state.Window, gtx layout.Context) {
	settings.Width, settings.Height = int(gtx.Metric.PxToDp(gtx.Constraints.Max.X)), int(gtx.Metric.PxToDp(gtx.Constraints.Max.Y))
	settings.Fullscreen = dom.Document().Get("fullscreenElement").Truthy()
}
