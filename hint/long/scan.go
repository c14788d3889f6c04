package long

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
)

// An Error is a fault in a long-format text.
type Error struct {
	Line, Column int // from 1; columns count characters
	Err          error
}

func (e *Error) Error() string {
	return fmt.Sprintf("line %d, column %d: %s", e.Line, e.Column, hint.Printable(e.Err.Error()))
}

func (e *Error) Unwrap() error { return e.Err }

// A scanner reads the words and numbers of a text. Nothing is read ahead, so
// looking ahead is saving and restoring at. The first error sticks and ends the text.
type scanner struct {
	text []byte
	at   int
	err  error

	plainSpacesEnd int // in a text list: of the last run of spaces that held no line end
}

func (s *scanner) failWith(at int, err error) {
	if s.err != nil {
		return
	}
	line, column := s.lineAndColumn(at)
	s.err, s.text, s.at = &Error{line, column, err}, nil, 0
}

func (s *scanner) failAt(at int, format string, args ...any) {
	if s.err == nil {
		s.failWith(at, fmt.Errorf(format, args...))
	}
}

func (s *scanner) lineAndColumn(at int) (line, column int) {
	before := s.text[:at]
	ends := bytes.Count(before, []byte("\n")) + bytes.Count(before, []byte("\r")) - bytes.Count(before, []byte("\r\n"))
	return 1 + ends, 1 + utf8.RuneCount(before[bytes.LastIndexAny(before, "\r\n")+1:])
}

// expected fails at the next token and quotes it.
func (s *scanner) expected(what string) {
	s.peek()
	rest := s.text[min(s.at, len(s.text)):]
	r, size := utf8.DecodeRune(rest)
	switch {
	case size == 0:
		s.failAt(s.at, "expected %s, but the file ends here", what)
	case r == utf8.RuneError:
		s.failAt(s.at, "expected %s, found byte 0x%02X; save the file as UTF-8", what, rest[0])
	case r >= utf8.RuneSelf || unicode.IsControl(r):
		s.failAt(s.at, "expected %s, found the character %#U", what, r)
	default:
		for size < min(len(rest), 20) && r != '>' && (isLetter(rest[size]) || isDigit(rest[size]) || rest[size] == '.') {
			size++
		}
		s.failAt(s.at, "expected %s, found %q", what, rest[:size])
	}
}

func isLetter(b byte) bool  { return 'a' <= b|0x20 && b|0x20 <= 'z' }
func isDigit(b byte) bool   { return '0' <= b && b <= '9' }
func isHex(b byte) bool     { return isDigit(b) || 'A' <= b && b <= 'F' } // "fil" may follow, so only capitals
func isLineEnd(b byte) bool { return b == '\n' || b == '\r' }
func isSpace(b byte) bool   { return b == ' ' || '\t' <= b && b <= '\r' }

// current returns the byte at the scanner, or 0 at the end.
func (s *scanner) current() byte {
	if s.at < len(s.text) {
		return s.text[s.at]
	}
	return 0
}

func (s *scanner) ended() bool { return s.at >= len(s.text) }

// peek passes over spaces and comments and returns the next byte, or 0 at the end.
func (s *scanner) peek() byte {
	for {
		switch b := s.current(); {
		case isSpace(b):
			s.at++
		case b == '(':
			for !s.ended() && b != ')' && !isLineEnd(b) {
				b = s.text[s.at]
				s.at++
			}
		default:
			return b
		}
	}
}

// next returns where the next token starts.
func (s *scanner) next() int {
	s.peek()
	return s.at
}

func (s *scanner) accept(b byte) bool {
	if s.peek() != b {
		return false
	}
	s.at++
	return true
}

func (s *scanner) expect(b byte) {
	if !s.accept(b) {
		s.expected(`"` + string(b) + `"`)
	}
}

// span passes over the bytes of a class and returns them.
func (s *scanner) span(class func(byte) bool) []byte {
	start := s.at
	for class(s.current()) {
		s.at++
	}
	if start == s.at {
		return nil
	}
	return s.text[start:s.at]
}

func (s *scanner) word() []byte {
	s.peek()
	return s.span(isLetter)
}

func (s *scanner) acceptWord(want string) bool {
	start := s.next()
	if string(s.word()) == want {
		return true
	}
	s.at = start
	return false
}

// choice reads one of the words and returns its index.
func (s *scanner) choice(words ...string) int {
	for i, word := range words {
		if s.acceptWord(word) {
			return i
		}
	}
	s.expected(`"` + strings.Join(words, `" or "`) + `"`)
	return 0
}

// keyword returns the word after the next "<", which a list does not have.
func (s *scanner) keyword() (word []byte) {
	start := s.next()
	if s.accept('<') {
		word = s.word()
	}
	s.at = start
	return word
}

// begin reads the start of a node that must have the keyword.
func (s *scanner) begin(keyword string) {
	if string(s.keyword()) != keyword {
		s.expected(`"<` + keyword + `"`)
	}
	s.accept('<')
	s.word()
}

