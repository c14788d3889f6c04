package hint

// The control codes of a text list.
const (
	textFont       = 0x08 // the codes below select fonts 0 to 7 directly
	textFirstRef   = 0x09
	textFirstParam = 0x11
	textGlyph      = 0x1D
	textNode       = 0x1E
	textHyphen     = 0x1F
	textSpace      = 0x20
	textNothing    = 0xFB
)

// textRefKinds are the kinds that the codes from textFirstRef on refer to.
var textRefKinds = [...]Kind{KindPenalty, KindKern, KindLigature, KindDisc, KindGlue, KindLanguage, KindRule, KindImage}

// textNode decodes a text list up to the end of its next node, and reports
// whether there was one. font is the list's current font.
func (s *scanner) textNode(font *uint8, n *Node) bool {
	for s.more() {
		start := s.pos()
		n.Ref = Ref{}
		switch code := s.u8(); {
		case code < textFont:
			*font = code
			continue
		case code == textFont:
			*font = s.u8()
			continue
		case code == textNothing:
			continue
		case code < textFirstParam:
			n.Kind = textRefKinds[code-textFirstRef]
			s.reference(n.Kind, n)
		case code < textGlyph:
			param := s.textFont(*font).Params[code-textFirstParam]
			if param == nil { // the format gives these no default, so it stands for nothing
				continue
			}
			*n = param.Node
		case code == textNode:
			s.node(n)
		case code == textHyphen:
			n.Kind, n.Disc = KindDisc, s.textFont(*font).Hyphen
		case code == textSpace:
			n.Kind, n.Glue = KindGlue, s.textFont(*font).Space
			n.Ref = n.Glue.Ref
		default:
			if code != textGlyph {
				s.at--
			}
			glyph, size := NextCode(s.data[s.at:])
			if size == 0 {
				s.fail("invalid character code in a text")
			}
			s.at += size
			n.Kind, n.Glyph = KindGlyph, Glyph{glyph, *font}
		}
		n.Pos, n.End = start, s.pos()
		return s.err == nil
	}
	return false
}

func (s *scanner) textFont(number uint8) *FontDef {
	if !s.doc.Defs.Defined(KindFont, int(number)) {
		s.fail("font %d is not defined", number)
		return &FontDef{}
	}
	return &s.doc.Defs.Fonts[number]
}
