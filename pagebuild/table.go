package pagebuild

import (
	"cmp"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A table is set as TeX sets \halign and \valign. Each column is as wide as its
// widest cell; a cell that spans columns widens the last of them. One setting
// of the tabskip glue brings all rows to the table's size, and the glue of each
// cell is set anew to fill its columns. The names here are those of a
// horizontal table; in a vertical one rows stand side by side.
type table struct {
	vertical bool
	rows     map[hint.Pos][]cell // by the position of the row's node
	tabskips []box.Item          // one more than there are columns
	widths   []box.Sum
	width    hint.Scaled
	glue     box.GlueSet
}

type cell struct {
	box          box.Item
	column, span int
}

func (s *setter) horizontalTable(list *vlist, node *hint.Node) {
	t := s.measureTable(&node.Table)
	var n hint.Node
	for c := s.enter(node.Table.Rows); s.next(&c, &n); {
		if n.Kind == hint.KindItem {
			row := t.row(&n)
			s.appendBox(list, &row)
			continue
		}
		if n.Kind == hint.KindRule && n.Rule.Width == hint.Running {
			n.Rule.Width = t.width
		}
		s.appendV(list, &n, node.Table.Rows.Form)
	}
	s.leave()
}

func (s *setter) verticalTable(node *hint.Node) {
	t := s.measureTable(&node.Table)
	var n hint.Node
	for c := s.enter(node.Table.Rows); s.next(&c, &n); {
		if n.Kind == hint.KindItem {
			s.horizontal = append(s.horizontal, t.row(&n))
			continue
		}
		if n.Kind == hint.KindRule && n.Rule.Height == hint.Running {
			n.Rule.Height = t.width
		}
		if n.Kind == hint.KindRule && n.Rule.Depth == hint.Running {
			n.Rule.Depth = 0
		}
		s.appendH(&n, node.Table.Rows.Form)
	}
	s.leave()
}

func (s *setter) measureTable(def *hint.Table) *table {
	t := &table{vertical: def.Vertical, rows: map[hint.Pos][]cell{}}
	var all []cell
	var n hint.Node
	columns := 0
	for c := s.enter(def.Rows); s.next(&c, &n); {
		if n.Kind != hint.KindItem {
			continue
		}
		cells := s.cells(t, &n)
		if t.rows[n.Pos], all = cells, append(all, cells...); len(cells) > 0 {
			last := cells[len(cells)-1]
			columns = max(columns, last.column+last.span)
		}
	}
	s.leave()
	if s.err != nil {
		return t
	}
	t.tabskips = slices.DeleteFunc(s.hlist(def.Tabskips, inBox), func(it box.Item) bool { return it.Kind != box.Glue })
	if len(t.tabskips) == 0 {
		t.tabskips = []box.Item{{Kind: box.Glue}}
	}
	for len(t.tabskips) <= columns {
		t.tabskips = append(t.tabskips, t.tabskips[len(t.tabskips)-1])
	}
	t.tabskips = t.tabskips[:columns+1]
	t.findWidths(all)

	var natural box.Extent
	for i := range t.tabskips {
		natural.AddH(&t.tabskips[i])
	}
	for _, width := range t.widths {
		natural.Width += width
	}
	width := box.Goal{Size: s.length(def.Target), Additional: def.Additional}.Of(natural.Width)
	t.width, t.glue = width.Scaled(), box.SetGlue(width-natural.Width, &natural.Stretch, &natural.Shrink)
	return t
}

func (s *setter) cells(t *table, row *hint.Node) (cells []cell) {
	column := 0
	add := func(item hint.Item) {
		if item.Span == 0 || !s.spend(2*int(item.Span), item.Content.Start) {
			return
		}
		s.kept += 2 * int(item.Span)
		it := s.single(item.Content, true)
		// Only a box of the table's direction has glue that can fill the column.
		if t.vertical && it.Kind != box.VBox {
			it = box.VPack([]box.Item{it}, box.Natural(), 0)
		} else if !t.vertical && it.Kind != box.HBox {
			it = box.HPack([]box.Item{it}, box.Natural())
		}
		cells = append(cells, cell{it, column, int(item.Span)})
		column += int(item.Span)
	}
	if row.Item.Span > 0 { // a cell that stands alone is a row
		add(row.Item)
		return cells
	}
	var n hint.Node
	for c := s.enter(row.Item.Content); s.next(&c, &n); {
		if n.Kind == hint.KindItem {
			add(n.Item)
		}
	}
	s.leave()
	return cells
}

func (t *table) sizeOf(it *box.Item) box.Sum {
	if t.vertical {
		return box.Sum(it.Height) + box.Sum(it.Depth)
	}
	return box.Sum(it.Width)
}

func (t *table) findWidths(cells []cell) {
	t.widths = make([]box.Sum, len(t.tabskips)-1)
	slices.SortFunc(cells, func(a, b cell) int { return cmp.Compare(a.column+a.span, b.column+b.span) })
	starts := make([]box.Sum, len(t.tabskips))
	for column := range t.widths {
		used := false
		for ; len(cells) > 0 && cells[0].column+cells[0].span == column+1; cells = cells[1:] {
			need := t.sizeOf(&cells[0].box) - (starts[column] - starts[cells[0].column])
			if !used || need > t.widths[column] {
				t.widths[column], used = need, true
			}
		}
		if !used { // TeX drops such a column with the glue after it
			t.tabskips[column+1] = box.Item{Kind: box.Glue}
		}
		starts[column+1] = starts[column] + t.widths[column] + box.Sum(t.tabskips[column+1].Width)
	}
}

func (t *table) row(node *hint.Node) box.Item {
	cells := t.rows[node.Pos]
	row := box.Item{Kind: box.HBox, Width: t.width, Pos: node.Pos}
	if t.vertical {
		row = box.Item{Kind: box.VBox, Height: t.width, Pos: node.Pos}
	}
	row.SetEnd(node.End)
	for _, c := range cells {
		if t.vertical {
			row.Width = max(row.Width, c.box.Width)
		} else {
			row.Height, row.Depth = max(row.Height, c.box.Height), max(row.Depth, c.box.Depth)
		}
	}

	items := []box.Item{t.tabskips[0]}
	for _, c := range cells {
		// The cell's box covers its first column and its glue reaches over the others.
		first := len(items)
		reach := t.widths[c.column]
		items = append(items, c.box)
		for column := c.column + 1; column < c.column+c.span; column++ {
			skip := &t.tabskips[column]
			reach += box.Sum(skip.Width) + t.glue.Adjustment(t.glue.Share(skip)) + t.widths[column]
			items = append(items, *skip, box.Item{Kind: box.Kern, Width: t.widths[column].Scaled()})
		}
		it, size := &items[first], t.widths[c.column].Scaled()
		if list := it.Contents.List; t.vertical {
			it.Contents = box.VPack(list, box.To(reach.Scaled()), 0).Contents
			it.Width, it.Height, it.Depth = row.Width, size, 0
		} else {
			it.Contents = box.HPack(list, box.To(reach.Scaled())).Contents
			it.Width, it.Height, it.Depth = size, row.Height, row.Depth
		}
		items = append(items, t.tabskips[c.column+c.span])
	}
	row.Contents = &box.Contents{List: items, Glue: t.glue}
	return row
}