func (s *scanner) atNumber() bool {
	b := s.peek()
	return isDigit(b) || b == '+' || b == '-'
}

// number reads a decimal or hexadecimal number, with or without a fraction.
func (s *scanner) number() float64 {
	start, sign := s.next(), 1.0
	if s.accept('-') {
		sign = -1
	} else {
		s.accept('+')
	}
	digits := s.span(isDigit)
	switch {
	case len(digits) == 0:
		s.at = start
		s.expected("a number")
		return 0
	case string(digits) == "0" && s.current() == 'x':
		s.at++
		return sign * s.hexadecimal(start)
	case s.current() != '.' && len(digits) < 16:
		value := 0
		for _, digit := range digits {
			value = 10*value + int(digit-'0')
		}
		return sign * float64(value)
	case s.current() == '.':
		s.at++
		s.span(isDigit)
		s.exponent('e', isDigit)
	}
	value, err := strconv.ParseFloat(string(s.text[start:s.at]), 64)
	if err != nil {
		s.failAt(start, "the number is too large")
		return 0
	}
	return value
}

// exponent reads a letter, an optional sign and digits, if they all follow.
func (s *scanner) exponent(letter byte, digit func(byte) bool) (signed string) {
	start := s.at
	if s.current() == letter {
		if s.at++; s.current() == '+' || s.current() == '-' {
			s.at++
		}
		if s.span(digit) != nil {
			return string(s.text[start+1 : s.at])
		}
	}
	s.at = start
	return ""
}

// hexadecimal reads what follows "0x". The exponent after an "x" is a power of 16.
func (s *scanner) hexadecimal(start int) float64 {
	mantissa, power := s.at, int64(0)
	if s.span(isHex) == nil {
		s.expected("hexadecimal digits, 0 to 9 and A to F")
		return 0
	}
	if s.current() == '.' {
		s.at++
		s.span(isHex)
	}
	digits := s.text[mantissa:s.at]
	if exponent := s.exponent('x', isHex); exponent != "" {
		power, _ = strconv.ParseInt(exponent, 16, 16) // an overflow gives the nearest value
	}
	value, err := strconv.ParseFloat(fmt.Sprintf("0x%sp%d", digits, 4*power), 64)
	if err != nil {
		s.failAt(start, "the number is too large")
		return 0
	}
	return value
}

// integer reads a whole number from least to most.
func (s *scanner) integer(least, most int64) int64 {
	start := s.next()
	value := s.number()
	if value != math.Trunc(value) || value < float64(least) || value > float64(most) {
		s.failAt(start, "expected a whole number from %d to %d, found %v", least, most, value)
		return least
	}
	return int64(value)
}

func (s *scanner) u8() uint8   { return uint8(s.integer(0, math.MaxUint8)) }
func (s *scanner) u16() uint16 { return uint16(s.integer(0, math.MaxUint16)) }

// reference reads a star and a number up to most.
func (s *scanner) reference(most int64) int64 {
	if start := s.next(); !s.accept('*') || !isDigit(s.current()) {
		s.at = start
		s.expected(`a reference such as "*1"`)
	}
	return s.integer(0, most)
}

func (s *scanner) ref() uint8    { return uint8(s.reference(math.MaxUint8)) }
func (s *scanner) label() uint16 { return uint16(s.reference(math.MaxUint16)) }

// optionalRef reads a reference if one follows.
func (s *scanner) optionalRef() hint.Ref {
	if s.peek() != '*' {
		return hint.Ref{}
	}
	return hint.Ref{Number: s.ref(), Used: true}
}

// quoted reads what stands between single quotes, where a quote is doubled.
func (s *scanner) quoted() []byte {
	start := s.next()
	if !s.accept('\'') {
		s.expected("a name in single quotes")
		return nil
	}
	for doubled := false; !s.ended() && !isLineEnd(s.current()); {
		if s.at++; s.text[s.at-1] != '\'' {
			continue
		}
		if s.current() == '\'' {
			s.at++
			doubled = true
			continue
		}
		inside := s.text[start+1 : s.at-1]
		if doubled {
			inside = bytes.ReplaceAll(inside, []byte("''"), []byte("'"))
		}
		return inside
	}
	s.failAt(start, "the quote is not closed on its line")
	return nil
}

func (s *scanner) name() string {
	start := s.next()
	name := string(s.quoted())
	if name != hint.Printable(name) || len(name) > longestName {
		s.failAt(start, "a name must be UTF-8 without control characters, of at most %d bytes", longestName)
	}
	return name
}

// character reads a code as a number or in single quotes.
func (s *scanner) character(most int64) uint32 {
	start := s.next()
	if s.current() != '\'' {
		return uint32(s.integer(0, most))
	}
	inside := s.quoted()
	code, size := hint.NextCode(inside)
	if size == 0 || size != len(inside) {
		s.failAt(start, "expected one character between the quotes, in UTF-8")
	}
	return code
}
