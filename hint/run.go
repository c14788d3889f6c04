package hint

import "encoding/binary"

// A Run is what is left of a plain list, for a hot loop over running text.
// Nearly all of a book is a few forms of short node, which are the same in
// every version. The loop recognises those with [Run.At] at a fraction of the
// cost of [Cursor.Next], stops at any other, and then calls [Cursor.Advance].
//
// The numbers in a [Short] are not checked against the definitions. So a loop
// should take only those that Next has decoded for it before.
type Run struct {
	bytes []byte
	doc   *Document
}

// Run returns the nodes from the cursor on. It is empty in a text list.
func (c *Cursor) Run() Run {
	if c.text || c.err != nil {
		return Run{doc: c.doc}
	}
	return Run{c.data[c.at:], c.doc}
}

// Advance passes over n bytes of the cursor's [Run], which must be whole nodes.
func (c *Cursor) Advance(n int) { c.at += n }

// Len returns the length of the run in bytes.
func (r Run) Len() int { return len(r.bytes) }

// Kind returns the kind of the node at an offset, or KindList at the end.
func (r Run) Kind(offset int) Kind {
	if offset >= len(r.bytes) {
		return KindList
	}
	return r.doc.shapes[r.bytes[offset]].kind
}

// From returns the run from an offset on, and at most limit bytes of it.
func (r Run) From(offset, limit int) Run {
	return Run{r.bytes[offset:min(len(r.bytes), offset+limit)], r.doc}
}

// At returns the node at an offset. Within three bytes of the end it returns
// one that is of no short form.
func (r Run) At(offset int) Short {
	if offset+GlyphSize > len(r.bytes) {
		return 0
	}
	return Short(binary.LittleEndian.Uint32(r.bytes[offset : offset+GlyphSize : offset+GlyphSize]))
}

// Character recognises a glyph or ligature node of up to eight bytes at an
// offset. It returns a key that only equal nodes share, and the node's size,
// which is 0 for any other node.
func (r Run) Character(offset int) (key uint64, size int) {
	first := tag(r.At(offset))
	kind, size := Kind(first>>3), int(first.info())+3
	if kind != KindGlyph && kind != KindLigature || size < GlyphSize || size > 8 || offset+size > len(r.bytes) {
		return 0, 0
	}
	for _, b := range r.bytes[offset : offset+size] {
		key = key<<8 | uint64(b)
	}
	return key, size
}

// Programs and formulas are full of math nodes, links and small boxes. The next
// three methods read a node that [Run.Kind] has found to be one. They return
// its size, or 0 if it is damaged or of a rarer form.

// Math reads the start or the end of a formula.
func (r Run) Math(offset int) (starts bool, size int) {
	node := r.bytes[offset:]
	if len(node) < 2 || node[1] != node[0] {
		return false, 0
	}
	return tag(node[0]).has(4) == 1, 2
}

// Link reads the start or the end of a link in its default colour.
func (r Run) Link(offset int) (link Link, size int) {
	node := r.bytes[offset:]
	t := tag(node[0])
	if size = 3 + t.has(1); t.has(4) == 1 || len(node) < size || node[size-1] != node[0] {
		return link, 0
	}
	link = Link{Label: uint16(node[1]), Start: t.has(2) == 1, Colour: ColourOff}
	if t.has(1) == 1 {
		link.Label = binary.BigEndian.Uint16(node[1:])
	}
	if link.Start {
		link.Colour = LinkColour
	}
	if int(link.Label) >= len(r.doc.Defs.Labels) {
		return link, 0
	}
	return link, size
}

// SmallBox reads the sides of an hbox or vbox that has no shift, no glue
// setting, and a plain list of less than 256 bytes.
func (r Run) SmallBox(offset int) (height, depth, width Scaled, size int) {
	node := r.bytes[offset:]
	t := tag(node[0])
	list := 9 + 4*t.has(1)
	if t.info() > 1 || len(node) < list+2 {
		return 0, 0, 0, 0
	}
	end := list + r.doc.Version.smallList(node[list:])
	if end == list || end >= len(node) || node[end] != node[0] {
		return 0, 0, 0, 0
	}
	if t.has(1) == 1 {
		depth = Scaled(binary.BigEndian.Uint32(node[5:]))
	}
	return Scaled(binary.BigEndian.Uint32(node[1:])), depth, Scaled(binary.BigEndian.Uint32(node[list-4:])), end + 1
}

