package pagebuild

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/vbreak"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

func points(width, height int) Size {
	return Size{hint.Scaled(width) * hint.Pt, hint.Scaled(height) * hint.Pt}
}

func (s Size) name() string { return fmt.Sprintf("%.0fx%.0f", s.Width.Points(), s.Height.Points()) }

func open(t testing.TB, path string) *Book {
	t.Helper()
	doc, err := load.Open(path, load.Options{Copy: true})
	if err != nil {
		t.Fatal(err)
	}
	return NewBook(doc)
}

// eachLayout runs a test on every document and layout sample, at the extreme
// sizes and at seeded ones between. Long books get one size.
func eachLayout(t *testing.T, test func(*testing.T, *Layout, *rand.Rand)) {
	paths := append(fixture.Samples(), fixture.Documents()...)
	if testing.Short() {
		paths = []string{fixture.Path("notes.hnt")}
	}
	for i, path := range paths {
		t.Run(fixture.Name(path), func(t *testing.T) {
			t.Parallel()
			book := open(t, path)
			random := rand.New(rand.NewPCG(1, uint64(i)))
			sizes := []Size{points(150+random.IntN(700), 200+random.IntN(700))}
			if book.Doc.End() < 1<<20 {
				sizes = append(sizes, points(150, 200), points(5000, 5000), points(150+random.IntN(4850), 200+random.IntN(300)),
					points(150+random.IntN(200), 200+random.IntN(4800)))
			}
			for _, size := range sizes {
				t.Run(size.name(), func(t *testing.T) { test(t, book.Layout(size, Options{}), random) })
			}
		})
	}
}

func must(t testing.TB) func(Page, error) Page {
	return func(page Page, err error) Page {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return page
	}
}

// walk returns a page and all that step leads to from it.
func walk(t testing.TB, page Page, step func(Page) (Page, error)) []Page {
	t.Helper()
	pages := []Page{page}
	for {
		next, err := step(page)
		if errors.Is(err, io.EOF) {
			return pages
		}
		if must(t)(next, err); !next.Follows(page) && !page.Follows(next) || next.Compare(page) == 0 {
			t.Fatalf("page %+v is no neighbour of %+v", next, page)
		}
		pages, page = append(pages, next), next
	}
}

func forwardPages(t testing.TB, l *Layout) []Page { return walk(t, must(t)(l.First()), l.Next) }

func backwardPages(t testing.TB, l *Layout) []Page {
	pages := walk(t, must(t)(l.Last()), l.Previous)
	slices.Reverse(pages)
	return pages
}

func draws(l *Layout, it box.Item, area setter.Area) bool {
	probe := inkProbe{setter: l.galley.Setter(), budget: hint.MaxPageItems}
	return probe.itemDraws(&it, area)
}

