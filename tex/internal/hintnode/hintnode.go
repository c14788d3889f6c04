// Package hintnode holds what HiTeX's primitives make: their whatsits, and the
// data of a document as a whole. The primitives are in package hitex; package
// record turns the results into a book.
package hintnode

import (
	"fmt"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// A Document holds what a run collects beside its pages.
type Document struct {
	Title     string // in TeX's notation
	Outline   []Entry
	Templates []Template
	Streams   []int32 // the insertion classes of the streams from 1 on

	// The colours of the page and of links; nil leaves those of the format.
	PageColours, LinkColours *hint.ColourSet

	// Adapt tells that the document was written for paper alone. Its tolerances
	// are then raised for narrow pages, and only the page breaks that macros
	// announce count.
	Adapt bool
}

// An Entry is \HINToutline.
type Entry struct {
	Label string
	Depth int32
	Title node.List
}

// A Template is \HINTsetpage.
type Template struct {
	Number, Priority uint8
	Name             string
	Width, Height    node.Dimen
	Hsize, Vsize     node.Dimen // what the shares of its lengths are parts of
	TopSkip          node.Spec
	MaxDepth         scaled.Length
	List             node.List
	Streams          []Stream
}

// A Stream is \HINTsetstream. Its numbers are those of streams, not of insertion classes.
type Stream struct {
	Number, Preferred, Next uint8
	Magnification, Ratio    uint16
	Width, MaxHeight        node.Dimen
	Room                    node.Spec
	Before, After           node.List
}

// A Slot is \HINTstream.
type Slot struct {
	node.Extension
	Stream uint8
}

// Describe implements [node.Whatsit].
func (s *Slot) Describe(d node.Describer) string { return fmt.Sprint(d.Esc("HINTstream"), s.Stream) }

// A Colour is \HINTcolor, or without a set \HINTendcolor.
type Colour struct {
	node.Extension
	Set *hint.ColourSet
}

// Describe implements [node.Whatsit].
func (c *Colour) Describe(d node.Describer) string {
	if c.Set == nil {
		return d.Esc("HINTendcolor")
	}
	return fmt.Sprintf("%s %08X", d.Esc("HINTcolor"), uint32(c.Set.Day.Normal.Foreground))
}

// A StartLink is \HINTstartlink.
type StartLink struct {
	node.Extension
	Label, Address string // one of them
	Colours        *hint.ColourSet
}

// Describe implements [node.Whatsit].
func (l *StartLink) Describe(d node.Describer) string {
	return d.Esc("HINTstartlink") + " " + l.Label + l.Address
}

// An EndLink is \HINTendlink.
type EndLink struct{ node.Extension }

// Describe implements [node.Whatsit].
func (*EndLink) Describe(d node.Describer) string { return d.Esc("HINTendlink") }

// A Destination is \HINTdest.
type Destination struct {
	node.Extension
	Label     string
	Placement hint.Placement
}

// Describe implements [node.Whatsit].
func (t *Destination) Describe(d node.Describer) string { return d.Esc("HINTdest") + " " + t.Label }

// A Listener hears what macros announce about the main vertical list. That
// leaves no node behind, so it cannot change the printed pages.
type Listener interface {
	// PageBreak tells that the next page to be filled up and ejected also ends one of the book.
	PageBreak()
	// Heading tells that the next paragraph is the title of a section.
	Heading(depth int32)
}

// An Image is \HINTimage. It is the content of a [node.Object].
type Image struct {
	node.Extension
	Name          string
	Data          []byte
	Aspect        float64    // width / height
	Width, Height node.Dimen // upper bounds; zero if not given
}

// Describe implements [node.Whatsit].
func (i *Image) Describe(d node.Describer) string { return d.Esc("HINTimage") + " " + i.Name }
