package vbreak

import (
	"iter"

	"github.com/hintread/hintread/internal/scaled"
)

// Kind tells what an [Item] is to the breaker.
type Kind uint8

const (
	Other Kind = iota // without size, but not discardable: a mark, an insert, a whatsit
	Box               // or a rule
	Glue
	Kern
	Penalty
)

// An Item describes an element of a vertical list.
type Item struct {
	Kind            Kind
	Size            scaled.Length // the height of a box; the natural size of glue or a kern
	Depth           scaled.Length
	Stretch, Shrink scaled.Length
	StretchOrder    scaled.Order
	Penalty         int32
}

// End is the index of the break after the last item.
const End = -1

// A Cut is the best place to break a list.
type Cut struct {
	Index    int        // of the item that is broken at, or End
	Size     scaled.Sum // the natural height and depth of what comes before
	Penalty  int32      // forced at the End
	Overfull bool       // not even the first break fits
}

// Split finds the best place to break a list so that its top has the given
// height, as \vsplit does. The items come with indexes of the caller's choice.
// It reads no item past the one that decides.
func Split(list iter.Seq2[int, Item], height scaled.Sum, maxDepth scaled.Length) Cut {
	s := splitter{page: Page{Goal: height}, maxDepth: maxDepth, previous: Item{Kind: Glue}}
	for index, it := range list {
		if s.add(index, it) {
			return s.best
		}
	}
	s.add(End, Item{Kind: Penalty, Penalty: scaled.ForcedBreak})
	return s.best
}

type splitter struct {
	page     Page
	maxDepth scaled.Length
	best     Cut

	// Only the next item tells whether a kern is a breakpoint, so it is added late.
	previous      Item
	previousIndex int
}

// add takes the next item and reports whether the best break is known.
func (s *splitter) add(index int, it Item) (final bool) {
	if s.previous.Kind == Kern {
		if it.Kind == Glue && s.consider(s.previousIndex, 0) {
			return true
		}
		s.page.AddSpace(s.previous.Size)
		s.page.LimitDepth(s.maxDepth)
	}
	switch it.Kind {
	case Box:
		s.page.AddBox(it.Size, it.Depth)
	case Glue:
		if afterContent := s.previous.Kind <= Box; afterContent && s.consider(index, 0) {
			return true
		}
		s.page.AddSpace(it.Size)
		s.page.AddFlex(it.Stretch, it.StretchOrder, it.Shrink)
	case Penalty:
		if it.Penalty < scaled.NoBreak && s.consider(index, it.Penalty) {
			return true
		}
	}
	if it.Kind != Kern {
		s.page.LimitDepth(s.maxDepth)
	}
	s.previous, s.previousIndex = it, index
	return false
}

func (s *splitter) consider(index int, penalty int32) (final bool) {
	v := s.page.Consider(penalty)
	if v.Best {
		s.best = Cut{index, s.page.Height + s.page.Depth, penalty, v.Cost == Awful}
	}
	return v.Final
}
