package panel

import (
	"image"

	"gioui.org/io/pointer"
	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A slider shows how far the book has been read, and moves through it.
type slider struct {
	reader *reader.Reader
	held   float64 // where the thumb is, while it is dragged
}

// A track turns shares of the book into pixels and back.
type track struct{ left, width int }

func (t track) x(share float64) int { return t.left + int(share*float64(t.width)+.5) }

func (t track) share(x float32) float64 {
	return min(max(float64(x-float32(t.left))/float64(t.width), 0), 1)
}

// layout draws the slider along the top edge of a bar.
func (s *slider) layout(c *ui.Canvas, w *ui.Widget, bar image.Rectangle) {
	t, y := track{bar.Min.X + c.Dp(12), max(1, bar.Dx()-c.Dp(24))}, bar.Min.Y
	grip := image.Rect(bar.Min.X, y-c.Dp(6), bar.Max.X, y+c.Dp(9))
	touch := w.Area(c, ui.ID{Name: "slider"}, grip, ui.Handler{Hover: true, Rest: true, Cursor: pointer.CursorPointer, Drag: func(e pointer.Event) {
		if (e.Buttons == pointer.ButtonPrimary || e.Source == pointer.Touch) && (e.Kind == pointer.Press || e.Kind == pointer.Drag) {
			s.held = t.share(e.Position.X)
			s.reader.Seek(s.held, e.Kind == pointer.Drag)
		}
	}})
	share, thumb, done := s.reader.Progress(), c.Quiet, c.Track
	if touch.Pressed {
		share = s.held
	}
	if touch.Pressed || touch.Hovered {
		thumb, done = c.Accent, c.Accent
	}

	thickness := c.Dp(2)
	c.Fill(image.Rect(bar.Min.X, y, bar.Max.X, y+thickness), c.Line)
	c.Fill(image.Rect(bar.Min.X, y, t.x(share), y+thickness), done)
	free := 0
	for _, mark := range s.reader.Contents().ChapterMarks() {
		if at := t.x(mark); at >= free {
			c.Fill(image.Rect(at, y, at+c.Hairline(), y+c.Dp(6)), c.Track)
			free = at + c.Dp(3)
		}
	}
	s.layoutHits(c, t, y)
	centre := image.Pt(t.x(share), y+thickness/2)
	c.Icon(image.Rectangle{centre, centre}, icons.ImageLens, 12, thumb, c.Bar)

	contents, section := s.reader.Contents(), -1
	if touch.Pressed {
		section = s.reader.Section()
	} else if touch.Rested(c, 0) {
		section, centre.X = contents.SectionAtShare(t.share(float32(touch.At.X))), touch.At.X
	}
	if section >= 0 {
		c.Bubble(centre.Sub(image.Pt(0, c.Dp(24))), sectionTitle(c, contents, section, bar.Dx()/2))
	}
}

// layoutHits marks where the search has hits. Its cost follows the slider's width, not their number.
func (s *slider) layoutHits(c *ui.Canvas, t track, y int) {
	if _, hits, _ := s.reader.Hits(); hits == 0 {
		return
	}
	step, passed, from := c.Dp(2), 0, -1
	for x := t.left; x < t.left+t.width+2*step; x += step {
		before := s.reader.HitsBefore(t.share(float32(x + step)))
		if before > passed && from < 0 {
			from = x
		} else if before == passed && from >= 0 {
			c.Fill(image.Rect(from, y-c.Dp(3), x, y+c.Dp(2)), c.Hit)
			from = -1
		}
		passed = before
	}
}
