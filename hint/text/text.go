// Package text reads the content of a HINT document as Unicode, for searching,
// copying and titles. It works on the nodes, not on pages, so nothing that it
// returns depends on a page size.
//
// Ligatures become their letters, an accent set over a letter becomes one
// character, and hyphens that only a line break would show are left out.
// Footnotes and floats follow the paragraph that they stand in. No string holds
// a control character, apart from the documented line ends and tabs.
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
	doc   *hint.Document
	fonts *font.Set

	glues [256]glueClass
	shown [256]bool // the streams that hold text of their own, unlike running heads

	mu     sync.Mutex
	glyphs map[glyphKey]string

	scanners sync.Pool
}

// New returns the text of doc, without reading any of it.
func New(doc *hint.Document, fonts *font.Set) *Text {
	t := &Text{doc: doc, fonts: fonts, glyphs: map[glyphKey]string{}}
	for n, glue := range doc.Defs.Glues {
		if doc.Defs.Defined(hint.KindGlue, n) {
			t.glues[n] = classify(glue)
		}
	}
	for _, template := range doc.Defs.Templates {
		for _, stream := range template.Streams {
			t.shown[stream.Number] = t.shown[stream.Number] || stream.Kind == hint.NormalStream
		}
	}
	t.shown[0] = true
	return t
}

// A Paragraph is a paragraph, a row of a table, or another line that stands alone.
type Paragraph struct {
	Place hint.Place // of its first character
	Text  string
}

// Paragraphs yields the whole text.
func (t *Text) Paragraphs(ctx context.Context) iter.Seq2[Paragraph, error] {
	return func(yield func(Paragraph, error) bool) {
		s := t.scan(0)
		defer s.release()
		for s.next(ctx) {
			for start, end := range s.paragraphs {
				if !yield(Paragraph{s.place(start), string(s.text[start:end])}, nil) {
					return
				}
			}
		}
		if s.err != nil {
			yield(Paragraph{}, s.err)
		}
	}
}
