package pagebuild

import (
	"context"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

func countPages(t testing.TB, l *Layout) (count int) {
	for _, err := range l.Pages(context.Background()) {
		if count++; err != nil {
			t.Fatal(err)
		}
	}
	return count
}

// BenchmarkPages does what `hnt pages` does, from the file on.
func BenchmarkPages(b *testing.B) {
	for name, path := range map[string]string{"novel": "made/2.0/novel.hnt", "bible": "real/2.2/bible.hnt", "ctex": "real/2.2/ctex.hnt"} {
		b.Run(name, func(b *testing.B) {
			path := fixture.Corpus(b, path)
			b.ReportAllocs()
			for b.Loop() {
				countPages(b, open(b, path).Layout(points(420, 600), Options{}))
			}
		})
	}
}

// BenchmarkJumpBack jumps to a place in a fresh layout and goes one page back.
func BenchmarkJumpBack(b *testing.B) {
	book := open(b, fixture.Corpus(b, "real/2.2/bible.hnt"))
	// Far enough in that the pages on both sides are full of text.
	const margin = 100_000
	for name, pos := range map[string]hint.Pos{"start": margin, "end": book.Doc.End() - margin} {
		place, err := book.PlaceAt(pos)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				l := book.Layout(points(420, 600), Options{})
				must(b)(l.Previous(must(b)(l.Top(place))))
			}
		})
	}
}

func TestPagingAllocatesByThePageNotByTheLine(t *testing.T) {
	book := open(t, fixture.Path("prose.hnt"))
	s := setter.New(book.Doc, book.Fonts, setter.Options{MeasureOnly: true})
	var memory []box.Item
	setAll := func() {
		for c := book.Doc.Content(); c.Pos() < book.Doc.End(); {
			var err error
			if memory, err = s.Set(memory[:0], &c, setter.Area{HSize: 130 * hint.Pt, VSize: 170 * hint.Pt}, &setter.Material{}); err != nil {
				t.Fatal(err)
			}
		}
	}
	setAll()
	if allocations := testing.AllocsPerRun(3, setAll); allocations > 0 {
		t.Errorf("setting all paragraphs again allocates %v times", allocations)
	}

	l := book.Layout(points(420, 600), Options{})
	page := must(t)(l.First())
	must(t)(l.Next(page))
	if allocations := testing.AllocsPerRun(3, func() { must(t)(l.Next(page)) }); allocations > 2 {
		t.Errorf("breaking a page of known lines allocates %v times", allocations)
	}
}
