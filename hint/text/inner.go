package text

import (
	"bytes"
	"strings"
	"unicode"

	"github.com/hintread/hintread/hint"
)

// An inner is a box within a row. Its shape and its place tell whether it is
// plain text, a script, a letter of a logo, or text printed a second time.
type inner struct {
	row
	node *hint.Node

	start, ink int    // of the writer before the box
	back       length // likewise
	echo       echo
}

func newInner(r row, n *hint.Node) inner {
	return inner{row: r, node: n, start: len(r.out.text), ink: r.out.ink, back: r.out.back, echo: r.out.echo}
}

func readInnerRow(r row, n *hint.Node) {
	b, box, out := newInner(r, n), &n.Box, &r.out
	if b.isScript() {
		b.readScript()
		return
	}
	distant := r.mode == prose && !length(box.Shift).within(out.em()+1) // as the labels of a picture are
	if distant {
		out.separate(wordGap)
	}
	before, outerGrid := out.space, out.grid
	if pitch := gridPitch(r.walk, n); pitch > 0 {
		out.grid = pitch
	}
	readBox(r.walk, n, r.mode)
	if out.grid = outerGrid; out.ink == b.ink {
		b.passEmpty(before)
		return
	}
	b.settle()
	if distant || b.isVerseNumber() {
		out.separate(wordGap)
	}
}

// readBox reads what is in a box of any kind.
func readBox(w *walk, n *hint.Node, m mode) {
	contents := newRow(w, m)
	switch {
	case n.Kind == hint.KindHBox:
		contents.box = &n.Box
		contents.read(n.Box.List)
	case isLine(n.Kind):
		contents.read(n.Box.List)
	default:
		readInnerColumn(contents, n)
	}
}

// passEmpty counts a box without text as white space of its width, whatever is in it.
func (b *inner) passEmpty(before space) {
	box, out := &b.node.Box, &b.out
	if b.node.Kind != hint.KindHBox && b.node.Kind != hint.KindVBox {
		b.kern(hint.Kern{Width: box.Target, Explicit: true})
		return
	}
	out.space, out.back = before, b.back
	if b.mode != prose && box.Shift != 0 { // a null delimiter
		out.move(box.Width)
	} else if box.Width != 0 {
		b.skip(box.Width)
	}
}

// text returns where the box's own text starts.
func (b *inner) text() int { return b.out.skipSeparators(max(b.start, b.out.floor)) }

// settle leaves the writer at the right edge of a box that had text.
func (b *inner) settle() {
	box, out := &b.node.Box, &b.out
	if b.node.Kind != hint.KindHBox {
		b.lowerLogo()
		return
	}
	pullsLeft := box.Width == 0 && startsWithFil(b.doc, box.List)
	if start := b.text(); start == b.start && (b.back < -length(box.Width)/2 || pullsLeft) && (b.back + length(box.Width)).within(out.em()/5) {
		out.dropRepeat(start)
	}
	b.lowerLogo()
	start := b.text()
	if b.mode != prose && box.Height > out.em()/2 && string(out.text[start:]) == "..." {
		out.replace(start, "⋱", out.lastPos())
		out.start = -1
	}
	if out.back = 0; out.start == start && !pullsLeft {
		out.back = length(box.Width) - length(out.last.width)
	}
	if box.Width != 0 {
		return
	}
	// What a box without width holds does not move what follows, such as the code after a line number.
	out.space = space{gap: out.space.strength(out.em()), parts: 1, margin: pullsLeft}
	if !pullsLeft && start < len(out.text) {
		out.echo = echo{start, len(out.text)}
	} else if !pullsLeft && b.start > out.floor && len(out.text) == b.start {
		out.echo = b.echo
	}
}

func startsWithFil(doc *hint.Document, list hint.List) bool {
	var n hint.Node
	c := doc.Walk(list)
	return c.Next(&n) && n.Kind == hint.KindGlue && n.Glue.Minus.Order != hint.Finite
}

// tucked reports whether the box is moved up or down, and back into the letter before it.
func (b *inner) tucked() bool {
	return b.mode == prose && b.back < -length(b.out.em()/20) && (b.node.Box.Shift != 0 || !isLine(b.node.Kind))
}

// lowerLogo spells TeX, LaTeX and their kin as people type them.
func (b *inner) lowerLogo() {
	out := &b.out
	if last := len(out.text) - 1; b.tucked() && last == b.start && last > out.floor &&
		strings.IndexByte("AEY", out.text[last]) >= 0 && unicode.IsUpper(rune(out.text[last-1])) {
		out.text[last] += 'a' - 'A'
	}
}

// isVerseNumber knows raised digits at the start of a word, outside formulas.
func (b *inner) isVerseNumber() bool {
	out, start := &b.out, b.text()
	return b.mode == prose && b.node.Box.Shift < 0 && start < len(out.text) && (start == 0 || isSeparator(out.text[start-1])) &&
		len(bytes.TrimLeft(out.text[start:], "0123456789")) == 0
}

// isScript tells a superscript or subscript from the other boxes that are moved up or down.
func (b *inner) isScript() bool {
	box, out := &b.node.Box, &b.out
	if box.Shift == 0 || b.tucked() {
		return false
	}
	first := b.firstGlyph(box.List)
	if first == nil || length(box.Shift).within(first.size/8) {
		return false
	}
	if b.mode == prose {
		follows := !out.atLineStart() && out.space.strength(out.em()) < wordGap
		return follows && first.mark == 0 && first.size <= out.em()/10*9 && length(box.Shift).within(out.em()) && box.Width > 0
	}
	// Operators, delimiters and radicals hang below their baseline, and are raised to the axis.
	hangs := box.Shift < 0 && box.Depth > box.Height && box.Depth > first.size/5*2
	// Outside other scripts, a single glyph at full size is a part of a symbol or of a logo.
	fullSize := out.floor == 0 && out.last != nil && !out.atLineStart() && first.size == out.last.size && box.Width <= first.width+first.size/10
	return !hangs && !fullSize
}

func (b *inner) readScript() {
	out, raised := &b.out, b.node.Box.Shift < 0
	isMark := raised && (b.mode == prose || b.startsFormula())
	opensLine, opensWord := out.atLineStart(), out.space.strength(out.em()) >= wordGap
	if isMark {
		out.marks = append(out.marks, Range{b.node.Pos, b.node.End})
	}
	content := out.capture(func() { readBox(b.walk, b.node, b.mode) })
	if b.mode == prose && (bytes.IndexByte(content.text, ' ') >= 0 || !bytes.ContainsFunc(content.text, func(r rune) bool { return !isSymbol(r) })) {
		out.put(content) // a remark in small type, or a sign
		return
	}
	isNumber := unicode.IsDigit(content.lastRune())
	out.put(script(content, raised))
	// A note starts with its mark, but an isotope with its number.
	out.space.apart = isMark && (opensLine || opensWord && !isNumber)
}
