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
	columns     int  // that hold ink, without the numbers
	spans       bool // a cell reaches over several columns
}

type equation struct {
	body, number *node.Box
	numberInk    span
	end          scaled.Length // of the body's ink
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
			if cell != nil && s.box(box).ink {
				e.columns = max(e.columns, cell.Column+1)
			}
			e.spans = e.spans || cell != nil && cell.Spans > 0
			body, printed = append(body, n), printed.with(s.inkSpan(n).moved(left))
		}
	}
	eq.body = node.HBox(body)
	eq.body.Height, eq.body.Depth = row.Height, row.Depth
	ink := s.inkSpan(eq.body)
	eq.end = ink.right
	e.rows[row], e.ink, e.printedInk = eq, e.ink.with(ink), e.printedInk.with(printed)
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

// pieces converts the body of a row, up to its last ink. If it is too wide for a narrow page, it may break between its columns.
func (e *equations) pieces(eq equation, c *Converter) (list node.List) {
	ink := span{e.ink.left, eq.end, true}
	if ink.width() <= narrow || e.spans {
		return node.List{cropped(c.printedBox(eq.body), eq.body, ink)}
	}
	cut := ink.left
	for n, left := range positions(eq.body) {
		box, cell := cellOf(n)
		if cell == nil {
			continue
		}
		part := span{max(left, ink.left), min(left+box.Width, ink.right), true}
		if part.width() <= 0 {
			list = append(list, c.marksOf(box)...)
			continue
		}
		if gap := part.left - cut; e.breaksBefore(cell.Column, part.left, ink) {
			list = append(list, penalty(scaled.NoBreak), fill(1), penalty(betweenColumns), fill(-1), &node.Glue{Spec: node.Spec{Width: gap}})
		} else {
			list = append(list, kern(gap))
		}
		piece := cropped(c.printed(box), box, part.moved(-left))
		if part.right < ink.right {
			natural := node.MeasureH(box.List)
			piece.Height, piece.Depth = natural.Height, natural.Depth
		}
		list, cut = append(list, piece), part.right
	}
	return append(list, kern(ink.right-cut))
}

// breaksBefore reports whether rows may break before a column that starts at left: after the left
// side of one equation, or between several. It must be worth the lines that it takes.
func (e *equations) breaksBefore(column int, left scaled.Length, ink span) bool {
	const leastPiece = 45 * pt
	if several := e.columns > 3; several && column%2 == 1 || !several && column != 1 {
		return false
	}
	return left-ink.left > leastPiece && ink.right-left > leastPiece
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

// set returns the paragraph for a row. All rows are padded to one width, so that they are centred
// alike. Where that width does not fit, each breaks at a discretionary that removes its padding,
// and the rows stand flush left, still aligned. What follows that break is an empty line.
func (e *equations) set(eq equation, r room, c *Converter) node.Node {
	eq.end = max(eq.end, e.ink.left)
	noBreak, body, padding := penalty(scaled.NoBreak), e.pieces(eq, c), kern(e.ink.right-eq.end)
	side := e.numberWidth + numberGap
	balance := node.List{new(node.Box), noBreak, &node.Glue{Spec: node.Spec{Width: side, Shrink: side}}}
	var start node.List
	centring := scaled.Length(1) // how many fil there are before the body
	if e.flushLeft(r.print.Print) {
		indent := max(0, e.printedInk.left)
		if e.numberLeft {
			indent = max(0, indent-side)
		}
		start = node.List{new(node.Box), noBreak, &node.Glue{Spec: node.Spec{Width: indent, Shrink: indent}}}
		centring, balance = 0, nil
	}
	ownLine := node.List{noBreak, fill(1), penalty(beforeNumber), fill(-1), new(node.Box)}
	unpad := node.List{noBreak, fill(1), &node.Disc{Replace: 1}, padding, noBreak, fill(-1)}
	var list node.List
	switch {
	case e.numberWidth == 0:
		list = slices.Concat(start, body, unpad)
	case e.numberLeft:
		number := node.List{new(node.Box), noBreak, fil(-centring), e.number(eq, c), noBreak, fil(centring)}
		list = slices.Concat(number, ownLine, node.List{kern(numberGap)}, start, body, unpad, balance)
	default:
		number := e.number(eq, c)
		unpad := node.List{
			noBreak, fil(1), fill(1), &node.Disc{Pre: node.List{kern(numberGap), number}, Replace: 3}, padding, kern(numberGap), number,
			noBreak, fill(-1), fil(-1),
		}
		list = slices.Concat(balance, start, body, ownLine, unpad)
	}
	par := unbroken(append(list, new(node.Box)), r.left.Plus(r.width))
	par.Params.HyphenPenalty, par.Params.ExHyphenPenalty = withoutPadding, withoutPadding
	par.LeftSkip, par.RightSkip = book.SpaceOf(&fil(centring).Spec), book.SpaceOf(&fil(1).Spec)
	par.LeftSkip.Width, par.Interline = r.left, &node.Interline{LineSkip: node.Spec{Width: pt}, Limit: scaled.Max}
	return par
}