// linesOf returns where the boxes and rules of pages start and end in the
// content. Only those that draw count, since a blank last page is dropped.
func linesOf(t *testing.T, l *Layout, pages []Page) (lines []galley.Span) {
	for _, page := range pages {
		l.galley.Trim()
		m, err := gather(l.stock, page)
		if err != nil {
			t.Fatal(err)
		}
		var add func(items []box.Item)
		add = func(items []box.Item) {
			for _, it := range items {
				if isFigure := it.Kind == box.VBox && it.End() == 0; isFigure {
					add(it.Contents.List)
				} else if it.Solid() && draws(l, it, m.frame.Area) {
					lines = append(lines, galley.Span{Start: it.Pos, End: it.End()})
				}
			}
		}
		for _, items := range m.streams {
			add(items)
		}
	}
	slices.SortFunc(lines, func(a, b galley.Span) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	return lines
}

// allLines reads the lines from the galley, without any page builder.
func allLines(t *testing.T, l *Layout) (lines []galley.Span) {
	for pos := hint.Pos(0); pos < l.book.Doc.End(); {
		l.galley.Trim()
		b, err := l.galley.Block(pos)
		if err != nil {
			t.Fatal(err)
		}
		for i := range b.Items {
			items := b.Items[i : i+1]
			if (locator{l.stock}).showsLines(b, &items[0]) {
				items = items[0].Contents.List
			}
			for _, it := range items {
				if it.Solid() && draws(l, it, l.templates.AreaAt(pos)) {
					lines = append(lines, galley.Span{Start: it.Pos, End: it.End()})
				}
			}
		}
		pos = b.End
	}
	slices.SortFunc(lines, func(a, b galley.Span) int { return cmp.Or(cmp.Compare(a.Start, b.Start), cmp.Compare(a.End, b.End)) })
	return lines
}

func randomPlace(t *testing.T, book *Book, random *rand.Rand) hint.Place {
	place, err := book.PlaceAt(hint.Pos(random.IntN(int(book.Doc.End()) + 1)))
	if err != nil {
		t.Fatal(err)
	}
	return place
}

func TestEveryLineIsShownOnce(t *testing.T) {
	eachLayout(t, func(t *testing.T, l *Layout, random *rand.Rand) {
		want := allLines(t, l)
		check := func(how string, pages []Page) {
			if got := linesOf(t, l, pages); !slices.Equal(got, want) {
				t.Errorf("%s shows %d lines, and not just the %d of the book", how, len(got), len(want))
			}
		}
		forward := forwardPages(t, l)
		check("paging forward", forward)
		check("paging backward", backwardPages(t, l))

		middles := []Page{forward[random.IntN(len(forward))]}
		for _, show := range []func(hint.Place) (Page, error){l.Top, l.Bottom, l.Around} {
			middles = append(middles, must(t)(show(randomPlace(t, l.book, random))))
		}
		if l.book.Doc.End() > 1<<20 {
			middles = middles[random.IntN(len(middles)):][:1]
		}
		for _, middle := range middles {
			check(fmt.Sprintf("paging both ways from %v", middle.start), append(walk(t, middle, l.Previous)[1:], walk(t, middle, l.Next)...))
		}

		var counted []Page
		for page, err := range l.Pages(context.Background()) {
			counted = append(counted, must(t)(page, err))
		}
		if !slices.EqualFunc(counted, forward, func(a, b Page) bool { return a.Equal(b) && a.anchor == b.anchor }) {
			t.Errorf("the %d counted pages are not the %d from Next", len(counted), len(forward))
		}
	})
}

// overfull reports whether a page cannot shrink to its size although it could
// have been broken.
func overfull(t *testing.T, l *Layout, page Page) bool {
	c, err := l.Compose(page)
	if err != nil {
		t.Fatal(err)
	}
	text, err := gather(l.stock, page)
	if err != nil {
		t.Fatal(err)
	}
	var all vbreak.Totals
	for i := range c.Box.Contents.List {
		addTo(&all, &c.Box.Contents.List[i])
	}
	// TeX leaves the depth of the last line out when it adds footnotes.
	if all.Height-all.Shrink <= box.Sum(c.Box.Height)+box.Sum(text.frame.MaxDepth) {
		return false
	}
	for _, items := range text.streams {
		items = slices.DeleteFunc(items, func(it box.Item) bool { return it.Kind == box.Nothing })
		for i := firstSolid(items) + 1; i < lastSolid(items); i++ {
			if _, legal := breakIn(items, i); legal {
				return true
			}
		}
	}
	return false
}

func TestBackwardPagesFit(t *testing.T) {
	eachLayout(t, func(t *testing.T, l *Layout, _ *rand.Rand) {
		for n, page := range backwardPages(t, l) {
			if overfull(t, l, page) {
				t.Errorf("page %d is too full", n+1)
			}
		}
	})
}

func TestBackwardPagesAreAsFull(t *testing.T) {
	for name, path := range map[string]func(*testing.T) string{
		"prose": func(*testing.T) string { return fixture.Path("prose.hnt") },
		"notes": func(*testing.T) string { return fixture.Path("notes.hnt") },
		"ctex":  func(t *testing.T) string { return fixture.Corpus(t, "real/2.2/ctex.hnt") },
	} {
		t.Run(name, func(t *testing.T) {
			if testing.Short() && name == "ctex" {
				t.Skip("long")
			}
			book := open(t, path(t))
			for _, size := range []Size{points(150, 200), points(250, 360), points(420, 600), points(900, 650), points(5000, 5000)} {
				l := book.Layout(size, Options{})
				forward, backward := len(forwardPages(t, l)), len(backwardPages(t, l))
				t.Logf("%s: %d pages forward, %d backward", size.name(), forward, backward)
				if difference := max(backward-forward, forward-backward); difference*100 > forward*5 {
					t.Errorf("%s: too different", size.name())
				}
			}
		})
	}
}

func TestPlacesAreShown(t *testing.T) {
	eachLayout(t, func(t *testing.T, l *Layout, random *rand.Rand) {
		var places []hint.Place
		for range 10 {
			places = append(places, randomPlace(t, l.book, random))
			places = append(places, l.book.Doc.Defs.Labels[random.IntN(len(l.book.Doc.Defs.Labels))].Place)
		}
		for _, place := range places {
			for how, show := range map[string]func(hint.Place) (Page, error){"Top": l.Top, "Bottom": l.Bottom, "Around": l.Around} {
				if page := must(t)(show(place)); !l.Shows(page, place) {
					t.Errorf("%s(%v) does not show it", how, place)
				}
			}
			at, err := locator{l.stock}.locate(place)
			if err != nil || at.inner >= 0 || !draws(l, *at.Item(), l.templates.AreaAt(place.Top)) {
				continue
			}
			line := placeOf(at.Block.Start, at.Item())
			if top := must(t)(l.Top(place)); top.anchor != line {
				t.Errorf("Top(%v) starts at %v, not with the line at %v", place, top.anchor, line)
			}
		}
	})
}

func TestPagingEndsAtAnySize(t *testing.T) {
	for _, name := range []string{"notes.hnt", "floats.hnt", "maths.hnt", "boxes.hnt"} {
		book := open(t, fixture.Path(name))
		for _, size := range []Size{points(1, 1), points(1, 16383), points(16383, 1), {hint.MaxPageSide, hint.MaxPageSide}, {1, 1}} {
			l := book.Layout(size, Options{})
			want := allLines(t, l)
			for _, pages := range [][]Page{forwardPages(t, l), backwardPages(t, l)} {
				if got := linesOf(t, l, pages); !slices.Equal(got, want) {
					t.Errorf("%s at %s: %d of %d lines", name, size.name(), len(got), len(want))
				}
			}
		}
	}
}

func TestPagesStopWhenCancelled(t *testing.T) {
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	var errs []error
	for _, err := range open(t, fixture.Path("prose.hnt")).Layout(points(150, 200), Options{}).Pages(ctx) {
		errs = append(errs, err)
		cancel()
	}
	if len(errs) != 2 || errs[0] != nil || !errors.Is(errs[1], context.Canceled) {
		t.Errorf("got %v", errs)
	}
}
