package reflow

import (
	"iter"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// positions yields the nodes of a box with their printed distances from its left edge.
func positions(b *node.Box) iter.Seq2[node.Node, scaled.Length] {
	return func(yield func(node.Node, scaled.Length) bool) {
		var x scaled.Length
		for _, n := range b.List {
			at := x
			if inner, isBox := n.(*node.Box); b.Vertical && isBox {
				at = inner.Shift
			} else if !b.Vertical {
				x += setWidth(n, b.Glue)
			}
			if !yield(n, at) {
				return
			}
		}
	}
}

// setWidth returns the width of a node in a box whose glue has been set.
func setWidth(n node.Node, set scaled.GlueSet) scaled.Length {
	if g, isGlue := n.(*node.Glue); isGlue {
		return g.Width + scaled.Length(set.Adjustment(g.Part(set)))
	}
	return node.Width(n)
}

// A span is a stretch from left to right. The zero span is empty.
type span struct {
	left, right scaled.Length
	any         bool
}

func (s span) width() scaled.Length { return s.right - s.left }

func (s span) moved(by scaled.Length) span { return span{s.left + by, s.right + by, s.any} }

func (s span) with(t span) span {
	switch {
	case !t.any:
		return s
	case !s.any:
		return t
	}
	return span{min(s.left, t.left), max(s.right, t.right), true}
}

// inkSpan returns where a node has ink, from its left edge.
func (s *survey) inkSpan(n node.Node) (ink span) {
	t := s.node(n)
	b, isBox := n.(*node.Box)
	switch {
	case !t.ink:
		return span{}
	case !isBox || t.drawing:
		return span{0, max(0, node.Width(n)), true}
	}
	for inner, left := range positions(b) {
		ink = ink.with(s.inkSpan(inner).moved(left))
	}
	return ink
}

// overhang returns how far the start of a paragraph sticks out to the left of its margin.
func (s *survey) overhang(text node.List) (most scaled.Length) {
	var x scaled.Length
	for _, n := range text {
		if _, isChar := n.(*node.Char); isChar || x > 0 && most > 0 {
			break
		}
		if ink := s.inkSpan(n); ink.any {
			most = max(most, -x-ink.left)
		}
		x += node.Width(n)
	}
	return max(most, -x)
}
