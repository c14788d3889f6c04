package paragraph

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// pdfTeX lets the first and last character of a line hang into the margin, by
// \lpcode and \rpcode. It looks for them past whatever is invisible, and inside
// horizontal boxes.

// margins tells the search how much lines protrude, and remembers the answers.
type margins struct {
	list node.List
	left []knownLength // of the line after each place, from -1

	to, rightAt int // the latest breakpoint, and the place of what protrudes there
	right       scaled.Length
}

type knownLength struct {
	length scaled.Length
	known  bool
}

func (m *margins) start(list node.List) {
	m.list, m.to = list, -1
	m.left = append(m.left[:0], make([]knownLength, len(list)+1)...)
}

func (m *margins) protrusion(from, to int) scaled.Length {
	if to != m.to {
		m.to = to
		m.right, m.rightAt = rightProtrusion(m.list[:to], nodeAt(m.list, to))
	}
	left := &m.left[from+1]
	if !left.known {
		*left = knownLength{m.leftAfter(max(from, 0)), true}
	}
	if m.rightAt < from {
		return left.length
	}
	return left.length + m.right
}

func (m *margins) leftAfter(at int) scaled.Length {
	if disc, ok := nodeAt(m.list, at).(*node.Disc); ok {
		if len(disc.Post) > 0 {
			return hang(disc.Post[0], false)
		}
		at += 1 + len(replacedBy(m.list, at, disc))
	}
	return leftProtrusion(m.list[at:], true)
}

// leftProtrusion returns how far a line that starts with list protrudes.
func leftProtrusion(list node.List, atBreak bool) scaled.Length {
	for atBreak && len(list) > 0 && !node.PrecedesBreak(list[0]) {
		list = list[1:]
	}
	return hang(new(seeker).firstVisible(list), false)
}

// rightProtrusion returns how far a line protrudes that ends with list and is
// broken at a node, and the index of the node that decides.
func rightProtrusion(list node.List, breakNode node.Node) (scaled.Length, int) {
	if disc, ok := breakNode.(*node.Disc); ok && len(disc.Pre) > 0 {
		return hang(disc.Pre.Last(), true), len(list)
	}
	last, at := new(seeker).lastVisible(list)
	return hang(last, true), at
}

// A seeker looks for a visible node. It gives up after more invisible ones than
// any real text has, since shared boxes can hold millions.
type seeker struct{ passed int }

func (s *seeker) goesOn() bool {
	const patience = 1000
	s.passed++
	return s.passed < patience
}

func (s *seeker) firstVisible(list node.List) node.Node {
	for i := 0; i < len(list) && s.goesOn(); i++ {
		n := list[i]
		if box, ok := n.(*node.Box); ok && !box.Vertical && len(box.List) > 0 {
			n = s.firstVisible(box.List)
		}
		if !invisible(n) {
			return n
		}
	}
	return nil
}

func (s *seeker) lastVisible(list node.List) (node.Node, int) {
	for i := len(list) - 1; i >= 0 && s.goesOn(); i-- {
		n := list[i]
		if box, ok := n.(*node.Box); ok && !box.Vertical && len(box.List) > 0 {
			n, _ = s.lastVisible(box.List)
		}
		if !invisible(n) {
			return n, i
		}
	}
	return nil, -1
}

func invisible(n node.Node) bool {
	switch n := n.(type) {
	case *node.Char, *node.Object:
		return false
	case *node.Disc:
		return len(n.Pre) == 0 && len(n.Post) == 0 && n.Replace == 0
	case *node.Math:
		return n.Width == 0
	case *node.Kern:
		return n.Width == 0 || n.Kind == node.FontKern
	case *node.Glue:
		return n.IsZero() && !n.Written
	case *node.Box:
		return !n.Vertical && n.Width == 0 && n.Height == 0 && n.Depth == 0 && len(n.List) == 0
	case nil, *node.Insert, *node.Mark, *node.Adjust, *node.Penalty, node.Whatsit:
		return true
	}
	return false
}

// hang returns how far a node protrudes on one side.
func hang(n node.Node, right bool) scaled.Length {
	char, ok := n.(*node.Char)
	if ligature, is := n.(*node.Ligature); is {
		char, ok = ligature.Char, true
	}
	if !ok || char.Font.Protrusion == nil {
		return 0
	}
	const whole = 1000
	quad, code := char.Font.Param(node.Quad), char.Font.Protrusion.Left[char.Code]
	if right {
		code = char.Font.Protrusion.Right[char.Code]
	}
	if code < 0 { // pdfTeX rounds only the positive ones
		amount, _ := scaled.Ratio(quad, int32(code), whole)
		return scaled.Length(amount)
	}
	return scaled.Length(scaled.RoundedRatio(quad, int32(code), whole))
}
