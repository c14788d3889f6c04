package setter

import (
	"slices"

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
func (s *Setter) hlist(list hint.List, mode hlistMode) []box.Item {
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
func (s *Setter) collectH(c *hint.Cursor, n *hint.Node, form hint.ListForm, mode hlistMode) (atDisplay bool) {
	replaced := 0 // nodes that must stay one item each, because a discretionary counts them
	for s.err == nil {
		if replaced == 0 && mode != asGlyphs {
			s.collectRunningText(c, mode&hyphenating == 0)
		}
		run := c.Run()
		if !s.next(c, n) {
			break
		}
		if n.Kind == hint.KindDisplay && mode&inParagraph != 0 {
			return true
		}
		before := len(s.horizontal)
		if s.appendH(n, form); len(s.horizontal) > before && s.err == nil {
			s.vocabulary.learn(run, &s.horizontal[before])
		}
		if replaced > 0 {
			replaced = max(0, replaced-(len(s.horizontal)-before))
		} else if n.Kind == hint.KindDisc {
			replaced = int(n.Disc.Replace)
		}
	}
	return false
}

// collectRunningText pushes items for as long as the vocabulary knows the nodes.
func (s *Setter) collectRunningText(c *hint.Cursor, wholeWords bool) {
	before, pos := len(s.horizontal), c.Pos()
	s.horizontal = s.vocabulary.read(c, s.horizontal, reading{most: s.budget, wholeWords: wholeWords, closedBoxes: s.slots == nil})
	s.spend(len(s.horizontal)-before, pos)
}

// appendH pushes the items of one node on the horizontal stack.
func (s *Setter) appendH(n *hint.Node, form hint.ListForm) {
	var it box.Item
	switch {
	case n.Kind == hint.KindGlyph, n.Kind == hint.KindLigature:
		it = s.character(n)
	case n.Kind == hint.KindDisc:
		it = s.disc(n)
	case n.Kind == hint.KindMath:
		it = box.NewMath(n.MathOn)
	case n.Kind == hint.KindAdjust:
		it = box.Item{Kind: box.Adjust, Contents: &box.Contents{List: s.vlist(n.Adjust)}}
	case n.Kind == hint.KindStream && n.Stream.Slot: // a stream is vertical material
		it = box.VPack(s.slot(n.Stream.Number), box.Natural(), hint.MaxDimen)
	case n.Kind == hint.KindTable && n.Table.Vertical:
		measureTable(s, &n.Table).appendSideBySide()
		return
	case n.Kind == hint.KindTable, n.Kind == hint.KindPar, n.Kind == hint.KindDisplay:
		list := s.openV()
		s.appendV(&list, n, form)
		it = box.VPack(s.pop(&s.vertical, list.mark), box.Natural(), hint.MaxDimen)
		it.SetEnd(n.End)
	default:
		if it = s.item(n, form); it.Kind == box.Nothing {
			return
		}
		if it.Kind == box.Rule {
			it.Width = orIfRunning(it.Width, 0)
		}
	}
	it.Pos = n.Pos
	s.horizontal = append(s.horizontal, it)
}

// character sets a glyph or a ligature.
func (s *Setter) character(n *hint.Node) box.Item {
	glyph := n.Glyph
	if n.Kind == hint.KindLigature {
		glyph = n.Ligature.Glyph
	}
	if s.fail(s.metrics.use(glyph.Font, n.Pos)); s.err != nil {
		return box.NewGlyph(glyph.Font, glyph.Code)
	}
	code := font.Glyph(glyph.Code)
	if n.Kind == hint.KindLigature {
		code = s.metrics.fonts.Font(glyph.Font).Ligature(glyph.Code)
	}
	return s.glyph(glyph.Font, code)
}

func (s *Setter) glyph(number uint8, code font.Glyph) box.Item {
	m := s.metrics.of(number, code)
	it := box.NewGlyph(number, uint32(code))
	it.Width, it.Height, it.Depth = m.Width, m.Height, m.Depth
	return it
}

func (s *Setter) disc(n *hint.Node) box.Item {
	if known := s.vocabulary.discs[n.Ref.Number]; n.Ref.Used && known != nil {
		return *known
	}
	d := &n.Disc
	it := s.share(definition{hint.KindDisc, d.Pre, d.Post, d.Replace, d.Explicit}, func() box.Item {
		return box.NewDisc(s.hlist(d.Pre, asGlyphs), s.hlist(d.Post, asGlyphs), d.Replace, d.Explicit)
	})
	if n.Ref.Used && s.err == nil {
		s.vocabulary.discs[n.Ref.Number] = new(it)
	}
	return it
}

// hyphenate divides the words of a paragraph at their discretionaries.
func (s *Setter) hyphenate(text []box.Item) []box.Item {
	if !slices.ContainsFunc(text, func(it box.Item) bool { return it.Hyphenable() }) {
		return text
	}
	stack := s.horizontal
	s.horizontal = s.hyphenated[:0]
	var n hint.Node
	for i := range text {
		if it := &text[i]; it.Hyphenable() {
			c := s.doc.Walk(nodesOf(it))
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
func (s *Setter) spell(word *box.Item) []box.Item {
	for c := s.doc.Walk(nodesOf(word)); c.Pos() < word.End(); {
		node := c.Run().At(0)
		if number, code, ok := node.Glyph(); ok && s.metrics.common[number] != nil {
			s.horizontal = append(s.horizontal, s.glyph(number, font.Glyph(code)))
			s.horizontal[len(s.horizontal)-1].Pos = c.Pos()
			c.Advance(hint.GlyphSize)
		} else if dimen, ok := node.Kern(); ok { // the vocabulary has checked the number
			s.horizontal = append(s.horizontal, box.Item{Kind: box.Kern, Width: s.doc.Defs.Dimens[dimen]})
			c.Advance(hint.ShortSize)
		} else if _, ok := node.Disc(); ok {
			c.Advance(hint.ShortSize)
		} else if s.next(&c, &s.node) {
			s.appendH(&s.node, hint.PlainList)
		} else {
			return nil
		}
	}
	return s.horizontal
}
