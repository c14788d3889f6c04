package reflow

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// A table that is too wide for a narrow page often has a column of sentences, each on one line. These are wrapped.
const (
	wideTable    = narrow + 50*pt
	leastWrapped = 90 * pt
)

// cellWords is the list of such a cell, divided.
type cellWords struct{ before, text, after node.List }

// wordsOf returns the parts of a cell that is a long line of words in a wide table, or nil.
func (s *survey) wordsOf(cell *node.Box, a *node.Alignment) *cellWords {
	const leastSpaces = 3
	var width scaled.Length
	for _, column := range a.Columns {
		width += column.Print
	}
	if !s.adapt || a.Display || width < wideTable || s.box(cell).give != rigid {
		return nil
	}
	isText := func(n node.Node) bool {
		_, isFormula := n.(*node.Math)
		return isFormula || s.node(n).content
	}
	start, end := slices.IndexFunc(cell.List, isText), len(cell.List)
	if start < 0 {
		return nil
	}
	for !isText(cell.List[end-1]) {
		end--
	}
	line := bareLine{words: cell.List[start:end]}
	if line.count(); line.spaces < leastSpaces || line.spread || line.font == nil || node.MeasureH(line.words).Width < leastWrapped*4/3 {
		return nil
	}
	return &cellWords{cell.List[:start], line.words, cell.List[end:]}
}

// wrapped converts such a cell, with its words as a paragraph that is aligned as they were.
func (c *Converter) wrapped(cell *cellWords, r room) node.List {
	before, after := node.MeasureH(cell.before), node.MeasureH(cell.after)
	line := bareLine{words: cell.text}
	line.count()
	width := r.width.Minus(book.Fixed(before.Width + after.Width))
	params := c.bareParams(r)
	par := &book.Par{Params: c.lenient(&params, 1, r), Width: width, Interline: line.interline()}
	if before.Stretch.Order() != scaled.Finite {
		par.LeftSkip = book.SpaceOf(&fil(1).Spec)
	}
	if after.Stretch.Order() != scaled.Finite {
		par.RightSkip = book.SpaceOf(&fil(1).Spec)
	}
	list, _ := c.row(cell.before, r)
	strut := &node.Rule{Height: scaled.Running, Depth: line.font.Size * 9 / 25}
	par.Text = c.hyphens.later(c.text(cell.text, true, r.inner(r.print, width), nil), c.hyphens.lastRules, node.List{strut})
	rest, _ := c.row(cell.after, r)
	return slices.Concat(list, node.List{&book.Pack{List: node.List{par}, Vertical: true, Top: true}}, rest)
}
