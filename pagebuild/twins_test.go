package pagebuild_test

import (
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
)

// The corpus records the pages of links.hnt only for version 2.0, and a listing gives a link's
// target as a byte offset. The 1.4 twin has other bytes, so its labels lie at other offsets.
// With each offset exchanged for that of the same label in 2.0, the listings must be identical.
func TestTwinsDifferOnlyInTheOffsetsOfLabels(t *testing.T) {
	old := openBook(t, fixture.Corpus(t, "made/1.4/links.hnt"))
	recorded := openBook(t, fixture.Corpus(t, "made/2.0/links.hnt"))
	moved := 0
	listing := func(book *pagebuild.Book, page pagebuild.Size) string {
		var out strings.Builder
		for _, list := range flattenAll(t, book.Layout(page, pagebuild.Options{})) {
			for i, link := range list.Links {
				if own := book.Doc.Defs.Labels[link.Label]; link.Target != own {
					t.Errorf("a link to label %d leads to %+v, not %+v", link.Label, link.Target, own)
				}
				if list.Links[i].Target = recorded.Doc.Defs.Labels[link.Label]; list.Links[i].Target.At != link.Target.At {
					moved++
				}
			}
			if err := list.WriteListing(&out); err != nil {
				t.Fatal(err)
			}
		}
		return out.String()
	}
	for _, points := range [][2]hint.Scaled{{420, 600}, {250, 360}, {900, 650}} {
		if page := size(points[0], points[1]); listing(old, page) != listing(recorded, page) {
			t.Errorf("the twins differ at %v", points)
		}
	}
	if moved == 0 {
		t.Error("the offsets agree, so the twins could share their recorded pages")
	}
}
