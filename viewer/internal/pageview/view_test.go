package pageview

import (
	"image"
	"slices"
	"testing"

	"gioui.org/f32"
	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/command"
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
	for ; !s.view.surface.columns.tooWide(); s.Step() {
		if !s.reader.Turn(+1) {
			t.Fatal("no page is too wide")
		}
	}
	col, top := &s.view.surface.columns[0], s.reader.Top()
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
				for _, col := range s.view.surface.columns.shown() {
					var content image.Rectangle
					s.view.surface.columns.pan(image.Pt(-far, -far))
					for _, r := range drawn(col.page.List) {
						pixels := col.pixels(r)
						content = content.Union(image.Rectangle{pixels.Min, pixels.Max.Add(image.Pt(1, 1))})
					}
					start := col.origin()
					if s.view.surface.columns.pan(image.Pt(far, far)) {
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

func (s *stage) scrollContinuously() {
	view := s.reader.View()
	view.Continuous = true
	s.reader.SetView(view)
	s.Step()
}

func (s *stage) touch(kind pointer.Kind, finger pointer.ID, x, y float32) {
	s.Step(pointer.Event{Kind: kind, Source: pointer.Touch, PointerID: finger, Position: f32.Pt(x, y), Time: s.Clock})
}

// lineY returns how far down the window a glyph of the page stands.
func (s *stage) lineY(glyph render.Glyph) int {
	col := &s.view.surface.columns[0]
	at := slices.IndexFunc(col.page.List.Glyphs, func(g render.Glyph) bool { return g.Place == glyph.Place })
	pixel, _ := col.page.List.Glyphs[at].Pixel(col.scale)
	return pixel.Y + col.origin().Y
}

func TestAClickInAMarginTurnsThePage(t *testing.T) {
	s := newStage(t, fixture.Path("prose.hnt"), image.Pt(600, 700), 100)
	start, left, right := s.reader.Top(), image.Pt(20, 300), image.Pt(580, 300)
	for _, c := range []struct {
		what   string
		clicks []image.Point
		turned bool
	}{
		{"the text", []image.Point{{300, 300}}, false},
		{"the right margin", []image.Point{right}, true},
		{"the left margin", []image.Point{left}, false},
		{"each margin twice, quickly", []image.Point{right, right, left, left}, false},
		{"a word twice, then a margin", []image.Point{{300, 300}, {300, 300}, right}, false},
	} {
		for _, at := range c.clicks {
			s.ClickAt(at)
		}
		if (s.reader.Top() != start) != c.turned || s.reader.HasSelection() {
			t.Fatalf("after a click on %s, the page has turned: %v, or something is selected", c.what, !c.turned)
		}
	}
}

func TestARightClickSelectsAWordAndAsksForTheMenu(t *testing.T) {
	s := newStage(t, fixture.Path("words.hnt"), image.Pt(600, 700), 100)
	at := s.Rect("text", 0).Min.Add(image.Pt(70, 8))
	s.Mouse(pointer.Press, at, pointer.ButtonSecondary)
	if !slices.Contains(s.Requests(), command.Request(command.ContextMenu{At: at})) || s.reader.Selection()() != "office" {
		t.Errorf("no menu is asked for, or %q is selected", s.reader.Selection()())
	}
}

func TestASelectionHeldPastTheEdgeGoesOn(t *testing.T) {
	for _, continuous := range []bool{false, true} {
		s := newStage(t, fixture.Path("prose.hnt"), image.Pt(600, 400), 100)
		if continuous {
			s.scrollContinuously()
		}
		s.Mouse(pointer.Press, image.Pt(300, 200), pointer.ButtonPrimary)
		s.Mouse(pointer.Move, image.Pt(300, 410), pointer.ButtonPrimary)
		length := len(s.reader.Selection()())
		for range 4 {
			s.Wait(turnInterval)
		}
		s.Mouse(pointer.Release, image.Pt(300, 410), 0)
		top := s.reader.Top()
		if s.Wait(turnInterval); len(s.reader.Selection()()) < length+100 || s.reader.Top() != top {
			t.Errorf("continuous %v: the selection has not grown, or the page goes on after its end", continuous)
		}
	}
}

func TestFingersSwipeAndPinch(t *testing.T) {
	s := newStage(t, fixture.Path("prose.hnt"), image.Pt(600, 700), 100)
	start := s.reader.Top()
	for _, way := range [][2]float32{{500, 200}, {200, 500}} {
		s.touch(pointer.Press, 1, way[0], 300)
		s.touch(pointer.Move, 1, way[1], 310)
		if s.touch(pointer.Release, 1, way[1], 310); (s.reader.Top() != start) != (way[0] > way[1]) {
			t.Errorf("a swipe from %v to %v leads to %v", way[0], way[1], s.reader.Top())
		}
	}
	s.touch(pointer.Press, 1, 250, 300)
	s.touch(pointer.Press, 2, 350, 300)
	s.Requests()
	s.touch(pointer.Move, 2, 380, 300)
	s.touch(pointer.Move, 1, 275, 300)
	s.touch(pointer.Release, 1, 100, 300)
	s.touch(pointer.Release, 2, 380, 300)
	if got := s.Requests(); !slices.Equal(got, []command.Request{command.ZoomIn, command.ZoomIn, command.ZoomOut}) || s.reader.Top() != start {
		t.Errorf("a pinch out and a little in asks for %v", got)
	}
}

func TestAFingerThatRestsSelects(t *testing.T) {
	s := newStage(t, fixture.Path("prose.hnt"), image.Pt(600, 700), 100)
	start := s.reader.Top()
	s.touch(pointer.Press, 1, 400, 300)
	s.Wait(holdTime)
	word := s.reader.Selection()()
	s.Requests()
	s.touch(pointer.Move, 1, 200, 340)
	s.touch(pointer.Release, 1, 200, 340)
	if more := s.reader.Selection()(); word == "" || len(more) < len(word)+40 || s.reader.Top() != start {
		t.Errorf("it selects %q and then %q, and leads to %v", word, more, s.reader.Top())
	}
	if got := s.Requests(); !slices.Equal(got, []command.Request{command.ContextMenu{At: image.Pt(200, 356)}}) {
		t.Errorf("lifting it asks for %v", got)
	}
}

func TestAContinuousViewMovesByThePixel(t *testing.T) {
	s := newStage(t, fixture.Path("prose.hnt"), image.Pt(600, 700), 110)
	s.scrollContinuously()
	glyphs := s.reader.Pages()[0].List.Glyphs
	watched := glyphs[len(glyphs)*3/4]
	for name, c := range map[string]struct {
		move   func()
		pixels int
	}{
		"a touchpad": {func() { s.Scroll(f32.Pt(0, 1), 0); s.Scroll(f32.Pt(0, 6), 0) }, 7},
		"a notch":    {func() { s.Scroll(f32.Pt(0, 120), 0) }, 120},
		"an arrow":   {func() { s.view.Key(s.Canvas, keyboard.Key{Event: key.Event{Name: key.NameDownArrow}}) }, 60},
		"a finger": {func() {
			s.touch(pointer.Press, 1, 300, 300)
			s.touch(pointer.Move, 1, 300, 267)
			s.touch(pointer.Release, 1, 300, 267)
		}, 33},
	} {
		before := s.lineY(watched)
		c.move()
		if s.Step(); before-s.lineY(watched) != c.pixels {
			t.Errorf("%s moves by %d pixels, want %d", name, before-s.lineY(watched), c.pixels)
		}
	}
}

func TestTheTextStaysWhileWideThingsScrollBy(t *testing.T) {
	s := newStage(t, fixture.Path("maths.hnt"), image.Pt(280, 530), 200)
	s.scrollContinuously()
	col, wide := &s.view.surface.columns[0], 0
	for origin := col.origin(); wide < 5 && s.reader.Turn(+1); {
		if s.Step(); col.origin() != origin {
			t.Fatalf("the text has moved from %v to %v", origin, col.origin())
		}
		if s.view.surface.move(image.Pt(1<<20, 0)) {
			if wide++; col.pixels(col.page.List.Bounds).Max.X > col.frame.Max.X {
				t.Fatal("a wide formula cannot be panned to its end")
			}
			s.view.surface.move(image.Pt(col.origin().X-origin.X, 0))
		}
	}
	if wide == 0 {
		t.Error("nothing was too wide")
	}
}

func TestAChosenLinkIsPreviewed(t *testing.T) {
	s := newStage(t, fixture.Path("links.hnt"), image.Pt(600, 700), 100)
	for _, direction := range []int{+1, 0} {
		s.reader.ChooseLink(direction)
		if s.Step(); s.Has("preview", 0) != (direction != 0) {
			t.Errorf("after choosing by %d, there is a preview: %v", direction, direction == 0)
		}
	}
}
