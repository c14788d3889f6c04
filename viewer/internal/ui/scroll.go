package ui

import (
	"image"
	"math"

	"gioui.org/io/pointer"
	"gioui.org/layout"

	"github.com/hintread/hintread/viewer/internal/wheel"
)

// A Scroll is the position of a view in something longer, along one axis, in pixels.
type Scroll struct {
	Offset int

	view, length int
	grip         int // where the bar's thumb is held, from its start
}

// Measure sets the lengths of the view and of what it looks at.
func (s *Scroll) Measure(view, length int) {
	s.view, s.length = view, length
	s.By(0)
}

// By moves the view as far as it can go, and reports whether it moved.
func (s *Scroll) By(distance int) bool {
	before := s.Offset
	s.Offset = max(0, min(s.Offset+distance, s.length-s.view))
	return s.Offset != before
}

// Reveal moves the view by the least distance that shows a stretch, or else its start.
func (s *Scroll) Reveal(from, to int) {
	s.By(min(max(s.Offset, to-s.view), from) - s.Offset)
}

// WheelDistance converts the distance of a scroll event to pixels.
func WheelDistance(c *Canvas, distance float32) int {
	if wheel.FromX11(distance) { // twice 10 pixels are too little for a notch
		distance *= 3.5 * c.Metric.PxPerDp
	}
	return int(math.Round(float64(distance)))
}

// Bar draws a bar along the right or bottom edge of a view, if there is more to see.
func (s *Scroll) Bar(c *Canvas, w *Widget, id ID, view image.Rectangle, axis layout.Axis) {
	if s.length <= s.view || s.view <= 0 {
		return
	}
	// The sums below are for a horizontal bar; turn swaps the axes of a vertical one.
	turn := func(r image.Rectangle) image.Rectangle {
		return image.Rectangle{axis.Convert(r.Min), axis.Convert(r.Max)}
	}
	view = turn(view)
	track := CutBottom(&view, c.Dp(12))
	size := min(track.Dx()-1, max(c.Dp(32), track.Dx()*s.view/s.length))
	travel, hidden := track.Dx()-size, s.length-s.view
	start := track.Min.X + travel*s.Offset/hidden
	touch := w.Area(c, id, turn(track), Handler{Hover: true, Drag: func(e pointer.Event) {
		along := axis.Convert(e.Position.Round()).X
		if e.Kind == pointer.Press {
			if s.grip = along - start; s.grip < 0 || s.grip > size {
				s.grip = size / 2
			}
		}
		if e.Kind == pointer.Press || e.Kind == pointer.Drag {
			s.By((along-s.grip-track.Min.X)*hidden/travel - s.Offset)
		}
	}})
	colour := c.Track
	if touch.Hovered || touch.Pressed {
		colour = c.Quiet
	}
	c.Rounded(turn(image.Rect(start, track.Min.Y, start+size, track.Max.Y).Inset(c.Dp(3))), 3, colour)
}

// Rows draws those of count equal rows that can be seen in a view, and scrolls with the wheel.
// Areas in the rows must let events pass.
func (s *Scroll) Rows(c *Canvas, w *Widget, name string, view image.Rectangle, count, height int, row func(int, image.Rectangle)) {
	s.Measure(view.Dy(), count*height)
	defer c.Clip(view).Pop()
	w.Area(c, ID{Name: name}, view, Handler{Scroll: func(e pointer.Event) { s.By(WheelDistance(c, e.Scroll.Y)) }})
	for i := s.Offset / height; i < count && i*height < s.Offset+view.Dy(); i++ {
		top := view.Min.Y + i*height - s.Offset
		row(i, image.Rect(view.Min.X, top, view.Max.X, top+height))
	}
	s.Bar(c, w, ID{Name: name + " bar"}, view, layout.Vertical)
}
