package reflow

import (
	"fmt"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// The format has a node for tables, but the reference viewer drops it. So the widths
// of the columns are worked out here, and each row is a box of cells with those widths.

// A grid tells which columns of a table give way.
type grid struct {
	claims []claim // for each column
	gives  bool
}

// grids finds the grid of an alignment. A long table is many alignments with equal columns, which share one.
type grids struct {
	ofAlignment map[*node.Alignment]*grid
	ofColumns   map[string]*grid
}

func newGrids() grids { return grids{map[*node.Alignment]*grid{}, map[string]*grid{}} }

func (g grids) of(a *node.Alignment) *grid {
	if g.ofAlignment[a] == nil {
		columns := fmt.Sprint(a.Columns)
		if g.ofColumns[columns] == nil {
			g.ofColumns[columns] = &grid{claims: make([]claim, len(a.Columns))}
		}
		g.ofAlignment[a] = g.ofColumns[columns]
	}
	return g.ofAlignment[a]
}

func cellOf(n node.Node) (*node.Box, *node.Cell) {
	if b, isBox := n.(*node.Box); isBox {
		if cell, isCell := b.Origin.Role.(*node.Cell); isCell {
			return b, cell
		}
	}
	return nil, nil
}

// note adds a row to its grid, and reports whether it has a line of words that may be wrapped.
func (g grids) note(b *node.Box, row *node.Row, s *survey) (wraps bool) {
	table := g.of(row.Alignment)
	for _, n := range b.List {
		box, cell := cellOf(n)
		if cell == nil || cell.Spans > 0 || cell.Column >= len(table.claims) {
			continue
		}
		column := &table.claims[cell.Column]
		isLast := cell.Column == len(table.claims)-1 // what sticks out of it meets no neighbour
		column.print = row.Alignment.Columns[cell.Column]
		if t := s.box(box); t.give != rigid {
			padding := max(0, cell.Natural.Print-s.widest(box))
			column.give, column.least, table.gives = flows, max(column.least, s.claimOf(box).least, leastColumn+padding), true
		} else if words := s.wordsOf(box, row.Alignment); words != nil {
			padding := cell.Natural.Print - node.MeasureH(words.text).Width
			if column.give, column.least = flows, max(column.least, padding+leastWrapped); !isLast {
				column.least = max(column.least, padding+s.widestWord(words.text))
			}
			table.gives, wraps = true, true
		} else if !t.follows && (!isLast || cell.Natural.Print < narrow*2/3) {
			column.least = max(column.least, cell.Natural.Print)
		}
	}
	return wraps
}

// widths returns the widths of the columns in a room.
func (g *grid) widths(a *node.Alignment, r room) []book.Length {
	widths := make([]book.Length, len(a.Columns))
	var claims []claim
	var rest remainder
	for i, column := range a.Columns {
		if g.claims[i].give != rigid {
			claims = append(claims, g.claims[i])
			continue
		}
		widths[i] = atLeast(r.scale(column), column.Print, g.claims[i].least)
		rest.add(column.Print, widths[i])
	}
	for _, skip := range a.Tabskips {
		rest.add(skip.Width, r.scale(skip.Natural()))
	}
	allotted := r.allot(claims, rest)
	for i := range widths {
		if g.claims[i].give != rigid {
			widths[i], allotted = allotted[0], allotted[1:]
		}
	}
	return widths
}

func (c *Converter) tableRow(b *node.Box, row *node.Row, r room) node.Node {
	a, t := row.Alignment, c.survey.box(b)
	table := c.survey.grids.of(a)
	if !table.gives && !t.follows {
		return c.printed(b)
	}
	widths := table.widths(a, r)
	pack, column := hpack(), 0
	for _, n := range b.List {
		box, isBox := n.(*node.Box)
		if !isBox || column == len(widths) {
			pack.List = append(pack.List, c.beside(n, book.Length{}, false, r))
			continue
		}
		if _, cell := cellOf(box); cell == nil {
			pack.List = append(pack.List, &book.Kern{Width: widths[column]})
		} else {
			pack.List = append(pack.List, c.cell(box, cell, a, widths, b.Glue, r)...)
		}
		column++
	}
	if a.Goal.Exact {
		pack.Size, pack.Exact = r.scale(a.Goal.Size), true
		if a.Goal.Size.Share.Wide == 0 && table.gives {
			pack.Size = r.fit(a.Goal.Size)
		}
	}
	return pack
}

// cell returns the nodes that fill a cell's first column. Its contents reach over the others that it spans.
func (c *Converter) cell(b *node.Box, cell *node.Cell, a *node.Alignment, widths []book.Length, set scaled.GlueSet, r room) node.List {
	print, reach := a.Columns[cell.Column], widths[cell.Column]
	for i := cell.Column + 1; i <= min(cell.Column+cell.Spans, len(widths)-1); i++ {
		skip := setWidth(&node.Glue{Spec: a.Tabskips[i]}, set)
		print, reach = print.Plus(a.Columns[i]).Plus(node.Fixed(skip)), reach.Plus(widths[i]).Plus(book.Fixed(skip))
	}
	var list node.List
	natural := reach
	if words := c.survey.wordsOf(b, a); words != nil && reach != book.Fixed(print.Print) {
		list = c.wrapped(words, r.inner(print, reach))
	} else {
		list, natural = c.row(b.List, r.inner(print, reach))
	}
	back := &book.Kern{Width: widths[cell.Column].Minus(reach)}
	if !slices.ContainsFunc(b.List, runsVertically) {
		return node.List{hpackTo(reach, list...), back}
	}
	// Such rules must be as high as the row, so the contents go into that, with their glue set.
	if c.survey.box(b).give == shrinks {
		return append(rulesAround(list, reach), back)
	}
	return append(setGlue(list, reach.Minus(natural)), back)
}

func runsVertically(n node.Node) bool {
	switch n := n.(type) {
	case *node.Rule:
		return n.Height == scaled.Running && n.Width > 0
	case *node.Glue:
		rule, isRule := n.Fill.(*node.Rule)
		return isRule && rule.Height == scaled.Running
	}
	return false
}

// rulesAround packs a cell whose natural width is not known, and leaves its outermost rules outside.
func rulesAround(list node.List, width book.Length) node.List {
	var before, after node.List
	if len(list) > 0 && runsVertically(list.Last()) {
		list, after = list[:len(list)-1], list[len(list)-1:]
	}
	if i := slices.IndexFunc(list, runsVertically); i >= 0 && i < len(list)/2 {
		before, list = list[:i+1], list[i+1:]
	}
	width = width.Minus(book.Fixed(node.MeasureH(before).Width + node.MeasureH(after).Width))
	return slices.Concat(before, node.List{hpackTo(width, list...)}, after)
}

// setGlue returns a converted list that is wider by excess, and has no more glue that stretches.
func setGlue(list node.List, excess book.Length) node.List {
	glueOf := func(n node.Node) *book.Glue {
		switch n := n.(type) {
		case *node.Glue:
			return &book.Glue{Space: book.SpaceOf(&n.Spec), Leaders: n.Leaders, Fill: n.Fill}
		case *book.Glue:
			return new(*n)
		}
		return nil
	}
	var stretch scaled.Flex
	for _, n := range list {
		if g := glueOf(n); g != nil {
			stretch[g.StretchOrder] += scaled.Sum(g.Stretch)
		}
	}
	order, set := stretch.Order(), slices.Clone(list)
	for i, n := range list {
		if g := glueOf(n); g != nil {
			if g.StretchOrder == order && order != scaled.Finite {
				g.Width = g.Width.Plus(excess.Times(float64(g.Stretch) / float64(stretch[order])))
			}
			g.Space, set[i] = book.Space{Width: g.Width}, g
		}
	}
	if order == scaled.Finite {
		set = append(set, &book.Kern{Width: excess})
	}
	return set
}
