package ui

import (
	"image"

	"gioui.org/io/event"
	"gioui.org/io/pointer"

	"github.com/hintread/hintread/viewer/internal/command"
)

// A Widget is what every part of the window embeds: its areas, and its requests to the window.
type Widget struct {
	areas    map[ID]*area
	active   []*area // laid out since the last update, in drawing order
	requests []command.Request
}

// Update runs the handlers of the pointer's events since the last layout, and returns the next
// request that is waiting. It is called until there is none.
func (w *Widget) Update(c *Canvas) (command.Request, bool) {
	for id, a := range w.areas {
		if a.frame < c.frame-1 {
			delete(w.areas, id)
		}
	}
	for _, a := range w.active {
		a.poll(c)
	}
	clear(w.active)
	w.active = w.active[:0]
	if len(w.requests) == 0 {
		return nil, false
	}
	next := w.requests[0]
	w.requests = w.requests[1:]
	return next, true
}

// Touch returns what the pointer is doing to one of the widget's areas.
func (w *Widget) Touch(id ID) Touch {
	if a := w.areas[id]; a != nil {
		return a.Touch
	}
	return Touch{}
}

// Ask leaves requests for Update to return.
func (w *Widget) Ask(requests ...command.Request) { w.requests = append(w.requests, requests...) }

// Asking returns a function that asks.
func (w *Widget) Asking(requests ...command.Request) func() {
	return func() { w.Ask(requests...) }
}

// Area makes a rectangle listen to the pointer until the next frame. Only those where it may
// rest ask for plain movements, so that moving the mouse over the window draws next to nothing.
func (w *Widget) Area(c *Canvas, id ID, r image.Rectangle, h Handler) Touch {
	a := w.areas[id]
	if a == nil {
		if w.areas == nil {
			w.areas = map[ID]*area{}
		}
		a = &area{id: id}
		w.areas[id] = a
	}
	a.Handler, a.rect, a.frame = h, r, c.frame
	w.active = append(w.active, a)
	c.place(a)
	a.poll(c)

	if h.Pass {
		defer pointer.PassOp{}.Push(c.Ops).Pop()
	}
	defer c.Clip(r).Pop()
	event.Op(c.Ops, a)
	h.Cursor.Add(c.Ops)
	return a.Touch
}
