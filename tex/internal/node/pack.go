package node

import (
	"math"

	"github.com/hintread/hintread/internal/scaled"
)

// An Extent is the natural size of a list, and the flexibility of its glue.
// Sizes wrap around at 32 bits, as they do in TeX.
type Extent struct {
	Width, Height, Depth scaled.Length
	WidthShare           Share
	Stretch, Shrink      scaled.Flex

	nesting int32
	nodes   int64
	mixed   bool // a horizontal list holds more than characters, spaces and empty boxes
}

func (e *Extent) addFlex(glue *Spec) {
	e.Stretch[glue.StretchOrder&3] += scaled.Sum(glue.Stretch)
	e.Shrink[glue.ShrinkOrder&3] += scaled.Sum(glue.Shrink)
}

func (e *Extent) count(inner *Box) {
	e.mixed = e.mixed || len(inner.List) > 0
	e.nesting, e.nodes = max(e.nesting, inner.Nesting), e.nodes+int64(inner.Nodes)
}

// countWithin counts the lists that a node holds without being a box.
func (e *Extent) countWithin(n Node) {
	var lists [2]List
	switch n := n.(type) {
	case *Disc:
		lists = [2]List{n.Pre, n.Post}
	case *Insert:
		lists[0] = n.List
	case *Adjust:
		lists[0] = n.List
	}
	for _, list := range lists {
		if len(list) > 0 {
			inner := MeasureH(list)
			e.nesting, e.nodes = max(e.nesting, inner.nesting+1), e.nodes+inner.nodes
		}
	}
}

// fillSize returns the size of the box or rule of leaders.
func (e *Extent) fillSize(fill Node) (width, height, depth scaled.Length) {
	switch fill := fill.(type) {
	case *Box:
		e.count(fill)
		return fill.Width, fill.Height, fill.Depth
	case *Rule:
		return fill.Width, fill.Height, fill.Depth
	}
	return 0, 0, 0
}

func (e *Extent) beside(width, height, depth scaled.Length, share Share) {
	e.Width, e.WidthShare = e.Width+width, e.WidthShare.Plus(share)
	e.Height, e.Depth = max(e.Height, height), max(e.Depth, depth)
}

func (e *Extent) below(height, depth scaled.Length, width Dimen) {
	e.Height, e.Depth = e.Height+e.Depth+height, depth
	if width.Print > e.Width || width.Print == e.Width && width.Share.Wide > e.WidthShare.Wide {
		e.Width, e.WidthShare = width.Print, width.Share
	}
}

// MeasureH measures a horizontal list.
func MeasureH(list List) (e Extent) {
	e.nodes = int64(len(list))
	for _, n := range list {
		if c, ok := n.(*Char); ok {
			e.Width, e.Height, e.Depth = e.Width+c.Width, max(e.Height, c.Height), max(e.Depth, c.Depth)
			continue
		}
		switch n := n.(type) {
		case *Glue:
			e.addFlex(&n.Spec)
			_, height, depth := e.fillSize(n.Fill)
			e.beside(n.Width, height, depth, n.Share)
		case *Kern:
			e.beside(n.Width, 0, 0, n.Share)
		case *Ligature:
			e.beside(n.Char.Width, n.Char.Height, n.Char.Depth, Share{})
		case *Box:
			e.count(n)
			e.beside(n.Width, n.Height-n.Shift, n.Depth+n.Shift, n.WidthShare)
		case *Unset:
			e.count(&n.Box)
			e.beside(n.Width, n.Height, n.Depth, n.WidthShare)
		case *Rule:
			e.beside(n.Width, n.Height, n.Depth, n.WidthShare)
		case *Object:
			e.beside(n.Width, n.Height, n.Depth, n.WidthShare)
			e.mixed = true
		case *Math:
			e.Width, e.mixed = e.Width+n.Width, true
		case *MarginKern:
			e.Width += n.Width
		case *Disc:
			if len(n.Post) > 0 || len(n.Pre) > 1 || len(n.Pre) == 1 && !isChar(n.Pre[0]) { // most hold only a hyphen
				e.countWithin(n)
			}
		case *Insert, *Adjust:
			e.countWithin(n)
			e.mixed = true
		case *Penalty:
		default:
			e.mixed = true
		}
	}
	return e
}

