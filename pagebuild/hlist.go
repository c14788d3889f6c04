package pagebuild

import (
	"encoding/binary"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak/box"
)

// hlistMode tells collectH what the list is for.
type hlistMode uint8

const (
	inBox       hlistMode = iota
	inParagraph           // a display ends the run of items
	asGlyphs              // no words are formed, so that each glyph is an item
)

// hlist returns the items of a horizontal list.
func (s *setter) hlist(list hint.List, mode hlistMode) []box.Item {
	if list.Empty() {
		return nil
	}
	mark := len(s.horizontal)
	var n hint.Node
	c := s.enter(list)
	s.collectH(&c, &n, list.Form, mode)
	s.leave()
	return pop(&s.horizontal, mark)
}

// collectH pushes the items of a list on the horizontal stack. In a paragraph
// it stops at a display, which it leaves in n, and reports true.
func (s *setter) collectH(c *hint.Cursor, n *hint.Node, form hint.ListForm, mode hlistMode) (atDisplay bool) {
	replaced := 0 // nodes that must stay one item each, because a discretionary counts them
	for s.err == nil {
		if replaced == 0 && mode != asGlyphs {
			s.collectRunningText(c)
		}
		if !s.next(c, n) {
			break
		}
		if n.Kind == hint.KindDisplay && mode == inParagraph {
			return true
		}
		before := len(s.horizontal)
		s.appendH(n, form)
		if replaced > 0 {
			replaced = max(0, replaced-(len(s.horizontal)-before))
		} else if n.Kind == hint.KindDisc {
			replaced = int(n.Disc.Replace)
		}
	}
	return false
}

// collectRunningText is the hot loop of layout. It reads words, spaces and
// hyphenation points straight from the file's bytes, and stops at anything
// else, or anything that appendH has not yet seen and cached.
func (s *setter) collectRunningText(c *hint.Cursor) {
	data, base := c.Rest(), c.Pos()
	data = data[:min(len(data), 3*hint.MaxItems)] // so that the budget is checked in time
	items, at := s.horizontal, 0
	for at+4 <= len(data) {
		tag := data[at]
		if tag == hint.TagGlyph {
			word := box.Item{Kind: box.Word, Pos: base + hint.Pos(at)}
			size := s.measureWord(data[at:], &word)
			if size == 0 {
				break
			}
			at += size
			word.SetEnd(base + hint.Pos(at))
			items = append(items, word)
			continue
		}
		var known *box.Item
		switch tag {
		case hint.TagGlueRef:
			known = s.glues[data[at+1]]
		case hint.TagDiscRef:
			known = s.discs[data[at+1]]
		}
		if known == nil || data[at+2] != tag || known.Replace() > 0 {
			break
		}
		items = append(items, *known)
		items[len(items)-1].Pos = base + hint.Pos(at)
		at += 3
	}
	s.spend(len(items)-len(s.horizontal), base)
	s.horizontal = items
	c.Advance(at)
}

// measureWord sizes the run of glyphs, and kerns between glyphs, at the start
// of data, and returns its length in bytes.
func (s *setter) measureWord(data []byte, word *box.Item) (size int) {
	const (
		glyphMask, glyphTags = 0xFF0000FF, uint32(hint.TagGlyph) * 0x01000001
		kernMask, kernTags   = 0x00FF00FF, uint32(hint.TagKernRef) * 0x00010001
		longest              = 1 << 10 // keeps a word's glyphs few when it is drawn
	)
	data = data[:min(len(data), longest)]
	var width, kern box.Sum
	var height, depth hint.Scaled
	for at := 0; at+4 <= len(data); {
		node := binary.LittleEndian.Uint32(data[at:])
		if node&glyphMask == glyphTags {
			table := s.metrics[uint8(node>>16)]
			if table == nil || !table[uint8(node>>8)].known {
				break
			}
			m := &table[uint8(node>>8)]
			width += kern + box.Sum(m.Width)
			height, depth = max(height, m.Height), max(depth, m.Depth)
			at += 4
			size, kern = at, 0
		} else if number := int(uint8(node >> 8)); node&kernMask == kernTags && s.doc.Defs.Defined(hint.KindDimen, number) {
			kern += box.Sum(s.doc.Defs.Dimens[number])
			at += 3
		} else {
			break
		}
	}
	word.Width, word.Height, word.Depth = width.Scaled(), height, depth
	return size
}

// appendH pushes the items of one node on the horizontal stack.
func (s *setter) appendH(n *hint.Node, form hint.ListForm) {
	var it box.Item
	switch n.Kind {
	case hint.KindGlyph:
		it = s.glyph(n.Glyph.Font, font.Glyph(n.Glyph.Code), n.Pos)
	case hint.KindLigature:
		code := s.font(n.Ligature.Font, n.Pos).Ligature(n.Ligature.Code)
		it = s.glyph(n.Ligature.Font, code, n.Pos)
	case hint.KindDisc:
		it = s.disc(n)
	case hint.KindMath:
		it = box.Item{Kind: box.Math, On: n.MathOn}
	case hint.KindAdjust:
		it = box.Item{Kind: box.Adjust, Contents: &box.Contents{List: s.vlist(n.Adjust)}}
	case hint.KindPar, hint.KindDisplay, hint.KindTable:
		if n.Kind == hint.KindTable && n.Table.Vertical {
			s.verticalTable(n)
			return
		}
		list := s.openV()
		s.appendV(&list, n, form)
		it = box.VPack(pop(&s.vertical, list.mark), box.Natural(), hint.MaxDimen)
		it.SetEnd(n.End)
	case hint.KindStream:
		if n.Stream.Slot { // a stream is vertical material
			it = box.VPack(s.fillSlot(n), box.Natural(), hint.MaxDimen)
			break
		}
		fallthrough
	default:
		if it = s.item(n, form); it.Kind == box.Nothing {
			return
		}
		if it.Kind == box.Rule && it.Width == hint.Running {
			it.Width = 0
		}
	}
	it.Pos = n.Pos
	s.horizontal = append(s.horizontal, it)
}

func (s *setter) glyph(number uint8, code font.Glyph, pos hint.Pos) box.Item {
	m := s.measure(number, code, pos)
	it := box.NewGlyph(number, uint32(code))
	it.Width, it.Height, it.Depth = m.Width, m.Height, m.Depth
	return it
}

func (s *setter) disc(n *hint.Node) box.Item {
	if known := s.discs[n.Ref.Number]; n.Ref.Used && known != nil {
		return *known
	}
	d := &n.Disc
	it := box.NewDisc(s.hlist(d.Pre, asGlyphs), s.hlist(d.Post, asGlyphs), d.Replace, d.Explicit)
	if n.Ref.Used && s.err == nil {
		s.discs[n.Ref.Number] = new(it)
	}
	return it
}

// spell returns the glyphs and kerns of a word, on the horizontal stack.
func (s *setter) spell(word hint.List) []box.Item {
	c := s.doc.Walk(word)
	data := c.Rest()
	for at := 0; at < len(data); { // measureWord has checked these nodes
		pos := word.Start + hint.Pos(at)
		var it box.Item
		if data[at] == hint.TagGlyph {
			it = s.glyph(data[at+2], font.Glyph(data[at+1]), pos)
			at += 4
		} else {
			it = box.Item{Kind: box.Kern, Width: s.doc.Defs.Dimens[data[at+1]]}
			at += 3
		}
		it.Pos = pos
		s.horizontal = append(s.horizontal, it)
	}
	return s.horizontal
}
