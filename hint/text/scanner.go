package text

import (
	"cmp"
	"context"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/timeslice"
)

// longestBlock bounds a block's text, in bytes, however its references multiply.
const longestBlock = 8 * hint.MaxItems

// A scanner turns the content into blocks. It is scratch space for one goroutine.
type scanner struct {
	*block // the current one
	walk   walk
	owner  *Text
	cursor hint.Cursor
	top    hint.Node
	gaps   int // the damaged stretches passed so far
}

// scan returns a scanner at the top-level node that starts at top.
func scan(t *Text, top hint.Pos) *scanner {
	s, _ := t.scanners.Get().(*scanner)
	if s == nil {
		s = &scanner{block: &block{}, owner: t}
		s.walk.glyphs = &glyphCache{table: t.glyphs}
	}
	s.clear()
	s.cursor, s.gaps = t.doc.ContentAt(top), 0
	s.walk = walk{source: &t.source, walker: t.doc.Walker(), nodes: s.walk.nodes, glyphs: s.walk.glyphs, limit: longestBlock}
	s.walk.out = newWriter(s.block)
	return s
}

// scanAround is scan from the start of the block that holds top.
func scanAround(t *Text, top hint.Pos) *scanner {
	const mostNodes = 10_000
	back := t.doc.ContentAt(top)
	var n hint.Node
	for i := 0; i < mostNodes && back.Prev(&n); i++ {
		if !isRow(n.Kind) {
			continue
		}
		if lineEndOf(&t.source, &n) == endsParagraph {
			break
		}
		top = n.Pos
	}
	return scan(t, top)
}

func (s *scanner) release() { s.owner.scanners.Put(s) }

// err returns the first problem so far.
func (s *scanner) err() error { return s.walk.err }

// next reads the next block that has text, and reports whether there was one.
func (s *scanner) next(ctx context.Context) bool {
	n := &s.top
	for more := true; more; {
		timeslice.YieldIn(ctx)
		if err := ctx.Err(); err != nil {
			s.walk.err = err
			return false
		}
		s.walk.out.startBlock()
		lines := pageColumn(&s.walk)
		for more = s.nextTop(n); more; more = s.nextTop(n) {
			s.tops = append(s.tops, n.Pos)
			if lines.node(n); lines.end == endsParagraph || len(s.text)+len(s.tops) > s.walk.limit/2 {
				break
			}
		}
		if s.finish(); !s.empty() {
			return true
		}
	}
	return false
}

// nextTop passes over damaged top-level nodes, and goes on where layout does.
func (s *scanner) nextTop(n *hint.Node) bool {
	const mostGaps = 200 // finding the end of one can take a pass over the rest of the book
	doc := s.owner.doc
	for s.cursor.Err() == nil {
		start := s.cursor.Pos()
		if s.cursor.Next(n) {
			return true
		}
		if s.cursor.Err() == nil {
			return false
		}
		s.walk.fail(s.cursor.Err())
		if retry := doc.ContentAt(start); retry.Skip() {
			s.cursor = retry
		} else if s.gaps++; s.gaps <= mostGaps {
			s.cursor = doc.ContentAt(doc.Resume(start))
		}
	}
	s.walk.fail(s.cursor.Err())
	return false
}

// finish adds the asides to the block, and puts it in order.
func (s *scanner) finish() {
	for i := 0; i < len(s.asides); i++ { // an aside can add more
		s.walk.out.separate(paragraphGap)
		notes := pageColumn(&s.walk)
		notes.read(s.asides[i].list)
	}
	joinSpacedLetters(&s.passage)
	slices.SortFunc(s.asides, func(a, b aside) int { return cmp.Compare(a.From, b.From) })
	slices.SortFunc(s.marks, func(a, b Range) int { return cmp.Compare(a.From, b.From) })
}

// seek reads up to the first character at or after pos and returns its index
// in the current block, or -1 if there is none.
func (s *scanner) seek(pos hint.Pos) int {
	for s.next(context.Background()) {
		if i := s.index(pos); i >= 0 {
			return i
		}
	}
	return -1
}
