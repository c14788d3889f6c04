package ui

import (
	"image"
	"math"
	"runtime"

	"gioui.org/io/pointer"
	"gioui.org/layout"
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
func (k *Kit) WheelDistance(distance float32) int {
	// X11 reports each notch as twice 10 pixels, which is too little. Elsewhere it is 100 or 120.
	if runtime.GOOS == "linux" && math.Abs(float64(distance)) == 10 {
		distance *= 3.5 * k.Metric.PxPerDp
	}
	return int(math.Round(float64(distance)))
}

// Scrollbar draws a bar along the right or bottom edge of a view, if there is more to see.
func (k *Kit) Scrollbar(id ID, view image.Rectangle, axis layout.Axis, s *Scroll) {
	if s.length <= s.view || s.view <= 0 {
		return
	}
	// The sums below are for a horizontal bar; turn swaps the axes of a vertical one.
	turn := func(r image.Rectangle) image.Rectangle {
		return image.Rectangle{axis.Convert(r.Min), axis.Convert(r.Max)}
	}
	view = turn(view)
	track := CutBottom(&view, k.Dp(12))
	size := min(track.Dx()-1, max(k.Dp(32), track.Dx()*s.view/s.length))
	travel, hidden := track.Dx()-size, s.length-s.view
	start := track.Min.X + travel*s.Offset/hidden
	touch := k.Area(id, turn(track), Handler{Hover: true, Drag: func(e pointer.Event) {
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
	colour := k.Track
	if touch.Hovered || touch.Pressed {
		colour = k.Quiet
	}
	k.Rounded(turn(image.Rect(start, track.Min.Y, start+size, track.Max.Y).Inset(k.Dp(3))), 3, colour)
}

// Rows draws those of count equal rows that can be seen in a view, and scrolls with the wheel.
// Areas in the rows must let events pass.
func (k *Kit) Rows(name string, view image.Rectangle, s *Scroll, count, height int, row func(int, image.Rectangle)) {
	s.Measure(view.Dy(), count*height)
	defer k.Clip(view).Pop()
	k.Area(ID{Name: name}, view, Handler{Scroll: func(e pointer.Event) { s.By(k.WheelDistance(e.Scroll.Y)) }})
	for i := s.Offset / height; i < count && i*height < s.Offset+view.Dy(); i++ {
		top := view.Min.Y + i*height - s.Offset
		row(i, image.Rect(view.Min.X, top, view.Max.X, top+height))
	}
	k.Scrollbar(ID{Name: name + " bar"}, view, layout.Vertical, s)
}

// Row draws the ground of a row that can be clicked, and returns the style for its text.
func (k *Kit) Row(id ID, r image.Rectangle, s Style, chosen bool, click func()) Style {
	touch := k.Area(id, r, Handler{Pass: true, Hover: true, Click: click})
	switch {
	case chosen:
		s.Ground = k.Chosen
	case touch.Hovered:
		s.Ground = k.Hover
	default:
		return s
	}
	k.Rounded(image.Rect(r.Min.X+k.Dp(6), r.Min.Y+k.Dp(1), r.Max.X-k.Dp(6), r.Max.Y-k.Dp(1)), 5, s.Ground)
	return s
}
