package align

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// maxSpan is the most columns that one cell can cover.
const maxSpan = 65536

// An alignment reads rows and cells. It owns two groups: its own, and within it one for each cell.
type alignment struct {
	*typeset.Shop
	node.Alignment
	preamble
	widths widths

	column, firstColumn int // where the cell that is being read has got to, and where it began
	omitted             bool
	ending              command.Kind // of the token that ended the cell
	migrants            command.Migrants

	outerBalance int32
	finished     func(*alignment)
}

// A cellGroup owns the group of a cell, or that between two rows.
type cellGroup struct{ *alignment }

func (t *alignment) begin(name token.Token) {
	t.Goal = t.Scan.Goal()
	t.EnterGroup(state.AlignGroup, t)
	t.Scan.LeftBrace()
	t.preamble = readPreamble(t.Core, name)
	t.EnterGroup(state.AlignGroup, cellGroup{t})
	t.afterRow()
}

// Close implements [state.Owner]: a brace has come in the middle of a row.
func (t *alignment) Close() {
	t.In.Back(token.RightBrace)
	t.In.Insert(token.FrozenCr)
	t.Errors.Error("The last row of an alignment must end like the others.", `Missing \cr inserted`)
}

// Opening implements [state.Owner].
func (t *alignment) Opening() string {
	name := "halign"
	if t.Vertical {
		name = "valign"
	}
	return t.Show.Esc(name) + show.Goal(t.Goal) + "{"
}

// Opening implements [state.Owner].
func (g cellGroup) Opening() string {
	open := g.State.Groups.Open()
	for i, group := range open[1:] {
		if group.Kind == state.NoAlignGroup && open[i].Owner == state.Owner(g) {
			return g.Show.Esc("cr")
		}
	}
	return "align entry"
}

func (t *alignment) afterRow() {
	t.In.PushParameter(state.EveryCr)
	t.peek()
}

// nextInCell returns the first token of what may be a cell. Macros are expanded, since they may hide \omit.
func (t *alignment) nextInCell() command.Command {
	t.In.Balance = input.NotInCell
	for {
		if c := t.Expander.NextOrProtected(); c.Kind != command.Space {
			return c
		}
	}
}

// peek starts what comes after a row.
func (t *alignment) peek() {
	c := t.nextInCell()
	for c.Kind == command.CrCr {
		c = t.nextInCell()
	}
	switch c.Kind {
	case command.NoAlign:
		t.Scan.LeftBrace()
		if t.EnterGroup(state.NoAlignGroup, noAlign{t}); !t.Vertical {
			t.Paragraphs.Reset()
		}
	case command.RightBrace:
		t.LeaveGroup()
		t.LeaveGroup()
		setRows(t)
		t.finished(t)
	default:
		t.PushList(t.rowMode(), true)
		t.Nest.SpaceFactor, t.Nest.PrevDepth = 0, 0
		t.Nest.Append(tabskipGlue(t.firstTabskip))
		t.column = 0
		t.beginCell()
		t.beginColumn(c)
	}
}

func (t *alignment) rowMode() nest.Mode {
	if t.Vertical {
		return nest.Vertical
	}
	return nest.Horizontal
}

func tabskipGlue(value node.Spec) *node.Glue { return &node.Glue{Spec: value, Param: node.TabSkip} }

func (t *alignment) beginCell() {
	if t.PushList(t.rowMode(), true); t.Vertical {
		t.Paragraphs.Reset()
	}
	t.firstColumn = t.column
}

func (t *alignment) beginColumn(first command.Command) {
	if t.omitted = first.Kind == command.Omit; t.omitted {
		t.In.Balance = 0
		return
	}
	t.In.Back(first.Token)
	t.In.Push(input.BeforeCell, t.columns[t.column].before)
}

// insertTemplate puts the rest of the template in place of the token that ends a column.
func (t *alignment) insertTemplate(end command.Command) {
	rest := t.columns[t.column].after
	if t.omitted {
		rest = rest[len(rest)-1:]
	}
	t.In.Push(input.AfterCell, rest)
	t.ending, t.In.Balance = end.Kind, input.NotInCell
}

func (t *alignment) endCell() {
	if t.In.Balance < input.NotInCell/2 {
		t.In.Interwoven()
	}
	endsRow := t.ending == command.Cr || t.ending == command.CrCr
	if !endsRow && t.column == len(t.columns)-1 && !t.extend() {
		t.Errors.Error("The row has more cells than the preamble has columns.", `Extra alignment tab has been changed to \cr`)
		t.ending, endsRow = command.Cr, true
	}
	if t.ending != command.Span {
		t.LeaveGroup()
		t.EnterGroup(state.AlignGroup, cellGroup{t})
		t.packCell()
	}
	if endsRow {
		t.packRow()
		t.afterRow()
		return
	}
	if t.column++; t.ending != command.Span {
		t.beginCell()
	}
	t.beginColumn(t.nextInCell())
}

func (t *alignment) packCell() {
	list, cell := t.Nest.Pop(), &node.Unset{Spans: t.column - t.firstColumn}
	if cell.Spans >= maxSpan {
		t.Errors.Overflow("columns of a cell", maxSpan)
	}
	var extent node.Extent
	var size node.Dimen
	if t.Vertical {
		cell.Box, extent = *t.V(list, node.Goal{}, 0, pack.Site{}), node.MeasureV(list)
		size = node.Fixed(cell.Height)
	} else {
		cell.Box = *t.NaturalH(pack.Migrate(list, &t.migrants))
		extent, size = node.MeasureH(list), node.Dimen{Print: cell.Width, Share: cell.WidthShare}
	}
	cell.StretchOrder, cell.ShrinkOrder = extent.Stretch.Order(), extent.Shrink.Order()
	cell.Stretch, cell.Shrink = scaled.Length(extent.Stretch[cell.StretchOrder]), scaled.Length(extent.Shrink[cell.ShrinkOrder])
	cell.Origin.Role = &node.Cell{Column: t.firstColumn, Spans: cell.Spans, Natural: size}
	t.widths.add(t.firstColumn, cell.Spans, size)
	t.Nest.Append(cell, tabskipGlue(t.columns[t.column].tabskip))
}

func (t *alignment) packRow() {
	if t.Vertical {
		row := &node.Unset{Box: *t.NaturalV(t.Nest.Pop())}
		t.Nest.Append(row)
		t.Nest.SpaceFactor = 1000
		return
	}
	row := &node.Unset{Box: *t.NaturalH(t.Nest.Pop())}
	t.Stack(row, &row.Box, t.migrants)
	t.migrants = command.Migrants{}
}

// noAlign owns the group of \noalign.
type noAlign struct{ *alignment }

// Close implements [state.Owner].
func (n noAlign) Close() {
	if !n.Paragraphs.EndsByToken(2) {
		n.Paragraphs.End()
		n.LeaveGroup()
		n.peek()
	}
}

// Opening implements [state.Owner].
func (n noAlign) Opening() string { return n.Show.Esc("noalign{") }
