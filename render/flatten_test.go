package render_test

import (
	"fmt"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// BenchmarkReflow does what a resize does, at several places of a long book.
func BenchmarkReflow(b *testing.B) {
	book := pagebuild.NewBook(fixture.Open(b, fixture.Corpus(b, "real/2.2/bible.hnt")))
	for _, percent := range []hint.Pos{1, 25, 50, 75, 99} {
		place, err := book.PlaceAt(book.Doc.End() / 100 * percent)
		if err != nil {
			b.Fatal(err)
		}
		b.Run(fmt.Sprintf("at%d", percent), func(b *testing.B) {
			b.ReportAllocs()
			for step := 0; b.Loop(); step++ {
				size := pagebuild.Size{Width: hint.Scaled(400+step%40) * hint.Pt, Height: 600 * hint.Pt}
				layout := book.Layout(size, pagebuild.Options{})
				page, err := layout.Top(place)
				if err == nil {
					_, err = render.Flatten(layout, page, false)
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func TestFlattenAllocatesNothingPerGlyph(t *testing.T) {
	book := pagebuild.NewBook(fixture.Open(t, fixture.Path("prose.hnt")))
	layout := book.Layout(pagebuild.Size{Width: 420 * hint.Pt, Height: 600 * hint.Pt}, pagebuild.Options{})
	page, err := layout.First()
	var list *render.List
	allocations := testing.AllocsPerRun(3, func() {
		if err == nil {
			list, err = render.Flatten(layout, page, false)
		}
	})
	if err != nil || len(list.Glyphs) < 2000 || allocations > 60 {
		t.Errorf("%v allocations, error %v", allocations, err)
	}
}
