package pageview

import (
	"image"
	"testing"

	"gioui.org/f32"
	"gioui.org/io/key"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/keyboard"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/internal/uitest"
	"github.com/hintread/hintread/viewer/reader"
)

// A stage is a view that fills a window.
type stage struct {
	*uitest.Driver
	view   *View
	reader *reader.Reader
	fit    bool
}

func newStage(t *testing.T, path string, size image.Point, zoom float64) *stage {
	s := &stage{Driver: uitest.New(t)}
	s.Size = size
	s.reader = s.Open(path, reader.View{Width: float64(size.X) / DpPerPoint, Height: float64(size.Y) / DpPerPoint, Zoom: zoom})
	s.view = New(s.reader, s.Mail)
	s.Show(s.view.Update, func(c *ui.Canvas) {
		s.view.Layout(c, c.Window(), s.fit)
		s.view.LayoutPreview(c, c.Window())
	})
	return s
}

func TestOversizePagesArePannedOrShrunk(t *testing.T) {
	s := newStage(t, fixture.Path("maths.hnt"), image.Pt(280, 530), 200)
	for ; !s.view.columns.tooWide(); s.Step() {
		if !s.reader.Turn(+1) {
			t.Fatal("no page is too wide")
		}
	}
	col, top := &s.view.columns[0], s.reader.Top()
	for range 30 {
		s.view.Key(s.Canvas, keyboard.Key{Event: key.Event{Name: key.NameRightArrow, Modifiers: key.ModShift}})
	}
	s.Scroll(f32.Pt(100, 0), 0)
	if content := col.pixels(col.page.List.Bounds); content.Max.X > col.frame.Max.X || s.reader.Top() != top {
		t.Errorf("after panning, the content is at %v and the frame at %v", content, col.frame)
	}
	s.fit = true
	s.Step()
	if content := col.pixels(col.page.List.Bounds); !content.In(col.frame.Inset(-1)) {
		t.Errorf("after shrinking, the content is at %v and the frame at %v", content, col.frame)
	}
}

// drawn returns a rectangle for each thing that a list draws; for a glyph, its reference point.
func drawn(list *render.List) (rects []render.Rect) {
	for _, g := range list.Glyphs {
		rects = append(rects, render.Rect{X: g.X, Y: g.Y})
	}
	for _, rule := range list.Rules {
		rects = append(rects, rule.Rect)
	}
	for _, picture := range list.Images {
		rects = append(rects, picture.Rect)
	}
	return rects
}

func TestNothingIsCutOff(t *testing.T) {
	const far = 1 << 20
	panned := 0
	for _, path := range append(fixture.Samples(), fixture.Path("maths.hnt")) {
		for _, size := range []image.Point{{280, 220}, {1500, 260}} {
			s := newStage(t, path, size, 400)
			for n := 0; n < 25 && (n == 0 || s.reader.Turn(+1)); n++ {
				s.Step()
				for _, col := range s.view.columns.shown() {
					var content image.Rectangle
					s.view.columns.pan(image.Pt(-far, -far))
					for _, r := range drawn(col.page.List) {
						pixels := col.pixels(r)
						content = content.Union(image.Rectangle{pixels.Min, pixels.Max.Add(image.Pt(1, 1))})
					}
					start := col.origin()
					if s.view.columns.pan(image.Pt(far, far)) {
						panned++
					}
					if reach := (image.Rectangle{col.frame.Min, col.frame.Max.Add(start.Sub(col.origin()))}); !content.In(reach.Inset(-2)) {
						t.Fatalf("%s at %v, page %d: the content is at %v, but panning reaches %v", fixture.Name(path), size, n+1, content, reach)
					}
				}
			}
		}
	}
	if panned == 0 {
		t.Error("no page was too large")
	}
}
