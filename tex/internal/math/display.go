package math

import (
	"slices"

	"github.com/hintread/hintread/internal/display"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// Placed is a display set as boxes, each shifted to its place. They are new, so
// the caller may still change them.
type Placed struct {
	Line                     *node.Box
	NumberAbove, NumberBelow *node.Box // a number that needs a line of its own, or nil
	ShortSkips               bool      // the text before ends so early that less space is needed
}

// Place centres a formula and adds its number. LastLine is the line before the
// display, or nil. Pack packs a list, and reports if it is overfull.
func Place(d *node.Display, lastLine *node.Box, pack func(node.List, node.Goal) *node.Box) (placed Placed) {
	box := pack(d.Formula, node.Goal{})
	formula := display.Formula{Width: scaled.Sum(box.Width), Shrink: node.MeasureH(box.List).Shrink}
	if len(box.List) > 0 {
		_, formula.Positioned = box.List[0].(*node.Glue)
	}
	var number *node.Box
	if d.Number != nil {
		number = asDisplay(d.Number)
	}
	if number != nil && !d.NumberApart {
		formula.Number, formula.Gap = scaled.Sum(number.Width), scaled.Sum(d.Gap)
	}
	at := formula.Place(scaled.Sum(d.Width.Print))
	if at.Squeezed {
		box = pack(box.List, node.To(node.Fixed(scaled.Length(at.Width))))
	}
	box = asDisplay(box)

	left, indent := scaled.Length(at.Left), d.Indent.Print
	if d.Direction < 0 {
		indent = -indent - d.Width.Print
	}
	placed.ShortSkips = left+indent > d.TextEnd && !d.NumberLeft

	line := displayLine{d, lastLine}
	switch between := scaled.Length(at.Between); {
	case at.NumberBeside && d.NumberLeft:
		box, left = pack(node.List{number, kern(between), box}, node.Goal{}), 0
	case at.NumberBeside:
		box = pack(node.List{box, kern(between), number}, node.Goal{})
	case number != nil && d.NumberLeft:
		placed.NumberAbove = line.holding(number, 0)
	case number != nil:
		placed.NumberBelow = line.holding(number, d.Width.Print-number.Width)
	}
	placed.Line = line.holding(box, left)
	return placed
}

func asDisplay(box *node.Box) *node.Box {
	box = new(*box)
	box.Display = true
	return box
}

// A displayLine makes the lines of one display.
type displayLine struct {
	*node.Display
	lastLine *node.Box
}

// holding puts a box at an offset from the side where the text starts. Within
// \beginL or \beginR, e-TeX makes the line as wide as the one before, so that
// the two stay aligned if the enclosing box is reflected.
func (l displayLine) holding(box *node.Box, offset scaled.Length) *node.Box {
	if l.Direction == 0 {
		box.Shift, box.ShiftShare = l.Indent.Print+offset, l.Indent.Share
		return box
	}
	contents := node.List{box}
	if !box.Display {
		contents = slices.Clone(box.List)
	}
	left, right := offset, l.Width.Print-offset-box.Width
	if l.Direction < 0 {
		left, right = right, left
		slices.Reverse(contents)
	}
	var leftSkip, rightSkip node.Spec
	if last := l.lastLine; last != nil {
		if role, ok := last.Origin.Role.(*node.Line); ok {
			leftSkip, rightSkip = role.Paragraph.LeftSkip, role.Paragraph.RightSkip
		}
		indent := l.Indent.Print - last.Shift
		left, right = left+indent, right+last.Width-l.Width.Print-indent
	}
	end := margin(rightSkip, node.RightSkip, node.EndM, right)
	slices.Reverse(end)
	line := node.HBox(slices.Concat(margin(leftSkip, node.LeftSkip, node.BeginM, left), contents, end))
	if line.Shift = l.Indent.Print; l.lastLine != nil {
		line.Width, line.Shift, line.Glue = l.lastLine.Width, l.lastLine.Shift, l.lastLine.Glue
		line.Height, line.Depth = box.Height, box.Depth
	}
	return line
}

// margin returns the nodes from an edge of the line inwards, which have a fixed width together.
func margin(skip node.Spec, param node.Skip, kind node.MathKind, width scaled.Length) node.List {
	if skip.IsZero() {
		return node.List{&node.Math{Kind: kind}, kern(width)}
	}
	skip = skip.ShrinkingFinitely()
	rest := skip.Negated()
	rest.Width, rest.Written = rest.Width+width, true
	return node.List{&node.Glue{Spec: skip, Param: param}, &node.Math{Kind: kind}, &node.Glue{Spec: rest, Param: param}}
}
