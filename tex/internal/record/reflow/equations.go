package reflow

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// An alignment in a display was spread over the printed width by spaces that
// macros worked out. Here its rows are cut down to their ink, all alike so
// that they stay aligned, and centred anew. A last cell of no width is the
// row's number. Each row becomes a tiny paragraph, so that on a narrow page
// the number can move to a line of its own.
type equations struct {
	rows        map[*node.Box]equation
	ink         span // of the bodies
	printedInk  span
	numberWidth scaled.Length
	numberLeft  bool
	spans       bool // a cell reaches over several columns
}

type equation struct {
	body, number *node.Box
	numberInk    span
}

// equations sets the rows of a displayed alignment, which start a list, and what stands between
// them. It returns how many nodes it took, which is none if the alignment is rather a table.
func (v *column) equations(list node.List, first *node.Row, r room) (taken int) {
	a := first.Alignment
	e := equations{rows: map[*node.Box]equation{}}
	if len(a.Columns) < 2 || !r.around.IsZero() || !r.fills(2*a.Indent.Print+node.Width(list[0])) {
		return 0
	}
	for i, n := range list {
		if b, row := rowOf(n); row != nil && row.Alignment == a {
			if v.survey.box(b).give == flows {
				return 0
			}
			e.add(b, v.survey)
			if taken = i + 1; row.Index == a.Rows-1 {
				break
			}
		}
	}
	indent := r.margin(max(0, a.Indent.Print), firmMargin)
	inner := r.opened(node.Fixed(node.Width(list[0])), indent, r.width.Minus(indent))
	start := 0
	for i, n := range list[:taken] {
		if b, row := rowOf(n); row != nil && row.Alignment == a {
			v.list(list[start:i], r)
			v.flushInterline()
			v.solid(e.set(e.rows[b], inner, v.Converter), b.Height, b.Depth, true)
			v.hasDepth, start = false, i+1
		}
	}
	return taken
}

func rowOf(n node.Node) (*node.Box, *node.Row) {
	if b, isBox := n.(*node.Box); isBox {
		row, _ := b.Origin.Role.(*node.Row)
		return b, row
	}
	return nil, nil
}

func (e *equations) add(row *node.Box, s *survey) {
	const widestGap = 20 * pt
	var eq equation
	var body node.List
	var printed, number span
	last := -1
	for i, n := range row.List {
		if box, _ := cellOf(n); box != nil && s.box(box).ink {
			last = i
		}
	}
	i := -1
	for n, left := range positions(row) {
		i++
		box, cell := cellOf(n)
		switch _, isGlue := n.(*node.Glue); {
		case i == last && cell.Column > 0 && (cell.Natural.Print <= 0 || s.carriesOverlay(box)):
			eq.number, eq.numberInk = box, s.inkSpan(box)
			number = eq.numberInk.moved(left)
			body = append(body, kern(box.Width))
		case isGlue:
			body = append(body, &node.Glue{Spec: node.Spec{Width: max(0, min(setWidth(n, row.Glue), widestGap))}})
		default:
			e.spans = e.spans || cell != nil && cell.Spans > 0
			body, printed = append(body, n), printed.with(s.inkSpan(n).moved(left))
		}
	}
	eq.body = node.HBox(body)
	eq.body.Height, eq.body.Depth = row.Height, row.Depth
	e.rows[row], e.ink, e.printedInk = eq, e.ink.with(s.inkSpan(eq.body)), e.printedInk.with(printed)
	if number.any {
		e.numberWidth, e.numberLeft = max(e.numberWidth, number.width()), number.right < row.Width/2
	}
}

// cropped returns a converted box with only a span of its width.
func cropped(n node.Node, of *node.Box, to span) *node.Box {
	return &node.Box{Width: to.width(), Height: of.Height, Depth: of.Depth, List: node.List{kern(-to.left), n}}
}

