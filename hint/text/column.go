package text

import (
	"strings"

	"github.com/hintread/hintread/hint"
)

// A column reads one vertical list.
type column struct {
	*walk
	between gap  // rows that are spaced
	tabular bool // the rows of a table get lines of their own in any case
	spaced  bool // there is glue between the rows, which the parts of a symbol lack

	rows             int // that had text
	wasPar, wasTable bool
	end              lineEnd // of the last row
}

// pageColumn returns a reader for a list that stands on a page.
func pageColumn(w *walk) column {
	return column{walk: w, between: paragraphGap, tabular: true, spaced: true}
}

func isLine(kind hint.Kind) bool {
	return kind == hint.KindHBox || kind == hint.KindHSet || kind == hint.KindHPack
}

// isRow reports whether a node of a vertical list can hold running text.
func isRow(kind hint.Kind) bool {
	return kind.IsBox() || kind == hint.KindPar || kind == hint.KindDisplay || kind == hint.KindTable || kind == hint.KindItem
}

func (c *column) read(list hint.List) {
	cursor, n := c.enter(list)
	for c.step(&cursor, n) {
		c.node(n)
	}
	c.leave(&cursor)
}

func (c *column) node(n *hint.Node) {
	switch n.Kind {
	case hint.KindGlue, hint.KindBaseline:
		c.spaced = true
	case hint.KindStream, hint.KindAdjust:
		c.postpone(n)
	case hint.KindImage:
		c.image(n, c.between)
	}
	if !isRow(n.Kind) {
		return
	}
	out, ink, hasCells := &c.out, c.out.ink, isTableRow(c.doc, n)
	if c.startRow(n, hasCells); hasCells {
		readCells(c.walk, n, c.tabular || c.between >= lineGap)
	} else {
		c.content(n)
	}
	if out.ink > ink {
		c.rows, c.wasPar, c.wasTable = c.rows+1, n.Kind == hint.KindPar, c.wasTable || hasCells
	} else if out.code && (n.Kind == hint.KindPar || isLine(n.Kind) && endsInPenalty(c.doc, n.Box.List)) {
		out.space.blanks++
	}
	if c.end = lineEndOf(c.source, n); c.end == endsInHyphen && out.ink > ink {
		out.dropHyphen()
	}
}

func (c *column) startRow(n *hint.Node, hasCells bool) {
	out := &c.out
	switch continues := c.end != endsParagraph && isLine(n.Kind); {
	case hasCells && c.tabular:
		out.separate(max(c.between, lineGap))
	case c.rows == 0:
	case hasCells && c.between < lineGap && len(out.text) > out.floor: // a matrix within a sentence
		out.add(";", out.lastPos(), out.lastPos())
		out.separate(wordGap)
	case continues && c.end == endsLine:
		out.separate(lineGap)
	case continues && c.end >= endsWithinWord && !(out.endsIn("-") && startsWithConjunction(c.walk, n.Box.List)):
		out.space = space{joined: true}
	case n.Kind == hint.KindPar || c.wasPar:
		out.separate(paragraphGap)
	case continues || !c.spaced && n.Kind != hint.KindItem:
		out.space = space{gap: out.space.gap}
		out.separate(wordGap)
	default:
		out.separate(c.between)
	}
}

// content reads what is inside a row.
func (c *column) content(n *hint.Node) {
	words, inner := newRow(c.walk, prose), column{walk: c.walk, between: c.between, tabular: c.tabular}
	switch {
	case n.Kind == hint.KindPar:
		words.indents = true
		words.read(n.Par.List)
	case n.Kind == hint.KindDisplay:
		readDisplay(c.walk, n)
	case n.Kind == hint.KindItem:
		words.read(n.Item.Content)
	case isLine(n.Kind):
		readBox(c.walk, n, prose)
	case n.Kind == hint.KindTable:
		inner.read(n.Table.Rows)
	default:
		inner.read(n.Box.List)
	}
	c.wasTable = c.wasTable || inner.wasTable
}

// startsWithConjunction tells "pre- and post-war" from "well-known" after a line
// that ends in a hyphen. The space itself is lost, so only the next word can tell.
func startsWithConjunction(w *walk, line hint.List) bool {
	const conjunctions, longest = " and or nor to und oder bis sowie bzw. et ou en og och ", 5
	var n hint.Node
	word := ""
	for c := w.doc.Walk(line); len(word) <= longest && c.Next(&n); {
		switch {
		case n.Kind == hint.KindGlyph:
			word += w.glyphs.plain(n.Glyph).text
		case n.Kind == hint.KindGlue && word != "":
			return strings.Contains(conjunctions, " "+word+" ")
		case n.Kind == hint.KindLigature || n.Kind.IsBox():
			return false
		}
	}
	return false
}
