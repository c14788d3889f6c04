package pagebuild

import (
	"encoding/binary"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak/box"
)

// Running text is nearly all of a book, and repeats a few hundred short nodes.
// The general decoder sees each of those once; from then on they are known by
// their bytes. A run of glyphs, with the kerns and hyphenation points between
// them, becomes a single item that points into the file. It is taken apart
// again only if its paragraph needs hyphens, or its page is drawn.

// wordMemory holds the short nodes that a setter has seen.
type wordMemory struct {
	// references holds by tag and number the items of three-byte references.
	references [256]*[256]*box.Item
	// wide holds ligatures and glyphs with codes above 255. Of two that share
	// a slot, the later replaces the earlier.
	wide [64]wideGlyph

	hyphenated []box.Item
}

type wideGlyph struct {
	bytes uint64
	font.Metrics
}

const (
	referenceSize = 3
	glyphSize     = 4
)

func (m *wordMemory) reference(tag, number byte) *box.Item {
	if table := m.references[tag]; table != nil {
		return table[number]
	}
	return nil
}

// wideSlot returns the bytes of the short glyph or ligature node at the start
// of data as a number, and the slot for it. The size is 0 for any other node.
func (m *wordMemory) wideSlot(data []byte) (slot *wideGlyph, bytes uint64, size int) {
	kind, size := hint.Kind(data[0]>>3), int(data[0]&7)+3
	if kind != hint.KindGlyph && kind != hint.KindLigature || size > 8 || size > len(data) {
		return nil, 0, 0
	}
	for _, b := range data[:size] {
		bytes = bytes<<8 | uint64(b)
	}
	const goldenRatio = 0x9E3779B97F4A7C15
	return &m.wide[bytes*goldenRatio>>58], bytes, size
}

// remember notes the item that a node has given.
func (m *wordMemory) remember(node []byte, it *box.Item) {
	switch it.Kind {
	case box.Glyph:
		if slot, bytes, size := m.wideSlot(node); size == len(node) && node[0] != hint.TagGlyph {
			*slot = wideGlyph{bytes, font.Metrics{Width: it.Width, Height: it.Height, Depth: it.Depth}}
		}
	case box.Glue, box.Kern, box.Penalty, box.Disc:
		leaders := it.Kind == box.Glue && it.Contents != nil // their parts count against the budget each time
		if len(node) != referenceSize || leaders || m.reference(node[0], node[1]) != nil {
			return
		}
		if m.references[node[0]] == nil {
			m.references[node[0]] = new([256]*box.Item)
		}
		m.references[node[0]][node[1]] = new(*it)
	}
}

// collectRunningText pushes items for as long as it knows the nodes. If whole
// is set, words run on over automatic discretionaries.
func (s *setter) collectRunningText(c *hint.Cursor, whole bool) {
	data, base := c.Rest(), c.Pos()
	items, at := s.horizontal, 0
	for most := len(items) + s.budget; at+glyphSize <= len(data) && len(items) < most; {
		tag := data[at]
		if table := s.references[tag]; table != nil {
			known := table[data[at+1]]
			if known == nil || data[at+2] != tag || known.Kind == box.Disc && known.Replace() > 0 {
				break
			}
			items = append(items, *known)
			items[len(items)-1].Pos = base + hint.Pos(at)
			at += referenceSize
			continue
		}
		items = append(items, box.Item{})
		word := &items[len(items)-1]
		size := s.measureWord(data[at:], word, whole)
		if size == 0 {
			items = items[:len(items)-1]
			break
		}
		word.Kind, word.Pos = box.Word, base+hint.Pos(at)
		at += size
		word.SetEnd(base + hint.Pos(at))
	}
	s.spend(len(items)-len(s.horizontal), base)
	s.horizontal = items
	c.Advance(at)
}

