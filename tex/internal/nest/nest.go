// Package nest keeps the lists that are being built within each other, each with its mode.
package nest

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// Mode tells what kind of list is being built.
type Mode uint8

const (
	Vertical Mode = iota
	Horizontal
	Math
	NoMode // while the text of \write is expanded
)

// IgnoreDepth is the \prevdepth that suppresses the glue before the next box.
const IgnoreDepth = -1000 * scaled.Pt

// A Level is a list that is being built.
type Level struct {
	List node.List
	Mode Mode
	// Inner holds in a box, and in a formula that is no display.
	Inner    bool
	IsOutput bool // it is the output routine's list
	Source   node.Source
	Line     int32 // where it began

	PrevGraf  int32
	PrevDepth scaled.Length

	SpaceFactor int32
	Hyphenation node.Hyphenation // at the start of a paragraph
	Language    uint8            // at its end so far

	Fraction *node.Fraction // in a formula, the one whose denominator is List
}

// Name returns the name of the mode.
func (l *Level) Name() string {
	if l.Inner {
		return [...]string{"internal vertical mode", "restricted horizontal mode", "math mode", "no mode"}[l.Mode]
	}
	return [...]string{"vertical mode", "horizontal mode", "display math mode", "no mode"}[l.Mode]
}

// InParagraph reports whether the list is a paragraph.
func (l *Level) InParagraph() bool { return l.Mode == Horizontal && !l.Inner }

// IsMain reports whether the list is the main vertical one, or rather its recent contributions.
func (l *Level) IsMain() bool { return l.Mode == Vertical && !l.Inner }

// Append adds nodes to the list.
func (l *Level) Append(nodes ...node.Node) { l.List = append(l.List, nodes...) }

// DropLast removes the last node.
func (l *Level) DropLast() { l.List = l.List[:len(l.List)-1] }

// Take empties the list and returns what it held.
func (l *Level) Take() (list node.List) {
	if len(l.List) > 0 {
		list = make(node.List, len(l.List))
		copy(list, l.List)
	}
	l.List = l.List[:0]
	return list
}

// A Nest is a stack of lists. Its embedded level is the innermost.
type Nest struct {
	*Level
	levels []*Level // those past the length are kept for their memory
}

// New returns a nest that holds the main vertical list.
func New() *Nest {
	main := &Level{PrevDepth: IgnoreDepth}
	return &Nest{main, []*Level{main}}
}

// Levels returns all lists, the outermost first.
func (n *Nest) Levels() []*Level { return n.levels }

// Push starts a list. It inherits \prevdepth and \spacefactor, as in TeX.
func (n *Nest) Push(mode Mode, inner bool, line int32) {
	depth := len(n.levels)
	n.levels = slices.Grow(n.levels, 1)[:depth+1]
	if n.levels[depth] == nil {
		n.levels[depth] = &Level{}
	}
	l := n.levels[depth]
	*l = Level{List: l.List[:0], Mode: mode, Inner: inner, Line: line, PrevDepth: n.PrevDepth, SpaceFactor: n.SpaceFactor}
	n.Level = l
}

// Pop ends the innermost list and returns it.
func (n *Nest) Pop() node.List {
	list := n.Take()
	n.levels = n.levels[:len(n.levels)-1]
	n.Level = n.levels[len(n.levels)-1]
	return list
}

// Enclosing returns the list around the innermost.
func (n *Nest) Enclosing() *Level { return n.levels[len(n.levels)-2] }

// InnermostVertical returns the nearest vertical list.
func (n *Nest) InnermostVertical() *Level {
	for _, l := range slices.Backward(n.levels) {
		if l.Mode == Vertical {
			return l
		}
	}
	return n.levels[0]
}

// Saver returns the saver of a nest that holds only the main vertical list.
func (n *Nest) Saver() rewind.Saver {
	main := n.levels[0]
	return rewind.All(rewind.Value(&n.Level), rewind.Slice(&n.levels), rewind.Value(main), rewind.Slice(&main.List))
}
