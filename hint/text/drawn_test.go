package text_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// marked returns, for each hit, the text of the drawn glyphs that it covers.
func marked(t *testing.T, layout *pagebuild.Layout, fonts *font.Set, all []text.Hit) []string {
	texts := make([]string, len(all))
	for page, err := range layout.Pages(t.Context()) {
		if err != nil {
			t.Fatal(err)
		}
		list, err := render.Flatten(layout, page, false)
		if err != nil {
			t.Fatal(err)
		}
		for _, glyph := range list.Glyphs {
			if i := slices.IndexFunc(all, func(h text.Hit) bool { return h.Covers(glyph.Place.At) }); i >= 0 {
				texts[i] += fonts.Font(glyph.Font).Text(glyph.Code)
			}
		}
	}
	return texts
}

func TestHitsMarkTheDrawnWordsAtEverySize(t *testing.T) {
	for _, name := range []string{"prose.hnt", "notes.hnt"} {
		book, broken := pagebuild.NewBook(fixture.Open(t, fixture.Path(name))), 0
		all := hits(t, text.New(book.Doc, book.Fonts), "difficult")
		for _, width := range []hint.Scaled{150, 230, 420} {
			layout := book.Layout(pagebuild.Size{Width: width * hint.Pt, Height: 300 * hint.Pt}, pagebuild.Options{})
			for i, got := range marked(t, layout, book.Fonts, all) {
				if broken += strings.Count(got, "-"); !strings.EqualFold(strings.ReplaceAll(got, "-", ""), "difficult") {
					t.Errorf("%s at %d pt: hit %d marks %q", name, width, i, got)
				}
			}
		}
		if broken == 0 {
			t.Errorf("%s: no hit was hyphenated", name)
		}
	}
}
