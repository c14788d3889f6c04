package align

import (
	"github.com/hintread/hintread/internal/columns"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/state"
)

// widths collects the natural widths of cells.
type widths struct {
	sizer  columns.Sizer
	widest []node.Dimen // of the cells that stand in one column alone
}

func (w *widths) add(column, spans int, size node.Dimen) {
	w.sizer.Add(column, spans+1, scaled.Sum(size.Print))
	for len(w.widest) <= column+spans {
		w.widest = append(w.widest, node.Dimen{})
	}
	if widest := &w.widest[column]; spans == 0 && (size.Print > widest.Print || size.Print == widest.Print && size.Share.Wide > widest.Share.Wide) {
		*widest = size
	}
}

// A setter turns the unset rows and cells of a finished alignment into boxes.
// A model row of empty cells is packed first; all rows get its size and glue.
type setter struct {
	*pack.Packer
	*node.Alignment
	grid  columns.Grid
	model *node.Box
}

// setRows sets the rows in the current list.
func setRows(t *alignment) {
	s := setter{Packer: t.Packer, Alignment: new(t.Alignment)}
	if t.Display {
		s.Indent = t.State.Dimen(state.DisplayIndent)
	}
	s.sizeColumns(&t.preamble, &t.widths)
	s.packModel()
	for i, n := range s.Nest.List {
		switch n := n.(type) {
		case *node.Unset:
			s.Nest.List[i] = s.row(n)
		case *node.Rule:
			s.Nest.List[i] = s.rule(*n)
		}
	}
}

func (s *setter) sizeColumns(p *preamble, w *widths) {
	s.Tabskips = []node.Spec{p.firstTabskip}
	for _, c := range p.columns {
		s.Tabskips = append(s.Tabskips, c.tabskip)
	}
	tabskips := make([]columns.Tabskip, len(s.Tabskips))
	for i, g := range s.Tabskips {
		tabskips[i] = columns.Tabskip{Width: g.Width, Stretch: g.Stretch, Shrink: g.Shrink, StretchOrder: g.StretchOrder, ShrinkOrder: g.ShrinkOrder}
	}
	s.grid = w.sizer.Grid(tabskips)
	s.Columns = make([]node.Dimen, len(p.columns))
	copy(s.Columns, w.widest)
	for i, width := range s.grid.Widths {
		if s.Columns[i].Print = scaled.Length(width); s.grid.Unused[i] {
			s.Tabskips[i+1] = node.Spec{}
		}
	}
}

// blank returns an empty cell for a column.
func (s *setter) blank(column int) node.Box {
	size := s.Columns[column]
	if s.Vertical {
		return node.Box{Vertical: true, Height: size.Print}
	}
	return node.Box{Width: size.Print, WidthShare: size.Share}
}

func (s *setter) packModel() {
	list := node.List{tabskipGlue(s.Tabskips[0])}
	for column := range s.Columns {
		list = append(list, &node.Unset{Box: s.blank(column)}, tabskipGlue(s.Tabskips[column+1]))
	}
	if site := (pack.Site{Within: "alignment", FirstLine: s.Nest.Line}); s.Vertical {
		s.model = s.V(list, s.Goal, scaled.Max, site)
	} else {
		s.model = s.H(list, s.Goal, site)
	}
}

func (s *setter) row(unset *node.Unset) *node.Box {
	row := unset.Box
	if s.Vertical {
		row.Height = s.model.Height
	} else {
		row.Width, row.WidthShare = s.model.Width, s.model.WidthShare
	}
	row.Glue, row.Shift, row.ShiftShare, row.Display = s.model.Glue, s.Indent.Print, s.Indent.Share, s.Display && s.Extended
	row.Origin.Goal, row.Origin.Role = s.Goal, &node.Row{Alignment: s.Alignment, Index: s.Rows}
	s.Rows++

	row.List = make(node.List, 0, len(unset.List))
	column := 0
	for _, n := range unset.List {
		cell, isCell := n.(*node.Unset)
		if !isCell {
			row.List = append(row.List, n)
			continue
		}
		row.List = append(row.List, s.cell(cell, column, &row))
		for range cell.Spans {
			column++
			row.List = append(row.List, tabskipGlue(s.Tabskips[column]), new(s.blank(column)))
		}
		column++
	}
	return &row
}

// cell sets a cell's glue for all the columns that it covers, and gives it the size of the first.
func (s *setter) cell(unset *node.Unset, column int, row *node.Box) *node.Box {
	cell, size := &unset.Box, s.Columns[column]
	natural := cell.Width
	if s.Vertical {
		natural, cell.Height, cell.Width, cell.WidthShare = cell.Height, size.Print, row.Width, row.WidthShare
	} else {
		cell.Width, cell.WidthShare, cell.Height, cell.Depth = size.Print, size.Share, row.Height, row.Depth
	}
	var stretch, shrink scaled.Flex
	stretch[unset.StretchOrder], shrink[unset.ShrinkOrder] = scaled.Sum(unset.Stretch), scaled.Sum(unset.Shrink)
	cell.Glue = scaled.SetGlue(s.grid.Reach(column, unset.Spans+1, s.model.Glue)-scaled.Sum(natural), &stretch, &shrink)
	return cell
}

// rule extends a rule between rows to the size of the alignment.
func (s *setter) rule(rule node.Rule) node.Node {
	if rule.Width == scaled.Running {
		rule.Width, rule.WidthShare = s.model.Width, s.model.WidthShare
	}
	if rule.Height == scaled.Running {
		rule.Height = s.model.Height
	}
	if rule.Depth == scaled.Running {
		rule.Depth = s.model.Depth
	}
	if s.Indent.Print == 0 {
		return &rule
	}
	return s.NaturalH(node.List{&rule}).Shifted(s.Indent)
}
