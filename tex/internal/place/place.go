// Package place finds where each character, rule and whatsit of a box stands,
// to the scaled point as TeX does when it ships the box out. It leaves the box
// unchanged. Positions wrap around at 32 bits, as they do in TeX.
package place

import (
	"fmt"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// Leaders and shared lists let a few nodes stand for any number.
const (
	maxSteps   = 1 << 23
	maxNesting = 1<<16 - 1 // what a DVI file can declare
)

// ErrTooLarge ends a walk that would take too long.
var ErrTooLarge = fmt.Errorf("the box holds more than %d nodes, or boxes nested more than %d deep", maxSteps, maxNesting)

// A Position is that of a reference point. H grows to the right and V downwards.
type Position struct {
	H, V      scaled.Length
	InLeaders bool
}

// A Setting tells what a box or rule is part of.
type Setting struct {
	Vertical bool // it stands in a vertical list
	Repeated bool // it is one of the copies that make leaders
	Mirrored bool // the text around it runs from right to left
}

// A Visitor is shown the contents of a box in the order of TeX's output.
type Visitor interface {
	// Enter starts a box, and reports whether to visit its contents and then Leave it.
	// Empty boxes are passed over, unless they are repeated or outermost.
	Enter(box *node.Box, at Position, in Setting) bool
	Leave(box *node.Box)

	Char(c *node.Char, at Position)
	// Rule is given the lower left corner of a rule whose sides are positive.
	Rule(width, height scaled.Length, at Position, in Setting)
	Object(object *node.Object, at Position)
	Whatsit(w node.Whatsit, at Position)
}

// Blind sees nothing, and enters every box. Embed it to write only some methods of a [Visitor].
type Blind struct{}

func (Blind) Enter(*node.Box, Position, Setting) bool        { return true }
func (Blind) Leave(*node.Box)                                {}
func (Blind) Char(*node.Char, Position)                      {}
func (Blind) Rule(_, _ scaled.Length, _ Position, _ Setting) {}
func (Blind) Object(*node.Object, Position)                  {}
func (Blind) Whatsit(node.Whatsit, Position)                 {}

// Unbalanced counts the faults that e-TeX reports as "\endL or \endR problem".
type Unbalanced struct{ Missing, Extra int }

// Walk visits a box whose reference point is at a position. Even when it fails,
// it leaves every box that it entered.
func Walk(box *node.Box, at Position, visitor Visitor) (Unbalanced, error) {
	w := walker{Visitor: visitor}
	w.box(box, at, Setting{})
	if w.steps > maxSteps {
		return w.unbalanced, ErrTooLarge
	}
	return w.unbalanced, nil
}

// Whatsits calls visit for each whatsit of a box, as [Walk] would.
func Whatsits(box *node.Box, at Position, visit func(node.Whatsit, Position)) (Unbalanced, error) {
	return Walk(box, at, whatsitVisitor{visit: visit})
}

type whatsitVisitor struct {
	Blind
	visit func(node.Whatsit, Position)
}

func (whatsitVisitor) Enter(box *node.Box, _ Position, _ Setting) bool { return !box.Plain }

func (v whatsitVisitor) Whatsit(w node.Whatsit, at Position) { v.visit(w, at) }

type walker struct {
	Visitor
	steps, nesting int
	unbalanced     Unbalanced
}

// box is given the left end of the baseline, also if the box is mirrored.
func (w *walker) box(box *node.Box, at Position, in Setting) {
	if w.nesting > maxNesting {
		w.steps += maxSteps
	}
	if w.steps += 1 + len(box.List); w.steps > maxSteps || !w.Enter(box, at, in) {
		return
	}
	w.nesting++
	if box.Vertical {
		w.column(box, at, in.Mirrored)
	} else {
		w.row(box, at, in.Mirrored && !box.Display)
	}
	w.nesting--
	w.Leave(box)
}

// A spacer sets the glue of one box. It rounds the running total, so that the
// errors do not add up.
type spacer struct {
	set           scaled.GlueSet
	shares, added scaled.Sum
}

func (s *spacer) size(glue *node.Glue) scaled.Length {
	part := glue.Part(s.set)
	if part == 0 {
		return glue.Width
	}
	before := s.added
	s.shares += part
	s.added = s.set.Adjustment(s.shares)
	return glue.Width + scaled.Length(s.added-before)
}

// slack is added to the room for leaders, lest rounded glue cost them a copy.
const slack = 10

// repeat calls visit with the start of each copy of a leader box. They fill a
// room that begins at start; aligned copies lie on a grid that begins at origin.
func (w *walker) repeat(kind node.LeaderKind, size, start, room, origin scaled.Length, visit func(scaled.Length)) {
	room += slack
	end, stride := start+room, size
	switch count, spare := room/size, room%size; kind {
	case node.Aligned:
		aligned := origin + (start-origin)/size*size
		if aligned < start {
			aligned += size
		}
		start = aligned
	case node.Centred:
		start += spare / 2
	default:
		gap := spare / max(1, count+1)
		start, stride = start+(spare-(count-1)*gap)/2, size+gap
	}
	for ; start+size <= end && w.steps <= maxSteps; start += stride {
		visit(start)
	}
}

// or returns a side of a rule, or that of its box if it is running.
func or(side, ofBox scaled.Length) scaled.Length {
	if side == scaled.Running {
		return ofBox
	}
	return side
}
