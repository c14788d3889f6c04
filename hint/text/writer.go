package text

import (
	"bytes"
	"cmp"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
)

// A writer adds glyphs to a block. It is told of every move between them, and
// decides whether two glyphs are one character, neighbours, or words apart.
type writer struct {
	*block
	pen
	ceiling gap                      // the strongest that is allowed here
	grid    hint.Scaled              // the pitch of the listing whose word is being read, or 0
	ink     int                      // grows with every glyph, also with one that adds no text
	sizes   map[hint.Pos]hint.Scaled // if not nil, it collects the size of each glyph
}

// A pen is where the writer stands, relative to what it wrote last.
type pen struct {
	floor int // the text before this index is out of reach
	space space
	last  *glyph // nil at first
	start int    // of the last glyph's text, or -1 if nothing may join it
	back  length // from the right edge of that text to the current point
	code  bool   // that text is in a typewriter font or a listing
	echo  echo
	caps  smallCaps
}

// An echo is the text of a box without width, which the next glyphs may print again.
type echo struct{ start, end int }

func newWriter(b *block) writer {
	return writer{block: b, pen: pen{start: -1}, ceiling: paragraphGap}
}

// startBlock forgets all but the empty lines that may lie within code.
func (w *writer) startBlock() {
	w.clear()
	w.pen = pen{start: -1, code: w.code, space: space{blanks: w.space.blanks}}
}

// calm reports whether a plain letter would simply be appended.
func (w *writer) calm() bool {
	return w.space == space{} && w.back >= 0 && w.echo == echo{} && len(w.text) > w.floor &&
		w.last != nil && w.last.mark == 0 && !w.caps.on && w.grid == 0 && w.sizes == nil
}

// appended notes that plain letters, the last of them g, were appended to the block directly.
func (w *writer) appended(g *glyph) {
	w.ink++
	w.last, w.start, w.back, w.code = g, len(w.text)-1, 0, false
}

func (w *writer) em() hint.Scaled {
	if w.last == nil {
		return 10 * hint.Pt
	}
	return w.last.size
}

func (w *writer) atLineStart() bool { return len(w.text) == w.floor || w.space.gap >= lineGap }

// move passes a distance that is no white space, such as a font's kern.
func (w *writer) move(width hint.Scaled) { w.back += length(width) }

// skip passes white space.
func (w *writer) skip(width hint.Scaled) {
	w.move(width)
	w.space.widen(length(width))
}

// separate asks for at least this gap before the next character.
func (w *writer) separate(g gap) {
	if g = min(g, w.ceiling); g >= lineGap {
		w.space = space{gap: w.space.gap, blanks: w.space.blanks}
	}
	w.space.gap, w.start = max(w.space.gap, g), -1
}

// tab ends a cell.
func (w *writer) tab() {
	w.separate(thinGap)
	w.space.tabs++
}

func (w *writer) glyph(g *glyph, pos hint.Pos) {
	if w.sizes != nil {
		w.sizes[pos] = g.size
	}
	switch {
	case g.text == "":
		w.move(g.width)
		return
	case strings.Trim(g.text, " ") == "":
		w.separate(wordGap)
		w.skip(g.width)
		return
	}
	g = w.caps.read(g, w.capitalBefore())
	if w.ink++; w.combine(g, pos) {
		w.space = space{}
		return
	}
	text := strings.Trim(g.text, " ")
	if w.grid > 0 {
		text = cmp.Or(lookUp(inListings, text), text)
	}
	if w.space.accents != "" {
		text = withMarks(text, w.space.accents)
	}
	w.part(g, pos)
	w.last, w.start, w.back, w.code = g, len(w.text), 0, g.pitch > 0 || w.grid > 0
	w.add(text, pos, pos)
	w.joinDots(pos)
	w.dropEcho()
}

// capitalBefore returns the last glyph if it is a capital and no space has followed it.
func (w *writer) capitalBefore() *glyph {
	if w.start < 0 || !unicode.IsUpper(w.lastRune()) || w.space.strength(w.em()) != noGap {
		return nil
	}
	return w.last
}

// put writes text that was built apart, and that nothing may join.
func (w *writer) put(p passage) {
	if p.empty() {
		return
	}
	for _, mark := range w.space.accents {
		p = accented(p, mark)
	}
	w.part(&glyph{text: string(p.text[:min(len(p.text), utf8.UTFMax)]), size: w.em()}, p.pos[0])
	w.append(p)
	w.start, w.back = -1, 0
}

// capture returns what read writes, as if it stood alone on one line.
func (w *writer) capture(read func()) passage {
	outer, ceiling := w.pen, w.ceiling
	w.pen, w.ceiling = pen{floor: len(w.text), start: -1, last: w.last}, wordGap
	read()
	p := w.take(w.floor)
	outer.space.await(w.space.accents)
	w.pen, w.ceiling = outer, ceiling
	return p
}