// smallList returns the size of the plain list at the start of data, which has
// at least two bytes. It is 0 unless the list is sound and shorter than 256 bytes.
func (v Version) smallList(data []byte) int {
	const boundary = 0xFF
	empty, small, emptySize := byte(0x00), byte(0x01), 3
	if v.old() {
		empty, small, emptySize = 0x09, 0x0A, 2
	}
	if data[0] == empty && len(data) >= emptySize && data[1] == empty && data[emptySize-1] == empty {
		return emptySize
	}
	size := int(data[1]) + 6
	if data[0] == small && len(data) >= size && data[2] == boundary &&
		data[size-3] == boundary && data[size-2] == data[1] && data[size-1] == small {
		return size
	}
	return 0
}

// A Short is the start of a node in a [Run].
type Short uint32

const (
	GlyphSize = 4 // of the nodes that [Short.Glyph] recognises
	ShortSize = 3 // of those that the other methods of [Short] recognise

	// ShortKeys bounds the results of [Short.Key].
	ShortKeys = 8 << 8
)

// Glyph recognises a glyph whose code is one byte.
func (s Short) Glyph() (font, code uint8, ok bool) {
	return uint8(s >> 16), uint8(s >> 8), s&0xFF0000FF == Short(tagGlyph)*0x01000001
}

// Kern recognises an implicit kern that refers to a dimen.
func (s Short) Kern() (dimen uint8, ok bool) { return s.between(tagKernRef) }

// Glue recognises a reference to glue.
func (s Short) Glue() (number uint8, ok bool) { return s.between(tagGlueRef) }

// Disc recognises a reference to a discretionary.
func (s Short) Disc() (number uint8, ok bool) { return s.between(tagDiscRef) }

// Baseline recognises a reference to a baseline.
func (s Short) Baseline() (number uint8, ok bool) { return s.between(tag(KindBaseline << 3)) }

// Key recognises the kerns, glue, discretionaries and penalties of three
// bytes. It returns an index for a table, which only equal nodes share.
func (s Short) Key() (key int, ok bool) {
	form := shortForms[uint8(s)]
	return int(form&7)<<8 | int(uint8(s>>8)), form != 0 && uint8(s) == uint8(s>>16)
}

func (s Short) between(tags tag) (uint8, bool) {
	return uint8(s >> 8), s&0xFF00FF == Short(tags)*0x010001
}

const (
	tagGlyph   = tag(KindGlyph<<3 | 1)
	tagKernRef = tag(KindKern << 3)
	tagGlueRef = tag(KindGlue << 3)
	tagDiscRef = tag(KindDisc << 3)
)

// shortForms numbers the tags of three-byte nodes from 1 to 8.
var shortForms = [256]uint8{
	tagKernRef: 1, tagKernRef | 1: 2, tagKernRef | 4: 3, tagGlueRef: 4,
	tagDiscRef: 5, tagDiscRef | 4: 6, KindPenalty << 3: 7, KindPenalty<<3 | 1: 8,
}

// Rest returns the undecoded bytes of a plain list, and nil for a text list.
// The bytes must not be changed.
//
// Deprecated: [Cursor.Run] does the same without knowledge of the bytes.
func (c *Cursor) Rest() []byte { return c.Run().bytes }

// The tags of the nodes that make up nearly all running text.
//
// Deprecated: The methods of [Short] recognise these nodes.
const (
	TagGlyph   = byte(tagGlyph)   // tag, code, font, tag
	TagKernRef = byte(tagKernRef) // tag, dimen number, tag: an implicit kern
	TagGlueRef = byte(tagGlueRef) // tag, glue number, tag
	TagDiscRef = byte(tagDiscRef) // tag, disc number, tag
)
