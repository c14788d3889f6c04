// Package page breaks the main vertical list into printed pages, runs the
// output routine, and ships pages out.
package page

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// An Observer watches the pages being made, without changing them.
type Observer interface {
	// Contributed is told once of each node that the document adds to the main
	// vertical list, with the serial of the last box made and the \hsize and \vsize in force.
	Contributed(n node.Node, serial int64, hsize, vsize node.Dimen)
	OutputStarted(penalty int32, page *node.Box)
	// Kept is told, before OutputEnded, of each box that the output routine
	// copied from a register in which it was before the call and still is.
	Kept(box *node.Box)
	OutputEnded(putBack node.List)
	// Split is told of each \vsplit. The rest may be nil.
	Split(whole, top, rest *node.Box)
	Shipped(page *node.Box, counts [10]int32)
	// Wrote is told of each text that \write sends to a file.
	Wrote(whatsit node.Node, text string)
}

// Unobserved is the observer of a run that makes no book.
type Unobserved struct{}

func (Unobserved) Contributed(node.Node, int64, node.Dimen, node.Dimen) {}
func (Unobserved) OutputStarted(int32, *node.Box)                       {}
func (Unobserved) Kept(*node.Box)                                       {}
func (Unobserved) OutputEnded(node.List)                                {}
func (Unobserved) Split(_, _, _ *node.Box)                              {}
func (Unobserved) Shipped(*node.Box, [10]int32)                         {}
func (Unobserved) Wrote(node.Node, string)                              {}

// Paragraphs is what the output routine needs of the paragraphs in it.
type Paragraphs interface {
	// Reset gives the next paragraph the usual shape.
	Reset()
	// End ends the paragraph, if there is one.
	End()
	// EndsByToken reports whether \par has been put before the brace that has just been read.
	EndsByToken(context int32) bool
}

// Pages is the parts of this package, wired together.
type Pages struct {
	*Builder
	Output   *Output
	Splitter *Splitter
	Shipper  *Shipper
}

// Install adds the primitives of pages. Output.Paragraphs and Shipper.Device are still to be set.
func Install(packer *pack.Packer, observer Observer) *Pages {
	marks := installMarks(packer.Core)
	splitter := &Splitter{Packer: packer, marks: marks, observer: observer}
	shipper := installShipper(packer, observer)
	builder := installBuilder(packer, observer, splitter)
	builder.output = &Output{Packer: packer, builder: builder, marks: marks, shipper: shipper, observer: observer}
	packer.Keep(rewind.Value(&splitter.Discards), rewind.Value(&shipper.Count), rewind.Value(&shipper.deadCycles))
	return &Pages{builder, builder.output, splitter, shipper}
}

// InsertHeight returns how much of a class of inserts is on the current page.
func (p *Pages) InsertHeight(class int32) scaled.Length {
	if at, found := p.inserts.find(class); found {
		return scaled.Length(p.inserts.classes[at].Height)
	}
	return 0
}
