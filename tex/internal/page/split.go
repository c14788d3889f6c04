package page

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/internal/vbreak"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/state"
)

// A Splitter splits vertical lists, for \vsplit and for inserts.
type Splitter struct {
	*pack.Packer
	// Discards is what the last \vsplit dropped: \splitdiscards.
	Discards node.List

	marks    *marks
	observer Observer
}

// Split takes the top of a height off the box in a register. It returns nil if there is none.
func (s *Splitter) Split(register int32, height node.Dimen) *node.Box {
	s.Discards = nil
	s.marks.forgetSplit()
	whole := s.State.Boxes.Get(register)
	if whole == nil {
		return nil
	}
	if !whole.Vertical {
		s.Errors.Error("Only a vertical box can be split.", `\vsplit needs a \vbox`)
		return nil
	}
	maxDepth := s.State.Length(state.SplitMaxDepth)
	list, cut := s.bestCut(whole.List, scaled.Sum(height.Print), maxDepth)
	s.marks.note(list[:cut.Index], splitFirstMark, splitBotMark)
	below, dropped := pruneTop(list[cut.Index:], s.State.Skip(node.SplitTopSkip))
	if s.State.Int(state.SavingVDiscards) > 0 {
		s.Discards = dropped
	}
	var rest *node.Box
	if len(below) > 0 {
		rest = s.NaturalV(below)
	}
	s.State.Boxes.Replace(register, rest)
	top := s.V(list[:cut.Index:cut.Index], node.To(height), maxDepth, pack.Site{})
	s.observer.Split(whole, top, rest)
	return top
}

// bestCut finds the best break, whose index is the list's length at its end.
// In the list that it returns, the glue before that break shrinks finitely.
func (s *Splitter) bestCut(list node.List, height scaled.Sum, maxDepth scaled.Length) (node.List, vbreak.Cut) {
	cut := vbreak.Split(func(yield func(int, vbreak.Item) bool) {
		for i, n := range list {
			if !yield(i, itemOf(n)) {
				return
			}
			if glue, isGlue := n.(*node.Glue); isGlue && glue.ShrinksInfinitely() {
				s.Errors.Error("It shrinks finitely now.", "Infinite glue shrinkage found in box being split")
				list = slices.Clone(list)
				list[i] = withFiniteShrink(glue)
			}
		}
	}, height, maxDepth)
	if cut.Index == vbreak.End {
		cut.Index = len(list)
	}
	return list, cut
}

func withFiniteShrink(glue *node.Glue) *node.Glue {
	finite := *glue
	finite.ShrinkOrder = scaled.Finite
	return &finite
}

func itemOf(n node.Node) vbreak.Item {
	switch n := n.(type) {
	case *node.Box:
		return vbreak.Item{Kind: vbreak.Box, Size: n.Height, Depth: n.Depth}
	case *node.Rule:
		return vbreak.Item{Kind: vbreak.Box, Size: n.Height, Depth: n.Depth}
	case *node.Object:
		return vbreak.Item{Kind: vbreak.Box, Size: n.Height, Depth: n.Depth}
	case *node.Glue:
		return vbreak.Item{Kind: vbreak.Glue, Size: n.Width, Stretch: n.Stretch, StretchOrder: n.StretchOrder, Shrink: n.Shrink}
	case *node.Kern:
		return vbreak.Item{Kind: vbreak.Kern, Size: n.Width}
	case *node.Penalty:
		return vbreak.Item{Kind: vbreak.Penalty, Penalty: n.Value}
	}
	return vbreak.Item{}
}

// startsPage reports whether a node ends the dropping of space at the top of a page.
func startsPage(n node.Node) bool {
	switch n.(type) {
	case *node.Box, *node.Rule:
		return true
	}
	return false
}

// topGlue returns the glue that puts the baseline of a first box at the distance of a skip.
func topGlue(skip node.Spec, param node.Skip, first node.Node) *node.Glue {
	skip.Width, skip.Written = max(0, skip.Width-itemOf(first).Size), true
	return &node.Glue{Spec: skip, Param: param}
}

// pruneTop drops the space before a list's first box, and puts the skip there.
func pruneTop(list node.List, skip node.Spec) (kept, dropped node.List) {
	for i, n := range list {
		switch {
		case startsPage(n):
			return append(append(kept, topGlue(skip, node.SplitTopSkip, n)), list[i:]...), dropped
		case node.PrecedesBreak(n):
			kept = append(kept, n)
		default:
			dropped = append(dropped, n)
		}
	}
	return kept, dropped
}
