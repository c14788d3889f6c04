package pageview

import (
	"image"
	"testing"

	"gioui.org/f32"
	"gioui.org/io/key"

	"github.com/hintread/hintread/internal/fixture"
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
