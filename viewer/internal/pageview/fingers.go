package pageview

import (
	"image"
	"math"
	"time"

	"gioui.org/f32"
	"gioui.org/io/pointer"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// pinchStep is the change of the distance between two fingers that zooms by one step, which is about as large.
const pinchStep = 1.13

// holdTime is how long a finger must rest to select.
const holdTime = 500 * time.Millisecond

// fingers follows touches: one finger moves the page or swipes to another, and two zoom. One that
// rests selects a word, and more as it moves on; lifting it opens the menu for the selection.
type fingers struct {
	reader  *reader.Reader
	surface *surface
	widget  *ui.Widget

	down    map[pointer.ID]f32.Point
	start   f32.Point
	landed  time.Time
	spread  float64 // at the latest step of a pinch
	gesture gesture
}

type gesture uint8

const (
	tap gesture = iota
	swipe
	pan
	pinch
	hold
)

// handle reports whether the event is part of more than a tap.
func (f *fingers) handle(c *ui.Canvas, e pointer.Event) bool {
	before := f.down[e.PointerID]
	switch e.Kind {
	case pointer.Press:
		if len(f.down) == 0 {
			f.down, f.start, f.landed, f.gesture = map[pointer.ID]f32.Point{}, e.Position, c.Now, tap
		}
		if f.down[e.PointerID] = e.Position; len(f.down) > 1 {
			f.gesture, f.spread = pinch, f.distance()
		}
	case pointer.Drag:
		if _, known := f.down[e.PointerID]; known {
			f.down[e.PointerID] = e.Position
			f.drag(c, before, e.Position)
		}
	case pointer.Release:
		delete(f.down, e.PointerID)
		if f.gesture == hold {
			f.widget.Ask(command.ContextMenu{At: e.Position.Round().Add(image.Pt(0, c.Dp(16)))})
		}
		way := f.start.Sub(e.Position)
		if across := math.Abs(float64(way.X)); f.gesture == swipe && across > float64(c.Dp(40)) && across > math.Abs(float64(way.Y)) {
			f.reader.Turn(int(math.Copysign(1, float64(way.X))))
		}
	default:
		f.down = nil
	}
	return f.gesture != tap
}

// holdOn starts to select once a finger has rested.
func (f *fingers) holdOn(c *ui.Canvas) {
	if f.gesture == tap && len(f.down) == 1 && !c.Before(f.landed.Add(holdTime)) {
		f.gesture = hold
		f.reader.Select(f.surface.columns.pointAt(f.start), reader.Words)
	}
}

func (f *fingers) drag(c *ui.Canvas, from, to f32.Point) {
	switch {
	case f.gesture == pinch:
		for now := f.distance(); len(f.down) > 1 && now > f.spread*pinchStep; f.spread *= pinchStep {
			f.widget.Ask(command.ZoomIn)
		}
		for now := f.distance(); len(f.down) > 1 && now < f.spread/pinchStep; f.spread /= pinchStep {
			f.widget.Ask(command.ZoomOut)
		}
	case f.gesture == hold:
		f.reader.Extend(f.surface.columns.pointAt(to))
	case f.gesture == tap && !moved(c, f.start, to):
	case f.surface.move(from.Round().Sub(to.Round())):
		f.gesture = pan
	case f.gesture == tap:
		f.gesture = swipe
	}
}

// distance returns the greatest distance between two fingers, and at least a pixel.
func (f *fingers) distance() float64 {
	greatest := 1.0
	for _, a := range f.down {
		for _, b := range f.down {
			greatest = max(greatest, math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)))
		}
	}
	return greatest
}
