package text

import (
	"bytes"

	"github.com/hintread/hintread/hint"
)

// glueClass tells whether glue parts words.
type glueClass uint8

const (
	otherGlue glueClass = iota // infinite, or not defined
	noSpace
	wordSpace
)

func classify(glue hint.Glue) glueClass {
	switch width := glue.Width; {
	case width.W >= hint.Pt/2 || width.H > 0 || width.V > 0:
		return wordSpace
	case glue.Plus.Order != hint.Finite && glue.Plus.Amount != 0:
		return otherGlue
	}
	return noSpace
}

// horizontal reads a list of words.
func (s *scanner) horizontal(list hint.List) {
	c := s.enter(list)
	var n hint.Node
	for s.plainRun(&c); s.step(&c, &n); s.plainRun(&c) {
		s.item(&n)
	}
	s.leave(&c)
}

// plainRun reads ASCII glyphs, word spaces, kerns and hyphenation points
// straight from the bytes. They are nearly all of a book. It stops before any
// other node, and before a glyph that item has not yet seen.
func (s *scanner) plainRun(c *hint.Cursor) {
	const longest = 1 << 16 // so that step sees a block fill up
	if s.accentWaits() || s.sizes != nil {
		return
	}
	rest, start := c.Rest(), c.Pos()
	rest = rest[:min(len(rest), longest)]
	text, pos, font, i := s.text, s.pos, s.font, 0
	for i+4 <= len(rest) {
		node := rest[i : i+4 : i+4]
		if tag := node[0]; tag == hint.TagGlyph {
			char := s.ascii[node[2]][node[1]]
			if char == 0 || node[3] != tag {
				break
			}
			text, pos, font = append(text, char), append(pos, start+hint.Pos(i)), node[2]
			i += 4
			continue
		} else if node[2] != tag {
			break
		} else if tag == hint.TagGlueRef && s.glues[node[1]] == wordSpace {
			if last := len(text) - 1; last >= 0 && !isSeparator(text[last]) {
				text, pos = append(text, ' '), append(pos, pos[last])
			}
			s.filEnd = 0
		} else if tag != hint.TagKernRef && tag != hint.TagDiscRef {
			break
		}
		i += 3
	}
	s.text, s.pos, s.font = text, pos, font
	c.Advance(i)
}

// item reads one node of a horizontal list. Of a discretionary only the
// replaced nodes count, and those follow it in the list.
func (s *scanner) item(n *hint.Node) {
	switch n.Kind {
	case hint.KindGlyph:
		s.glyph(n.Glyph, n.Pos)
	case hint.KindLigature:
		s.ligature(n.Ligature, n.Pos)
	case hint.KindGlue:
		s.glue(n.Glue)
	case hint.KindKern:
		s.accent.advance += int64(n.Kern.Width.W)
		if n.Kern.Explicit && s.partsWords(n.Kern.Width) {
			s.separate(' ')
		}
	case hint.KindPenalty:
		if n.Penalty <= -10000 {
			s.separate(' ')
		}
	case hint.KindRule:
		if s.isUnderscore(n.Rule) {
			s.add("_", n.Pos, n.Pos)
		} else if s.partsWords(hint.Xdimen{W: n.Rule.Width}) {
			s.separate(' ')
		}
	case hint.KindHBox, hint.KindHSet, hint.KindHPack:
		s.innerLine(n)
	case hint.KindVBox, hint.KindVSet, hint.KindVPack:
		s.innerColumn(n)
	case hint.KindDisplay:
		s.display(n)
	case hint.KindLeaders, hint.KindImage:
		s.separate(' ')
	case hint.KindPar, hint.KindTable, hint.KindItem:
		s.separate(' ')
		s.content(n, &column{separator: ' '})
		s.separate(' ')
	case hint.KindStream, hint.KindAdjust:
		s.postpone(n)
	}
}

func (s *scanner) em() hint.Scaled { return s.fonts.Font(s.font).Size() }

// partsWords tells a space from an italic correction, which is narrower.
func (s *scanner) partsWords(width hint.Xdimen) bool {
	return width.W >= s.em()/4 || width.H > 0 || width.V > 0
}

func (s *scanner) glue(glue hint.Glue) {
	switch class, length := classify(glue), len(s.text); {
	case class == wordSpace:
		s.separate(' ')
		s.filEnd = 0
	case class == noSpace || s.accentWaits():
		s.accent.advance += int64(glue.Width.W)
	case glue.Plus.Amount > 0:
		if s.separate(' '); len(s.text) > length {
			s.filEnd = len(s.text)
		}
	case s.filEnd == length: // \hfil\penalty\hfilneg only offers a ragged break
		s.trim(0)
	}
}

// isUnderscore knows the short, thin rule on the baseline that TeX draws for \_.
func (s *scanner) isUnderscore(rule hint.Rule) bool {
	em, thickness := s.em(), int64(rule.Height)+int64(rule.Depth)
	return em/5 <= rule.Width && rule.Width <= em/5*4 && 0 < thickness && thickness <= int64(em/8) &&
		rule.Height <= em/8 && rule.Depth <= em/4
}

func (s *scanner) innerLine(n *hint.Node) {
	box, start := &n.Box, len(s.text)
	s.horizontal(box.List)
	switch added := s.text[min(start, len(s.text)):]; {
	case len(added) == 0:
		s.accent.advance += int64(box.Width)
		if s.partsWords(hint.Xdimen{W: box.Width}) || s.partsWords(box.Target) {
			s.separate(' ')
		}
	case s.accentWaits() && s.accent.start == start && n.Kind == hint.KindHBox:
		s.accent.advance = int64(box.Width)
	case box.Shift < 0 && (start == 0 || isSeparator(s.text[start-1])) && len(bytes.TrimLeft(added, "0123456789")) == 0:
		s.separate(' ') // the raised number of a verse or a footnote
	}
}

// display keeps a formula in its paragraph, with its number on the side where it is shown.
func (s *scanner) display(n *hint.Node) {
	outer := s.inDisplay
	s.inDisplay = true
	var parts [2]hint.List
	for _, list := range n.Lists(parts[:0]) {
		s.separate(' ')
		s.horizontal(list)
	}
	s.separate(' ')
	s.inDisplay = outer
}
