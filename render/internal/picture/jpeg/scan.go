package jpeg

import (
	"cmp"
	"image"
	"slices"
)

// A scan holds some bits of some coefficients of some components. In a
// sequential file that is all bits of all coefficients.
type scan struct {
	bitReader
	parts       []part
	first, last int  // coefficients
	shift       int  // of the lowest bit that it gives
	refines     bool // earlier scans gave the higher bits
	ended       int  // blocks to come that have no new coefficients
}

// A part is a component within a scan.
type part struct {
	*component
	dc, ac *huffman
	mean   int16 // the first coefficient of the previous block
}

// readScan returns the data after the scan.
func readScan(f *file, header, data []byte) (rest []byte, err error) {
	s, ok := newScan(f, header)
	if !ok {
		return nil, errMalformed
	}
	s.data = data
	units, interleaved := covering(f.size, f.unit), len(s.parts) > 1
	if factor := s.parts[0].factor; !interleaved {
		units = covering(image.Pt(f.size.X*factor.X, f.size.Y*factor.Y), f.unit)
	}
	for i := 0; i < units.X*units.Y && s.err == nil; i++ {
		if f.interval > 0 && i > 0 && i%f.interval == 0 {
			s.startAgain()
		}
		for n := range s.parts {
			p, factor := &s.parts[n], image.Pt(1, 1)
			if interleaved {
				factor = p.factor
			}
			for j := range factor.X * factor.Y {
				x, y := i%units.X*factor.X+j%factor.X, i/units.X*factor.Y+j/factor.X
				s.block(p, &p.blocks[y*p.stride+x])
			}
		}
	}
	return s.data, s.err
}

func newScan(f *file, header []byte) (s scan, ok bool) {
	if len(header) < 6 || len(header) != 4+2*int(header[0]) || int(header[0]) > len(f.components) {
		return s, false
	}
	for entry := header[1 : len(header)-3]; len(entry) > 0; entry = entry[2:] {
		i := slices.IndexFunc(f.components, func(c component) bool { return c.id == entry[0] })
		if int(header[0]) == len(f.components) { // some cameras give all components one number
			i = len(s.parts)
		}
		dc, ac := entry[1]>>4, entry[1]&15
		if i < 0 || dc > 3 || ac > 3 {
			return s, false
		}
		none := &huffman{} // an error only if it is used
		s.parts = append(s.parts, part{component: &f.components[i], dc: cmp.Or(f.codes[0][dc], none), ac: cmp.Or(f.codes[1][ac], none)})
	}
	if s.last = 63; f.progressive {
		band := header[len(header)-3:]
		s.first, s.last, s.shift, s.refines = int(band[0]), int(band[1]), int(band[2]&15), band[2]>>4 != 0
	}
	return s, s.first <= s.last && s.last <= 63
}

func (s *scan) startAgain() {
	s.restart()
	s.ended = 0
	for i := range s.parts {
		s.parts[i].mean = 0
	}
}

func (s *scan) block(p *part, b *block) {
	switch {
	case s.first > 0:
	case s.refines:
		b[0] |= int16(s.bit() << s.shift)
	default:
		_, size := s.symbol(p.dc)
		p.mean += s.signed(size)
		b[0] = p.mean << s.shift
	}
	if band := b[max(1, s.first) : s.last+1]; len(band) > 0 && s.refines {
		s.refine(p.ac, band)
	} else if len(band) > 0 {
		s.coefficients(p.ac, band)
	}
}

// sixteenZeros is the run that, with no coefficient after it, does not end the block.
const sixteenZeros = 15

func (s *scan) coefficients(code *huffman, band []int16) {
	for i := 0; i < len(band) && s.ended == 0; i++ {
		run, size := s.symbol(code)
		if size == 0 && run != sixteenZeros {
			s.ended = 1<<run + s.bits(run)
		} else if i += run; i < len(band) {
			band[i] = s.signed(size) << s.shift
		} else {
			s.fail(errMalformed)
		}
	}
	s.ended = max(0, s.ended-1)
}

// refine adds a bit to each coefficient. Runs count only those that are still
// zero, and the bits of the others stand between the symbols.
func (s *scan) refine(code *huffman, band []int16) {
	for len(band) > 0 && s.ended == 0 {
		run, size := s.symbol(code)
		if size == 0 && run != sixteenZeros {
			s.ended = 1<<run + s.bits(run)
			break
		}
		value := s.signed(size) << s.shift
		if band = s.passZeros(band, run); len(band) > 0 {
			band[0], band = value, band[1:]
		}
	}
	if s.ended > 0 {
		s.passZeros(band, len(band))
		s.ended--
	}
}

// passZeros returns the band from the zero that follows so many others.
func (s *scan) passZeros(band []int16, zeros int) []int16 {
	for i, value := range band {
		switch {
		case value > 0:
			band[i] += int16(s.bit() << s.shift)
		case value < 0:
			band[i] -= int16(s.bit() << s.shift)
		case zeros == 0:
			return band[i:]
		default:
			zeros--
		}
	}
	return nil
}
