package reflow

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/node"
)

// splits puts together what \vsplit divided. Macros wrap each piece in a frame
// and send it to a page of its own. Where the first piece is met, the list is
// set as it was before; from there to the end of the last piece, the frames and
// page breaks in between are left out.
type splits struct {
	wholes map[int64]*whole // by the serial numbers of their boxes
	open   int              // how many have been set, and their last box not yet been met
}

type whole struct {
	list        node.List // from its first box to its last
	last        int64
	setting     bool
	set, isOpen bool
}

func newSplits(boxes []*node.Box) *splits {
	s := &splits{wholes: map[int64]*whole{}}
	for _, b := range boxes {
		s.add(b.List)
	}
	return s
}

// add notes a list, unless it is the rest of one that is known.
func (s *splits) add(list node.List) {
	w, first := &whole{}, -1
	for i, n := range list {
		b, isBox := n.(*node.Box)
		if !isBox || b.Origin.Serial == 0 || len(b.List) == 0 {
			continue
		}
		if s.wholes[b.Origin.Serial] != nil {
			return
		}
		if first < 0 {
			first = i
		}
		w.list, w.last = list[first:i+1], b.Origin.Serial
	}
	for _, n := range w.list {
		if b, isBox := n.(*node.Box); isBox && b.Origin.Serial != 0 && len(b.List) > 0 {
			s.wholes[b.Origin.Serial] = w
		}
	}
}

// of returns the list that a box was split from, unless that is being set.
func (s *splits) of(b *node.Box) *whole {
	if len(s.wholes) == 0 {
		return nil
	}
	if w := s.wholes[b.Origin.Serial]; w != nil && !w.setting {
		return w
	}
	return nil
}

// holdsPiece reports whether a list has a box of one that was divided.
func (s *splits) holdsPiece(list node.List) bool {
	return len(s.wholes) > 0 && slices.ContainsFunc(list, func(n node.Node) bool {
		b, isBox := n.(*node.Box)
		return isBox && s.wholes[b.Origin.Serial] != nil
	})
}

// between reports whether the list has come to lie between two pieces.
func (s *splits) between() bool { return s.open > 0 }

// meet takes a box of a whole, and calls set for the first one.
func (s *splits) meet(b *node.Box, w *whole, set func(node.List)) {
	if !w.set {
		outer := s.open
		w.setting, s.open = true, 0
		set(w.list)
		w.setting, w.set, w.isOpen, s.open = false, true, true, outer+1
	}
	if w.isOpen && b.Origin.Serial == w.last {
		w.isOpen, s.open = false, max(0, s.open-1)
	}
}

// abandon stops waiting for last pieces, which macros may have thrown away.
func (s *splits) abandon() { s.open = 0 }
