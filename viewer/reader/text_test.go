package reader

import (
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/render"
)

func (r *rig) find(query string) int {
	r.t.Helper()
	r.Search(query)
	r.await("the search", func() bool { _, _, done := r.Hits(); return done })
	_, total, _ := r.Hits()
	return total
}

// under returns the text of the glyphs that stand on backgrounds of a colour.
func (r *rig) under(colour hint.Colour) string {
	var text strings.Builder
	list := r.list()
	for _, g := range list.Glyphs {
		if slices.ContainsFunc(list.Backgrounds, func(b render.Fill) bool {
			return b.Colour == colour && b.X <= g.X && g.X < b.X+b.Width && b.Y < g.Y && g.Y < b.Y+b.Height
		}) {
			text.WriteString(r.Book().pages.Fonts.Font(g.Font).Text(g.Code))
		}
	}
	return text.String()
}

func TestSearchVisitsAndMarksEveryHitAtAnySize(t *testing.T) {
	for _, view := range []View{exactly(150, 200), exactly(420, 600)} {
		r := open(t, fixture.Path("prose.hnt"), view)
		start := r.shownPages()
		if total := r.find("difficult"); total != 96 {
			t.Fatalf("found %d hits", total)
		}
		for want := 1; want <= 96; want++ {
			marked := strings.ToLower(strings.ReplaceAll(r.under(marksFor(false).currentHit.Background), "-", ""))
			// A page may end within the word.
			if current, _, _ := r.Hits(); current != want || marked == "" || !strings.HasPrefix("difficult", marked) {
				t.Fatalf("hit %d is numbered %d and marks %q", want, current, marked)
			}
			r.NextHit(+1)
		}
		r.NextHit(-1)
		if current, _, _ := r.Hits(); current != 96 {
			t.Errorf("round the end and back is hit %d", current)
		}
		r.Search("")
		if r.Back(); r.CanGoBack() || len(r.list().Backgrounds) > 0 {
			t.Error("the search left marks, or more than one place in the history")
		}
		r.expect(start, "back from a search")
	}
}

func TestSearchStartsAtThePageAndMarksTheOtherHits(t *testing.T) {
	r := open(t, fixture.Path("prose.hnt"), exactly(420, 600))
	r.Seek(0.5, false)
	page := r.shownPages()
	r.find("qqq")
	r.find("the")
	r.expect(page, "a search with hits on the page")
	if current, total, _ := r.Hits(); current < total/3 || current > total*2/3 {
		t.Errorf("in the middle of the book the hit is %d of %d", current, total)
	}
	if others := strings.ToLower(r.under(marksFor(false).hit.Background)); others == "" || strings.Trim(others, "the-") != "" {
		t.Errorf("the other marks are on %q", others)
	}
	r.Seek(0.9, false)
	page = r.shownPages()
	r.NextHit(+1)
	r.expect(page, "the next hit after paging away")
}

func contrast(a, b hint.Colour) float64 {
	luminance := func(c hint.Colour) (sum float64) {
		for i, weight := range []float64{0.2126, 0.7152, 0.0722} {
			sum += weight * math.Pow(float64(uint8(c>>(24-8*i)))/255, 2.2)
		}
		return sum + 0.05
	}
	return max(luminance(a)/luminance(b), luminance(b)/luminance(a))
}

func TestHitColoursAreLegibleOrTheDocumentsOwn(t *testing.T) {
	sets := open(t, fixture.Path("links.hnt"), View{}).Book().pages.Doc.Defs.Colours
	for _, dark := range []bool{false, true} {
		for _, set := range []hint.ColourNumber{hint.PageColour, hint.LinkColour} {
			hit, current := hitColours(sets, set, dark, false), hitColours(sets, set, dark, true)
			if hit == current || min(contrast(hit.Foreground, hit.Background), contrast(current.Foreground, current.Background)) < 7 {
				t.Errorf("dark %v, set %d: hits are %08x and %08x", dark, set, hit, current)
			}
		}
	}
	own := hint.ColourPair{Foreground: 0x112233FF, Background: 0xDDEEFFFF}
	sets[hint.PageColour].Night.Focus = own
	if hitColours(sets, hint.PageColour, true, true) != own || hitColours(sets, hint.PageColour, false, true) == own {
		t.Error("the document's focus colours are not used just where it defines them")
	}
}

func TestDarkModeIsReadableAndKeepsThePage(t *testing.T) {
	view := exactly(420, 600)
	r := open(t, fixture.Path("links.hnt"), view)
	page := r.shownPages()
	view.Dark = true
	r.SetView(view)
	r.expect(page, "in the dark")
	list, links := r.list(), 0
	for _, g := range list.Glyphs {
		if g.Set == hint.LinkColour {
			links++
		}
		if contrast(g.Colour, list.Paper) < 7 {
			t.Fatalf("a glyph is %08x on %08x", g.Colour, list.Paper)
		}
	}
	if links == 0 || contrast(list.Paper, 0x000000FF) > 2 {
		t.Errorf("%d glyphs of links on paper %08x", links, list.Paper)
	}
}

// edges returns points just inside the two ends of the first hit of a query.
func (r *rig) edges(query string) (from, to Point) {
	r.t.Helper()
	r.find(query)
	var cells []render.Rect
	for _, g := range r.list().Glyphs {
		if hit, covered := r.search.hits.at(g.Place.At); covered && hit == r.search.current {
			cells = append(cells, r.Book().ruler.cell(g))
		}
	}
	r.Search("")
	if len(cells) == 0 {
		r.t.Fatalf("%q is not on the page", query)
	}
	first, last := cells[0], cells[len(cells)-1]
	return Point{X: first.X + 1, Y: first.Y + first.Height/2}, Point{X: last.X + last.Width - 1, Y: last.Y + last.Height/2}
}

