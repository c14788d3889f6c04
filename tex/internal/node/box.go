package node

import "github.com/hintread/hintread/internal/scaled"

// A Box is a packed horizontal or vertical list.
type Box struct {
	Width, Height, Depth, Shift scaled.Length
	WidthShare, ShiftShare      Share

	Vertical bool
	Display  bool // e-TeX never reverses it, since it holds a displayed formula
	Plain    bool // it is known to hold nothing but characters, spaces and empty boxes
	Glue     scaled.GlueSet
	List     List

	// Nesting and Nodes count the boxes around the innermost node, and all nodes
	// within. Lists are shared, so only these can bound the work of walking a box.
	Nesting, Nodes int32

	Origin Origin
}

// Shifted returns a copy of the box with another shift.
func (b *Box) Shifted(shift Dimen) *Box {
	if b.Shift == shift.Print && b.ShiftShare == shift.Share {
		return b
	}
	moved := *b
	moved.Shift, moved.ShiftShare = shift.Print, shift.Share
	return &moved
}

// An Unset box is a cell or a row of an alignment that has not ended yet.
type Unset struct {
	Box
	Spans                     int // how many further columns a cell covers
	Stretch, Shrink           scaled.Length
	StretchOrder, ShrinkOrder scaled.Order
}

func (*Box) isNode() {}

// A Goal is the size that a box is packed to. The zero Goal is its natural size.
type Goal struct {
	Size  Dimen
	Exact bool // "to"; otherwise "spread"
}

// To returns the goal of an exact size.
func To(size Dimen) Goal { return Goal{size, true} }

// Of returns the size of a box whose list has the given natural size.
func (g Goal) Of(natural Dimen) Dimen {
	if g.Exact {
		return g.Size
	}
	return natural.Plus(g.Size)
}
