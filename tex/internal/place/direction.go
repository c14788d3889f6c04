package place

// This file is e-TeX's TeX--XeT. A list holds its text in the order of reading,
// with math nodes around the segments that have their own direction. When the
// walk meets a segment that runs against the text around it, it makes a reversed
// copy of the segment and walks that. A segment within it that runs the first
// way again keeps its two math nodes, with their roles swapped, and so is
// reversed back when the walk reaches it. Glue is set in the order of reading.

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// openings holds the kinds of node that will end the open segments.
type openings []node.MathKind

func (o *openings) push(kind node.MathKind) { *o = append(*o, kind.End()) }

// pop reports whether kind ends the innermost segment.
func (o *openings) pop(kind node.MathKind) bool {
	last := len(*o) - 1
	if last < 0 || (*o)[last] != kind.End() {
		return false
	}
	*o = (*o)[:last]
	return true
}

// turns takes in a math node, and reports whether it starts a segment against the text.
func (o *openings) turns(kind node.MathKind, mirrored bool, faults *Unbalanced) bool {
	if !kind.Ends() {
		o.push(kind)
		return (kind == node.BeginR) != mirrored
	}
	if !o.pop(kind) && kind > node.EndM {
		faults.Extra++
	}
	return false
}

// closeAll forgives open formulas, since a line may end within one.
func (o openings) closeAll(faults *Unbalanced) {
	for _, kind := range o {
		if kind > node.EndM {
			faults.Missing++
		}
	}
}

// turn walks the segment at the start of list, and returns how many nodes it took.
func (r *row) turn(list node.List, isSet bool) int {
	if r.nesting > maxNesting || r.steps > maxSteps {
		r.steps += maxSteps
		return len(list)
	}
	outer := r.course
	r.mirrored = !outer.mirrored
	segment := r.reverse(list, false, isSet)
	// The grid is reflected in the middle of the segment.
	r.origin = r.at.H + segment.width + (r.at.H - outer.origin)
	r.nesting++
	r.walk(segment.list, true)
	r.nesting--
	r.at.H += segment.endWidth
	r.course = outer
	return segment.taken
}

// A reversal is a reversed copy of a segment, with its glue set.
type reversal struct {
	list            node.List
	width, endWidth scaled.Length // of the list, and of the node that ended the segment
	taken           int

	// The open segments within: those that run its way, then any others.
	along, against int
}

// reverse copies a whole list, or the segment at its start.
func (r *row) reverse(list node.List, whole, isSet bool) (s reversal) {
	for ended := false; !ended; {
		var n node.Node
		switch {
		case s.taken < len(list):
			n = list[s.taken]
			s.taken++
		case whole && s.along+s.against == 0:
			ended = true
			continue
		default:
			n = &node.Math{Kind: r.open[len(r.open)-1]}
			r.unbalanced.Missing++
		}
		switch n := n.(type) {
		case *node.Glue:
			set := *n
			if !isSet {
				set.Width = r.spacer.size(n)
			}
			s.add(&set, set.Width)
		case *node.Math:
			ended = r.reverseMath(n, &s)
		default:
			s.add(n, fixedWidth(n))
		}
	}
	r.steps += len(s.list)
	slices.Reverse(s.list)
	return s
}

func (s *reversal) add(n node.Node, width scaled.Length) {
	s.list, s.width = append(s.list, n), s.width+width
}

// reverseMath reports whether the node ends the segment.
func (r *row) reverseMath(math *node.Math, s *reversal) bool {
	var copied node.Node = &node.Kern{Width: math.Width}
	swapped := &node.Math{Kind: math.Kind ^ 1, Width: math.Width}
	switch {
	case !math.Kind.Ends():
		if r.open.turns(math.Kind, r.mirrored, &r.unbalanced) || s.against > 0 {
			copied = swapped
			s.against++
		} else {
			s.along++
		}
	case !r.open.pop(math.Kind):
		r.unbalanced.Extra++
	case s.against > 0:
		copied = swapped
		s.against--
	case s.along > 0:
		s.along--
	default:
		s.endWidth = math.Width
		return true
	}
	s.add(copied, math.Width)
	return false
}
