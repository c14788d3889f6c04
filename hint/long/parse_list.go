package long

import (
	"math"
	"strings"

	"github.com/hintread/hintread/hint"
)

// inList calls read between the writer's start and end of a list.
func (p *parser) inList(form hint.ListForm, read func()) hint.List {
	p.out.BeginList(form)
	if p.check(p.next()); p.err == nil {
		read()
	}
	return p.out.EndList()
}

// nodes reads up to and with the ">" that closes what began at start.
func (p *parser) nodes(start int) {
	for p.peek() == '<' {
		p.nodeOrMark()
	}
	if p.ended() {
		p.failAt(start, `this "<" is never closed: the file is cut off or lacks a ">"`)
	}
	if !p.accept('>') {
		p.expected(`a node or ">"`)
	}
}

func (p *parser) atList() bool { return p.peek() == '"' || p.peek() == '<' && p.keyword() == nil }

// skipEstimate passes over the size that may open a list. Only a writer that
// cannot go back needs it.
func (p *parser) skipEstimate() {
	if isDigit(p.peek()) {
		p.integer(0, math.MaxUint32)
	}
}

func (p *parser) list() hint.List {
	start := p.next()
	if !p.atList() {
		p.expected(`a list in "<" and ">", or a text in double quotes`)
	}
	if p.current() == '"' {
		return p.inList(hint.TextList, p.textList)
	}
	return p.inList(hint.PlainList, func() {
		p.at++
		p.skipEstimate()
		p.nodes(start)
	})
}

// single reads a field that holds one node, whose kind must be allowed.
func (p *parser) single(what string, allowed func(hint.Kind) bool) hint.List {
	return p.inList(hint.PlainList, func() {
		start := p.next()
		if p.keyword() == nil {
			p.expected(what)
		}
		if kind := p.node(); !allowed(kind) {
			p.failAt(start, "expected %s, found %s", what, nodeKeyword(kind))
		}
	})
}

// paramEntries reads the inside of a parameter list.
func (p *parser) paramEntries() hint.List {
	return p.inList(hint.ParamList, func() {
		for p.skipEstimate(); p.peek() == '<'; {
			p.definition()
		}
	})
}

// params reads a node's parameters. Version 1.4 leaves out an empty list and
// names the others; 2.x always has one, but needs no keyword. Both get either.
func (p *parser) params() hint.List {
	if ref := p.optionalRef(); ref.Used {
		return hint.List{Ref: ref}
	}
	if !p.atParams() {
		return hint.List{Ref: hint.Ref{Used: p.version.Major > 1}}
	}
	p.expect('<')
	p.acceptWord("param")
	list := p.paramEntries()
	p.expect('>')
	return list
}

// atParams tells a parameter list from the list of nodes that would follow it.
func (p *parser) atParams() bool {
	ahead := parser{scanner: p.scanner}
	if !ahead.accept('<') {
		return false
	}
	if word := ahead.word(); word != nil {
		return string(word) == "param"
	}
	ahead.span(isDigit)
	if ahead.accept('>') {
		return ahead.atList() || p.version.Major > 1 && ahead.peek() == '<'
	}
	ahead.accept('<')
	switch string(ahead.word()) {
	case "int", "dimen":
		return true
	case "glue": // a definition has more than a reference
		return ahead.accept('*') && ahead.span(isDigit) != nil && ahead.peek() != '>'
	}
	return false
}

func (p *parser) textList() {
	opening := p.at
	for p.at++; p.err == nil && p.current() != '"'; {
		start := p.at
		if p.current() == '<' {
			p.nodeOrMark()
		} else if code, found := p.textCode(opening); found {
			p.out.Text(code)
			p.check(start)
		}
	}
	p.accept('"')
}

// lineBreak passes over a run of spaces if it holds a line end.
func (s *scanner) lineBreak() bool {
	start := s.at
	s.span(func(b byte) bool { return b == ' ' || b == '\t' })
	if !isLineEnd(s.current()) {
		s.at = start
		return false
	}
	s.span(isSpace)
	return true
}

// textCode reads one element of the text whose quote is at opening. A line
// break after a backslash stands for nothing.
func (s *scanner) textCode(opening int) (code hint.TextCode, found bool) {
	switch b := s.current(); {
	case s.ended():
		s.failAt(opening, "this text is never closed")
	case b == ' ' || b == '\t' || isLineEnd(b):
		// A run of spaces without a line end is searched for one only once.
		if inRun := !isLineEnd(b) && s.at < s.plainSpacesEnd; inRun {
			s.at++
		} else if start := s.at; !s.lineBreak() {
			s.span(func(b byte) bool { return b == ' ' || b == '\t' })
			s.plainSpacesEnd, s.at = s.at, start+1
		}
		return hint.TextCode{Role: hint.TextSpace}, true
	case b == '-':
		s.at++
		return hint.TextCode{Role: hint.TextHyphen}, true
	case b == '\\':
		if s.at++; !s.lineBreak() {
			return s.escape(), s.err == nil
		}
	case b == '<' || b == '>':
		s.failAt(s.at, `a "%c" in this text must be written "\%c"; or is a closing quote missing?`, b, b)
	case b < ' ':
		s.failAt(s.at, `control character %d in a text must be written "\C%d\"`, b, b)
	default:
		value, size := hint.NextCode(s.text[s.at:])
		if s.at += size; size == 0 {
			s.failAt(s.at, "byte 0x%02X is not UTF-8; save the file as UTF-8", b)
		}
		return hint.TextCode{Value: value}, size > 0
	}
	return code, false
}

// escape reads what follows a backslash.
func (s *scanner) escape() hint.TextCode {
	start, b := s.at-1, s.current()
	s.at++
	switch {
	case strings.IndexByte(`\"<>- `, b) >= 0:
		return hint.TextCode{Value: uint32(b)}
	case b == '@':
		return hint.TextCode{Role: hint.TextNothing}
	case '0' <= b && b <= '7':
		return hint.TextCode{Role: hint.TextLowFont, Value: uint32(b - '0')}
	case 'a' <= b && b <= 'l':
		return hint.TextCode{Role: hint.TextParam, Value: uint32(b - 'a')}
	}
	var code hint.TextCode
	most := int64(math.MaxUint8)
	switch index := strings.IndexByte(refLetters, b); {
	case b == 'C':
		most = hint.MaxCode
	case b == 'F':
		code.Role = hint.TextFont
	case index >= 0:
		code.Role, code.Kind = hint.TextRef, refKinds[index]
	default:
		s.failAt(start, `unknown escape in a text; a backslash is written "\\"`)
	}
	if isDigit(s.current()) {
		if code.Value = uint32(s.integer(0, most)); s.current() == '\\' {
			s.at++
			return code
		}
	}
	s.failAt(start, `"\%c" needs a number and a closing backslash`, b)
	return code
}
