// Package pl holds what the two translators of property lists share: the names
// of properties, the search for ligature loops, and the report on the terminal.
package pl

import (
	"bufio"
	"fmt"
	"strings"
)

// The names of the parameters: those of every font, and those that follow in
// the two kinds of mathematical font.
const (
	TextParameters      = "SLANT SPACE STRETCH SHRINK XHEIGHT QUAD EXTRASPACE"
	SymbolParameters    = "NUM1 NUM2 NUM3 DENOM1 DENOM2 SUP1 SUP2 SUP3 SUB1 SUB2 SUPDROP SUBDROP DELIM1 DELIM2 AXISHEIGHT"
	ExtensionParameters = "DEFAULTRULETHICKNESS BIGOPSPACING1 BIGOPSPACING2 BIGOPSPACING3 BIGOPSPACING4 BIGOPSPACING5"
)

// Parameters returns the names for a kind of font; extra is "" for text.
func Parameters(extra string) []string { return strings.Fields(TextParameters + " " + extra) }

// Piece names a byte of an extensible recipe.
func Piece(i int) string { return [...]string{"TOP", "MID", "BOT", "REP"}[i] }

// RepeatedPiece is the one piece that a recipe must have.
const RepeatedPiece = 3

// Ligature names an operation, or returns "". A slash keeps the character on its
// side, and each > passes over one.
func Ligature(op int) string {
	names := [...]string{"LIG", "LIG/", "/LIG", "/LIG/", 5: "LIG/>", "/LIG>", "/LIG/>", 11: "/LIG/>>"}
	if op >= len(names) {
		return ""
	}
	return names[op]
}

// The letters of a face code. Its number is 2*weight + slope + 6*expansion.
const Weights, Slopes, Expansions = "MBL", "RI", "RCE"

// Offsets in the header of a TFM file, and the room for its two strings.
const (
	DesignSizeAt           = 4
	SchemeAt, SchemeSize   = 8, 40
	FamilyAt, FamilySize   = 48, 20
	SevenBitSafeAt, FaceAt = 68, 71
	NamedHeaderWords       = 18
)

// Octal returns a character's code as messages show it.
func Octal(code int) string { return fmt.Sprintf("'%03o", byte(code)) }

// A Report is what the terminal shows: messages, and if it is verbose the code
// of each character, eight to a line.
type Report struct {
	*bufio.Writer
	Verbose bool
	onLine  int
}

// Printf writes a message.
func (r *Report) Printf(format string, args ...any) { fmt.Fprintf(r, format, args...) }

// Progress shows that a character is next.
func (r *Report) Progress(code int) {
	if !r.Verbose {
		return
	}
	if r.onLine == 8 {
		r.FreshLine()
	} else if r.onLine > 0 {
		r.WriteByte(' ')
	}
	r.WriteString(Octal(code))
	r.onLine++
}

// FreshLine ends a line of codes.
func (r *Report) FreshLine() {
	if r.onLine > 0 {
		r.WriteString(" \n")
	}
	r.onLine = 0
}

// EndProgress follows the last character.
func (r *Report) EndProgress() {
	if r.Verbose {
		r.WriteString(".\n")
	}
}
