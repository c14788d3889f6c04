package reflow

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// leastWidth returns the width below which the contents of a node would run into its neighbour.
func (s *survey) leastWidth(n node.Node) (least scaled.Length) {
	t := s.node(n)
	b, isBox := n.(*node.Box)
	switch {
	case t.give == rigid && t.follows:
		return 0
	case t.give == rigid:
		return node.Width(n)
	case !isBox || t.drawing:
		return leastPicture
	case lineOf(b) != nil:
		return b.Shift + s.widestWord(b.List)
	}
	for _, inner := range b.List {
		if !b.Vertical {
			least += s.leastWidth(inner)
		} else if _, isBox := inner.(*node.Box); isBox && s.node(inner).content {
			least = max(least, s.leastWidth(inner))
		}
	}
	return least
}

// widestWord returns the width of the widest piece of a line that cannot be broken.
// A word of small letters is taken to have a hyphen near its middle.
func (s *survey) widestWord(line node.List) (widest scaled.Length) {
	var width scaled.Length
	plain := true
	for _, n := range append(line[:len(line):len(line)], &node.Glue{}) {
		switch n := n.(type) {
		case *node.Glue, *node.Disc, *node.Penalty:
			if plain {
				width -= width / 3
			}
			widest, width, plain = max(widest, width), 0, true
		case *node.Char:
			width, plain = width+n.Width, plain && n.Code >= 'a' && n.Font.HyphenChar >= 0
		case *node.Box:
			width, plain = width+s.leastWidth(n), false
		default:
			width += node.Width(n)
		}
	}
	return widest
}

// claimOf returns the claim of a node that gives way and has neighbours.
func (s *survey) claimOf(n node.Node) claim {
	c := claim{dimenOf(n), s.node(n).give, leastPicture}
	if c.give == flows {
		c.least = max(leastColumn, min(s.leastWidth(n), narrow))
	}
	return c
}
