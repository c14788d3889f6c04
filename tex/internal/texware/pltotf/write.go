package pltotf

import (
	"encoding/binary"
	"math"
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
	"github.com/hintread/hintread/tex/internal/texware/web2c"
)

// A writer turns a checked font into a file.
type writer struct {
	*font
	report *pl.Report
}

func (w writer) write() []byte {
	f := tfm.File{Recipes: w.recipes}
	f.First, f.Last = w.codeRange()
	f.Header = w.finishHeader(f.First, f.Last)
	f.Program = w.finishProgram(w.chars[f.First : f.Last+1])
	for _, c := range w.chars[f.First : f.Last+1] {
		var indexes [len(c.sizes)]int
		for side, size := range c.sizes {
			if size != nil {
				indexes[side] = size.index
			}
		}
		info := tfm.NewInfo(indexes, c.tag, c.remainder)
		f.Chars = append(f.Chars, info[:]...)
	}
	for side, table := range []*tfm.Table{&f.Widths, &f.Heights, &f.Depths, &f.Italics} {
		table.Append(0)
		for _, size := range w.tables[side] {
			table.Append(w.length(size.value))
		}
	}
	for _, kern := range w.program.kerns {
		f.Kerns.Append(w.length(kern))
	}
	for i, value := range w.parameters {
		if i > 0 { // the slant is no length
			value = w.length(value)
		}
		f.Params.Append(value)
	}
	data := f.Bytes()
	if len(data)/4 > math.MaxInt16 {
		w.report.WriteString("The total number of words in the TFM file too large!\n")
		return nil
	}
	return data
}

func (w writer) codeRange() (first, last int) {
	first = slices.IndexFunc(w.chars[:], func(c char) bool { return c.exists() })
	if first < 0 {
		return 1, 0
	}
	for last = len(w.chars) - 1; !w.chars[last].exists(); {
		last--
	}
	return first, last
}

func (w writer) finishHeader(first, last int) tfm.Table {
	if !w.hasChecksum {
		sum := w.checksum(first, last)
		copy(w.header, sum[:])
	}
	binary.BigEndian.PutUint32(w.header[pl.DesignSizeAt:], uint32(w.designSize))
	if !w.sevenBitUnsafe {
		w.header[pl.SevenBitSafeAt] = 128
	}
	return w.header
}

// checksum is METAFONT's.
func (w writer) checksum(first, last int) [4]byte {
	sum := [4]byte{byte(first), byte(last), byte(first), byte(last)}
	for code, c := range w.chars {
		if !c.exists() {
			continue
		}
		term := w.relative(c.sizes[width].value) + tfm.FixWord(code+4)<<22
		for i, modulus := range []tfm.FixWord{255, 253, 251, 247} {
			sum[i] = byte((2*tfm.FixWord(sum[i]) + term) % modulus)
		}
	}
	return sum
}

// relative converts from design units to multiples of the design size.
func (w writer) relative(value tfm.FixWord) tfm.FixWord {
	return tfm.FixWord(web2c.Round(float64(value) / float64(w.designUnits) * float64(one)))
}

func (w writer) length(value tfm.FixWord) tfm.FixWord {
	const bound = 16
	if math.Abs(float64(value)/float64(w.designUnits)) < bound {
		return max(1-bound*one, min(w.relative(value), bound*one-1))
	}
	w.report.Printf("The relative dimension %.3f is too large.\n  (Must be less than 16*designsize", float64(value)/float64(one))
	if w.designUnits != one {
		w.report.Printf(" =%.3f designunits", bound*float64(w.designUnits)/float64(one))
	}
	w.report.WriteString(")\n")
	return 0
}

// finishProgram puts words before the program that name the boundary character
// and point to the instructions that a character's one byte cannot reach.
func (w writer) finishProgram(chars []char) tfm.Table {
	p := &w.program
	opening := tfm.Instruction{tfm.BoundaryMark - 1}
	least := 0
	if p.boundary != tfm.NoBoundary {
		opening, least = tfm.Instruction{tfm.BoundaryMark, byte(p.boundary)}, 1
	}
	far := farStarts(chars, least)
	offset := max(least, len(far))
	for i := range chars {
		if c := &chars[i]; c.tag == tfm.LigTag && slices.Contains(far, c.remainder) {
			c.remainder = slices.Index(far, c.remainder)
		} else if c.tag == tfm.LigTag {
			c.remainder += offset
		}
	}
	if p.leftStart >= 0 && len(p.steps) > 0 {
		p.last().SetTarget(p.leftStart + offset)
	}
	var steps tfm.Table
	for i := range offset {
		if i < len(far) {
			opening.SetTarget(far[i] + offset)
		}
		steps = append(steps, opening[:]...)
	}
	return append(steps, p.steps...)
}

// farStarts returns the starts that need a pointer, the last first. Each pointer
// moves the others one further away.
func farStarts(chars []char, least int) []int {
	var starts []int
	for _, c := range chars {
		if c.tag == tfm.LigTag {
			starts = append(starts, c.remainder)
		}
	}
	slices.Sort(starts)
	slices.Reverse(starts)
	starts = slices.Compact(starts)
	count := 0
	for count < len(starts) && starts[count]+max(least, count) > math.MaxUint8 {
		count++
	}
	return starts[:count]
}
