package pdf

import (
	"bytes"
	"iter"
	"strconv"
)

// maxNesting bounds arrays and dictionaries within each other.
const maxNesting = 100

// A scanner reads objects. It never fails: what it cannot read becomes an [Operator].
type scanner struct {
	data    []byte
	at      int
	content bool // a page's content has no references
}

// Parse reads the first object of a text.
func Parse(text string) Object {
	s := scanner{data: []byte(text)}
	return s.object(0)
}

// ParseEntries reads a dictionary that lacks its brackets.
func ParseEntries(text string) Dict {
	s := scanner{data: []byte(text)}
	return s.dict(0)
}

// Operations yields the operators of a page's content with their operands, which are valid
// until the next. An inline image is one operator, BI.
func Operations(content []byte) iter.Seq2[Operator, Array] {
	return func(yield func(Operator, Array) bool) {
		s := scanner{data: content, content: true}
		var operands Array
		for s.more() {
			object := s.object(0)
			operator, ok := object.(Operator)
			if !ok {
				operands = append(operands, object)
				continue
			}
			if operator == "BI" {
				s.skipInlineImage()
			}
			if !yield(operator, operands) {
				return
			}
			operands = operands[:0]
		}
	}
}

func (s *scanner) skipInlineImage() {
	for ; s.at < len(s.data); s.at++ {
		if isSpace(s.data[s.at-1]) && s.accept("EI") && (s.at == len(s.data) || isSpace(s.data[s.at])) {
			return
		}
	}
}

func isSpace(c byte) bool {
	return c == ' ' || c == '\n' || c == '\r' || c == '\t' || c == '\f' || c == 0
}

func isDelimiter(c byte) bool {
	switch c {
	case '(', ')', '<', '>', '[', ']', '{', '}', '/', '%':
		return true
	}
	return false
}

// more skips spaces and comments, and reports whether anything follows.
func (s *scanner) more() bool {
	for inComment := false; s.at < len(s.data); s.at++ {
		c := s.data[s.at]
		inComment = c == '%' || inComment && c != '\n' && c != '\r'
		if !inComment && !isSpace(c) {
			return true
		}
	}
	return false
}

func (s *scanner) accept(text string) bool {
	found := len(s.data)-s.at >= len(text) && string(s.data[s.at:s.at+len(text)]) == text
	if found {
		s.at += len(text)
	}
	return found
}

func (s *scanner) word() []byte {
	start := s.at
	for s.at < len(s.data) && !isSpace(s.data[s.at]) && !isDelimiter(s.data[s.at]) {
		s.at++
	}
	return s.data[start:s.at]
}

// integer reads a word of digits.
func (s *scanner) integer() (int, bool) {
	if !s.more() || s.data[s.at] < '0' || s.data[s.at] > '9' {
		return 0, false
	}
	n, err := strconv.Atoi(string(s.word()))
	return n, err == nil
}

func (s *scanner) object(depth int) Object {
	switch {
	case !s.more():
		return nil
	case depth > maxNesting:
		s.at = len(s.data)
		return nil
	case s.accept("/"):
		return unescapeName(s.word())
	case s.accept("("):
		return s.literalString()
	case s.accept("<<"):
		return s.dict(depth)
	case s.accept("<"):
		return s.hexString()
	case s.accept("["):
		array := Array{}
		for s.more() && !s.accept("]") {
			array = append(array, s.object(depth+1))
		}
		return array
	case isDelimiter(s.data[s.at]):
		s.at++
		return Operator(s.data[s.at-1 : s.at])
	}
	return s.bareWord()
}

func (s *scanner) bareWord() Object {
	word := s.word()
	if c := word[0]; c == '-' || c == '+' || c == '.' || '0' <= c && c <= '9' {
		value, _ := strconv.ParseFloat(string(word), 64) // viewers take a bad number for 0
		if !s.content && s.endOfReference() {
			return Ref(value)
		}
		return Number(value)
	}
	switch string(word) {
	case "true", "false":
		return Bool(word[0] == 't')
	case "null":
		return nil
	}
	return Operator(word)
}

func (s *scanner) endOfReference() bool {
	start := s.at
	if _, ok := s.integer(); ok && s.more() && string(s.word()) == "R" {
		return true
	}
	s.at = start
	return false
}

func (s *scanner) dict(depth int) Dict {
	dict := Dict{}
	for s.more() && !s.accept(">>") {
		key, ok := s.object(depth + 1).(Name)
		if !ok {
			continue
		}
		if !s.more() || s.accept(">>") {
			break
		}
		dict[key] = s.object(depth + 1)
	}
	return dict
}

func unescapeName(word []byte) Name {
	if bytes.IndexByte(word, '#') < 0 {
		return Name(word)
	}
	var name []byte
	for i := 0; i < len(word); i++ {
		c := word[i]
		if c == '#' && i+2 < len(word) {
			if code, err := strconv.ParseUint(string(word[i+1:i+3]), 16, 8); err == nil {
				c, i = byte(code), i+2
			}
		}
		name = append(name, c)
	}
	return Name(name)
}

func (s *scanner) hexString() String {
	digits, _, _ := bytes.Cut(s.data[s.at:], []byte(">"))
	s.at = min(s.at+len(digits)+1, len(s.data))
	return String(Unhex(digits))
}

// Unhex decodes pairs of hexadecimal digits. It skips other characters, and pads an odd digit.
func Unhex(digits []byte) (decoded []byte) {
	high := true
	for _, c := range digits {
		switch {
		case '0' <= c && c <= '9':
			c -= '0'
		case 'a' <= c|0x20 && c|0x20 <= 'f':
			c = c | 0x20 - 'a' + 10
		default:
			continue
		}
		if high {
			decoded = append(decoded, c<<4)
		} else {
			decoded[len(decoded)-1] |= c
		}
		high = !high
	}
	return decoded
}

func (s *scanner) literalString() String {
	var text []byte
	for depth := 1; s.at < len(s.data); {
		c := s.data[s.at]
		s.at++
		switch c {
		case '\\':
			text = s.escape(text)
			continue
		case '(':
			depth++
		case ')':
			if depth--; depth == 0 {
				return String(text)
			}
		}
		text = append(text, c)
	}
	return String(text)
}

func (s *scanner) escape(text []byte) []byte {
	if s.accept("\r\n") || s.accept("\n") || s.accept("\r") || s.at == len(s.data) {
		return text
	}
	start, code := s.at, byte(0)
	for s.at < min(start+3, len(s.data)) && '0' <= s.data[s.at] && s.data[s.at] <= '7' {
		code = code<<3 | (s.data[s.at] - '0')
		s.at++
	}
	if s.at == start {
		code = s.data[s.at]
		s.at++
		if i := bytes.IndexByte([]byte("nrtbf"), code); i >= 0 {
			code = "\n\r\t\b\f"[i]
		}
	}
	return append(text, code)
}
