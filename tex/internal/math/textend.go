package math

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/paragraph"
)

// TextEnd returns \predisplaysize and \predisplaydirection. The size lies two
// quads past the last visible node of the line before the display, or is the
// largest length if that depends on how glue is set. LastLine may be nil, and
// directions tells whether \TeXXeTstate is positive.
func TextEnd(lastLine *node.Box, quad scaled.Length, open *paragraph.Directions, directions bool) (size scaled.Length, direction int32) {
	direction = open.Sign()
	if lastLine == nil {
		return -scaled.Max, direction
	}
	r := ruler{line: lastLine, fromRight: direction < 0, position: lastLine.Shift, end: -scaled.Max}
	if r.fromRight {
		r.position = -lastLine.Shift - lastLine.Width
	}
	r.position += 2 * quad
	if r.fromRight || slices.ContainsFunc(lastLine.List, setsDirection) {
		if !directions {
			return scaled.Max, direction
		}
		r.pairDirections()
	}
	r.walk(0, len(lastLine.List), r.fromRight)
	return r.end, direction
}

// A ruler measures a line as it will look, from the side where its text starts.
type ruler struct {
	line      *node.Box
	fromRight bool
	partners  map[int]int // for each end of a run in one direction, the other end

	position, end scaled.Length // position is scaled.Max once glue has moved it
}

func setsDirection(n node.Node) bool {
	math, ok := n.(*node.Math)
	return ok && math.Kind >= node.BeginL
}

func (r *ruler) pairDirections() {
	var begun []int
	r.partners = map[int]int{}
	for i, n := range r.line.List {
		math, ok := n.(*node.Math)
		if !ok {
			continue
		}
		if last := len(begun) - 1; !math.Kind.Ends() {
			begun = append(begun, i)
		} else if last >= 0 {
			r.partners[i], r.partners[begun[last]], begun = begun[last], i, begun[:last]
		}
	}
}

// walk passes the nodes from start up to end, in either order.
func (r *ruler) walk(start, end int, backwards bool) {
	at, step := start, 1
	if backwards {
		at, step = end-1, -1
	}
	for ; start <= at && at < end; at += step {
		n := r.line.List[at]
		r.pass(n)
		if partner, paired := r.partners[at]; paired {
			rightToLeft := n.(*node.Math).Kind >= node.BeginR
			r.walk(min(at, partner)+1, max(at, partner), rightToLeft != r.fromRight)
			at = partner
			r.pass(r.line.List[at])
		}
	}
}

func (r *ruler) pass(n node.Node) {
	visible := false
	switch n := n.(type) {
	case *node.Char, *node.Ligature, *node.Box, *node.Rule:
		visible = true
	case *node.Glue:
		if visible = n.Leaders != 0; n.Part(r.line.Glue) != 0 {
			r.position = scaled.Max
		}
	}
	if r.position < scaled.Max {
		r.position += node.Width(n)
	} else {
		r.position = scaled.Max
	}
	if visible {
		r.end = r.position
	}
}
