package render_test

import (
	"context"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/testdata/fixture"
)

// The corpus records the pages of links.hnt only for version 2.0, and a listing gives a link's
// target as a byte offset. The 1.4 twin has other bytes, so its labels lie at other offsets.
// With each offset exchanged for that of the same label in 2.0, the listings must be identical.
func TestTwinsDifferOnlyInTheOffsetsOfLabels(t *testing.T) {
	old := fixture.Open(t, fixture.Corpus(t, "made/1.4/links.hnt"))
	recorded := fixture.Open(t, fixture.Corpus(t, "made/2.0/links.hnt"))
	moved := 0
	listing := func(doc *hint.Document, size pagebuild.Size) string {
		var out strings.Builder
		layout := pagebuild.NewBook(doc).Layout(size, pagebuild.Options{})
		for page, err := range layout.Pages(context.Background()) {
			if err != nil {
				t.Fatal(err)
			}
			list, err := render.Flatten(layout, page, false)
			if err != nil {
				t.Fatal(err)
			}
			for i, link := range list.Links {
				if own := doc.Defs.Labels[link.Label]; link.Target != own {
					t.Errorf("a link to label %d leads to %+v, not %+v", link.Label, link.Target, own)
				}
				if list.Links[i].Target = recorded.Defs.Labels[link.Label]; list.Links[i].Target.At != link.Target.At {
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
		size := pagebuild.Size{Width: points[0] * hint.Pt, Height: points[1] * hint.Pt}
		if listing(old, size) != listing(recorded, size) {
			t.Errorf("the twins differ at %v", points)
		}
	}
	if moved == 0 {
		t.Error("the offsets agree, so .ci/check-layout need not leave these cases out")
	}
}
