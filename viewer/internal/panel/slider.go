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
	touch := w.Area(c, ui.ID{Name: "slider"}, grip, ui.Handler{Hover: true, Cursor: pointer.CursorPointer, Drag: func(e pointer.Event) {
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
	centre := image.Pt(t.x(share), y+thickness/2)
	c.Icon(image.Rectangle{centre, centre}, icons.ImageLens, 12, thumb, c.Bar)
	if !touch.Pressed {
		return
	}
	if text := sectionTitle(c, s.reader.Contents(), s.reader.Section(), bar.Dx()/2); text != "" {
		c.Bubble(centre.Sub(image.Pt(0, c.Dp(24))), text)
	}
}
