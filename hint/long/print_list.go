package long

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
)

// inList calls write with a cursor on the list, unless lists nest too deeply.
func (p *printer) inList(list hint.List, write func(hint.Cursor)) {
	if c := p.walker.Enter(list); c.Err() != nil {
		p.fail(c.Err())
	} else {
		write(c)
	}
	p.walker.Leave()
}

func (p *printer) nodes(c hint.Cursor, withMarks bool) {
	var n hint.Node
	for p.err == nil && c.Next(&n) {
		if withMarks && p.hasMark(n.Pos) {
			p.marksUpTo(n.Pos)
		}
		p.node(&n)
	}
	p.fail(c.Err())
}

// single writes a field that holds one node. No mark can stand before that.
func (p *printer) single(list hint.List) {
	p.inList(list, func(c hint.Cursor) { p.nodes(c, false) })
}

func (p *printer) list(list hint.List) {
	last := list.End
	if list.Empty() && last != 0 {
		last++ // HiTeX's label in an empty list lies behind the list's end tag
	}
	switch {
	case list.Form == hint.TextList:
		p.inList(list, func(c hint.Cursor) { p.text(c, last) })
	case list.Empty() && !p.hasMark(last):
		p.word("<>")
	default:
		p.open("")
		p.inList(list, func(c hint.Cursor) { p.nodes(c, true) })
		p.marksUpTo(last)
		p.close()
	}
}

func (p *printer) params(list hint.List) {
	switch {
	case list.Ref.Used:
		p.ref(list.Ref.Number)
	case !list.Empty():
		p.namedParams(list)
	case p.doc.Version.Major > 1: // 1.4 has no spelling for an empty list
		p.word("<>")
	}
}

func (p *printer) namedParams(list hint.List) {
	p.open("param")
	p.inList(list, p.definitions)
	p.close()
}

// text writes a text list. A long one is broken at single spaces, because a
// line break swallows the spaces around it.
func (p *printer) text(c hint.Cursor, last hint.Pos) {
	const codesPerLine = 70
	p.buf = append(p.buf, ` "`...)
	var code hint.TextCode
	var n hint.Node
	var font uint8
	spaces, codes := 0, 0
	endSpaces := func() {
		if spaces == 1 && codes > codesPerLine {
			p.newline()
			spaces, codes = 0, 0
		}
		for ; spaces > 0; spaces-- {
			p.buf = append(p.buf, ' ')
		}
	}
	marks := func(upTo hint.Pos) {
		if p.hasMark(upTo) {
			endSpaces()
			p.inline = true
			p.marksUpTo(upTo)
			p.inline = false
		}
	}
	for pos := c.Pos(); p.err == nil && c.NextText(&code, &n); pos = c.Pos() {
		marks(pos)
		if codes++; code.Role == hint.TextSpace {
			spaces++
			continue
		}
		endSpaces()
		switch code.Role {
		case hint.TextNode:
			p.inline = true
			p.node(&n)
		case hint.TextFont, hint.TextLowFont:
			font = uint8(code.Value)
			fallthrough
		default:
			p.textCode(code, font)
		}
	}
	p.fail(c.Err())
	marks(last)
	endSpaces()
	p.buf = append(p.buf, '"')
}

func (p *printer) textCode(code hint.TextCode, font uint8) {
	switch value := code.Value; code.Role {
	case hint.TextGlyph:
		if value == ' ' || !p.legible(value, font) { // an escaped space could end a line, and so vanish
			p.buf = fmt.Appendf(p.buf, `\C%d\`, value)
			return
		}
		if strings.ContainsRune(`\"<>-`, rune(value)) {
			p.buf = append(p.buf, '\\')
		}
		p.buf = utf8.AppendRune(p.buf, rune(value))
	case hint.TextLowFont:
		p.buf = append(p.buf, '\\', '0'+byte(value))
	case hint.TextFont:
		p.buf = fmt.Appendf(p.buf, `\F%d\`, value)
	case hint.TextRef:
		p.buf = fmt.Appendf(p.buf, `\%c%d\`, refLetters[slices.Index(refKinds[:], code.Kind)], value)
	case hint.TextParam:
		p.buf = append(p.buf, '\\', 'a'+byte(value))
	case hint.TextHyphen:
		p.buf = append(p.buf, '-')
	case hint.TextNothing:
		p.buf = append(p.buf, `\@`...)
	}
}

// isUnicode reports whether a font has no TFM, so that its codes are Unicode.
func (p *printer) isUnicode(font uint8) bool {
	return p.doc.Defs.Defined(hint.KindFont, int(font)) && p.doc.Defs.Fonts[font].Metrics == 0
}

// legible reports whether a code is better written as a character than as a number.
func (p *printer) legible(code uint32, font uint8) bool {
	if code < utf8.RuneSelf {
		return ' ' <= code && code <= '~'
	}
	return code <= unicode.MaxRune && p.isUnicode(font) && unicode.In(rune(code), unicode.L, unicode.N, unicode.P, unicode.S)
}

func (p *printer) character(g hint.Glyph) {
	switch {
	case g.Code == '\'':
		p.word("''''")
	case p.legible(g.Code, g.Font):
		p.buf = append(utf8.AppendRune(append(p.buf, " '"...), rune(g.Code)), '\'')
	default:
		p.integer(int64(g.Code))
	}
}
