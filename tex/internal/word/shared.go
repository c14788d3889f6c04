package word

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// sharedNodes remembers recent nodes, so that setting text allocates next to nothing.
type sharedNodes struct {
	kerns     [256]*node.Kern
	ligatures [256]*node.Ligature
	emptyDisc *node.Disc
}

func (s *sharedNodes) kern(width scaled.Length) *node.Kern {
	const scatter = 2654435761 // Knuth's multiplicative hash
	slot := &s.kerns[uint32(width)*scatter>>24]
	if *slot == nil || (*slot).Width != width {
		*slot = &node.Kern{Width: width}
	}
	return *slot
}

func (s *sharedNodes) ligature(char *node.Char, original []byte, left, right bool) *node.Ligature {
	slot := &s.ligatures[char.Code]
	if l := *slot; l == nil || l.Char != char || l.Original != string(original) || l.LeftBoundary != left || l.RightBoundary != right {
		*slot = &node.Ligature{Char: char, Original: string(original), LeftBoundary: left, RightBoundary: right}
	}
	return *slot
}

func (s *sharedNodes) disc() *node.Disc {
	if s.emptyDisc == nil {
		s.emptyDisc = new(node.Disc)
	}
	return s.emptyDisc
}
