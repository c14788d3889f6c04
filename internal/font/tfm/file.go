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

// Append adds a word.
func (t *Table) Append(w FixWord) { *t = binary.BigEndian.AppendUint32(*t, uint32(w)) }

// PreambleSize is the length of the twelve counts that start a file.
const PreambleSize = 24

// A File is a view of a TFM file's tables, whose contents are unchecked.
type File struct {
	First, Last                      int // the range of character codes
	Header, Chars                    Table
	Widths, Heights, Depths, Italics Table
	Program, Kerns, Recipes, Params  Table
}

// tables returns the tables in the order of the file.
func (f *File) tables() [10]*Table {
	return [10]*Table{
		&f.Header, &f.Chars, &f.Widths, &f.Heights, &f.Depths, &f.Italics,
		&f.Program, &f.Kerns, &f.Recipes, &f.Params,
	}
}

// Counts start a file. Apart from First and Last, they are lengths in words.
type Counts struct {
	Words, Header, First, Last       int
	Widths, Heights, Depths, Italics int
	Program, Kerns, Recipes, Params  int
}

// ReadCounts takes what data lacks for zero.
func ReadCounts(data []byte) Counts {
	var preamble [PreambleSize]byte
	copy(preamble[:], data)
	n := func(i int) int { return int(binary.BigEndian.Uint16(preamble[2*i:])) }
	return Counts{n(0), n(1), n(2), n(3), n(4), n(5), n(6), n(7), n(8), n(9), n(10), n(11)}
}

// Split finds the tables in data, which may have padding at its end.
func Split(data []byte) (File, error) {
	if len(data) < PreambleSize {
		return File{}, fault.At(len(data), "TFM file is cut off")
	}
	n := ReadCounts(data)
	f := File{First: n.First, Last: n.Last}
	if f.First > f.Last+1 || f.Last > 255 {
		return File{}, fault.At(4, "TFM file has the impossible character range %d to %d", f.First, f.Last)
	}
	lengths := [...]int{n.Header, n.Last - n.First + 1, n.Widths, n.Heights, n.Depths, n.Italics, n.Program, n.Kerns, n.Recipes, n.Params}
	end := PreambleSize
	for i, table := range f.tables() {
		start := end
		if end += 4 * lengths[i]; end > len(data) {
			return File{}, fault.At(len(data), "TFM file is cut off")
		}
		*table = data[start:end]
	}
	if end != 4*n.Words {
		return File{}, fault.At(0, "TFM tables do not add up to the file's length")
	}
	return f, nil
}

// Bytes undoes [Split].
func (f *File) Bytes() []byte {
	data := make([]byte, PreambleSize)
	counts := []int{0, f.Header.Len(), f.First, f.Last}
	for i, table := range f.tables() {
		if data = append(data, *table...); i >= 2 {
			counts = append(counts, table.Len())
		}
	}
	counts[0] = len(data) / 4
	for i, count := range counts {
		binary.BigEndian.PutUint16(data[2*i:], uint16(count))
	}
	return data
}

// Has reports whether the font has a character with this code.
func (f *File) Has(code int) bool {
	return f.First <= code && code <= f.Last && f.Info(code).Width() != 0
}

// Info returns the entry of a code from First to Last.
func (f *File) Info(code int) *Info { return (*Info)(f.Chars.Word(code - f.First)) }

// Instruction returns a word of the ligature and kern program.
func (f *File) Instruction(i int) *Instruction { return (*Instruction)(f.Program.Word(i)) }

// Start returns the first instruction for a left character, or -1 if it has none.
// The instruction that the character's entry names must exist.
func (f *File) Start(code int) int {
	if code < f.First || code > f.Last || f.Info(code).Tag() != LigTag {
		return -1
	}
	start := f.Info(code).Remainder()
	if first := f.Instruction(start); first.IsPointer() {
		return first.Target()
	}
	return start
}
