// Package uitest drives widgets through Gio's router, with no window and a clock of its own.
package uitest

import (
	"image"
	"strings"
	"testing"
	"time"

	"gioui.org/f32"
	"gioui.org/io/event"
	"gioui.org/io/input"
	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/unit"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// Patience is how long a test waits for what takes a moment on an idle machine.
const Patience = 60 * time.Second

// A Driver stands in for the platform.
type Driver struct {
	Router input.Router
	Ops    op.Ops
	Size   image.Point
	Clock  time.Duration
	Mail   *mail.Box

	Canvas *ui.Canvas
	Frame  func(layout.Context)
	Settle func()

	t        testing.TB
	woken    chan struct{}
	readers  []*reader.Reader
	requests []command.Request
}

// New returns a driver that has nothing to show yet.
func New(t testing.TB) *Driver {
	d := &Driver{t: t, Size: image.Pt(720, 860), Canvas: &ui.Canvas{Theme: ui.Light()}, Settle: func() {}, woken: make(chan struct{}, 1)}
	d.Mail = mail.NewBox(d.Wake)
	t.Cleanup(d.Mail.Close)
	return d
}

// Wake is what background work calls.
func (d *Driver) Wake() {
	select {
	case d.woken <- struct{}{}:
	default:
	}
}

// Open returns a reader whose background work the driver takes in.
func (d *Driver) Open(path string, view reader.View) *reader.Reader {
	d.t.Helper()
	book, err := reader.Load(path)
	if err != nil {
		d.t.Fatal(err)
	}
	r := reader.New(book, view, hint.Place{}, d.Wake)
	d.t.Cleanup(r.Close)
	d.readers = append(d.readers, r)
	return r
}

// Show makes each frame update and lay out one widget, and draws the first.
func (d *Driver) Show(update func(*ui.Canvas) (command.Request, bool), draw func(*ui.Canvas)) {
	d.Frame = func(gtx layout.Context) {
		d.Canvas.Begin(gtx)
		for request, more := update(d.Canvas); more; request, more = update(d.Canvas) {
			d.requests = append(d.requests, request)
		}
		draw(d.Canvas)
		d.Canvas.End()
	}
	d.Step()
}

// Requests returns what the widget has asked for since the last call.
func (d *Driver) Requests() []command.Request {
	d.Step()
	requests := d.requests
	d.requests = nil
	return requests
}

// Draw makes one frame.
func (d *Driver) Draw(events ...event.Event) {
	d.Router.Queue(events...)
	d.Mail.Deliver()
	for _, r := range d.readers {
		r.Update()
	}
	d.Ops.Reset()
	d.Frame(layout.Context{
		Ops: &d.Ops, Source: d.Router.Source(), Now: time.Unix(1, 0).Add(d.Clock),
		Metric: unit.Metric{PxPerDp: 1, PxPerSp: 1}, Constraints: layout.Exact(d.Size),
	})
	d.Router.Frame(&d.Ops)
}

// Step makes one frame, and does what follows it.
func (d *Driver) Step(events ...event.Event) {
	d.Draw(events...)
	d.Settle()
}

// Wait lets time pass.
func (d *Driver) Wait(while time.Duration) {
	d.Clock += while
	d.Step()
}

// Await makes frames until background work has met a condition.
func (d *Driver) Await(what string, condition func() bool) {
	d.t.Helper()
	for d.Step(); !condition(); d.Step() {
		select {
		case <-d.woken:
		case <-time.After(Patience):
			d.t.Fatal("gave up waiting for", what)
		}
	}
}

// Keys returns what a platform sends for keys, spelled as in the table of commands with spaces between them.
func Keys(names string) (events []event.Event) {
	special := map[string]key.Name{
		"Enter": key.NameReturn, "Esc": key.NameEscape, "Home": key.NameHome, "End": key.NameEnd,
		"PgUp": key.NamePageUp, "PgDn": key.NamePageDown, "Backspace": key.NameDeleteBackward, "Delete": key.NameDeleteForward,
	}
	for _, name := range strings.Fields(names) {
		var e key.Event
		for prefix, modifier := range map[string]key.Modifiers{"Ctrl+": key.ModShortcut, "Alt+": key.ModAlt, "Shift+": key.ModShift} {
			if strings.Contains(name, prefix) {
				name, e.Modifiers = strings.Replace(name, prefix, "", 1), e.Modifiers|modifier
			}
		}
		if e.Name = special[name]; e.Name == "" {
			e.Name = key.Name(name)
		}
		if events = append(events, e); name == "Space" {
			events = append(events, key.EditEvent{Text: " "})
		} else if len(name) == 1 && e.Modifiers == 0 {
			events = append(events, key.EditEvent{Text: name})
		}
	}
	return events
}

// Press sends keys, all before the same frame.
func (d *Driver) Press(names string) { d.Step(Keys(names)...) }

// Mouse sends one event of the mouse.
func (d *Driver) Mouse(kind pointer.Kind, at image.Point, buttons pointer.Buttons) {
	d.Step(pointer.Event{Kind: kind, Source: pointer.Mouse, Position: layout.FPt(at), Buttons: buttons, Time: d.Clock})
}

// Has reports whether the latest frame has an area.
func (d *Driver) Has(name string, index int) bool {
	_, found := d.Canvas.Find(ui.ID{Name: name, Index: index})
	return found
}

// Rect returns where an area is.
func (d *Driver) Rect(name string, index int) image.Rectangle {
	d.t.Helper()
	r, found := d.Canvas.Find(ui.ID{Name: name, Index: index})
	if !found {
		d.t.Fatalf("the window has no %s %d", name, index)
	}
	return r
}

// Middle returns the middle of an area.
func (d *Driver) Middle(name string, index int) image.Point {
	d.t.Helper()
	r := d.Rect(name, index)
	return r.Min.Add(r.Max).Div(2)
}

// ClickAt clicks the primary button.
func (d *Driver) ClickAt(at image.Point) {
	d.Mouse(pointer.Move, at, 0)
	d.Mouse(pointer.Press, at, pointer.ButtonPrimary)
	d.Mouse(pointer.Release, at, 0)
}

// Click clicks on an area.
func (d *Driver) Click(name string, index int) {
	d.t.Helper()
	d.ClickAt(d.Middle(name, index))
}

// Scroll scrolls in the middle of the window.
func (d *Driver) Scroll(by f32.Point, modifiers key.Modifiers) {
	d.Step(pointer.Event{Kind: pointer.Scroll, Position: layout.FPt(d.Size.Div(2)), Scroll: by, Modifiers: modifiers, Time: d.Clock})
}
