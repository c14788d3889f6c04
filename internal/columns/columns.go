// Package columns sizes the columns of an alignment with exactly the results
// of TeX's \halign and \valign. It knows no list: the caller reports each
// cell's natural size. The names are those of \halign.
//
// A column is as wide as the widest cell that ends in it needs, given the
// columns and tabskips before it that the cell spans. So a wide spanning cell
// widens only the last of its columns. A column in which no cell ends has no
// width, and loses the tabskip after it.
package columns

import (
	"cmp"
	"maps"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
)

// A Tabskip is the glue before, between or after columns.
type Tabskip struct {
	Width, Stretch, Shrink    scaled.Length
	StretchOrder, ShrinkOrder scaled.Order
}

// A Sizer collects the widths of cells. The zero Sizer has seen none.
type Sizer struct{ widest map[extent]scaled.Sum }

// An extent is the columns of a cell.
type extent struct{ first, last int }

// Add notes a cell that starts in a column, counted from 0, and covers span columns.
func (s *Sizer) Add(column, span int, width scaled.Sum) {
	if s.widest == nil {
		s.widest = map[extent]scaled.Sum{}
	}
	cell := extent{column, column + span - 1}
	if widest, seen := s.widest[cell]; !seen || width > widest {
		s.widest[cell] = width
	}
}

// A Grid is the columns of an alignment.
type Grid struct {
	Widths   []scaled.Sum
	Unused   []bool    // no cell ends in the column
	Tabskips []Tabskip // number i stands before column i; zero after an unused column
}

// Grid sizes the columns between tabskips, of which there is one more than
// there are columns. No cell may reach past them.
func (s *Sizer) Grid(tabskips []Tabskip) Grid {
	count := len(tabskips) - 1
	g := Grid{make([]scaled.Sum, count), make([]bool, count), slices.Clone(tabskips)}
	cells := slices.SortedFunc(maps.Keys(s.widest), func(a, b extent) int { return cmp.Compare(a.last, b.last) })
	starts := make([]scaled.Sum, count+1) // of the columns
	for column := range count {
		g.Unused[column] = true
		for ; len(cells) > 0 && cells[0].last == column; cells = cells[1:] {
			need := s.widest[cells[0]] - (starts[column] - starts[cells[0].first])
			if g.Unused[column] || need > g.Widths[column] {
				g.Widths[column], g.Unused[column] = need, false
			}
		}
		if g.Unused[column] {
			g.Tabskips[column+1] = Tabskip{}
		}
		starts[column+1] = starts[column] + g.Widths[column] + scaled.Sum(g.Tabskips[column+1].Width)
	}
	return g
}

// Natural returns the width of a row whose tabskips are left alone, and their flexibility.
func (g *Grid) Natural() (width scaled.Sum, stretch, shrink scaled.Flex) {
	for _, column := range g.Widths {
		width += column
	}
	for _, skip := range g.Tabskips {
		width += scaled.Sum(skip.Width)
		stretch[skip.StretchOrder] += scaled.Sum(skip.Stretch)
		shrink[skip.ShrinkOrder] += scaled.Sum(skip.Shrink)
	}
	return width, stretch, shrink
}

// Reach returns the width to which the glue of a cell is set: that of its
// columns, and of the tabskips between them under the rows' setting.
func (g *Grid) Reach(column, span int, rows scaled.GlueSet) scaled.Sum {
	reach := g.Widths[column]
	for next := column + 1; next < column+span; next++ {
		reach += g.Tabskips[next].setTo(rows) + g.Widths[next]
	}
	return reach
}

func (t Tabskip) setTo(set scaled.GlueSet) scaled.Sum {
	var share scaled.Length
	if set.Sign > 0 && t.StretchOrder == set.Order {
		share = t.Stretch
	} else if set.Sign < 0 && t.ShrinkOrder == set.Order {
		share = -t.Shrink
	}
	return scaled.Sum(t.Width) + set.Adjustment(scaled.Sum(share))
}