// flushLeft reports whether the rows were set at a fixed indentation, as LaTeX's fleqn has them.
func (e *equations) flushLeft(width scaled.Length) bool {
	left, right := e.printedInk.left, width-e.printedInk.right
	return left <= 40*pt && right-left > 2*e.numberWidth+20*pt
}

// pieces converts the body of a row. If it is too wide for a narrow page, it may break between its columns.
func (e *equations) pieces(body *node.Box, c *Converter) (list node.List) {
	if e.ink.width() <= narrow || e.spans {
		return node.List{cropped(c.printedBox(body), body, e.ink)}
	}
	const leastPiece = 30 * pt
	var cut scaled.Length
	for n, left := range positions(body) {
		box, cell := cellOf(n)
		if cell == nil {
			continue
		}
		part := span{max(left, e.ink.left), min(left+box.Width, e.ink.right), true}
		if part.width() <= 0 {
			list = append(list, c.marksOf(box)...)
			continue
		}
		if gap := part.left - max(cut, e.ink.left); part.left-e.ink.left > leastPiece && e.ink.right-part.left > leastPiece {
			list = append(list, penalty(scaled.NoBreak), fill(1), penalty(betweenColumns), fill(-1), &node.Glue{Spec: node.Spec{Width: gap}})
		} else {
			list = append(list, kern(gap))
		}
		piece := cropped(c.printed(box), box, part.moved(-left))
		if natural := node.MeasureH(box.List); !c.survey.box(box).ink {
			piece.Height, piece.Depth = 0, 0
		} else if part.right < e.ink.right {
			piece.Height, piece.Depth = natural.Height, natural.Depth
		}
		list, cut = append(list, piece), part.right
	}
	return append(list, kern(e.ink.right-max(cut, e.ink.left)))
}

// marksOf returns the labels and colours in a box that is left out.
func (c *Converter) marksOf(n node.Node) node.List { return placesIn(nil, c.printed(n)) }

func fill(units scaled.Length) *node.Glue {
	return &node.Glue{Spec: node.Spec{Stretch: units * pt, StretchOrder: scaled.Fill}}
}

// number converts a row's number, or stands in for it.
func (e *equations) number(eq equation, c *Converter) node.Node {
	if eq.number == nil {
		return &node.Box{Width: e.numberWidth}
	}
	ink := span{eq.numberInk.right - e.numberWidth, eq.numberInk.right, true}
	if e.numberLeft {
		ink = span{eq.numberInk.left, eq.numberInk.left + e.numberWidth, true}
	}
	number := cropped(c.printed(eq.number), eq.number, ink)
	natural := node.MeasureH(eq.number.List)
	number.Height, number.Depth = natural.Height, natural.Depth
	return number
}

func (e *equations) set(eq equation, r room, c *Converter) node.Node {
	list := e.pieces(eq.body, c)
	if e.flushLeft(r.print.Print) {
		indent := max(0, e.printedInk.left)
		if e.numberLeft {
			indent = max(0, indent-e.numberWidth-numberGap)
		}
		before := node.List{new(node.Box), penalty(scaled.NoBreak), &node.Glue{Spec: node.Spec{Width: indent, Shrink: indent}}}
		list = slices.Concat(before, list, node.List{penalty(scaled.NoBreak), fill(1)})
	}
	if e.numberWidth > 0 {
		list = numbered(list, e.number(eq, c), e.numberWidth, e.numberLeft)
	}
	if e.numberWidth > 0 && !e.numberLeft && e.flushLeft(r.print.Print) {
		list = slices.Delete(list, 0, 3) // nothing balances the number
	}
	par := unbroken(list, r.left.Plus(r.width))
	par.LeftSkip, par.RightSkip = book.SpaceOf(&fil(1).Spec), book.SpaceOf(&fil(1).Spec)
	par.LeftSkip.Width, par.Interline = r.left, &node.Interline{LineSkip: node.Spec{Width: pt}, Limit: scaled.Max}
	return par
}
