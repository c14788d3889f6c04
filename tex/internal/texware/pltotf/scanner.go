package pltotf

import (
	"strings"

	"github.com/hintread/hintread/tex/internal/texware/pl"
	"github.com/hintread/hintread/tex/internal/texware/web2c"
)

// longestPiece is how much of a line is held, and shown in a message, at once.
const longestPiece = 2998

// A scanner reads characters. It stops short of a parenthesis, so that recovery
// from a mistake cannot lose the structure: only enter and leave pass one. After
// the end of the text it supplies closing parentheses for ever.
type scanner struct {
	report   *pl.Report
	mistakes int

	rest                 []byte // what follows the piece
	piece                []byte // a line or part of one, after a zero byte
	at                   int    // the index in piece of the last character read
	line                 int
	startsLine, endsLine bool
	ended                bool

	char        byte // the current character, in upper case
	depth       int  // of parentheses
	indentation indentation
}

func newScanner(text []byte, report *pl.Report) *scanner {
	return &scanner{report: report, rest: text, piece: []byte{0}, endsLine: true, char: ' '}
}

// fail reports a mistake, and shows the line broken where it was noticed.
func (s *scanner) fail(format string, args ...any) {
	s.mistakes++
	s.report.FreshLine()
	s.report.Printf(format, args...)
	before, after := "...", "..."
	if s.startsLine {
		before = ""
	}
	if s.endsLine {
		after = " "
	}
	read := before + string(s.piece[1:max(1, s.at+1)])
	s.report.Printf(" (line %d).\n%s \n%s%s%s\n", s.line, read, strings.Repeat(" ", len(read)), s.piece[s.at+1:], after)
}

// failValue reports a mistake and passes over the rest of the value.
func (s *scanner) failValue(message string) {
	s.fail("%s", message)
	s.skipToParenthesis()
}

// failProperty reports a mistake and leaves the property.
func (s *scanner) failProperty(message string) {
	s.fail("%s", message)
	s.leave()
}

func (s *scanner) exhausted() bool { return s.at == len(s.piece)-1 }

func (s *scanner) refill() {
	s.startsLine, s.piece, s.at = s.endsLine, s.piece[:1], 0
	if s.startsLine {
		if s.line > 0 {
			s.rest = web2c.NextLine(s.rest)
		}
		s.line++
	}
	if len(s.rest) == 0 {
		s.piece, s.endsLine, s.ended = append(s.piece, ')'), false, true
		return
	}
	length := web2c.LineLength(s.rest[:min(len(s.rest), longestPiece+1)])
	s.endsLine, length = length <= longestPiece, min(length, longestPiece)
	s.piece, s.rest = append(s.piece, s.rest[:length]...), s.rest[length:]
	if s.endsLine {
		s.piece = append(s.piece, ' ')
	}
	if s.startsLine {
		s.skipIndentation()
	}
}

func (s *scanner) skipIndentation() {
	for !s.exhausted() && s.piece[s.at+1] == ' ' {
		s.at++
	}
	switch {
	case s.exhausted() || !s.indentation.surprises(s.at, s.depth):
	case s.depth == 0:
		s.fail("Warning: Indented line occurred at level zero")
	default:
		s.fail("Warning: Inconsistent indentation; you are at parenthesis level %d", s.depth)
	}
}

// indentation learns how far the author indents. A break with a habit of ten
// lines hints at a missing parenthesis.
type indentation struct{ step, habit int }

func (in *indentation) surprises(spaces, depth int) bool {
	switch {
	case depth > 0 && in.step == 0 && spaces%depth == 0:
		in.step, in.habit = spaces/depth, 1
	case depth > 0 && in.step == 0:
		in.habit = 0
	case spaces == in.step*depth:
		in.habit++
	default:
		established := in.habit >= 10
		*in = indentation{}
		return established
	}
	return false
}

func (s *scanner) raw() byte {
	for s.exhausted() {
		s.refill()
	}
	s.at++
	return s.piece[s.at]
}

func (s *scanner) next() {
	switch s.char = s.raw(); {
	case s.atParenthesis():
		s.at--
	case 'a' <= s.char && s.char <= 'z':
		s.char -= 'a' - 'A'
	case s.char < ' ' || s.char == 127:
		s.fail("Illegal character in the file")
		s.char = '?'
	case s.char > 127:
		s.char = 0
	}
}

func (s *scanner) atParenthesis() bool { return s.char == '(' || s.char == ')' }

// back undoes next.
func (s *scanner) back() {
	if !s.atParenthesis() {
		s.at--
	}
}

func (s *scanner) skipSpaces() {
	for s.char == ' ' {
		s.next()
	}
}

func (s *scanner) nextVisible() {
	s.next()
	s.skipSpaces()
}

func (s *scanner) skipToParenthesis() {
	for s.next(); !s.atParenthesis(); {
		s.next()
	}
}

// enter passes an opening parenthesis, and appends the name after it to a buffer.
func (s *scanner) enter(name []byte) []byte {
	s.at++
	s.depth++
	s.nextVisible()
	s.back()
	for s.char = ' '; ; s.at++ {
		for s.exhausted() && !s.endsLine {
			s.refill()
		}
		if s.exhausted() {
			return name
		}
		switch b := s.piece[s.at+1]; {
		case 'a' <= b && b <= 'z':
			name = append(name, b-'a'+'A')
		case 'A' <= b && b <= 'Z', '0' <= b && b <= '9', b == '/', b == '>':
			name = append(name, b)
		default:
			return name
		}
	}
}

// leave passes the parenthesis that closes the current property.
func (s *scanner) leave() {
	for inside := s.depth; s.depth >= inside; {
		switch s.raw() {
		case '(':
			s.depth++
		case ')':
			s.depth--
		}
	}
	if s.ended {
		s.fail(`File ended unexpectedly: No closing ")"`)
	}
	s.char = ' '
}

// reopen undoes the last step of leave.
func (s *scanner) reopen() { s.at, s.depth, s.char = s.at-1, s.depth+1, ')' }

// finish leaves a property whose value has been read.
func (s *scanner) finish() {
	if s.skipSpaces(); s.char != ')' {
		s.fail("Junk after property value will be ignored")
	}
	s.leave()
}
