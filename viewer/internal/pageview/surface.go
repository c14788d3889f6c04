package pageview

import (
	"image"

	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A surface is the pages as they lie in the window, to be pushed around.
type surface struct {
	reader  *reader.Reader
	columns columns
	body    image.Rectangle
	scale   float64 // pixels per point
}

func (s *surface) scrolls() bool { return s.reader.View().Continuous }

func (s *surface) arrange(c *ui.Canvas, body image.Rectangle, scale float64, fit bool) {
	if s.body, s.scale = body, scale; s.scrolls() {
		s.columns.arrangeScrolled(body, s.reader.Pages()[0], scale)
	} else {
		s.columns.arrange(c, body, s.reader.Pages(), s.reader.PageSize().Width, scale, fit)
	}
}

// move pans what is too large and scrolls a continuous view, by pixels. It reports whether anything has moved.
func (s *surface) move(by image.Point) bool {
	panned := s.columns.pan(by)
	return by.Y != 0 && s.scale > 0 && s.reader.Scroll(float64(by.Y)/s.scale) || panned
}

// beyond returns +1 for a point past the end of what is shown, -1 for one before its start, and
// otherwise 0. The edge itself counts, since in full screen the pointer cannot pass it.
func (s *surface) beyond(at image.Point) int {
	switch inside := s.body.Inset(2); {
	case at.Y >= inside.Max.Y:
		return +1
	case at.Y < inside.Min.Y:
		return -1
	case at.X >= inside.Max.X && !s.scrolls():
		return +1
	case at.X < inside.Min.X && !s.scrolls():
		return -1
	}
	return 0
}