// measureWord sizes the word at the start of data, and returns its length in
// bytes. A word starts and ends with a glyph.
func (s *setter) measureWord(data []byte, word *box.Item, whole bool) (size int) {
	const (
		glyphMask, glyphTags = 0xFF0000FF, uint32(hint.TagGlyph) * 0x01000001
		longest              = 1 << 10 // keeps a word's glyphs few when it is drawn
	)
	data = data[:min(len(data), longest)]
	var width box.Sum
	var height, depth hint.Scaled
	owed := 0 // nodes that must follow, because a discretionary replaces them
	for at := 0; at+glyphSize <= len(data); {
		var m *font.Metrics
		node := binary.LittleEndian.Uint32(data[at:])
		if node&glyphMask == glyphTags {
			table := s.metrics[uint8(node>>16)]
			if table == nil || !table[uint8(node>>8)].known {
				break
			}
			m = &table[uint8(node>>8)].Metrics
			at += glyphSize
		} else if tag := byte(node); tag == hint.TagKernRef || tag == hint.TagDiscRef {
			known := s.reference(tag, byte(node>>8))
			if known == nil || byte(node>>16) != tag || size == 0 {
				break
			}
			if tag == hint.TagKernRef {
				width += box.Sum(known.Width)
				owed--
			} else if whole && !known.Explicit && owed <= 0 {
				word.SetHyphenable()
				owed = known.Replace()
			} else {
				break
			}
			at += referenceSize
			continue
		} else if s.references[tag] != nil {
			break
		} else if slot, bytes, length := s.wideSlot(data[at:]); length > 0 && slot.bytes == bytes {
			m = &slot.Metrics
			at += length
		} else {
			break
		}
		width += box.Sum(m.Width)
		height, depth = max(height, m.Height), max(depth, m.Depth)
		if owed--; owed <= 0 {
			size, word.Width, word.Height, word.Depth = at, hint.Scaled(width), height, depth
		}
	}
	if max(width, -width) > box.Sum(hint.MaxDimen) {
		return 0 // glyph by glyph, nothing overflows
	}
	return size
}

func wordNodes(word *box.Item) hint.List { return hint.List{Start: word.Pos, End: word.End()} }

// hyphenate divides the words of a paragraph at their discretionaries.
func (s *setter) hyphenate(text []box.Item) []box.Item {
	if !slices.ContainsFunc(text, func(it box.Item) bool { return it.Hyphenable() }) {
		return text
	}
	stack := s.horizontal
	s.horizontal = s.hyphenated[:0]
	var n hint.Node
	for i := range text {
		if it := &text[i]; it.Hyphenable() {
			c := s.doc.Walk(wordNodes(it))
			s.budget++
			s.collectH(&c, &n, hint.PlainList, hyphenating)
		} else {
			s.horizontal = append(s.horizontal, *it)
		}
	}
	s.horizontal, s.hyphenated = stack, s.horizontal
	return s.hyphenated
}

// spell returns the glyphs and kerns of a word, on the horizontal stack.
func (s *setter) spell(word *box.Item, n *hint.Node) []box.Item {
	c := s.doc.Walk(wordNodes(word))
	for data := c.Rest(); len(data) > 0; data = c.Rest() { // measureWord has checked these nodes
		switch data[0] {
		case hint.TagGlyph:
			s.horizontal = append(s.horizontal, s.glyph(data[2], font.Glyph(data[1]), c.Pos()))
			s.horizontal[len(s.horizontal)-1].Pos = c.Pos()
			c.Advance(glyphSize)
		case hint.TagKernRef:
			s.horizontal = append(s.horizontal, box.Item{Kind: box.Kern, Width: s.doc.Defs.Dimens[data[1]]})
			c.Advance(referenceSize)
		case hint.TagDiscRef:
			c.Advance(referenceSize)
		default:
			if s.next(&c, n) {
				s.appendH(n, hint.PlainList)
			} else {
				return nil
			}
		}
	}
	return s.horizontal
}
