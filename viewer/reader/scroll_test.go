package reader

import (
	"math/rand/v2"
	"reflect"
	"slices"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/render"
)

func scrolling(width, height float64) View {
	return View{Width: width, Height: height, FullWidth: true, Continuous: true}
}

// places counts the glyphs of the content whose baselines lie in a band of a list.
func places(count map[hint.Pos]int, list *render.List, from, to hint.Scaled) {
	for _, g := range list.Glyphs {
		if g.Place.At.InContent() && from <= g.Y && g.Y < to {
			count[g.Place.At]++
		}
	}
}

func TestTheColumnHasJustWhatThePagesHave(t *testing.T) {
	paths := append(fixture.Samples(), fixture.Path("notes.hnt"), fixture.Path("maths.hnt"), fixture.Path("links.hnt"))
	for _, path := range paths {
		for _, size := range [][2]float64{{170, 220}, {500, 700}} {
			onPages, inColumn := map[hint.Pos]int{}, map[hint.Pos]int{}
			r := open(t, path, exactly(size[0], size[1]))
			for more := true; more; more = r.Turn(+1) {
				places(onPages, r.list(), -hint.MaxDimen, hint.MaxDimen)
			}
			r.First()
			r.SetView(scrolling(size[0], size[1]))
			for r.First(); ; {
				before, station := r.list(), r.nav.shown.station
				step := r.nav.binding.(*scroll).room(station, 100)
				if !r.Scroll(step) {
					places(inColumn, before, 0, hint.MaxDimen)
					break
				}
				places(inColumn, before, 0, points(step))
			}
			if !reflect.DeepEqual(onPages, inColumn) {
				t.Errorf("%s at %v: the pages have %d glyphs, and the column %d or others", fixture.Name(path), size, len(onPages), len(inColumn))
			}
		}
	}
}

func TestScrollingKeepsTheReadingModel(t *testing.T) {
	forEachDocument(t, func(t *testing.T, path string, random *rand.Rand) {
		r := open(t, path, View{})
		for range 4 {
			view := scrolling(150+600*random.Float64(), 200+600*random.Float64())
			r.SetView(view)
			r.randomJump(random)
			if r.Scroll(1) && !r.Scroll(-1) {
				t.Fatal("there is no way back up")
			}
			start, distance := r.list(), 0.0
			same := func(after string) {
				t.Helper()
				if got := r.list(); !slices.Equal(got.Glyphs, start.Glyphs) || !slices.Equal(got.Rules, start.Rules) {
					t.Fatalf("in %+v, %s shows something else", view, after)
				}
			}
			for n := random.IntN(40); n > 0; n-- {
				step := r.nav.binding.(*scroll).room(r.nav.shown.station, float64(1+random.IntN(300))*0.75)
				r.Scroll(step)
				distance += step
			}
			r.Scroll(-distance)
			same("down and up again")

			anchor := r.Anchor()
			for _, other := range []View{scrolling(150+600*random.Float64(), 300), exactly(300, 400)} {
				if r.SetView(other); r.Anchor() != anchor || !r.Shows(anchor) {
					t.Fatalf("in %+v the anchor %v has moved or is out of sight", other, anchor)
				}
			}
			r.SetView(view)
			same("a resize that is undone")
		}
	})
}

func TestAResizeKeepsTheTopLine(t *testing.T) {
	r := open(t, fixture.Path("prose.hnt"), scrolling(400, 500))
	for width := 200.0; width < 700; width += 37 {
		r.Scroll(1234)
		top := r.Top()
		r.SetView(scrolling(width, 400))
		at := slices.IndexFunc(r.list().Glyphs, func(g render.Glyph) bool { return g.Place == top })
		if at < 0 || r.list().Glyphs[at].Y > 24*hint.Pt {
			t.Fatalf("at width %v the line of %v is not at the top", width, top)
		}
		resumed := Resume(t.Context(), r.Book(), r.View(), r.Book().Bookmark(r.Top()), func() {})
		if resumed.Top() != r.Top() {
			t.Fatalf("at width %v the place %v resumes at %v", width, r.Top(), resumed.Top())
		}
	}
}

func TestFootnotesStandAfterTheirParagraph(t *testing.T) {
	r := open(t, fixture.Path("notes.hnt"), scrolling(300, 5000))
	glyphs, notes := r.list().Glyphs, 0
	for i := 1; i < len(glyphs); i++ {
		if before, g := glyphs[i-1].Place, glyphs[i].Place; g.Top < before.Top {
			t.Fatalf("%v stands after a later paragraph", g)
		} else if g.At+20 < before.At && glyphs[i].Y > glyphs[i-1].Y {
			notes++
		}
	}
	if notes < 3 {
		t.Errorf("only %d footnotes follow the text that comes after their marks", notes)
	}
}

func TestEverythingWorksWhileScrolling(t *testing.T) {
	r := open(t, fixture.Path("links.hnt"), scrolling(300, 400))
	total := r.count()
	for _, number := range []int{1, 2, 9, total} {
		r.GoTo(number)
		if first, _, _ := r.Numbers(); first != number {
			t.Errorf("page %d is numbered %d", number, first)
		}
	}
	if r.Last(); r.Turn(+1) || r.Progress() != 1 {
		t.Error("the end is not the end")
	}
	for entry := range r.Contents().Len() {
		if r.Pick(entry); r.Pages()[0].Focus == nil {
			t.Errorf("entry %d is not marked", entry)
		}
	}
	r.First()
	for hit := range r.find("Part 1") {
		if r.under(marksFor(false).currentHit.Background) != "Part1" {
			t.Errorf("hit %d is not in sight", hit)
		}
		r.NextHit(+1)
	}
	for r.First(); r.Turn(+1); r.Prepare() {
		if held := &r.nav.binding.(*scroll).strips; len(held.recent)+len(held.older) > 300 {
			t.Fatalf("%d strips are kept", len(held.recent)+len(held.older))
		}
	}
}
