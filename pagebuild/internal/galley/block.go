package galley

import (
	"cmp"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// A Span is a stretch of the content.
type Span struct{ Start, End hint.Pos }

// A Block is the vertical material of one top-level node.
type Block struct {
	Span
	setter.Material
	usedIn int // the latest call that has needed it
	err    error
	next   *Block
}

// Closes reports whether b is the block after the content, which fills up the
// last page and ends it.
func (b *Block) Closes() bool { return b.Start == b.End }

func (b *Block) past() Spot { return Spot{b, len(b.Items)} }

// An Address names an item of the galley, at one page size.
type Address struct {
	Top   hint.Pos
	Index int32
}

// Compare orders addresses from the top of the galley down.
func (a Address) Compare(b Address) int {
	return cmp.Or(cmp.Compare(a.Top, b.Top), cmp.Compare(a.Index, b.Index))
}

// Before reports whether a lies above b.
func (a Address) Before(b Address) bool { return a.Top < b.Top || a.Top == b.Top && a.Index < b.Index }

// A Spot is an item of a block that has been set. The zero Spot is nowhere.
type Spot struct {
	Block *Block
	Index int
}

func (s Spot) Item() *box.Item  { return &s.Block.Items[s.Index] }
func (s Spot) Address() Address { return Address{s.Block.Start, int32(s.Index)} }
func (s Spot) Exists() bool     { return s.Block != nil }

// IsSpace reports whether the item vanishes at the top of a page.
func (s Spot) IsSpace() bool { return s.Item().Discardable() || s.Item().Kind == box.Nothing }

// A blockMaker sets top-level nodes, most cheaply one after the other.
type blockMaker struct {
	source Source
	setter *setter.Setter
	cursor hint.Cursor
	ready  bool // the cursor can go on
}

func newBlockMaker(source Source, options setter.Options) *blockMaker {
	return &blockMaker{source: source, setter: setter.New(source.doc, source.Fonts, options)}
}

// make fills an empty block with the node at pos. It may append the items to memory, and returns that.
func (m *blockMaker) make(memory []box.Item, b *Block, pos hint.Pos) []box.Item {
	area := m.source.AreaAt(pos)
	if b.Span = (Span{pos, pos}); pos >= m.source.doc.End() {
		b.Items = []box.Item{EmptyLine(area), Fill(), box.NewPenalty(-1 << 30)}
		return memory
	}
	if !m.ready || m.cursor.Pos() != pos {
		m.cursor = m.source.doc.ContentAt(pos)
	}
	memory, b.err = m.setter.Set(memory, &m.cursor, area, &b.Material)
	if b.End, m.ready = m.cursor.Pos(), m.cursor.Err() == nil; !m.ready {
		b.End = m.source.nodeEnd(pos)
	}
	if b.err != nil {
		space := box.Item{Kind: box.Glue, Width: 3 * hint.Pt}
		b.Items, b.Weight = []box.Item{space, Placeholder(b.Span, area), space}, 3
	} else {
		b.err = m.setter.FontDamage()
	}
	return memory
}

// EmptyLine returns the box with which the closing block starts.
func EmptyLine(area setter.Area) box.Item {
	return box.Item{Kind: box.HBox, Width: area.HSize, Contents: &box.Contents{}}
}

// Fill returns the glue that fills up a short page.
func Fill() box.Item { return box.Item{Kind: box.Glue, Stretch: hint.Pt, StretchOrder: hint.Fill} }

// Placeholder stands for nodes that cannot be shown. It is a picture of no section.
func Placeholder(at Span, area setter.Area) box.Item {
	it := box.Item{Kind: box.Image, Width: area.HSize, Height: 24 * hint.Pt, Pos: at.Start, Contents: &box.Contents{Image: &hint.Image{}}}
	it.SetEnd(at.End)
	return it
}
