package text

import (
	"bytes"
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
)

// The bytes that stand between words, beside the space and the tab. Outside
// this package the soft ones read as spaces and the others as newlines.
const (
	thinSpace    = '\x1F' // soft: a search may leave it out
	formulaSpace = '\x1E' // soft too
	lineBreak    = '\v'
	paragraphEnd = '\n'
)

func isSeparator(b byte) bool { return b <= ' ' }
func isSoft(b byte) bool      { return b == thinSpace || b == formulaSpace }

// readable returns text as users see it.
func readable(text []byte) string { return replaceSeparators(text, '\n', '\t') }

// flat is readable with spaces for line breaks and tabs.
func flat(text []byte) string { return replaceSeparators(text, ' ', ' ') }

func replaceSeparators(text []byte, forLineBreak, forTab byte) string {
	out := bytes.Clone(text)
	for i, b := range out {
		switch {
		case b >= ' ':
		case isSoft(b):
			out[i] = ' '
		case b == lineBreak:
			out[i] = forLineBreak
		case b == '\t':
			out[i] = forTab
		}
	}
	return string(out)
}

// A passage is text in which every byte knows its node.
type passage struct {
	text []byte
	// pos has an entry for each byte of text. The first and last byte of a
	// character name the first and last node that draw it. What no node draws
	// shares the position before it, or at the start of a line that after it.
	pos []hint.Pos
}

// add appends text that the nodes from first to last draw.
func (p *passage) add(text string, first, last hint.Pos) {
	if text == "" {
		return
	}
	p.text = append(p.text, text...)
	for range len(text) - 1 {
		p.pos = append(p.pos, first)
	}
	p.pos = append(p.pos, last)
}

func (p *passage) append(other passage) {
	p.text, p.pos = append(p.text, other.text...), append(p.pos, other.pos...)
}

// between returns a passage that is not empty with some notation around it.
func (p *passage) between(before, after string) (out passage) {
	first, last := p.pos[0], p.lastPos()
	out.add(before, first, first)
	out.append(*p)
	out.add(after, last, last)
	return out
}

// replace puts other text in the place of all from start on, up to the node at last.
func (p *passage) replace(start int, text string, last hint.Pos) {
	first := p.pos[start]
	p.cut(start)
	p.add(text, first, last)
}

// take removes the text from start on and returns it.
func (p *passage) take(start int) passage {
	tail := passage{slices.Clone(p.text[start:]), slices.Clone(p.pos[start:])}
	p.cut(start)
	return tail
}

func (p *passage) cut(length int)          { p.text, p.pos = p.text[:length], p.pos[:length] }
func (p *passage) empty() bool             { return len(p.text) == 0 }
func (p *passage) lastPos() hint.Pos       { return p.pos[len(p.pos)-1] }
func (p *passage) endsIn(text string) bool { return bytes.HasSuffix(p.text, []byte(text)) }

func (p *passage) lastRune() rune {
	r, _ := utf8.DecodeLastRune(p.text)
	return r
}

func (p *passage) runeStart(i int) int {
	for i > 0 && i < len(p.text) && !utf8.RuneStart(p.text[i]) {
		i--
	}
	return i
}

// skipSeparators returns the start of the first character from i on, or the length of the text.
func (p *passage) skipSeparators(i int) int {
	for i < len(p.text) && isSeparator(p.text[i]) {
		i++
	}
	return min(i, len(p.text))
}

// A block is what is read at a time: a top-level node, or the run of top-level
// lines that HiTeX makes of a paragraph with a fixed width, followed by the
// footnotes in it. Its text does not end in a separator.
type block struct {
	passage
	tops   []hint.Pos // the top-level nodes, in order
	asides []aside
	marks  []Range // of notes; a search may leave them out
}

// An aside is a footnote, a float or an adjustment: it stands within a
// sentence but is shown elsewhere.
type aside struct {
	Range
	list hint.List
}

func (b *block) clear() {
	*b = block{passage{b.text[:0], b.pos[:0]}, b.tops[:0], b.asides[:0], b.marks[:0]}
}

// place returns the place of the byte at index i.
func (b *block) place(i int) hint.Place {
	after := sort.Search(len(b.tops), func(n int) bool { return b.tops[n] > b.pos[i] })
	return hint.Place{Top: b.tops[max(0, after-1)], At: b.pos[i]}
}

// paragraphs yields the start and end of each paragraph.
func (b *block) paragraphs(yield func(start, end int) bool) {
	start := 0
	for line := range bytes.SplitSeq(b.text, []byte{paragraphEnd}) {
		if len(line) > 0 && !yield(start, start+len(line)) {
			return
		}
		start += len(line) + 1
	}
}

// index returns the start of the first character drawn at or after pos, or -1.
func (b *block) index(pos hint.Pos) int {
	best := -1
	for i, p := range b.pos {
		if p >= pos && (best < 0 || p < b.pos[best]) && !isSeparator(b.text[i]) {
			best = i
		}
	}
	return b.runeStart(best)
}

// characterAt returns the start of the character nearest to index i.
func (b *block) characterAt(i int) int { return b.skipSeparators(b.runeStart(max(0, i))) }

// ranges appends the nodes of a match, less the asides among them.
func (b *block) ranges(ranges []Range, m match) []Range {
	from, to := b.pos[m.start], b.pos[m.start]
	for _, pos := range b.pos[m.start:m.end] { // a superscript is read after the subscript but stands before it
		from, to = min(from, pos), max(to, pos+1)
	}
	first := sort.Search(len(b.asides), func(i int) bool { return b.asides[i].From > from })
	for _, aside := range b.asides[first:] {
		if aside.From >= to {
			break
		}
		if aside.From > from {
			ranges = append(ranges, Range{from, aside.From})
		}
		from = max(from, aside.To)
	}
	return append(ranges, Range{from, to})
}

// around widens a match by a few whole words of its paragraph.
func (b *block) around(m match) string {
	const reach = 40
	separates := func(r rune) bool { return r <= ' ' }
	start, end := b.runeStart(max(0, m.start-reach)), b.runeStart(min(len(b.text), m.end+reach))
	before, after := b.text[start:m.start], b.text[m.end:end]
	if i := bytes.LastIndexByte(before, paragraphEnd); i >= 0 {
		start += i + 1
	} else if start > 0 && !isSeparator(b.text[start-1]) {
		start += bytes.IndexFunc(before, separates) + 1
	}
	if i := bytes.IndexByte(after, paragraphEnd); i >= 0 {
		end = m.end + i
	} else if i := bytes.LastIndexFunc(after, separates); i >= 0 && end < len(b.text) && !isSeparator(b.text[end]) {
		end = m.end + i
	}
	return oneLine(b.text[start:end])
}

// oneLine returns text with single spaces between its words.
func oneLine(text []byte) string {
	return string(bytes.Join(bytes.FieldsFunc(text, func(r rune) bool { return r <= ' ' }), []byte{' '}))
}

// withoutMarks appends the text to out, with zeros for the marks of notes.
func (b *block) withoutMarks(out []byte) []byte {
	for i, pos := range b.pos {
		after := sort.Search(len(b.marks), func(n int) bool { return b.marks[n].From > pos })
		if after > 0 && pos < b.marks[after-1].To && !isSeparator(b.text[i]) {
			out = append(out, 0)
		} else {
			out = append(out, b.text[i])
		}
	}
	return out
}
