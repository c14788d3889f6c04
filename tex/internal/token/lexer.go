package token

import (
	"bytes"
	"slices"
	"strings"
)

// Results of [Lexer.Next] that are no tokens of a list.
const (
	LineEnded   = None
	BlankLine   = Token(Escape)<<8 | 1 // it stands for \par
	InvalidChar = Token(Escape)<<8 | 2
)

// Categories holds the \catcode of each character.
type Categories = [256]int32

// A Lexer makes the tokens of one line.
type Lexer struct {
	Line []byte // with its \endlinechar; the lexer may change it
	Pos  int

	state lexerState
}

type lexerState uint8

const (
	newLine lexerState = iota
	midLine
	skippingBlanks
)

// Start begins a line. Spaces at its end are dropped, and endLineChar is added
// if it is a character.
func (l *Lexer) Start(line []byte, endLineChar int32) {
	l.Line, l.Pos, l.state = append(l.Line[:0], bytes.TrimRight(line, " ")...), 0, newLine
	if 0 <= endLineChar && endLineChar <= 255 {
		l.Line = append(l.Line, byte(endLineChar))
	}
}

// StartMidLine makes the lexer treat the line as the rest of another.
func (l *Lexer) StartMidLine() { l.state = midLine }

// Next returns the next token, or LineEnded, BlankLine or InvalidChar.
func (l *Lexer) Next(categories *Categories, names *Names) Token {
	for l.Pos < len(l.Line) {
		c := l.Line[l.Pos]
		l.Pos++
		category := Category(categories[c])
		for category == Superscript {
			meant, length := l.caretNotation(c, l.Pos)
			if length == 0 {
				break
			}
			c, category, l.Pos = meant, Category(categories[meant]), l.Pos+length
		}
		switch category {
		case Escape:
			return l.controlSequence(categories, names)
		case Ignored:
		case Space:
			if l.state == midLine {
				l.state = skippingBlanks
				return Blank
			}
		case EndOfLine:
			l.Pos = len(l.Line)
			return [...]Token{newLine: BlankLine, midLine: Blank, skippingBlanks: LineEnded}[l.state]
		case Comment:
			l.Pos = len(l.Line)
		case Invalid:
			return InvalidChar
		default:
			l.state = midLine
			return Char(category, c)
		}
	}
	return LineEnded
}

// Text returns the letters and other characters that come next, without reading them.
func (l *Lexer) Text(categories *Categories) []byte {
	rest := l.Line[l.Pos:]
	for i, c := range rest {
		if category := Category(categories[c]); category != Letter && category != Other {
			return rest[:i]
		}
	}
	return rest
}

// Pass reads some of what [Lexer.Text] has returned.
func (l *Lexer) Pass(count int) {
	if count > 0 {
		l.Pos, l.state = l.Pos+count, midLine
	}
}

// caretNotation reads ^^M or ^^4d, whose first caret stands before at. It returns
// the character and how many more bytes it takes, or 0 if there is none.
func (l *Lexer) caretNotation(caret byte, at int) (c byte, length int) {
	rest := l.Line[at:]
	if len(rest) < 2 || rest[0] != caret || rest[1] >= 128 {
		return 0, 0
	}
	const digits = "0123456789abcdef"
	if len(rest) > 2 {
		if high, low := strings.IndexByte(digits, rest[1]), strings.IndexByte(digits, rest[2]); high >= 0 && low >= 0 {
			return byte(high<<4 | low), 3
		}
	}
	return rest[1] ^ 64, 2
}

func (l *Lexer) controlSequence(categories *Categories, names *Names) Token {
	if l.Pos == len(l.Line) {
		return names.Intern(nil)
	}
	end := l.Pos
	for end < len(l.Line) {
		c := l.Line[end]
		if Category(categories[c]) == Letter {
			end++
			continue
		}
		if Category(categories[c]) != Superscript {
			break
		}
		meant, length := l.caretNotation(c, end+1)
		if length == 0 {
			break
		}
		l.Line = slices.Replace(l.Line, end, end+1+length, meant)
	}
	l.state = skippingBlanks
	if end == l.Pos {
		if end++; Category(categories[l.Line[l.Pos]]) != Space {
			l.state = midLine
		}
	}
	name := l.Line[l.Pos:end]
	l.Pos = end
	return names.Intern(name)
}

// CutLine splits the first line off a file's text. A line ends with LF, CR or both.
func CutLine(text []byte) (line, rest []byte) {
	line, rest, _ = bytes.Cut(text, []byte{'\n'})
	if cr := bytes.IndexByte(line, '\r'); cr >= 0 {
		if cr < len(line)-1 {
			rest = text[cr+1:]
		}
		line = line[:cr]
	}
	return line, rest
}

// TrimByteOrderMark removes the mark with which some editors start a file.
func TrimByteOrderMark(text []byte) []byte { return bytes.TrimPrefix(text, []byte("\ufeff")) }