func isChar(n Node) bool {
	_, is := n.(*Char)
	return is
}

// MeasureV measures a vertical list.
func MeasureV(list List) (e Extent) {
	e.nodes = int64(len(list))
	for _, n := range list {
		switch n := n.(type) {
		case *Box:
			e.count(n)
			e.below(n.Height, n.Depth, Dimen{n.Width + n.Shift, n.WidthShare.Plus(n.ShiftShare)})
		case *Unset:
			e.count(&n.Box)
			e.below(n.Height, n.Depth, Dimen{n.Width, n.WidthShare})
		case *Rule:
			e.below(n.Height, n.Depth, Dimen{n.Width, n.WidthShare})
		case *Object:
			e.below(n.Height, n.Depth, Dimen{n.Width, n.WidthShare})
		case *Glue:
			e.addFlex(&n.Spec)
			width, _, _ := e.fillSize(n.Fill)
			e.below(n.Width, 0, Fixed(width))
		case *Kern:
			e.below(n.Width, 0, Dimen{})
		case *Insert:
			e.countWithin(n)
		}
	}
	return e
}

// OverfullBadness is the \badness of a box whose glue cannot shrink enough.
const OverfullBadness = 1000000

// A Fit tells how well a list fills its box.
type Fit struct {
	Rated   bool          // finite glue had to stretch or shrink, and the list is not empty
	Excess  scaled.Length // the size of the box less that of the list
	Badness int32
	Overrun scaled.Length // by how much the list sticks out
	Plain   bool          // see [Box.Plain]
}

func (e *Extent) box(list List, goal Goal, excess scaled.Length) (*Box, Fit) {
	box := &Box{
		List: list, Glue: scaled.SetGlue(scaled.Sum(excess), &e.Stretch, &e.Shrink),
		Nesting: e.nesting + 1, Nodes: int32(min(e.nodes, math.MaxInt32)), Origin: Origin{Goal: goal},
	}
	fit := Fit{Excess: excess, Rated: excess != 0 && len(list) > 0 && box.Glue.Order == scaled.Finite}
	switch need := scaled.Sum(excess); {
	case !fit.Rated:
	case need > 0:
		fit.Badness = scaled.Badness(need, e.Stretch[scaled.Finite])
	case -need > e.Shrink[scaled.Finite]:
		fit.Badness, fit.Overrun = OverfullBadness, scaled.Length(-need-e.Shrink[scaled.Finite])
	default:
		fit.Badness = scaled.Badness(-need, e.Shrink[scaled.Finite])
	}
	return box, fit
}

// HPack makes a horizontal box that keeps list.
func HPack(list List, goal Goal) (*Box, Fit) {
	e := MeasureH(list)
	width := goal.Of(Dimen{e.Width, e.WidthShare})
	box, fit := e.box(list, goal, width.Print-e.Width)
	box.Width, box.WidthShare, box.Height, box.Depth = width.Print, width.Share, e.Height, e.Depth
	fit.Plain = !e.mixed
	return box, fit
}

// VPack makes a vertical box that keeps list and is at most maxDepth deep.
func VPack(list List, goal Goal, maxDepth scaled.Length) (*Box, Fit) {
	e := MeasureV(list)
	if e.Depth > maxDepth {
		e.Height, e.Depth = e.Height+e.Depth-maxDepth, maxDepth
	}
	height := goal.Of(Fixed(e.Height)).Print
	box, fit := e.box(list, goal, height-e.Height)
	box.Vertical, box.Width, box.WidthShare, box.Height, box.Depth = true, e.Width, e.WidthShare, height, e.Depth
	return box, fit
}

// HBox packs a horizontal list to its natural width.
func HBox(list List) *Box {
	box, _ := HPack(list, Goal{})
	return box
}

// VBox packs a vertical list to its natural height.
func VBox(list List) *Box {
	box, _ := VPack(list, Goal{}, scaled.Max)
	return box
}
