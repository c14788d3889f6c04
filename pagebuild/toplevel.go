package pagebuild

import (
	"slices"
	"sort"

	"github.com/hintread/hintread/hint"
)

// A span is a stretch of the content.
type span struct{ start, end hint.Pos }

// nodeEnd returns where the top-level node at pos ends. If that cannot be told,
// it returns an error with the position from which the content is readable again.
func (b *Book) nodeEnd(pos hint.Pos) (hint.Pos, error) {
	c := b.Doc.ContentAt(pos)
	if c.Skip() {
		return c.Pos(), nil
	}
	gaps := b.gaps()
	if i := sort.Search(len(gaps), func(i int) bool { return gaps[i].end > pos }); i < len(gaps) && gaps[i].start <= pos {
		return gaps[i].end, c.Err()
	}
	return b.nextTop(pos), c.Err()
}

// nodeStart returns where the top-level node, or the damaged stretch, that ends at pos starts.
func (b *Book) nodeStart(pos hint.Pos) hint.Pos {
	if c := b.Doc.ContentAt(pos); c.SkipBack() {
		return c.Pos()
	}
	gaps := b.gaps()
	if i := sort.Search(len(gaps), func(i int) bool { return gaps[i].end >= pos }); i < len(gaps) && gaps[i].start < pos {
		return gaps[i].start
	}
	before, _ := b.PlaceAt(pos - 1) // pos was no boundary, so count from the start
	return before.Top
}

// nextTop returns the first true boundary after a position that is none, as a
// wrong label may give.
func (b *Book) nextTop(pos hint.Pos) hint.Pos {
	c := b.Doc.Content()
	for c.Pos() <= pos && c.Skip() {
	}
	if c.Pos() <= pos {
		return b.Doc.End()
	}
	return c.Pos()
}

// findGaps lists the stretches of the content that are no top-level nodes.
func (b *Book) findGaps() (gaps []span) {
	const mostGaps = 200
	end := b.Doc.End()
	for pos := hint.Pos(0); pos < end; {
		c := b.Doc.ContentAt(pos)
		for pos = c.Pos(); c.Skip(); {
			pos = c.Pos()
		}
		if c.Err() == nil {
			break
		}
		gap := span{pos, end}
		if len(gaps) < mostGaps {
			gap.end = b.Doc.Resume(pos)
		}
		gaps, pos = append(gaps, gap), gap.end
	}
	return gaps
}

// findMarks lists by stream the nodes of first, last and top streams, so that
// a page can find the mark in force without setting the pages before it.
func (b *Book) findMarks() map[uint8][]hint.Place {
	var wanted []uint8
	for _, template := range b.Doc.Defs.Templates {
		for _, stream := range template.Streams {
			if stream.Kind != hint.NormalStream {
				wanted = append(wanted, stream.Number)
			}
		}
	}
	marks := map[uint8][]hint.Place{}
	var top, inner hint.Node
	note := func(n *hint.Node) {
		if n.Kind == hint.KindStream && slices.Contains(wanted, n.Stream.Number) {
			marks[n.Stream.Number] = append(marks[n.Stream.Number], hint.Place{Top: top.Pos, At: n.Pos})
		}
	}
	for pos := hint.Pos(0); pos < b.Doc.End(); pos, _ = b.nodeEnd(pos) {
		if c := b.Doc.ContentAt(pos); !c.Next(&top) {
			continue
		}
		if note(&top); top.Kind == hint.KindPar {
			for c := b.Doc.Walk(top.Par.List); c.Next(&inner); {
				note(&inner)
			}
		}
	}
	return marks
}
