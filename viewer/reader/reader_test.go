package reader

import (
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// A rig is a reader with the means to wait for its background work.
type rig struct {
	*Reader
	t     *testing.T
	woken chan struct{}
}

func exactly(width, height float64) View {
	return View{Width: width, Height: height, FullWidth: true, SinglePage: true}
}

func open(t *testing.T, path string, view View) *rig {
	t.Helper()
	book, err := Load(path)
	if err != nil {
		t.Fatal(err)
	}
	r := &rig{t: t, woken: make(chan struct{}, 1)}
	r.Reader = New(book, view, hint.Place{}, func() {
		select {
		case r.woken <- struct{}{}:
		default:
		}
	})
	t.Cleanup(r.Close)
	return r
}

func (r *rig) await(what string, condition func() bool) {
	r.t.Helper()
	patience := time.After(2 * time.Minute)
	for r.Update(); !condition(); r.Update() {
		select {
		case <-r.woken:
		case <-patience:
			r.t.Fatal("gave up waiting for", what)
		}
	}
}

func (r *rig) count() int {
	r.t.Helper()
	r.Prepare()
	r.await("the count", func() bool { return r.nav.edition.count.complete })
	return len(r.nav.edition.count.pages)
}

// shownPages returns the pages that are shown, without drawing them.
func (r *rig) shownPages() (pages []pagebuild.Page) {
	for column := range r.nav.shape.columns {
		if page, err := r.nav.shown.chain.page(r.nav.edition, r.nav.shown.left(r.nav.shape.columns)+column); err == nil {
			pages = append(pages, page)
		}
	}
	return pages
}

func (r *rig) expect(want []pagebuild.Page, format string, args ...any) {
	r.t.Helper()
	if got := r.shownPages(); len(got) == 0 || !slices.EqualFunc(got, want, pagebuild.Page.Equal) {
		r.t.Fatalf("%s, in %+v: the pages are\n%+v, want\n%+v", fmt.Sprintf(format, args...), r.view, got, want)
	}
}

func (r *rig) list() *render.List {
	pages := r.Pages()
	return pages[slices.IndexFunc(pages, func(p Page) bool { return p.List != nil })].List
}

func forEachDocument(t *testing.T, test func(t *testing.T, path string, random *rand.Rand)) {
	for _, path := range append(fixture.Samples(), fixture.Documents()...) {
		t.Run(fixture.Name(path), func(t *testing.T) {
			t.Parallel()
			seed := fnv.New64()
			seed.Write([]byte(t.Name()))
			test(t, path, rand.New(rand.NewPCG(seed.Sum64(), 1)))
		})
	}
}

// randomView has from 150x200 to 5000x5000 points, small sizes as often as large ones.
func randomView(random *rand.Rand) View {
	between := func(low, high float64) float64 { return low * math.Pow(high/low, random.Float64()) }
	return View{Width: between(150, 5000), Height: between(200, 5000), FullWidth: random.IntN(2) == 0, SinglePage: random.IntN(2) == 0}
}

func (r *rig) randomJump(random *rand.Rand) {
	switch labels := r.Book().pages.Doc.Defs.Labels; random.IntN(6) {
	case 0:
		r.First()
	case 1:
		r.Last()
	case 2, 3:
		r.Follow(labels[random.IntN(len(labels))])
	default:
		r.Seek(random.Float64(), false)
	}
}

func TestPagingOnAndBackGivesTheSamePages(t *testing.T) {
	forEachDocument(t, func(t *testing.T, path string, random *rand.Rand) {
		r := open(t, path, View{})
		for round := range 5 {
			r.randomJump(random)
			r.SetView(randomView(random))
			if random.IntN(2) == 0 {
				r.randomJump(random)
			}
			direction := 1 - 2*random.IntN(2)
			seen := [][]pagebuild.Page{r.shownPages()}
			for n := 1 + random.IntN(30); n > 0 && r.Turn(direction); n-- {
				seen = append(seen, r.shownPages())
			}
			if round == 0 && r.Book().pages.Doc.End() < 1<<20 {
				r.count() // its arrival must change nothing
			}
			for i := len(seen) - 2; i >= 0; i-- {
				r.Turn(-direction)
				r.expect(seen[i], "%d pages in direction %d, and %d back", len(seen)-1, direction, len(seen)-1-i)
			}
			pages := slices.SortedFunc(slices.Values(slices.Concat(seen...)), pagebuild.Page.Compare)
			for i := 1; i < len(pages); i++ {
				if !pages[i].Follows(pages[i-1]) {
					t.Fatalf("in %+v, page %+v does not follow %+v", r.view, pages[i], pages[i-1])
				}
			}
		}
	})
}

func TestUndoneResizesAndZoomsGiveTheSamePage(t *testing.T) {
	forEachDocument(t, func(t *testing.T, path string, random *rand.Rand) {
		r := open(t, path, View{})
		for range 4 {
			r.SetView(randomView(random))
			r.randomJump(random)
			for range random.IntN(4) {
				r.Turn(1 - 2*random.IntN(2))
			}
			anchor, views, seen := r.Anchor(), []View{r.View()}, [][]pagebuild.Page{r.shownPages()}
			for range 1 + random.IntN(6) {
				view := r.View().Zoomed(1 - 2*random.IntN(2))
				if random.IntN(2) == 0 {
					view = randomView(random)
				}
				r.SetView(view)
				views, seen = append(views, view), append(seen, r.shownPages())
				if r.Anchor() != anchor || !r.nav.edition.layout.Shows(r.nav.shown.chain.known(r.nav.shown.at), anchor) {
					t.Fatalf("in %+v the anchor %v has moved to %v or is out of sight", view, anchor, r.Anchor())
				}
			}
			for i := len(views) - 2; i >= 0; i-- {
				r.SetView(views[i])
				r.expect(seen[i], "back at size %d of %d", i, len(views))
			}
		}
	})
}

func TestEveryLabelAndEntryLeadsToItsTarget(t *testing.T) {
	forEachDocument(t, func(t *testing.T, path string, random *rand.Rand) {
		r := open(t, path, View{})
		defs := &r.Book().pages.Doc.Defs
		resize := func(i int) {
			if i%40 == 0 {
				view := randomView(random)
				if i > 0 { // the largest pages are too slow for thousands of labels
					view.Width, view.Height = min(view.Width, 700), min(view.Height, 700)
				}
				r.SetView(view)
			}
		}
		check := func(what string, i int, label hint.Label) {
			if label.Placement != hint.Undefined && (r.Anchor() != label.Place || !r.nav.edition.layout.Shows(r.nav.shown.chain.known(r.nav.shown.at), label.Place)) {
				t.Fatalf("in %+v, %s %d leads to %+v, which does not show %+v; notices: %q", r.view, what, i, r.nav.shown.chain.known(r.nav.shown.at), label, r.Notices())
			}
		}
		for i, label := range defs.Labels {
			resize(i)
			r.Follow(label)
			check("label", i, label)
		}
		for i, entry := range defs.Outlines {
			resize(i)
			r.Pick(i)
			check("entry", i, defs.Labels[entry.Label])
			if defs.Labels[entry.Label].Placement != hint.Undefined && r.Section() != i {
				t.Fatalf("picking entry %d marks entry %d", i, r.Section())
			}
		}
	})
}

func TestHistoryReturnsToTheVeryPage(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	r := open(t, fixture.Path("notes.hnt"), exactly(260, 300))
	var left [][]pagebuild.Page
	for range 20 {
		r.Turn(-1) // a page built backward is not the one that starts at its first line
		left = append(left, r.shownPages())
		r.Seek(random.Float64(), false)
		r.Seek(random.Float64(), true)
	}
	left = append(left, r.shownPages())
	r.SetView(exactly(500, 400))
	r.SetView(exactly(260, 300))
	for i := len(left) - 2; i >= 0; i-- {
		r.Back()
		r.expect(left[i], "back to place %d", i)
	}
	if r.CanGoBack() {
		t.Error("the history is longer than the jumps made")
	}
	for i := 1; i < len(left); i++ {
		r.Forward()
		r.expect(left[i], "forward to place %d", i)
	}
	r.Back()
	if r.Seek(0.5, false); r.CanGoForward() {
		t.Error("a jump keeps the places ahead")
	}
}

func TestPageNumbersAreThoseOfForwardPaging(t *testing.T) {
	r := open(t, fixture.Path("prose.hnt"), exactly(300, 400))
	forward := [][]pagebuild.Page{r.shownPages()}
	for r.Turn(+1) {
		forward = append(forward, r.shownPages())
	}
	r.GoTo(7) // before anything is counted
	if total := r.count(); total != len(forward) {
		t.Fatalf("counted %d pages, but turned through %d", total, len(forward))
	}
	r.expect(forward[6], "page 7")
	r.Turn(-1)
	r.expect(forward[5], "the page before a counted one")
	if first, last, total := r.Numbers(); first != 6 || last != 6 || total != len(forward) {
		t.Errorf("page 6 is numbered %d-%d of %d", first, last, total)
	}
	r.GoTo(1 << 20)
	r.expect(forward[len(forward)-1], "a number beyond the end")
	if r.Progress() != 1 {
		t.Errorf("the last page is at %v of the book", r.Progress())
	}
}

func TestTheLastPageHasTheLastNumberHoweverItWasBuilt(t *testing.T) {
	for height := 300.0; height < 400; height += 25 {
		r := open(t, fixture.Path("notes.hnt"), exactly(300, height))
		r.Last()
		r.count()
		if _, last, total := r.Numbers(); last != total {
			t.Errorf("at height %v the last page is %d of %d", height, last, total)
		}
	}
}

func TestWideWindowsKeepLinesShort(t *testing.T) {
	const fullHD = 1920 * 72.27 / 96
	for _, c := range []struct {
		view           View
		columns        int
		shortest, most int // characters in the longest line
	}{
		{View{Width: fullHD, Height: 750}, 2, 65, 100},
		{View{Width: fullHD, Height: 750, SinglePage: true}, 1, 65, 100},
		{View{Width: fullHD, Height: 750, Zoom: 200}, 1, 65, 100},
		{View{Width: fullHD, Height: 750, SinglePage: true, FullWidth: true}, 1, 200, 400},
	} {
		r := open(t, fixture.Path("prose.hnt"), c.view)
		lines, longest := map[hint.Scaled]int{}, 0
		for _, g := range r.list().Glyphs {
			lines[g.Y]++
			longest = max(longest, lines[g.Y]*6/5) // with the spaces
		}
		if len(r.Pages()) != c.columns || longest < c.shortest || longest > c.most {
			t.Errorf("%+v: %d columns with lines of %d characters", c.view, len(r.Pages()), longest)
		}
	}
}

func TestTheComfortableLengthFollowsTheBodyText(t *testing.T) {
	forEachDocument(t, func(t *testing.T, path string, _ *rand.Rand) {
		r := open(t, path, View{Width: 1445, Height: 750})
		r.Seek(0.4, false)
		uses, body := map[hint.Scaled]int{}, hint.Scaled(0)
		for _, g := range r.list().Glyphs {
			size := r.Book().pages.Fonts.Font(g.Font).Size()
			if uses[size]++; uses[size] > uses[body] {
				body = size
			}
		}
		if ems := r.nav.edition.layout.TextWidth().Points() / body.Points(); uses[body] > 1000 && (ems < 30 || ems > 44) {
			t.Errorf("lines are %.0f ems of %.1f pt", ems, body.Points())
		}
	})
}

func TestAnyBookmarkLeadsToAPage(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	book := open(t, fixture.Path("notes.hnt"), View{}).Book()
	for range 100 {
		pos := func() hint.Pos { return hint.Pos(random.Uint32() >> random.IntN(24)) }
		mark := Bookmark{hint.Place{Top: pos(), At: pos()}, []string{"", "\t", "words that are gone"}[random.IntN(3)]}
		r := Resume(t.Context(), book, exactly(300, 300), mark, func() {})
		if r.Pages()[0].List == nil || len(r.Notices()) > 0 {
			t.Fatalf("%+v leads to no sound page", mark)
		}
	}
}

func TestZoomStepsUndoEachOther(t *testing.T) {
	for view := (View{Zoom: MinZoom}); view.Zoom < MaxZoom; view = view.Zoomed(+1) {
		if back := view.Zoomed(+1).Zoomed(-1); back.Zoom != view.Zoom {
			t.Fatalf("in and out from %v%% gives %v%%", view.Zoom, back.Zoom)
		}
	}
	if odd := (View{Zoom: 105}); odd.Zoomed(+1).Zoom != 110 || odd.Zoomed(-1).Zoom != 100 {
		t.Error("105% does not step to its neighbours")
	}
}

func TestKeysChooseEveryLinkOnceAndPreviewsShowTargets(t *testing.T) {
	r := open(t, fixture.Path("links.hnt"), exactly(260, 1500))
	want := map[hint.Pos]bool{}
	for _, link := range r.list().Links {
		want[link.Start] = true
	}
	if len(want) < 2 {
		t.Fatal("the first page has too few links")
	}
	plain := r.list()
	for range len(want) {
		r.ChooseLink(+1)
		link, chosen := r.ChosenLink()
		if !chosen || !want[link.Start] || len(r.list().Rules) <= len(plain.Rules) {
			t.Fatalf("chose %+v, again or without a frame", link)
		}
		delete(want, link.Start)

		preview := r.Preview(link.Target)
		if preview == nil || preview.Bounds.Height > 200*hint.Pt || !slices.ContainsFunc(preview.Glyphs, func(g render.Glyph) bool {
			return g.Place.At >= link.Target.At && g.Place.At < link.Target.At+200
		}) {
			t.Errorf("the preview of %+v does not show it", link.Target)
		}
	}
	link, _ := r.ChosenLink()
	r.Follow(link.Target)
	marked := len(r.list().Backgrounds)
	if r.Unmark(); len(r.list().Backgrounds) != marked-1 {
		t.Error("the target was not marked")
	}
}

func TestADisplayIsMarkedAndPreviewedWhole(t *testing.T) {
	r := open(t, filepath.Join(fixture.Root(), "assets", "guide.hnt"), exactly(420, 5000))
	list, doc := r.list(), r.Book().pages.Doc
	type display struct {
		hint.Place
		end hint.Pos
	}
	var displays []display
	var top, n hint.Node
	for content := doc.Content(); content.Next(&top); {
		for c := doc.Walk(top.Par.List); top.Kind == hint.KindPar && c.Next(&n); {
			if n.Kind == hint.KindDisplay {
				displays = append(displays, display{hint.Place{Top: top.Pos, At: n.Pos}, n.End})
			}
		}
	}
	if len(displays) < 2 {
		t.Fatal("the guide has too few displays")
	}
	for _, d := range displays {
		mark, _ := r.Book().ruler.lineAt(list, d.Place)
		var own []render.Glyph
		for _, g := range list.Glyphs {
			marked := mark.X <= g.X && g.X < mark.X+mark.Width && mark.Y <= g.Y && g.Y < mark.Y+mark.Height
			if marked != (d.At <= g.Place.At && g.Place.At < d.end) {
				t.Fatalf("the display at %d has the mark %+v, which is wrong for %+v", d.At, mark, g)
			} else if marked {
				own = append(own, g)
			}
		}
		for edge := mark.Y; edge < mark.Y+mark.Height; edge += hint.Pt {
			next := render.Rect{Y: mark.Y + 80*hint.Pt, Height: 10 * hint.Pt}
			from, _ := r.Book().ruler.wholeLines(list.Glyphs, edge, edge+200*hint.Pt, next)
			shown := slices.DeleteFunc(slices.Clone(own), func(g render.Glyph) bool { return g.Y <= from })
			if len(shown) > 0 && len(shown) < len(own) {
				t.Fatalf("a preview from %d on shows %d of the %d glyphs of a display", edge, len(shown), len(own))
			}
		}
	}
}

func TestListsStayWithinTheirBudget(t *testing.T) {
	r := open(t, fixture.Path("prose.hnt"), exactly(300, 300))
	for r.Turn(+1) {
		r.Pages()
		if r.Prepare(); r.nav.edition.lists.bytes > listBudget {
			t.Fatalf("the lists take %d bytes", r.nav.edition.lists.bytes)
		}
	}
}

func TestASpreadHasTwoConsecutiveNumbers(t *testing.T) {
	for _, name := range []string{"notes.hnt", "maths.hnt", "links.hnt"} {
		r := open(t, fixture.Path(name), View{})
		for share := 0.1; share < 0.9; share += 0.13 {
			r.SetView(exactly(200, 240))
			r.Seek(share, false)
			r.SetView(View{Width: 1000, Height: 150})
			total := r.count()
			for direction := -1; direction <= 1; direction += 2 {
				for n := 0; n < 12 && r.Turn(direction); n++ {
					if first, last, _ := r.Numbers(); last-first != len(r.shownPages())-1 || first < 1 || last > total {
						t.Fatalf("%s: %d pages are numbered %d-%d of %d", name, len(r.shownPages()), first, last, total)
					}
				}
			}
		}
	}
}

func TestPagesAreMadeAnewOnlyWhenTheirLookChanges(t *testing.T) {
	r := open(t, fixture.Path("links.hnt"), exactly(300, 400))
	for i, change := range []func(){
		func() { r.ChooseLink(+1) },
		func() { r.Select(Point{X: 100 * hint.Pt, Y: 100 * hint.Pt}, Words) },
		func() { r.find("e") },
		func() { r.NextHit(+1) },
		func() { r.Search("") },
		r.Deselect,
		func() { r.Pick(3) },
		r.Unmark,
	} {
		before := r.list()
		if change(); r.list() == before {
			t.Errorf("change %d leaves the page as it was", i)
		}
		after := r.list()
		if r.count(); r.list() != after {
			t.Errorf("after change %d the page is made anew for nothing", i)
		}
	}
}
