// Package tfm reads the box dimensions in TeX font metric files. Ligature and
// kern programs are left alone: a HINT file has them applied already.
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

// A Font is a checked view of a TFM file.
type Font struct {
	first                   uint32
	header, chars           []byte
	widths, heights, depths []byte
	parameters              []byte
}

// Parse checks data and keeps a reference to it. Padding at the end is allowed.
func Parse(data []byte) (*Font, error) {
	const preamble = 24
	if len(data) < preamble {
		return nil, fault.At(len(data), "TFM file is cut off")
	}
	field := func(i int) int { return int(binary.BigEndian.Uint16(data[2*i:])) }
	first, last := field(2), field(3)
	if first > last+1 || last > 255 {
		return nil, fault.At(4, "TFM file has the impossible character range %d to %d", first, last)
	}
	// In file order: header, characters, widths, heights, depths, italic
	// corrections, ligature program, kerns, extensible recipes, parameters.
	var tables [10][]byte
	var starts [10]int
	end := preamble
	for i := range tables {
		words := field(i + 2)
		switch i {
		case 0:
			words = field(1)
		case 1:
			words = last - first + 1
		}
		starts[i], end = end, end+4*words
		if end > len(data) {
			return nil, fault.At(len(data), "TFM file is cut off")
		}
		tables[i] = data[starts[i]:end]
	}
	if end != 4*field(0) {
		return nil, fault.At(0, "TFM tables do not add up to the file's length")
	}
	f := &Font{uint32(first), tables[0], tables[1], tables[2], tables[3], tables[4], tables[9]}
	for i := starts[2]; i < starts[5]; i += 4 {
		if data[i] != 0 && data[i] != 0xFF {
			return nil, fault.At(i, "TFM dimension exceeds 16 times the font's size")
		}
	}
	for i := 0; i < len(f.chars); i += 4 {
		w, h, d := f.indices(i)
		if w >= len(f.widths) || h >= len(f.heights) || d >= len(f.depths) {
			return nil, fault.At(starts[1]+i, "TFM character %d has no dimensions", first+i/4)
		}
	}
	return f, nil
}

// indices returns byte offsets into the three dimension tables.
func (f *Font) indices(offset int) (width, height, depth int) {
	return 4 * int(f.chars[offset]), 4 * int(f.chars[offset+1]>>4), 4 * int(f.chars[offset+1]&15)
}

// Has reports whether the font has a character with this code.
func (f *Font) Has(code uint32) bool {
	i := code - f.first
	return i < uint32(len(f.chars)/4) && f.chars[4*i] != 0
}

// Box returns a character's dimensions, all zero if it does not exist.
func (f *Font) Box(code uint32) (width, height, depth FixWord) {
	if !f.Has(code) {
		return 0, 0, 0
	}
	w, h, d := f.indices(4 * int(code-f.first))
	return word(f.widths[w:]), word(f.heights[h:]), word(f.depths[d:])
}

// Slanted reports whether the font leans to the right.
func (f *Font) Slanted() bool {
	return len(f.parameters) >= 4 && word(f.parameters) > 0
}

// CodingScheme returns the header's name for the encoding, such as "TeX text".
func (f *Font) CodingScheme() string {
	const start, size = 8, 40
	if len(f.header) < start+size || f.header[start] >= size {
		return ""
	}
	return string(f.header[start+1:][:f.header[start]])
}

func word(b []byte) FixWord { return FixWord(binary.BigEndian.Uint32(b)) }