func TestSelectionGivesCleanTextAndSurvivesAReflow(t *testing.T) {
	r := open(t, fixture.Path("words.hnt"), exactly(160, 900))
	expect := func(what, want string) {
		t.Helper()
		if got := r.Selection()(); got != want {
			t.Errorf("%s selects %q, want %q", what, got, want)
		}
	}
	from, to := r.edges("extraordinary international")
	r.Select(from, Characters)
	expect("a click", "")
	r.Extend(to)
	expect("a drag", "extraordinary international")
	r.Select(to, Characters)
	r.Extend(from)
	expect("a drag backward", "extraordinary international")

	r.SetView(exactly(500, 900))
	expect("after a reflow, a drag", "extraordinary international")
	if marked := r.under(marksFor(false).selection); strings.ReplaceAll(marked, "-", "") != "extraordinaryinternational" {
		t.Errorf("after a reflow %q is marked", marked)
	}

	from, _ = r.edges("ffic")
	r.Select(from, Words)
	word := r.Selection()()
	if !strings.Contains(word, "ffic") || strings.ContainsAny(word, " ,.") || len(word) < 6 {
		t.Errorf("a double click selects %q", word)
	}
	r.Select(from, Paragraphs)
	paragraph := r.Selection()()
	if !strings.Contains(paragraph, word) || !strings.Contains(paragraph, " ") || strings.Contains(paragraph, "\n") {
		t.Errorf("a triple click selects %q", paragraph)
	}
	r.Extend(Point{X: 500 * hint.Pt, Y: 900 * hint.Pt})
	if rest := r.Selection()(); !strings.HasPrefix(rest, paragraph+"\n") {
		t.Errorf("dragging on selects %q", rest)
	}
}

func titles(c *Contents) (titles []string) {
	for _, row := range c.Rows() {
		titles = append(titles, c.Title(row.Entry))
	}
	return titles
}

func TestContentsFoldFilterAndFollowThePlace(t *testing.T) {
	r := open(t, fixture.Path("links.hnt"), exactly(300, 300))
	c := r.Contents()
	all := titles(c)
	branch := slices.IndexFunc(c.Rows(), func(row Row) bool { return row.Branch })
	if len(all) != c.Len() || branch < 0 {
		t.Fatalf("a short outline shows %q", all)
	}
	c.Reveal(branch + 1)
	c.Ascend()
	c.Ascend()
	if c.Cursor() != branch || len(c.Rows()) >= len(all) || c.RowOf(branch+1) != branch {
		t.Errorf("left twice from a child leaves the cursor at %d in %q", c.Cursor(), titles(c))
	}
	c.SetFilter(strings.ToLower(all[branch+1]))
	if rows := c.Rows(); len(rows) < 2 || rows[c.Cursor()].Entry != branch+1 || rows[0].Entry != branch {
		t.Errorf("filtering for %q shows %q", all[branch+1], titles(c))
	}
	c.SetFilter("")
	if !slices.Equal(titles(c), all) {
		t.Errorf("the entry that was found stays hidden in %q", titles(c))
	}

	for section := r.Section(); r.Turn(+1); section = r.Section() {
		if r.Section() < section {
			t.Fatalf("section %d follows section %d", r.Section(), section)
		}
	}
	if r.Section() < c.Len()-2 {
		t.Errorf("the last page is in section %d of %d", r.Section(), c.Len())
	}
}

func TestContentsOfTheBible(t *testing.T) {
	c := open(t, fixture.Corpus(t, "real/2.2/bible.hnt"), exactly(420, 600)).Contents()
	if marks := len(c.ChapterMarks()); c.Len() != 1250 || len(c.Rows()) > 100 || marks < 50 || marks > 100 {
		t.Errorf("%d entries in %d rows, with %d marks", c.Len(), len(c.Rows()), marks)
	}
	c.SetFilter("genesis 50")
	if found := titles(c); len(found) < 2 || len(found) > 3 || !strings.Contains(found[c.Cursor()], "50") {
		t.Errorf("the filter shows %q", found)
	}
}

func TestAQueryIsOnlyTriedUntilItsHitIsAccepted(t *testing.T) {
	r := open(t, fixture.Path("links.hnt"), exactly(300, 300))
	r.Seek(0.1, false)
	r.Seek(0.9, false)
	r.Back()
	r.Turn(-1) // a page built backward, which no jump would give again
	start, history := r.shownPages(), r.nav.history
	unmoved := func(after string) {
		t.Helper()
		r.expect(start, "after %s", after)
		if !slices.Equal(r.nav.history.back, history.back) || !slices.Equal(r.nav.history.forward, history.forward) {
			t.Errorf("after %s the history has changed", after)
		}
	}
	for name, undo := range map[string]func(){
		"a query without hits":  func() { r.find("Part 19q") },
		"a shorter query":       func() { r.find("e") },
		"an emptied query":      r.UndoSearch,
		"an end before any hit": func() { r.Search("Part 19q"); r.Search("") },
	} {
		if r.find("Part 19"); r.Shows(start[0].Anchor()) {
			t.Fatal("the search has not moved")
		}
		undo()
		unmoved(name)
	}
	r.MarkHits("Part 19")
	r.await("the search", func() bool { _, _, done := r.Hits(); return done })
	unmoved("marking the hits")

	r.NextHit(+1)
	accepted := r.shownPages()
	r.find("Part 19q")
	r.expect(accepted, "a query without hits after a step")
	r.Back()
	r.expect(start, "back from the search")
}
