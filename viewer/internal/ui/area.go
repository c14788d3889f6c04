package ui

import (
	"image"
	"math"
	"time"

	"gioui.org/io/pointer"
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
	Rest   bool                // [Touch.Rested] will be asked
	Click  func()              // the primary button was pressed and released in the area
	Drag   func(pointer.Event) // presses, drags and releases of any button, and cancellation
	Scroll func(pointer.Event)
}

// Touch is what the pointer is doing to an area.
type Touch struct {
	Hovered, Pressed bool
	Since            time.Time   // when the pointer moved in; zero once it has pressed or left
	At               image.Point // where it last moved to, in an area where it may rest
}

type area struct {
	Handler
	Touch
	id    ID
	rect  image.Rectangle
	frame int
}

// Rested reports whether the pointer has lain on an area for a while, and otherwise asks for a
// frame at the time when it will have.
func (t Touch) Rested(c *Canvas, while time.Duration) bool {
	return t.Hovered && !t.Since.IsZero() && !c.Before(t.Since.Add(while))
}

// poll runs the handlers, and tells Gio which events the area wants.
func (a *area) poll(c *Canvas) {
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
		e, more := c.Event(filter)
		if !more {
			return
		}
		if e, isPointer := e.(pointer.Event); isPointer {
			a.handle(e, c.Now)
		}
	}
}

func (a *area) handle(e pointer.Event, now time.Time) {
	switch e.Kind {
	case pointer.Enter:
		a.Hovered = true
		return
	case pointer.Move: // unlike Enter, this does not happen when an area appears under a parked pointer
		if a.At = e.Position.Round(); a.Since.IsZero() {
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
