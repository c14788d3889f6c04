package text

import (
	"bytes"
	"cmp"
	"context"
	"slices"
	"sort"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
)

// The content is read one block at a time. A block is a top-level node, or the
// run of top-level lines that HiTeX makes of a paragraph with a fixed width,
// followed by the footnotes in it. Its text has single spaces between words
// and single newlines between paragraphs, and every byte knows its node.

// longestBlock bounds a block's text, in bytes, however its references multiply.
const longestBlock = 8 * hint.MaxItems

type block struct {
	text []byte
	// pos has an entry for each byte of text. The first and last byte of a
	// character name the first and last node that draw it. A separator shares
	// the position before it.
	pos    []hint.Pos
	tops   []hint.Pos // the top-level nodes, in order
	asides []aside
}

// An aside is a footnote, a float or an adjustment: it stands within a
// sentence but is shown elsewhere.
type aside struct {
	Range
	list hint.List
}

// place returns the place of the byte at index i.
func (b *block) place(i int) hint.Place {
	after := sort.Search(len(b.tops), func(n int) bool { return b.tops[n] > b.pos[i] })
	return hint.Place{Top: b.tops[max(0, after-1)], At: b.pos[i]}
}

// paragraphs yields the start and end of each paragraph.
func (b *block) paragraphs(yield func(start, end int) bool) {
	start := 0
	for line := range bytes.SplitSeq(b.text, []byte{'\n'}) {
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
		if p >= pos && (best < 0 || p < b.pos[best]) {
			best = i
		}
	}
	return b.runeStart(best)
}

func (b *block) runeStart(i int) int {
	for i > 0 && i < len(b.text) && !utf8.RuneStart(b.text[i]) {
		i--
	}
	return i
}

// add appends text that the nodes from first to last draw.
func (b *block) add(text string, first, last hint.Pos) {
	if text == "" {
		return
	}
	b.text = append(b.text, text...)
	for range len(text) - 1 {
		b.pos = append(b.pos, first)
	}
	b.pos = append(b.pos, last)
}

func (b *block) cut(length int) { b.text, b.pos = b.text[:length], b.pos[:length] }

func isSeparator(b byte) bool { return b <= ' ' }

// separate ends the word with a space, or the paragraph with a newline.
func (b *block) separate(separator byte) {
	switch last := len(b.text) - 1; {
	case last < 0:
	case isSeparator(b.text[last]):
		b.text[last] = min(b.text[last], separator)
	default:
		b.text, b.pos = append(b.text, separator), append(b.pos, b.pos[last])
	}
}

// trim removes a final separator that lies after start.
func (b *block) trim(start int) (trimmed bool) {
	last := len(b.text) - 1
	if trimmed = last >= start && isSeparator(b.text[last]); trimmed {
		b.cut(last)
	}
	return trimmed
}

func (b *block) atParagraphStart() bool { return len(b.text) == 0 || b.text[len(b.text)-1] == '\n' }

// A scanner turns nodes into blocks. It is scratch space for one goroutine.
type scanner struct {
	*Text
	block
	reading
	glyphCache
}

// reading is the part of a scanner that starts afresh with each use.
type reading struct {
	cursor hint.Cursor
	err    error                    // the first
	limit  int                      // of a block's text
	sizes  map[hint.Pos]hint.Scaled // if not nil, it collects the size of each glyph

	depth     int
	inDisplay bool
	font      uint8
	accent    accent
	filEnd    int // the length of the text just after infinite glue made a space
}

// scan returns a scanner at the top-level node that starts at top.
func (t *Text) scan(top hint.Pos) *scanner {
	s, _ := t.scanners.Get().(*scanner)
	if s == nil {
		s = &scanner{Text: t}
	}
	s.reading = reading{cursor: t.doc.ContentAt(top), limit: longestBlock}
	s.reset()
	return s
}

// scanAround is scan from the start of the block that holds top.
func (t *Text) scanAround(top hint.Pos) *scanner {
	const mostNodes = 10_000
	back := t.doc.ContentAt(top)
	var n hint.Node
	for i := 0; i < mostNodes && back.Prev(&n); i++ {
		if !isRow(n.Kind) {
			continue
		}
		if t.lineEnd(&n) == endsParagraph {
			break
		}
		top = n.Pos
	}
	return t.scan(top)
}

func (s *scanner) release() { s.scanners.Put(s) }

func (s *scanner) reset() {
	s.block = block{s.text[:0], s.pos[:0], s.tops[:0], s.asides[:0]}
	s.accent, s.filEnd = accent{}, 0
}

func (s *scanner) fail(err error) {
	if s.err == nil {
		s.err = err
	}
}

// next reads the next block that has text, and reports whether there was one.
func (s *scanner) next(ctx context.Context) bool {
	var n hint.Node
	for more := true; more; {
		if err := ctx.Err(); err != nil {
			s.err = err
			return false
		}
		s.reset()
		lines := column{separator: '\n', spaced: true}
		for more = s.nextTop(&n); more; more = s.nextTop(&n) {
			s.tops = append(s.tops, n.Pos)
			if s.row(&lines, &n); lines.end == endsParagraph || len(s.text)+len(s.tops) > s.limit/2 {
				break
			}
		}
		if s.readAsides(); len(s.text) > 0 {
			return true
		}
	}
	return false
}

// nextTop passes over damaged top-level nodes for as long as their ends can be found.
func (s *scanner) nextTop(n *hint.Node) bool {
	for s.cursor.Err() == nil {
		start := s.cursor.Pos()
		if s.cursor.Next(n) {
			return true
		}
		if s.cursor.Err() == nil {
			return false
		}
		s.fail(s.cursor.Err())
		if retry := s.doc.ContentAt(start); retry.Skip() {
			s.cursor = retry
		}
	}
	s.fail(s.cursor.Err())
	return false
}

func (s *scanner) readAsides() {
	for i := 0; i < len(s.asides); i++ { // an aside can add more
		s.separate('\n')
		s.vertical(s.asides[i].list, &column{separator: '\n', spaced: true})
	}
	s.trim(0)
	slices.SortFunc(s.asides, func(a, b aside) int { return cmp.Compare(a.From, b.From) })
}

// postpone notes n if it is an aside.
func (s *scanner) postpone(n *hint.Node) {
	list := n.Adjust
	if n.Kind == hint.KindStream {
		if list = n.Stream.List; n.Stream.Slot || !s.shown[n.Stream.Number] {
			list = hint.List{}
		}
	}
	if len(s.asides) < hint.MaxItems {
		s.asides = append(s.asides, aside{Range{n.Pos, n.End}, list})
	}
}

// enter opens a list. If that is refused, the list reads as empty. Either way
// leave must follow.
func (s *scanner) enter(list hint.List) hint.Cursor {
	if s.depth++; s.depth > hint.MaxNesting {
		s.fail(hint.Errorf(list.Start, "lists are nested more than %d deep", hint.MaxNesting))
		list = hint.List{}
	}
	return s.doc.Walk(list)
}

func (s *scanner) leave(c *hint.Cursor) {
	s.depth--
	s.fail(c.Err())
}

// step is Next, unless the block is full.
func (s *scanner) step(c *hint.Cursor, n *hint.Node) bool {
	if len(s.text) <= s.limit {
		return c.Next(n)
	}
	if s.err == nil {
		s.err = hint.Errorf(c.Pos(), "a paragraph has more than %d bytes of text", s.limit)
	}
	return false
}
