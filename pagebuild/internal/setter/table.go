package setter

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/columns"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/linebreak/box"
)

// A table is set as TeX sets \halign and \valign. One setting of the tabskip
// glue brings all rows to the table's size, and the glue of each cell is set
// anew to fill its columns. The names here are those of a horizontal table; in
// a vertical one rows stand side by side.
type table struct {
	s *Setter
	hint.Table
	rows  map[hint.Pos][]cell // by the position of the row's node
	sizer columns.Sizer
	count int // of columns

	grid     columns.Grid
	tabskips []box.Item // those of the grid, with their leaders
	width    hint.Scaled
	glue     box.GlueSet
}

type cell struct {
	box          box.Item
	column, span int
}

func measureTable(s *Setter, node *hint.Table) *table {
	t := &table{s: s, Table: *node, rows: map[hint.Pos][]cell{}}
	var n hint.Node
	for c := s.enter(t.Rows); s.next(&c, &n); {
		if n.Kind == hint.KindItem {
			t.rows[n.Pos] = t.cells(n.Item)
		}
	}
	s.leave()
	if s.err == nil {
		t.sizeColumns()
	}
	return t
}

func (t *table) cells(row hint.Item) (cells []cell) {
	if row.Span > 0 { // a cell that stands alone is a row
		return t.appendCell(nil, row)
	}
	var n hint.Node
	for c := t.s.enter(row.Content); t.s.next(&c, &n); {
		if n.Kind == hint.KindItem {
			cells = t.appendCell(cells, n.Item)
		}
	}
	t.s.leave()
	return cells
}

func (t *table) appendCell(row []cell, item hint.Item) []cell {
	c := cell{span: int(item.Span)}
	if c.span == 0 || !t.s.spend(2*c.span, item.Content.Start) {
		return row
	}
	t.s.kept += 2 * c.span
	if last := len(row) - 1; last >= 0 {
		c.column = row[last].column + row[last].span
	}
	// Only a box of the table's direction has glue that can fill the column.
	if c.box = t.s.single(item.Content, true); t.Vertical && c.box.Kind != box.VBox {
		c.box = box.VPack([]box.Item{c.box}, box.Natural(), 0)
	} else if !t.Vertical && c.box.Kind != box.HBox {
		c.box = box.HPack([]box.Item{c.box}, box.Natural())
	}
	size := box.Sum(c.box.Width)
	if t.Vertical {
		size = box.Sum(c.box.Height) + box.Sum(c.box.Depth)
	}
	t.sizer.Add(c.column, c.span, size)
	t.count = max(t.count, c.column+c.span)
	return append(row, c)
}

func (t *table) sizeColumns() {
	t.tabskips = t.readTabskips()
	skips := make([]columns.Tabskip, len(t.tabskips))
	for i, it := range t.tabskips {
		skips[i] = columns.Tabskip{Width: it.Width, Stretch: it.Stretch, Shrink: it.Shrink, StretchOrder: it.StretchOrder, ShrinkOrder: it.ShrinkOrder}
	}
	t.grid = t.sizer.Grid(skips)
	for column, unused := range t.grid.Unused {
		if unused {
			t.tabskips[column+1] = box.Item{Kind: box.Glue}
		}
	}
	natural, stretch, shrink := t.grid.Natural()
	width := box.Goal{Size: t.s.area.Length(t.Target), Additional: t.Additional}.Of(natural)
	t.width, t.glue = width.Scaled(), box.SetGlue(width-natural, &stretch, &shrink)
}

// readTabskips returns one more than there are columns. The last that the node has is repeated.
func (t *table) readTabskips() (tabskips []box.Item) {
	last := box.Item{Kind: box.Glue}
	for _, it := range t.s.hlist(t.Tabskips, inBox) {
		if it.Kind == box.Glue {
			tabskips, last = append(tabskips, it), it
		}
	}
	for len(tabskips) <= t.count {
		tabskips = append(tabskips, last)
	}
	return tabskips[:t.count+1]
}

// appendRows appends a horizontal table to a vertical list.
func (t *table) appendRows(list *vlist) {
	var n hint.Node
	for c := t.s.enter(t.Rows); t.s.next(&c, &n); {
		if n.Kind == hint.KindItem {
			t.s.appendBox(list, new(t.row(&n)))
			continue
		}
		if n.Kind == hint.KindRule {
			n.Rule.Width = orIfRunning(n.Rule.Width, t.width)
		}
		t.s.appendV(list, &n, t.Rows.Form)
	}
	t.s.leave()
}

// appendSideBySide pushes a vertical table on the horizontal stack.
func (t *table) appendSideBySide() {
	var n hint.Node
	for c := t.s.enter(t.Rows); t.s.next(&c, &n); {
		if n.Kind == hint.KindItem {
			t.s.horizontal = append(t.s.horizontal, t.row(&n))
			continue
		}
		if n.Kind == hint.KindRule {
			n.Rule.Height, n.Rule.Depth = orIfRunning(n.Rule.Height, t.width), orIfRunning(n.Rule.Depth, 0)
		}
		t.s.appendH(&n, t.Rows.Form)
	}
	t.s.leave()
}

func (t *table) row(node *hint.Node) box.Item {
	cells := t.rows[node.Pos]
	row := box.Item{Kind: box.HBox, Width: t.width, Pos: node.Pos}
	if t.Vertical {
		row = box.Item{Kind: box.VBox, Height: t.width, Pos: node.Pos}
	}
	row.SetEnd(node.End)
	for _, c := range cells {
		if t.Vertical {
			row.Width = max(row.Width, c.box.Width)
		} else {
			row.Height, row.Depth = max(row.Height, c.box.Height), max(row.Depth, c.box.Depth)
		}
	}
	items := []box.Item{t.tabskips[0]}
	for _, c := range cells {
		items = append(items, t.fill(c, &row))
		for column := c.column + 1; column < c.column+c.span; column++ {
			items = append(items, t.tabskips[column], box.Item{Kind: box.Kern, Width: t.grid.Widths[column].Scaled()})
		}
		items = append(items, t.tabskips[c.column+c.span])
	}
	row.Contents = &box.Contents{List: items, Glue: t.glue}
	return row
}

// fill returns a cell as it stands in its row. Its box covers its first column,
// and its glue reaches over the others.
func (t *table) fill(c cell, row *box.Item) box.Item {
	glue := scaled.GlueSet{Ratio: float64(t.glue.Ratio), Sign: t.glue.Sign, Order: t.glue.Order}
	reach := box.To(t.grid.Reach(c.column, c.span, glue).Scaled())
	it, size := c.box, t.grid.Widths[c.column].Scaled()
	if t.Vertical {
		it.Contents = box.VPack(it.Contents.List, reach, 0).Contents
		it.Width, it.Height, it.Depth = row.Width, size, 0
	} else {
		it.Contents = box.HPack(it.Contents.List, reach).Contents
		it.Width, it.Height, it.Depth = size, row.Height, row.Depth
	}
	return it
}
