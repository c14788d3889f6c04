package text

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/hintread/hintread/hint"
)

// A stack is a vertical box that TeX has built for a formula. It is known by its
// shape: boxes (b) with implicit kerns (k) and rules (r) between them, and no glue.
type stack struct {
	row
	shape   string
	list    hint.List
	touches bool // a kern between two boxes is negative
}

// readStack reads a vertical box if it is a stack, and reports whether it was.
func readStack(r row, n *hint.Node) bool {
	s, ok := measureStack(r, n.Box.List)
	if !ok {
		return false
	}
	switch shape := s.shape; {
	case s.touches && (shape == "bkb" || shape == "kbkb"):
		s.accent()
	case s.touches: // such as the labels on a picture
		return false
	case shape == "bkrkb":
		s.fraction()
	case shape == "krkb":
		s.underBar()
	case shape == "bkr":
		s.out.put(s.parts()[0])
	case shape == "bkb" && n.Box.Shift > 0:
		parts := s.parts()
		s.scripts(parts[1], parts[0])
	case shape == "kbkb" || shape == "bkbk" || shape == "kbkbkbk":
		s.limits()
	case shape == "bkb":
		s.atop()
	case r.mode != prose && len(shape) > 1 && strings.Trim(shape, "b") == "" && n.Box.Depth > n.Box.Height:
		s.delimiter()
	default:
		return false
	}
	return true
}

func measureStack(r row, list hint.List) (s stack, ok bool) {
	const mostNodes = 1000 // a delimiter has many pieces
	s = stack{row: r, list: list}
	var n hint.Node
	var shape []byte
	c := r.doc.Walk(list)
	for len(shape) < mostNodes && c.Next(&n) {
		switch {
		case n.Kind.IsBox():
			shape = append(shape, 'b')
		case n.Kind == hint.KindRule:
			shape = append(shape, 'r')
		case n.Kind == hint.KindKern && !n.Kern.Explicit:
			shape, s.touches = append(shape, 'k'), s.touches || n.Kern.Width.W < 0
		default:
			return s, false
		}
	}
	s.shape = string(shape)
	return s, c.Err() == nil && len(shape) < mostNodes
}

// parts returns the text of each box, from the top down.
func (s *stack) parts() []passage {
	parts := make([]passage, strings.Count(s.shape, "b"))
	c, n := s.enter(s.list)
	for i := 0; i < len(parts) && s.step(&c, n); {
		if n.Kind.IsBox() {
			parts[i] = s.out.capture(func() { readBox(s.walk, n, inlineFormula) })
			i++
		}
	}
	s.leave(&c)
	return parts
}

// putApart writes text that would mislead if it ran into a neighbour.
func (s *stack) putApart(p passage) {
	out := &s.out
	if len(out.text) > out.floor && unicode.In(out.lastRune(), unicode.L, unicode.N) {
		out.separate(formulaGap)
	}
	out.put(p)
	out.space.apart = true
}

func (s *stack) fraction() {
	parts := s.parts()
	above, below := grouped(parts[0], isProduct), grouped(parts[1], isFactor)
	if !above.empty() && !below.empty() {
		above = above.between("", "/")
	}
	above.append(below)
	s.putApart(above)
}

func (s *stack) atop() {
	for i, part := range s.parts() {
		if i > 0 {
			s.out.separate(wordGap)
		}
		s.out.put(part)
	}
}

// underBar reads what stands under a radical or an \overline.
func (s *stack) underBar() {
	const overline = '\u0305'
	out, content := &s.out, s.parts()[0]
	if out.endsIn("√") && out.space.strength(out.em()) == noGap {
		out.put(grouped(content, isFactor))
		out.space.apart = true
		return
	}
	out.put(accented(content, overline))
}

// accent reads one over a formula. For several accents, amsmath stacks them
// over an empty box and then backs up to set the letter.
func (s *stack) accent() {
	parts := s.parts()
	switch mark := markOf(parts[0].lastRune()); {
	case mark == 0:
		s.out.put(parts[0])
		s.out.put(parts[1])
	case parts[1].empty():
		s.out.space.await(string(mark))
	default:
		s.out.put(accented(parts[1], mark))
	}
}

func (s *stack) limits() {
	parts := s.parts()
	var above, below passage
	if s.shape[0] == 'k' {
		above, parts = parts[0], parts[1:]
	}
	if len(parts) > 1 {
		below = parts[1]
	}
	base := parts[0]
	if sign := lookUp(stacked, string(above.text)+string(base.text)); sign != "" && !above.empty() && !base.empty() {
		above.replace(0, sign, base.lastPos())
		base, above = above, passage{}
	}
	if bytes.ContainsFunc(base.text, func(r rune) bool { return unicode.Is(unicode.Sm, r) }) { // under a brace
		base = grouped(base, isProduct)
	}
	s.out.put(base)
	s.scripts(below, above)
}

func (s *stack) scripts(below, above passage) {
	if len(bytes.Trim(above.text, "′")) == 0 {
		s.out.put(above)
		above = passage{}
	}
	s.out.put(script(below, false))
	s.out.put(script(above, true))
}

// delimiter reads one that is built from pieces, whose top piece has its text.
// An arrow's shaft is a bar, and floors and ceilings are brackets that lack an end.
func (s *stack) delimiter() {
	var sign passage
	for _, piece := range s.parts() {
		if !piece.empty() && (sign.empty() || sign.endsIn("|") || sign.endsIn("‖")) {
			sign = piece
		}
	}
	if half := s.halfBracket(); half != "" {
		sign = passage{}
		sign.add(half, s.list.Start, s.list.End-1)
		s.out.ink++
	}
	s.out.put(sign)
}

func (s *stack) halfBracket() string {
	const halves = " 64⌊ 75⌋ 26⌈ 37⌉ " // by the codes of the top and bottom pieces, in every extension font
	var top, bottom hint.Node
	c := s.doc.Walk(s.list)
	c.Next(&top)
	c.SeekEnd()
	c.Prev(&bottom)
	first, last := s.firstGlyph(top.Box.List), s.firstGlyph(bottom.Box.List)
	if first == nil || last == nil {
		return ""
	}
	return lookUp(halves, string([]rune{rune(first.key.code), rune(last.key.code)}))
}
