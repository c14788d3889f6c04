package ui

import (
	"image"
	"math"
	"time"

	"gioui.org/io/event"
	"gioui.org/io/pointer"
	"gioui.org/op"
)

// An ID tells an area from the others, and finds it again in the next frame.
type ID struct {
	Name  string
	Index int
}

// A Handler says what an area does. Positions are those of the window.
type Handler struct {
	Cursor pointer.Cursor
	Pass   bool                // what lies under the area gets the events too
	Hover  bool                // the pointer's coming and going needs a frame
	Rest   bool                // [Kit.Rested] will be asked
	Click  func()              // the primary button was pressed and released in the area
	Drag   func(pointer.Event) // presses, drags and releases of any button, and cancellation
	Scroll func(pointer.Event)
}

// Touch is what the pointer is doing to an area.
type Touch struct {
	Hovered, Pressed bool
	Since            time.Time // when the pointer moved in; zero once it has pressed or left
}

type area struct {
	Handler
	Touch
	id    ID
	rect  image.Rectangle
	frame int
}

// Area makes a rectangle listen to the pointer until the next frame. Only those where it may
// rest ask for plain movements, so that moving the mouse over the window draws next to nothing.
func (k *Kit) Area(id ID, r image.Rectangle, h Handler) Touch {
	a := k.areas[id]
	if a == nil {
		if k.areas == nil {
			k.areas = map[ID]*area{}
		}
		a = &area{id: id}
		k.areas[id] = a
	}
	a.Handler, a.rect, a.frame = h, r, k.frame
	k.active = append(k.active, a)
	k.poll(a) // tells Gio which events the area wants

	if h.Pass {
		defer pointer.PassOp{}.Push(k.Ops).Pop()
	}
	defer k.Clip(r).Pop()
	event.Op(k.Ops, a)
	h.Cursor.Add(k.Ops)
	return a.Touch
}

// Rested reports whether the pointer has lain on an area for a while, and otherwise asks for a
// frame at the time when it will have.
func (k *Kit) Rested(t Touch, while time.Duration) bool {
	return t.Hovered && !t.Since.IsZero() && !k.Before(t.Since.Add(while))
}

// Before reports whether a time is yet to come, and if so asks for a frame then.
func (k *Kit) Before(t time.Time) bool {
	if k.Now.Before(t) {
		k.Execute(op.InvalidateCmd{At: t})
		return true
	}
	return false
}

// Unrest closes what a resting pointer has opened, until it moves again.
func (k *Kit) Unrest() {
	for _, a := range k.areas {
		a.Since = time.Time{}
	}
}

// Find returns where an area was in the latest frame.
func (k *Kit) Find(id ID) (image.Rectangle, bool) {
	if a := k.areas[id]; a != nil && a.frame == k.frame {
		return a.rect, true
	}
	return image.Rectangle{}, false
}

func (k *Kit) dispatch() {
	for id, a := range k.areas {
		if a.frame != k.frame {
			delete(k.areas, id)
		}
	}
	for _, a := range k.active {
		k.poll(a)
	}
	clear(k.active)
	k.active = k.active[:0]
}

func (k *Kit) poll(a *area) {
	filter := pointer.Filter{Target: a, Kinds: pointer.Cancel}
	if a.Hover {
		filter.Kinds |= pointer.Enter | pointer.Leave
	}
	if a.Rest {
		filter.Kinds |= pointer.Move
	}
	if a.Click != nil {
		filter.Kinds |= pointer.Press | pointer.Release
	}
	if a.Drag != nil {
		filter.Kinds |= pointer.Press | pointer.Release | pointer.Drag
	}
	if a.Scroll != nil {
		filter.Kinds |= pointer.Scroll
		filter.ScrollX = pointer.ScrollRange{Min: math.MinInt32, Max: math.MaxInt32}
		filter.ScrollY = filter.ScrollX
	}
	for {
		e, more := k.Event(filter)
		if !more {
			return
		}
		if e, isPointer := e.(pointer.Event); isPointer {
			a.handle(e, k.Now)
		}
	}
}

func (a *area) handle(e pointer.Event, now time.Time) {
	switch e.Kind {
	case pointer.Enter:
		a.Hovered = true
		return
	case pointer.Move: // unlike Enter, this does not happen when an area appears under a parked pointer
		if a.Since.IsZero() {
			a.Since = now
		}
		return
	case pointer.Leave:
		a.Hovered, a.Since = false, time.Time{}
		return
	case pointer.Scroll:
		a.Scroll(e)
		return
	case pointer.Press:
		a.Pressed, a.Since = e.Buttons == pointer.ButtonPrimary || e.Source == pointer.Touch, time.Time{}
	case pointer.Release:
		if a.Pressed && a.Click != nil && e.Position.Round().In(a.rect) {
			a.Click()
		}
		a.Pressed = false
	case pointer.Cancel:
		a.Touch = Touch{}
	}
	if a.Drag != nil {
		a.Drag(e)
	}
}
