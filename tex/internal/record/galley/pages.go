package galley

import (
	"math"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// A sorting is a shipped page, taken apart by where its boxes came from.
type sorting struct {
	ledger *ledger
	number int32

	first, last int         // the indexes of the entries on it, or -1
	strays      []node.List // each a run of neighbours with the spaces between them
	furniture   []piece
	anchors     node.List
}

// A piece is a box of furniture.
type piece struct {
	box       *node.Box
	top       scaled.Length
	aboveText bool
}

func sortPage(p page, l *ledger) *sorting {
	s := &sorting{ledger: l, number: p.number, first: -1, last: -1}
	s.list(node.List{p.box}, true, 0)
	return s
}

func isLiteral(n node.Node) bool {
	_, is := n.(*pdfnode.Literal)
	return is
}

// list sorts a list that lies a distance below the top of the page.
func (s *sorting) list(list node.List, vertical bool, top scaled.Length) {
	run := -1 // where the last stray of this list is, while nothing but space has followed
	for i, n := range list {
		switch n := n.(type) {
		case *node.Box:
			isStray := s.box(n, top)
			if isStray && run >= 0 && vertical {
				s.strays[len(s.strays)-1] = append(s.strays[len(s.strays)-1], list[run+1:i+1]...)
			} else if isStray {
				s.strays = append(s.strays, node.List{n})
			}
			if isStray {
				run = i
			} else if hasInk(n) {
				run = -1
			}
		case *pdfnode.Destination:
			s.anchors = append(s.anchors, n)
		}
		if vertical {
			size := node.MeasureV(list[i : i+1])
			top += size.Height + size.Depth
		}
	}
}

// box sorts a box, and reports whether it is a stray.
func (s *sorting) box(b *node.Box, top scaled.Length) (isStray bool) {
	switch a := *s.ledger.of(b); {
	case a.entry > 0:
		s.ledger.of(b).shipped = min(a.shipped+1, math.MaxUint16-1)
		if index := int(a.entry) - 1; s.first < 0 {
			s.first, s.last = index, index
		} else {
			s.first, s.last = min(s.first, index), max(s.last, index)
		}
	case a.inside:
	case s.holds(b, s.isEntry):
		s.list(b.List, b.Vertical, top)
	case s.isStray(b):
		return true
	case !a.kept && s.holds(b, s.isStray):
		s.list(b.List, b.Vertical, top)
	default:
		s.furniture = append(s.furniture, piece{b, top, s.first < 0})
		s.anchors = destinationsIn(s.anchors, b)
	}
	return false
}

func (s *sorting) isEntry(b *node.Box) bool {
	return s.ledger.of(b).entry > 0 && (b.Origin.Role != nil || hasInk(b) || s.first < 0)
}

func (s *sorting) isStray(b *node.Box) bool {
	a := s.ledger.of(b)
	return b.Origin.Serial > 0 && !b.Origin.InOutput && !a.kept && !a.inside && a.entry == 0 && hasInk(b)
}

// holds reports whether a box within b passes a test.
func (s *sorting) holds(b *node.Box, test func(*node.Box) bool) bool {
	if b.Nesting <= 1 {
		return false
	}
	for _, n := range b.List {
		if inner, isBox := n.(*node.Box); isBox {
			if a := *s.ledger.of(inner); test(inner) || !a.inside && !a.kept && s.holds(inner, test) {
				return true
			}
		}
	}
	return false
}

func destinationsIn(found node.List, b *node.Box) node.List {
	for _, n := range b.List {
		switch n := n.(type) {
		case *pdfnode.Destination:
			found = append(found, n)
		case *node.Box:
			found = destinationsIn(found, n)
		}
	}
	return found
}
