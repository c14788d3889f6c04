package pagebuild_test

import (
	"context"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// The samples are laid out at 300 x 240 pt. Their templates leave 20 pt on each
// side, so the text is 260 x 200 pt and the first baseline lies at y = 30.

func size(width, height hint.Scaled) pagebuild.Size {
	return pagebuild.Size{Width: width * hint.Pt, Height: height * hint.Pt}
}

func openBook(t testing.TB, path string) *pagebuild.Book {
	t.Helper()
	doc, err := load.Open(path, load.Options{Copy: true})
	if err != nil {
		t.Fatal(err)
	}
	return pagebuild.NewBook(doc)
}

func flattenAll(t testing.TB, layout *pagebuild.Layout) (lists []*render.List) {
	t.Helper()
	for page, err := range layout.Pages(context.Background()) {
		if err != nil {
			t.Fatal(err)
		}
		list, err := render.Flatten(layout, page, false)
		if err != nil {
			t.Fatal(err)
		}
		lists = append(lists, list)
	}
	return lists
}

func samplePath(name string) string {
	return filepath.Join(fixture.Root(), "testdata", "layout", name+".hint")
}

type sample struct {
	*testing.T
	pages []*render.List
}

func layOut(t *testing.T, name string, options pagebuild.Options) sample {
	return sample{t, flattenAll(t, openBook(t, samplePath(name)).Layout(size(300, 240), options))}
}

// find returns the first glyph of a word on a page, counted from 1, or nil.
func (s sample) find(page int, word string) *render.Glyph {
	glyphs := s.pages[page-1].Glyphs
	codes := make([]byte, len(glyphs))
	for i, g := range glyphs {
		codes[i] = byte(g.Code)
	}
	if i := strings.Index(string(codes), word); i >= 0 {
		return &glyphs[i]
	}
	return nil
}

// anywhere stands for a coordinate that is not checked.
const anywhere = math.MaxFloat64

func near(got hint.Scaled, want float64) bool {
	return want == anywhere || math.Abs(got.Points()-want) < 0.01
}

func (s sample) word(page int, word string, x, y float64) {
	s.Helper()
	if g := s.find(page, word); g == nil {
		s.Errorf("page %d lacks %q", page, word)
	} else if !near(g.X, x) || !near(g.Y, y) {
		s.Errorf("%q is at %.2f, %.2f; want %.2f, %.2f", word, g.X.Points(), g.Y.Points(), x, y)
	}
}

func (s sample) rect(got render.Rect, x, y, width, height float64) {
	s.Helper()
	if !near(got.X, x) || !near(got.Y, y) || !near(got.Width, width) || !near(got.Height, height) {
		s.Errorf("got %.2f x %.2f at %.2f, %.2f; want %.2f x %.2f at %.2f, %.2f",
			got.Width.Points(), got.Height.Points(), got.X.Points(), got.Y.Points(), width, height, x, y)
	}
}

func (s sample) lineStartsAt(page int, x, y float64) {
	s.Helper()
	if !slices.ContainsFunc(s.pages[page-1].Glyphs, func(g render.Glyph) bool { return near(g.X, x) && near(g.Y, y) }) {
		s.Errorf("page %d has no glyph at %.2f, %.2f", page, x, y)
	}
}

// The height of cmr10's capitals, and of its ascenders.
const capital, ascender = 6.83, 6.944

func TestColumnsWithRunningHead(t *testing.T) {
	s := layOut(t, "columns", pagebuild.Options{})
	for page := 1; page <= len(s.pages); page++ {
		s.rect(s.pages[page-1].Rules[0].Rect, 20, 35.5, 260, 0.5)
		s.lineStartsAt(page, 155, 50)
		if bounds := s.pages[page-1].Bounds; bounds.Height > 240*hint.Pt {
			t.Errorf("page %d runs over", page)
		}
	}
	s.word(1, "FirstOneLastTwo", anywhere, 20+capital)
	s.word(2, "TopTwoFirstThreeLastFour", 20, anywhere)
	s.lineStartsAt(2, 20, 50)
	if s.find(1, "Top") != nil || s.find(2, "Top").Place.At != hint.NoPos {
		t.Error("the first page has no top mark, and marks are no places")
	}
}

func TestNextStream(t *testing.T) {
	s := layOut(t, "next-stream", pagebuild.Options{})
	s.word(1, "Start", 20, 30)
	for page := 1; page <= 2; page++ {
		s.lineStartsAt(page, 155, 30)
		s.lineStartsAt(page, 20, 30+14*12) // the last line within 0.9 x 200 pt
	}
}

func TestInserts(t *testing.T) {
	s := layOut(t, "inserts", pagebuild.Options{})
	s.rect(s.pages[0].Rules[0].Rect, 20, 42+6, 100, 20) // where it stands, below Line2
	s.rect(s.pages[1].Rules[0].Rect, 20, 20, 100, 90)   // did not fit on page 1
	s.word(1, "Note4", 20, 220)                         // a quarter of the page holds four notes
	s.rect(s.pages[0].Rules[1].Rect, 20, 220-3*12-14-1, 50, 1)
	s.word(2, "Note5", 20, 220-2*12)
	if s.find(1, "Line8") == nil || len(s.pages[0].Rules) != 2 {
		t.Error("text should go on past a waiting figure, and unshown streams should vanish")
	}
}

func TestTemplates(t *testing.T) {
	s := layOut(t, "ranges", pagebuild.Options{})
	s.word(1, "Title", 20, 20+50+2+10)
	s.word(2, "Body", 20, 30)
	s.word(3, "Narrow", 60, 30)
	s.word(4, "Again", 20, 30)

	s = layOut(t, "ranges", pagebuild.Options{Template: "wide"})
	s.word(1, "Title", 5, 30)
	s.word(2, "Body", 5, 30)
	if _, err := openBook(t, samplePath("ranges")).Layout(size(300, 240), pagebuild.Options{Template: "none"}).First(); err == nil {
		t.Error("an unknown template gives no error")
	}

	layOut(t, "margins", pagebuild.Options{}).word(1, "Inside", 5, 40)
}

func TestTables(t *testing.T) {
	s := layOut(t, "table", pagebuild.Options{})
	s.word(1, "Name", 20, 30)
	s.rect(s.pages[0].Rules[0].Rect, 20, 30, 260, 0.5)
	s.word(1, "All", 280-3-13.056, anywhere)
	s.word(2, "Row", 20, 30)

	s = layOut(t, "vertical-table", pagebuild.Options{})
	const gap = (80 - 3*capital) / 2
	s.word(1, "A", 20, 20+capital)
	s.word(1, "B", 20, 20+2*capital+gap+0.005)
	s.word(1, "D", 20+7.5+21, 20+2*capital+gap+0.005)
	s.word(1, "E", 20+7.5+21, 100)
	s.rect(s.pages[0].Rules[0].Rect, 37.5, 20, 1, 80)
	s.word(1, "Beside", 20+130+10, 120+12)
}

func TestTextListEqualsPlainList(t *testing.T) {
	listing := func(name string, width hint.Scaled) string {
		var out strings.Builder
		for _, list := range flattenAll(t, openBook(t, samplePath(name)).Layout(size(width, 240), pagebuild.Options{})) {
			if err := list.WriteListing(&out); err != nil {
				t.Fatal(err)
			}
		}
		return out.String()
	}
	for _, width := range []hint.Scaled{150, 300} {
		if text, plain := listing("text", width), listing("plain", width); text != plain || strings.Count(text, "glyph") < 40 {
			t.Errorf("text list:\n%s\nplain list:\n%s", text, plain)
		}
	}
}

func TestReferences(t *testing.T) {
	s := layOut(t, "references", pagebuild.Options{})
	s.rect(s.pages[0].Images[0].Rect, 20, 20, 130, 65)
	s.word(1, "LR", 20, 20+65+20+capital)
	s.rect(s.pages[0].Rules[0].Rect, 26.25, anywhere, 260-6.25-7.361, 1)
	s.word(1, "Lone", 150-21.25/2, anywhere)
	s.word(1, "(1)", 280-12.778, anywhere)
}

func TestAsTeX(t *testing.T) {
	s := layOut(t, "as-tex", pagebuild.Options{})
	s.word(1, "Aaaa-", 20, 30)
	s.word(1, "Flush", 20, 42)                                // glue after a hyphen is discarded
	s.rect(s.pages[1].Rules[0].Rect, 60+100, anywhere, 20, 5) // a display hangs with its paragraph
	s.word(2, "Tail", 60, 30+1.944+(12-1.944)+7+30)           // and is followed by the paragraph's spacing
	s.word(3, "Inner", 20, 30+capital+0.003)                  // a nested list starts without a depth
	s.word(4, "Tight", 20, 30+12+7+ascender)                  // no glue is left pending by a display
	s.word(5, "Capped", 20, 20+5+20+10)                       // a vset shrinks no more than it can
	s.word(7, "ite", 20, 42)                                  // infinite shrink becomes finite
	s.rect(s.pages[7].Images[0].Rect, 20, 20, 50, 195)        // a picture counts as a box
	s.word(9, "Below", 20, 30)
	for word, want := range map[string]hint.Colour{"Shown": 0x0000EEFF, "Past": 0x0000EEFF, "Black": 0x000000FF} {
		if got := s.find(6, word).Colour; got != want {
			t.Errorf("%q has colour %08x", word, got)
		}
	}
}

func TestFiguresStandInPlaceOrHeadALaterPage(t *testing.T) {
	book := openBook(t, fixture.Path("floats.hnt"))
	for _, height := range []hint.Scaled{250, 360, 600} {
		inPlace, floated := 0, 0
		var latest hint.Pos // of the text so far
		for _, page := range flattenAll(t, book.Layout(size(300, height), pagebuild.Options{})) {
			for i := 0; i+1 < len(page.Rules); i += 2 { // each figure lies between two rules
				figure, above, below := page.Rules[i], hint.Pos(0), hint.NoPos
				for _, g := range page.Glyphs {
					if g.Y < figure.Y {
						above = max(above, g.Place.At)
					} else if g.Y > page.Rules[i+1].Y {
						below = min(below, g.Place.At)
					}
				}
				switch {
				case above < figure.Place.At && figure.Place.At < below && latest < figure.Place.At:
					inPlace++
				case above < figure.Place.At && figure.Place.At < latest:
					floated++
				default:
					t.Errorf("height %d: the figure at %d is out of place", height, figure.Place.At)
				}
			}
			for _, g := range page.Glyphs {
				latest = max(latest, g.Place.At)
			}
		}
		if inPlace == 0 || floated == 0 && height < 600 {
			t.Errorf("height %d: %d figures in place, %d floated", height, inPlace, floated)
		}
	}
}