// part writes the white space before the next glyph.
func (w *writer) part(next *glyph, pos hint.Pos) {
	s, g := w.space, w.gapBefore(next)
	pitch := next.pitch
	if w.grid > 0 {
		pitch = w.grid
	}
	spaces := s.columns(pitch)
	starts := w.atLineStart()
	w.space = space{}
	if s.tabs == 1 && s.formula { // an alignment of equations, before the relation
		s.tabs = 0
	}
	switch {
	case starts && w.ceiling < lineGap && s.tabs == 0 && g < lineGap:
	case starts:
		if len(w.text) > w.floor {
			w.repeat(g.separator(), 1, w.lastPos())
		}
		if s.tabs > 0 {
			w.repeat('\t', s.tabs, pos)
		} else if pitch > 0 {
			w.repeat(lineBreak, s.blanks, pos)
			w.repeat(' ', spaces, pos)
		}
	case s.tabs > 0:
		w.repeat('\t', s.tabs, w.lastPos())
	case spaces > 0 && s.margin:
		w.repeat(' ', spaces+1, w.lastPos())
	case spaces > 0 && (s.parts > 1 || w.grid > 0): // one wide glue only ends a sentence
		w.repeat(' ', spaces, w.lastPos())
	case g != noGap:
		w.repeat(g.separator(), 1, w.lastPos())
	}
}

func (w *writer) repeat(separator byte, count int, pos hint.Pos) {
	for range count {
		w.text, w.pos = append(w.text, separator), append(w.pos, pos)
	}
}

func (w *writer) gapBefore(next *glyph) gap {
	g, r := w.space.strength(max(w.em(), next.size)), firstRune(next.text)
	switch {
	case g >= lineGap:
		return g
	case w.space.gap >= lineGap: // joined has cancelled only the skips at the ends of lines
		return w.space.gap
	case g == noGap && w.space.apart && (!isSymbol(r) || r == '(' || r == '√'):
		return formulaGap
	case g != noGap && g < wordGap && w.endsIn("…") && (g == thinGap || unicode.IsPunct(r)):
		return noGap // the last dot has the same space after it as the others
	case g != noGap && g < wordGap && (w.endsIn("(") || r == ')'):
		return noGap
	case g != noGap && !w.space.elastic && unicode.IsLetter(r) && 2*length(w.em()) >= 3*length(next.size) && w.endsInInitial():
		return noGap
	}
	return g
}

// endsInInitial reports whether the last word so far is one capital.
func (w *writer) endsInInitial() bool {
	r, size := utf8.DecodeLastRune(w.text)
	before, _ := utf8.DecodeLastRune(w.text[:len(w.text)-size])
	return unicode.IsUpper(r) && isSymbol(before)
}

// combine makes one character of the last glyph and g if they overlap, and reports whether it did.
func (w *writer) combine(g *glyph, pos hint.Pos) bool {
	if w.start < 0 || w.start >= len(w.text) {
		return false
	}
	last, width, centre := w.last, length(w.last.width), w.back+length(g.width)/2
	overlaps := w.back < -length(last.size/20) || (width == 0 || g.width == 0) && w.back.within(last.size/10)
	if !overlaps && !g.trails && last.mark == 0 {
		return false
	}
	before, joined := string(w.text[w.start:]), ""
	if overlaps {
		joined = lookUp(sideBySide, before+g.text)
	}
	switch {
	case before == g.text && width > 0 && (width + w.back).within(last.size/10): // bold by overprinting
		joined = before
	case joined != "":
	case g.trails || g.mark != 0 && last.mark == 0 && -width < centre && 4*centre < -width:
		w.replace(w.start, compose(before, g.mark), pos)
		w.move(g.width)
		return true
	case last.mark != 0 && (5*(width+w.back) <= 3*width || width == 0 && overlaps):
		joined = withMarks(g.text, string(last.mark))
	default:
		return false
	}
	w.replace(w.start, joined, pos)
	w.last, w.back = g, 0
	return true
}

// joinDots makes an ellipsis of three dots with thin spaces between them.
func (w *writer) joinDots(pos hint.Pos) {
	dot := w.last.text
	ellipsis := ""
	switch dot {
	case ".":
		ellipsis = "…"
	case "·", "⋅":
		ellipsis = "⋯"
	default:
		return
	}
	start := len(w.text) - 3*len(dot) - 2
	if start < w.floor || !isSoft(w.text[w.start-1]) {
		return
	}
	if thin := string(w.text[w.start-1]); w.endsIn(dot + thin + dot + thin + dot) {
		w.replace(start, ellipsis, pos)
		w.start = -1
	}
}

// dropEcho removes the text after an echo once it has repeated all of it.
func (w *writer) dropEcho() {
	e := w.echo
	if e == (echo{}) {
		return
	}
	if e.end > len(w.text) || !bytes.HasPrefix(w.text[e.start:e.end], w.text[e.end:]) {
		w.echo = echo{}
	} else if len(w.text)-e.end == e.end-e.start {
		w.cut(e.end)
		w.echo, w.start = echo{}, -1
	}
}

// dropRepeat removes the text from start on if the same stands directly before it.
func (w *writer) dropRepeat(start int) {
	if start < len(w.text) && bytes.HasSuffix(w.text[w.floor:start], w.text[start:]) {
		w.cut(start)
		w.start = -1
	}
}

// dropHyphen removes the hyphen that a line break has added to a word.
func (w *writer) dropHyphen() {
	if last := len(w.text) - 1; last > w.floor && w.text[last] == '-' && !isSeparator(w.text[last-1]) {
		w.cut(last)
		w.start = -1
	}
}
