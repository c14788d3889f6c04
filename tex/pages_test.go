package tex_test

import (
	"os"
	"path/filepath"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/tex"
)

// A made is a compiled book, to look at.
type made struct {
	*hint.Document
	t     *testing.T
	words string
}

func compileFile(t *testing.T, path string) made {
	t.Helper()
	result, err := tex.Compile(t.Context(), path, tex.Options{})
	if err != nil {
		t.Fatalf("%v: %v", err, result.Diagnostics)
	}
	doc, err := hint.Parse(result.Book)
	if err != nil {
		t.Fatal(err)
	}
	return made{doc, t, wordsOf(t, result.Book)}
}

func compileText(t *testing.T, source string) made {
	t.Helper()
	t.Parallel()
	return compileFile(t, save(t, t.TempDir(), "test.tex", source))
}

// compileCopy compiles a file of the repository in a folder of its own.
func compileCopy(t *testing.T, path string) made {
	t.Helper()
	source, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return compileFile(t, save(t, t.TempDir(), filepath.Base(path), string(source)))
}

func (m made) text() *text.Text { return text.New(m.Document, font.NewSet(m.Document)) }

// pages returns the pages at a width in points, and a height of 600.
func (m made) pages(width hint.Scaled) (pages []*render.List) {
	m.t.Helper()
	layout := pagebuild.NewBook(m.Document).Layout(pagebuild.Size{Width: width * hint.Pt, Height: 600 * hint.Pt}, pagebuild.Options{})
	for page, err := range layout.Pages(m.t.Context()) {
		var list *render.List
		if err == nil {
			list, err = render.Flatten(layout, page, false)
		}
		if err != nil {
			m.t.Fatal(err)
		}
		pages = append(pages, list)
	}
	return pages
}

// lines counts the baselines that hold glyphs.
func (m made) lines(width hint.Scaled) (count int) {
	for _, page := range m.pages(width) {
		baselines := map[hint.Scaled]bool{}
		for _, glyph := range page.Glyphs {
			baselines[glyph.Y] = true
		}
		count += len(baselines)
	}
	return count
}

// expectFit checks that no page is blank, and that nothing sticks out of one.
func (m made) expectFit(width hint.Scaled) {
	m.t.Helper()
	for i, page := range m.pages(width) {
		if page.Bounds != (render.Rect{Width: page.Width, Height: page.Height}) {
			m.t.Errorf("at %d pt, page %d reaches from %.0f to %.0f pt, and down to %.0f pt", width, i+1,
				page.Bounds.X.Points(), (page.Bounds.X + page.Bounds.Width).Points(), (page.Bounds.Y + page.Bounds.Height).Points())
		}
		if len(page.Glyphs)+len(page.Rules)+len(page.Images) == 0 {
			m.t.Errorf("at %d pt, page %d is blank", width, i+1)
		}
	}
}

// glyphs returns those with a code.
func (m made) glyphs(width hint.Scaled, code byte) (found []render.Glyph) {
	m.t.Helper()
	for _, page := range m.pages(width) {
		for _, glyph := range page.Glyphs {
			if glyph.Code == font.Glyph(code) {
				found = append(found, glyph)
			}
		}
	}
	if len(found) == 0 {
		m.t.Fatalf("there is no %q in %q", code, m.words)
	}
	return found
}

// textArea returns the edges of the text on a page of a width in points.
func textArea(width hint.Scaled) (left, right float64) {
	size := (float64(width) + 9) / 1.25
	return (float64(width) - size) / 2, (float64(width) + size) / 2
}

// after returns a test for the glyphs that follow a position.
func after(pos hint.Pos) func(render.Glyph) bool {
	return func(glyph render.Glyph) bool { return glyph.Place.At >= pos }
}
