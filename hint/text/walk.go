package text

import (
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

// A source is what all readers of one document share.
type source struct {
	doc    *hint.Document
	glyphs *glyphTable
	extras func() hint.Extras

	wordSpaces [256]bool // the defined glues that part words in any font
	shown      [256]bool // the streams that hold text of their own, unlike running heads
}

func newSource(doc *hint.Document, fonts *font.Set) source {
	s := source{doc: doc, glyphs: newGlyphTable(doc, fonts), extras: sync.OnceValue(doc.Extras)}
	for n, glue := range doc.Defs.Glues {
		s.wordSpaces[n] = doc.Defs.Defined(hint.KindGlue, n) && isWordSpace(glue)
	}
	for _, template := range doc.Defs.Templates {
		for _, stream := range template.Streams {
			s.shown[stream.Number] = s.shown[stream.Number] || stream.Kind == hint.NormalStream
		}
	}
	s.shown[0] = true
	return s
}

// A walk is one descent into nodes. The readers of rows, columns and stacks
// call each other with it, and tell its writer what they find.
type walk struct {
	*source
	walker hint.Walker
	nodes  []*hint.Node // one for each depth, since nodes are large
	glyphs *glyphCache
	out    writer
	limit  int         // of a block's text
	pitch  hint.Scaled // of the last word of a listing
	err    error       // the first
}

func (w *walk) fail(err error) {
	if w.err == nil {
		w.err = err
	}
}

// enter opens a list, and leave must follow. The node is scratch space until then.
func (w *walk) enter(list hint.List) (hint.Cursor, *hint.Node) {
	depth := w.walker.Depth()
	for len(w.nodes) <= depth {
		w.nodes = append(w.nodes, new(hint.Node))
	}
	return w.walker.Enter(list), w.nodes[depth]
}

func (w *walk) leave(c *hint.Cursor) {
	w.walker.Leave()
	w.fail(c.Err())
}

// step is Next, unless the block is full.
func (w *walk) step(c *hint.Cursor, n *hint.Node) bool {
	if len(w.out.text) <= w.limit {
		return c.Next(n)
	}
	if w.err == nil {
		w.err = hint.Limitf(c.Pos(), "a paragraph has more than %d bytes of text", w.limit)
	}
	return false
}

// postpone notes an aside, to be read after its paragraph.
func (w *walk) postpone(n *hint.Node) {
	list := n.Adjust
	if n.Kind == hint.KindStream {
		if list = n.Stream.List; n.Stream.Slot || !w.shown[n.Stream.Number] {
			list = hint.List{}
		}
	}
	if len(w.out.asides) < hint.MaxItems {
		w.out.asides = append(w.out.asides, aside{Range{n.Pos, n.End}, list})
	}
}

// image parts the text around a picture, and reads the words that are painted in it.
func (w *walk) image(n *hint.Node, around gap) {
	w.out.separate(around)
	if n.Image.Description.Empty() || !w.extras().PaintedWords {
		return
	}
	description := newRow(w, prose)
	words := w.out.capture(func() { description.read(n.Image.Description) })
	for i := range words.pos { // only the picture is drawn
		words.pos[i] = n.Pos
	}
	w.out.put(words)
	w.out.separate(around)
}

// firstGlyph looks a little way into a list, and returns nil if it finds no glyph.
func (w *walk) firstGlyph(list hint.List) *glyph {
	budget := 24 // nodes
	return w.glyphWithin(list, &budget)
}

func (w *walk) glyphWithin(list hint.List, budget *int) *glyph {
	var n hint.Node
	for c := w.doc.Walk(list); *budget > 0 && c.Next(&n); {
		switch *budget--; {
		case n.Kind == hint.KindGlyph:
			return w.glyphs.plain(n.Glyph)
		case n.Kind == hint.KindLigature:
			return w.glyphs.ligature(n.Ligature)
		case n.Kind.IsBox():
			if g := w.glyphWithin(n.Box.List, budget); g != nil {
				return g
			}
		}
	}
	return nil
}
