package galley

import (
	"math"

	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// A sorting is a shipped page, taken apart by where its boxes came from.
type sorting struct {
	ledger *ledger
	page   *node.Box

	first, last int         // the indexes of the entries on it, or -1
	inked       bool        // those have ink
	strays      []node.List // each a run of neighbours with the spaces between them
	furniture   []piece
}

// A piece is a box of furniture.
type piece struct {
	box       *node.Box
	aboveText bool
}

func sortPage(page *node.Box, l *ledger) *sorting {
	s := &sorting{ledger: l, page: page, first: -1, last: -1}
	s.list(node.List{page}, true)
	return s
}

func isLiteral(n node.Node) bool {
	_, is := n.(*pdfnode.Literal)
	return is
}

func (s *sorting) list(list node.List, vertical bool) {
	run := -1 // where the last stray of this list is, while nothing but space has followed
	for i, n := range list {
		b, isBox := n.(*node.Box)
		switch {
		case !isBox:
		case !s.box(b):
			if run >= 0 && hasInk(b) {
				run = -1
			}
		case run >= 0 && vertical:
			s.strays[len(s.strays)-1], run = append(s.strays[len(s.strays)-1], list[run+1:i+1]...), i
		default:
			s.strays, run = append(s.strays, node.List{b}), i
		}
	}
}

// box sorts a box, and reports whether it is a stray.
func (s *sorting) box(b *node.Box) (isStray bool) {
	switch a := *s.ledger.of(b); {
	case a.entry > 0:
		s.ledger.of(b).shipped = min(a.shipped+1, math.MaxUint16-1)
		s.note(int(a.entry)-1, hasInk(b))
	case a.inside:
	case s.holds(b, s.isEntry):
		s.list(b.List, b.Vertical)
	case s.isStray(b):
		return true
	case !a.kept && s.holds(b, s.isStray):
		s.list(b.List, b.Vertical)
	default:
		s.furniture = append(s.furniture, piece{b, s.first < 0 && len(s.strays) == 0})
	}
	return false
}

// note widens the range of the page's entries. Empty boxes count only on a page without others.
func (s *sorting) note(index int, ink bool) {
	switch {
	case s.first < 0 || ink && !s.inked:
		s.first, s.last, s.inked = index, index, ink
	case ink == s.inked:
		s.first, s.last = min(s.first, index), max(s.last, index)
	}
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
