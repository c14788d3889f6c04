// Package text reads the content of a HINT document as Unicode, for searching,
// copying and titles. It works on the nodes, not on pages, so nothing that it
// returns depends on a page size.
//
// Ligatures become their letters, an accent set over a letter becomes one
// character, and hyphens that only a line break would show are left out.
// Formulas use Unicode's raised and lowered characters, or else TeX's notation.
// Footnotes and floats follow the paragraph that they stand in. No string holds
// a control character, apart from the documented line ends and tabs.
//
// A scanner reads the content one block at a time. Readers for rows, columns and
// the stacks of formulas walk its nodes, and tell a writer the glyphs and the
// moves between them, from which the writer makes characters and white space.
//
// A damaged node costs only the rest of its list. Iterators yield all that can
// be read and then, as their last item, the first error.
package text

import (
	"context"
	"iter"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

// A Text is the running text of a document. It keeps no copy of that text, and
// is safe for concurrent use.
type Text struct {
	source
	scanners sync.Pool
}

// New returns the text of doc, without reading any of it.
func New(doc *hint.Document, fonts *font.Set) *Text { return &Text{source: newSource(doc, fonts)} }

// A Paragraph is a paragraph, a row of a table, or another line that stands alone.
// Its text has a newline for each forced line break and for each empty line
// before a line of code, and tabs between cells.
type Paragraph struct {
	Place hint.Place // of its first character
	Text  string
}

// Paragraphs yields the whole text.
func (t *Text) Paragraphs(ctx context.Context) iter.Seq2[Paragraph, error] {
	return func(yield func(Paragraph, error) bool) {
		s := scan(t, 0)
		defer s.release()
		for s.next(ctx) {
			for start, end := range s.paragraphs {
				if !yield(Paragraph{s.place(start), readable(s.text[start:end])}, nil) {
					return
				}
			}
		}
		if s.err() != nil {
			yield(Paragraph{}, s.err())
		}
	}
}
