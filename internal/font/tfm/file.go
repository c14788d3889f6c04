// Package tfm reads TeX font metric files, for two kinds of user. [Parse] gives
// the reader of books the box of each character and tolerates damage elsewhere.
// [Load] gives the engine everything, and refuses exactly what TeX refuses.
// Both rest on [Split], which only finds the tables.
package tfm

import (
	"encoding/binary"
	"math/bits"

	"github.com/hintread/hintread/internal/font/fault"
)

// A FixWord is a multiple of the font's size, with 20 bits of fraction.
type FixWord int32

// Scale returns w times size, rounded exactly as TeX does it: sizes of 128 pt
// and more lose their low bits, and the product is rounded down.
func (w FixWord) Scale(size int32) int64 {
	lost := max(0, bits.Len32(uint32(size))-23)
	return int64(w) * int64(size>>lost<<lost) >> 20
}

// InRange reports whether w is a legal dimension: from -16 to just below 16.
func (w FixWord) InRange() bool { return w>>24 == 0 || w>>24 == -1 }

// A Table is a part of a file, made of words of four bytes.
type Table []byte

// Len returns the number of words.
func (t Table) Len() int { return len(t) / 4 }

// Word returns word i, which can be changed in place.
func (t Table) Word(i int) *[4]byte { return (*[4]byte)(t[4*i:]) }

// Fix returns word i as a number.
func (t Table) Fix(i int) FixWord { return FixWord(binary.BigEndian.Uint32(t[4*i:])) }

// PreambleSize is the length of the twelve counts that start a file.
const PreambleSize = 24

// A File is a view of a TFM file's tables, whose contents are unchecked.
type File struct {
	First, Last                      int // the range of character codes
	Header, Chars                    Table
	Widths, Heights, Depths, Italics Table
	Program, Kerns, Recipes, Params  Table
}

// Tables returns the tables in the order of the file.
func (f *File) Tables() [10]*Table {
	return [10]*Table{
		&f.Header, &f.Chars, &f.Widths, &f.Heights, &f.Depths, &f.Italics,
		&f.Program, &f.Kerns, &f.Recipes, &f.Params,
	}
}

// Split finds the tables in data, which may have padding at its end.
func Split(data []byte) (File, error) {
	if len(data) < PreambleSize {
		return File{}, fault.At(len(data), "TFM file is cut off")
	}
	count := func(i int) int { return int(binary.BigEndian.Uint16(data[2*i:])) }
	f := File{First: count(2), Last: count(3)}
	if f.First > f.Last+1 || f.Last > 255 {
		return File{}, fault.At(4, "TFM file has the impossible character range %d to %d", f.First, f.Last)
	}
	end := PreambleSize
	for i, table := range f.Tables() {
		words := count(i + 2)
		switch table {
		case &f.Header:
			words = count(1)
		case &f.Chars:
			words = f.Last - f.First + 1
		}
		start := end
		if end += 4 * words; end > len(data) {
			return File{}, fault.At(len(data), "TFM file is cut off")
		}
		*table = data[start:end]
	}
	if end != 4*count(0) {
		return File{}, fault.At(0, "TFM tables do not add up to the file's length")
	}
	return f, nil
}

// Has reports whether the font has a character with this code.
func (f *File) Has(code int) bool {
	return f.First <= code && code <= f.Last && f.Info(code).Width() != 0
}

// Info returns the entry of a code from First to Last.
func (f *File) Info(code int) *Info { return (*Info)(f.Chars.Word(code - f.First)) }

// Instruction returns a word of the ligature and kern program.
func (f *File) Instruction(i int) *Instruction { return (*Instruction)(f.Program.Word(i)) }

// An Info is a character's entry: its indexes into the tables of dimensions,
// and a tag that says what the remainder means.
type Info [4]byte

func (c *Info) Width() int     { return int(c[0]) }
func (c *Info) Height() int    { return int(c[1] >> 4) }
func (c *Info) Depth() int     { return int(c[1] & 15) }
func (c *Info) Italic() int    { return int(c[2] >> 2) }
func (c *Info) Tag() Tag       { return Tag(c[2] & 3) }
func (c *Info) Remainder() int { return int(c[3]) }

// A Tag says what more there is to know about a character.
type Tag uint8

const (
	NoTag   Tag = iota
	LigTag      // it has a ligature and kern program
	ListTag     // there is a larger form of it
	ExtTag      // it is built from pieces
)

// An Instruction is a word of the ligature and kern program: how many words to
// skip to the next one, the character that must follow, an operation and its operand.
type Instruction [4]byte

// Special values of an instruction's bytes.
const (
	Stop         = 128 // as skip: the last instruction of a program
	BoundaryMark = 255 // as skip of the first or last word: it describes the boundary
	KernOp       = 128 // operations from here on are kerns
)

func (i *Instruction) Skip() int       { return int(i[0]) }
func (i *Instruction) Right() int      { return int(i[1]) }
func (i *Instruction) Op() int         { return int(i[2]) }
func (i *Instruction) Ligature() int   { return int(i[3]) }
func (i *Instruction) IsKern() bool    { return i.Op() >= KernOp }
func (i *Instruction) KernIndex() int  { return i.Target() - KernOp<<8 }
func (i *Instruction) IsPointer() bool { return i.Skip() > Stop }

// Target returns where the program really starts, if the word is a pointer.
func (i *Instruction) Target() int { return int(i[2])<<8 | int(i[3]) }
