package pagebuild

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak/box"
)

// hlistMode tells collectH what the list is for.
type hlistMode uint8

const (
	inParagraph hlistMode = 1 << iota // a display ends the run of items
	hyphenating                       // words end at all discretionaries
	asGlyphs                          // no words are formed, so that each glyph is an item

	inBox hlistMode = 0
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
	return s.pop(&s.horizontal, mark)
}

// collectH pushes the items of a list on the horizontal stack. In a paragraph
// it stops at a display, which it leaves in n, and reports true.
func (s *setter) collectH(c *hint.Cursor, n *hint.Node, form hint.ListForm, mode hlistMode) (atDisplay bool) {
	replaced := 0 // nodes that must stay one item each, because a discretionary counts them
	for s.err == nil {
		if replaced == 0 && mode != asGlyphs {
			s.collectRunningText(c, mode&hyphenating == 0)
		}
		bytes := c.Rest()
		if !s.next(c, n) {
			break
		}
		if n.Kind == hint.KindDisplay && mode&inParagraph != 0 {
			return true
		}
		before := len(s.horizontal)
		if s.appendH(n, form); bytes != nil && len(s.horizontal) > before && s.err == nil {
			s.remember(bytes[:n.End-n.Pos], &s.horizontal[before])
		}
		if replaced > 0 {
			replaced = max(0, replaced-(len(s.horizontal)-before))
		} else if n.Kind == hint.KindDisc {
			replaced = int(n.Disc.Replace)
		}
	}
	return false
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
		it = box.NewMath(n.MathOn)
	case hint.KindAdjust:
		it = box.Item{Kind: box.Adjust, Contents: &box.Contents{List: s.vlist(n.Adjust)}}
	case hint.KindPar, hint.KindDisplay, hint.KindTable:
		if n.Kind == hint.KindTable && n.Table.Vertical {
			s.verticalTable(n)
			return
		}
		list := s.openV()
		s.appendV(&list, n, form)
		it = box.VPack(s.pop(&s.vertical, list.mark), box.Natural(), hint.MaxDimen)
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
	if known := s.reference(hint.TagDiscRef, n.Ref.Number); n.Ref.Used && known != nil {
		return *known
	}
	d := &n.Disc
	it := s.share(definition{hint.KindDisc, d.Pre, d.Post, d.Replace, d.Explicit}, func() box.Item {
		return box.NewDisc(s.hlist(d.Pre, asGlyphs), s.hlist(d.Post, asGlyphs), d.Replace, d.Explicit)
	})
	if n.Ref.Used && s.err == nil {
		s.remember([]byte{hint.TagDiscRef, n.Ref.Number, hint.TagDiscRef}, &it)
	}
	return it
}
