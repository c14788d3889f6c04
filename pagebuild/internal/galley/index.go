package galley

import (
	"slices"
	"sort"
	"sync"

	"github.com/hintread/hintread/hint"
)

// An Index knows the top-level nodes of a document, whatever the page size. It
// reads nothing until it is asked, and is safe for concurrent use.
type Index struct {
	doc   *hint.Document
	gaps  func() []Span
	marks func() map[uint8][]hint.Pos
	inks  inkIndex
}

// NewIndex returns the index of a document.
func NewIndex(doc *hint.Document) *Index {
	x := &Index{doc: doc}
	x.gaps = sync.OnceValue(x.findGaps)
	x.marks = sync.OnceValue(x.findMarks)
	return x
}

// End returns the address of the closing block.
func (x *Index) End() Address { return Address{Top: x.doc.End()} }

// Top returns the start of the top-level node, or the damaged stretch, that
// holds any offset. It passes over all nodes before it.
func (x *Index) Top(pos hint.Pos) hint.Pos {
	for top := hint.Pos(0); top < x.doc.End(); {
		end := x.nodeEnd(top)
		if pos < end {
			return top
		}
		top = end
	}
	return x.doc.End()
}

// nodeEnd returns where the top-level node at pos ends. If that cannot be told,
// it returns the position from which the content is readable again.
func (x *Index) nodeEnd(pos hint.Pos) hint.Pos {
	if c := x.doc.ContentAt(pos); c.Skip() {
		return c.Pos()
	}
	gaps := x.gaps()
	if i := sort.Search(len(gaps), func(i int) bool { return gaps[i].End > pos }); i < len(gaps) && gaps[i].Start <= pos {
		return gaps[i].End
	}
	return x.nextTop(pos)
}

// nodeStart returns where the top-level node, or the damaged stretch, that ends at pos starts.
func (x *Index) nodeStart(pos hint.Pos) hint.Pos {
	if c := x.doc.ContentAt(pos); c.SkipBack() {
		return c.Pos()
	}
	gaps := x.gaps()
	if i := sort.Search(len(gaps), func(i int) bool { return gaps[i].End >= pos }); i < len(gaps) && gaps[i].Start < pos {
		return gaps[i].Start
	}
	return x.Top(pos - 1) // pos was no boundary, so count from the start
}

// nextTop returns the first true boundary after a position that is none, as a
// wrong label may give.
func (x *Index) nextTop(pos hint.Pos) hint.Pos {
	c := x.doc.Content()
	for c.Pos() <= pos && c.Skip() {
	}
	if c.Pos() <= pos {
		return x.doc.End()
	}
	return c.Pos()
}

// findGaps lists the stretches of the content that are no top-level nodes.
func (x *Index) findGaps() (gaps []Span) {
	const mostGaps = 200
	end := x.doc.End()
	for pos := hint.Pos(0); pos < end; {
		c := x.doc.ContentAt(pos)
		for pos = c.Pos(); c.Skip(); {
			pos = c.Pos()
		}
		if c.Err() == nil {
			break
		}
		gap := Span{pos, end}
		if len(gaps) < mostGaps {
			gap.End = x.doc.Resume(pos)
		}
		gaps, pos = append(gaps, gap), gap.End
	}
	return gaps
}

// visit decodes the sound top-level nodes that start in a span, and returns where it has stopped.
func (x *Index) visit(nodes Span, visit func(*hint.Node)) hint.Pos {
	var n hint.Node
	pos, end := nodes.Start, min(nodes.End, x.doc.End())
	for pos < end {
		for c := x.doc.ContentAt(pos); pos < end && c.Next(&n); pos = c.Pos() {
			visit(&n)
		}
		if pos < end {
			pos = x.nodeEnd(pos)
		}
	}
	return pos
}

// Marks returns the top-level nodes that hold an insert of a first, last or top
// stream, so that a page can find the mark in force without setting the pages before it.
func (x *Index) Marks(stream uint8) []hint.Pos { return x.marks()[stream] }

func (x *Index) findMarks() map[uint8][]hint.Pos {
	var wanted [256]bool
	for _, template := range x.doc.Defs.Templates {
		for _, stream := range template.Streams {
			wanted[stream.Number] = wanted[stream.Number] || stream.Kind != hint.NormalStream
		}
	}
	marks := map[uint8][]hint.Pos{}
	note := func(top, n *hint.Node) {
		if n.Kind == hint.KindStream && wanted[n.Stream.Number] {
			marks[n.Stream.Number] = append(marks[n.Stream.Number], top.Pos)
		}
	}
	var inner hint.Node
	x.visit(Span{0, x.doc.End()}, func(top *hint.Node) {
		if note(top, top); top.Kind == hint.KindPar {
			for c := x.doc.Walk(top.Par.List); c.Next(&inner); {
				note(top, &inner)
			}
		}
	})
	for stream, tops := range marks {
		marks[stream] = slices.Compact(tops)
	}
	return marks
}
