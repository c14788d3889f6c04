package hint

import "slices"

// A TextCode is one element of a text list as it is spelled. [Cursor.Next]
// gives what the codes mean; converters need them as they are.
type TextCode struct {
	Role  TextRole
	Kind  Kind   // of a TextRef
	Value uint32 // a character code, or the number of a font, definition or parameter
}

// TextRole tells what a [TextCode] stands for.
type TextRole uint8

const (
	TextGlyph   TextRole = iota // a glyph of the current font
	TextFont                    // a change of font
	TextLowFont                 // the same in one byte, for fonts 0 to 7
	TextRef                     // a node by reference
	TextParam                   // a parameter of the current font
	TextHyphen                  // the current font's disc
	TextSpace                   // the current font's glue
	TextNothing                 // a place for a label
	TextNode                    // a complete node
)

// NextText reads the next code of a text list, and the node of a [TextNode]
// into n. It cannot be mixed with [Cursor.Next].
func (c *Cursor) NextText(code *TextCode, n *Node) bool {
	if !c.more() {
		return false
	}
	switch first := c.u8(); {
	case first < textFont:
		*code = TextCode{Role: TextLowFont, Value: uint32(first)}
	case first == textFont:
		*code = TextCode{Role: TextFont, Value: uint32(c.u8())}
	case first < textFirstParam:
		*code = TextCode{TextRef, textRefKinds[first-textFirstRef], uint32(c.u8())}
	case first < textGlyph:
		*code = TextCode{Role: TextParam, Value: uint32(first - textFirstParam)}
	case first == textNode:
		*code = TextCode{Role: TextNode}
		c.node(n)
	case first == textHyphen:
		*code = TextCode{Role: TextHyphen}
	case first == textSpace:
		*code = TextCode{Role: TextSpace}
	case first == textNothing:
		*code = TextCode{Role: TextNothing}
	default:
		c.at -= int(infoBit(1, first != textGlyph))
		value, size := NextCode(c.data[c.at:])
		if c.at += size; size == 0 {
			c.fail("invalid character code in a text")
		}
		*code = TextCode{Role: TextGlyph, Value: value}
	}
	return c.err == nil
}

// Text writes a code to the open text list. A [TextNode] is written with
// [Writer.Node] instead.
func (w *Writer) Text(code TextCode) {
	l, number := w.level(), uint8(code.Value)
	if l.form != TextList {
		w.fail("no text list is open")
	}
	if code.Role != TextGlyph && code.Value > 255 {
		w.fail("reference %d is larger than 255", code.Value)
	}
	switch code.Role {
	case TextGlyph:
		w.require(KindFont, l.font)
		if code.Value <= textSpace {
			w.u8(textGlyph)
		}
		w.code(code.Value)
	case TextFont, TextLowFont:
		if l.font = number; code.Role == TextFont || number >= textFont {
			w.u8(textFont)
		}
		w.ref(KindFont, number)
	case TextRef:
		index := slices.Index(textRefKinds[:], code.Kind)
		if index < 0 {
			w.fail("a text cannot refer to %v", code.Kind)
			return
		}
		w.u8(textFirstRef + uint8(index))
		w.ref(code.Kind, number)
	case TextParam:
		if number >= textGlyph-textFirstParam {
			w.fail("there is no font parameter %d", number)
		}
		w.require(KindFont, l.font)
		w.u8(textFirstParam + number)
	case TextHyphen:
		w.require(KindFont, l.font)
		w.u8(textHyphen)
	case TextSpace:
		w.require(KindFont, l.font)
		w.u8(textSpace)
	case TextNothing:
		w.u8(textNothing)
	default:
		w.fail("a node in a text has no code")
	}
	w.commit()
}
