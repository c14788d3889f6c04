package tftopl

import (
	"strconv"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
)

// A codeFormat tells which characters are written as themselves, not in octal.
type codeFormat uint8

const (
	alphanumericCodes codeFormat = iota
	asciiCodes
	octalCodes
)

// A list is the text of a property list. Methods that continue a property return the list.
type list struct {
	text  []byte
	depth int
	codes codeFormat
}

func (l *list) add(text string) *list {
	l.text = append(l.text, text...)
	return l
}

// line ends a line and indents the next.
func (l *list) line(text string) {
	const indented = "\n         "
	l.add(text).add(indented[:1+3*l.depth])
}

func (l *list) open(name string) *list {
	l.depth++
	return l.add("(").add(name)
}

func (l *list) close() {
	l.depth--
	l.line(")")
}

func (l *list) decimal(n int) *list {
	l.text = strconv.AppendInt(l.add(" D ").text, int64(n), 10)
	return l
}

func (l *list) octal(n uint32) *list {
	l.text = strconv.AppendUint(l.add(" O ").text, uint64(n), 8)
	return l
}

func (l *list) char(code int) *list {
	letter := code | 0x20
	alphanumeric := '0' <= code && code <= '9' || 'a' <= letter && letter <= 'z'
	visible := ' ' < code && code <= '~' && code != '(' && code != ')'
	if l.codes == alphanumericCodes && alphanumeric || l.codes == asciiCodes && visible {
		l.text = append(l.add(" C ").text, byte(code))
		return l
	}
	return l.octal(uint32(code))
}

func (l *list) face(code byte) *list {
	if code >= 18 {
		return l.octal(uint32(code))
	}
	l.text = append(l.add(" F ").text, pl.Weights[code/2%3], pl.Slopes[code%2], pl.Expansions[code/6])
	return l
}

// real writes the fewest decimals that read back as the same number.
func (l *list) real(w tfm.FixWord) *list {
	const one = 1 << 20
	text, size := l.add(" R ").text, int64(w)
	if size < 0 {
		text, size = append(text, '-'), -size
	}
	text = append(strconv.AppendInt(text, size/one, 10), '.')
	rest := 10*(size%one) + 5
	for allowed := int64(10); ; {
		if allowed > one {
			rest += one/2 - allowed/2 // rounds the last digit
		}
		text = append(text, byte('0'+rest/one))
		if rest, allowed = 10*(rest%one), 10*allowed; rest <= allowed {
			l.text = text
			return l
		}
	}
}
