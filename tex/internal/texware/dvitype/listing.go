package dvitype

import (
	"fmt"
	"io"
	"strconv"

	"github.com/hintread/hintread/tex/internal/dvi"
)

// A listing is the output. It has a line for each command that its level shows
// or that is at fault, and between them the letters that were set, in brackets.
// Methods that continue a line return the listing.
type listing struct {
	out         io.Writer
	buffer      []byte
	level       level
	showOpcodes bool

	letters []byte
	offset  int  // of the current command
	code    byte // of the current command
	showing bool // the current command has a line
}

func (l *listing) flush() {
	l.out.Write(l.buffer) // the caller's writer keeps its error
	l.buffer = l.buffer[:0]
}

func (l *listing) printf(format string, args ...any) {
	l.buffer = fmt.Appendf(l.buffer, format, args...)
}

func (l *listing) text(s string) *listing {
	l.buffer = append(l.buffer, s...)
	return l
}

func (l *listing) number(n int32) *listing {
	l.buffer = strconv.AppendInt(l.buffer, int64(n), 10)
	return l
}

// endLine leaves the space that the original has at the end of most lines.
func (l *listing) endLine() {
	if l.text(" \n"); len(l.buffer) > 64<<10 {
		l.flush()
	}
}

// detailed reports whether the current line is to show positions.
func (l *listing) detailed() bool { return l.showing && l.level >= verbose }

// major starts the line of a command that interrupts the letters, and reports whether it did.
func (l *listing) major() bool {
	if l.level >= terse {
		l.flushLetters()
		l.begin()
	}
	return l.showing
}

// minor starts the line of a command within the letters, and reports whether it did.
func (l *listing) minor() bool {
	if l.level >= mnemonics {
		l.begin()
	}
	return l.showing
}

func (l *listing) begin() {
	l.showing = true
	l.number(int32(l.offset)).text(": ")
}

// opcode follows a command's name and first parameter.
func (l *listing) opcode() {
	if l.showOpcodes && l.code >= byte(dvi.Set) {
		l.text(" {").number(int32(l.code)).text("}")
	}
}

func (l *listing) fault(format string, args ...any) {
	if l.showing {
		l.printf(" "+format, args...)
		return
	}
	l.flushLetters()
	l.begin()
	l.printf(format, args...)
	l.opcode()
}

func (l *listing) letter(b byte) {
	const mostOnALine = 77
	if len(l.letters) == mostOnALine {
		l.flushLetters()
	}
	l.letters = append(l.letters, b)
}

func (l *listing) flushLetters() {
	if len(l.letters) > 0 && l.level >= terse {
		l.buffer = append(l.text("[").buffer, l.letters...)
		l.text("]\n")
	}
	l.letters = l.letters[:0]
}

// printable replaces what is not visible ASCII by question marks.
func printable(text []byte) string {
	shown := make([]byte, len(text))
	for i, b := range text {
		if shown[i] = b; b < ' ' || b > '~' {
			shown[i] = '?'
		}
	}
	return string(shown)
}
