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
		case i == last && cell.Column > 0 && cell.Natural.Print <= 0:
			eq.number, eq.numberInk = box, s.inkSpan(box)
			number = eq.numberInk.moved(left)
			body = append(body, kern(box.Width))
		case isGlue:
			body = append(body, &node.Glue{Spec: node.Spec{Width: max(0, min(setWidth(n, row.Glue), widestGap))}})
		default:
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

func (e *equations) set(eq equation, r room, c *Converter) node.Node {
	const gap, beforeNumber = 10 * pt, 1000
	body, noBreak := cropped(c.printedBox(eq.body), eq.body, e.ink), penalty(scaled.NoBreak)
	room := e.numberWidth + gap
	if e.numberWidth == 0 {
		room = 0
	}
	// The side without the number is as wide as the other, for as long as there is space.
	before, balance := node.Node(fil(1)), &node.Glue{Spec: node.Spec{Width: room, Shrink: room, Stretch: 2 * pt, StretchOrder: scaled.Fil}}
	flush := e.flushLeft(r.print.Print)
	if flush {
		indent := max(0, e.printedInk.left)
		if e.numberLeft {
			indent = max(0, indent-room)
		}
		before = &node.Glue{Spec: node.Spec{Width: indent, Shrink: indent}}
	}
	if room == 0 {
		return place(hpackTo(r.width, before, body, fil(1)), node.Dimen{}, r)
	}
	var number node.Node = &node.Box{Width: e.numberWidth}
	if eq.number != nil {
		ink := span{eq.numberInk.right - e.numberWidth, eq.numberInk.right, true}
		if e.numberLeft {
			ink = span{eq.numberInk.left, eq.numberInk.left + e.numberWidth, true}
		}
		number = cropped(c.printed(eq.number), eq.number, ink)
	}
	var stretch node.Node = fil(1)
	if flush && e.numberLeft {
		stretch = &node.Glue{Spec: node.Spec{Stretch: 10000 * pt}}
	}
	between := node.List{noBreak, stretch, penalty(beforeNumber), &node.Glue{Spec: node.Spec{Width: gap}}, new(node.Box), noBreak}
	var list node.List
	switch {
	case e.numberLeft:
		list = slices.Concat(node.List{number}, between, node.List{before, body, noBreak, balance})
	case flush:
		list = slices.Concat(node.List{new(node.Box), noBreak, before, body}, between, node.List{fil(1), number})
	default:
		list = slices.Concat(node.List{new(node.Box), noBreak, balance, body}, between, node.List{fil(1), number})
	}
	return &book.Par{
		Text: func() node.List { return list }, Width: r.left.Plus(r.width), LeftSkip: book.Space{Width: r.left}, Interline: &node.Interline{},
		Params: node.ParagraphParams{Pretolerance: -1, Tolerance: scaled.InfiniteBadness, InterlinePenalty: scaled.NoBreak},
	}
}
