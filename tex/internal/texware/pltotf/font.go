package pltotf

import (
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
)

// The original's limits. A file that passes them gets the original's message.
const (
	mostHeaderWords = 250
	mostParameters  = 254
	mostSteps       = 32510
	mostKerns       = 5000
	mostDimensions  = 1028
)

// A font is what a property list says.
type font struct {
	header                  []byte
	designSize, designUnits tfm.FixWord
	hasChecksum             bool
	claimsSevenBitSafe      bool
	sevenBitUnsafe          bool // a character below 128 leads to one above
	parameters              []tfm.FixWord

	chars   [256]char
	tables  [len(char{}.sizes)]table
	recipes tfm.Table
	program program
}

type char struct {
	sizes     [4]*dimension // width, height, depth, italic correction; nil for zero, or without a width no character
	tag       tfm.Tag
	remainder int
}

const width = 0

func (c *char) exists() bool { return c.sizes[width] != nil }

type program struct {
	steps       tfm.Table
	leastLength int // what its labels and skips need
	kerns       []tfm.FixWord
	kernIndexes map[tfm.FixWord]int
	boundary    int
	leftStart   int // -1 if the start of a word has no instructions
}

func (p *program) add(step tfm.Instruction) { p.steps = append(p.steps, step[:]...) }

func (p *program) last() *tfm.Instruction { return (*tfm.Instruction)(p.steps.Word(p.steps.Len() - 1)) }

func newFont() *font {
	const unspecified = "\x0BUNSPECIFIED"
	f := &font{
		header: make([]byte, 4*pl.NamedHeaderWords), designSize: 10 * one, designUnits: one,
		program: program{kernIndexes: map[tfm.FixWord]int{}, boundary: tfm.NoBoundary, leftStart: -1},
	}
	copy(f.header[pl.SchemeAt:], unspecified)
	copy(f.header[pl.FamilyAt:], unspecified)
	return f
}

// setSize reports whether there was room for the value. If not, the next
// smaller one stands in.
func (f *font) setSize(code, side int, value tfm.FixWord) bool {
	size := &f.chars[code].sizes[side]
	if value == 0 && side != width {
		*size = nil
		return true
	}
	t := &f.tables[side]
	i, known := t.search(value)
	if !known && len(f.tables[0])+len(f.tables[1])+len(f.tables[2])+len(f.tables[3]) == mostDimensions {
		if *size = new(dimension); i > 0 {
			*size = (*t)[i-1]
		}
		return false
	}
	if !known {
		*t = slices.Insert(*t, i, &dimension{value: value})
	}
	*size = (*t)[i]
	return true
}

// create gives a character without a width that of zero, and reports whether it did.
func (f *font) create(code int) bool {
	if f.chars[code].exists() {
		return false
	}
	f.setSize(code, width, 0)
	return true
}
