package pk

// rawBits in the top of the flag byte marks a raster of one bit per pixel.
const rawBits = 14

func (c *char) unpackBits(pixels []byte) bool {
	if len(pixels) > 8*len(c.raster) {
		return false
	}
	for i := range pixels {
		pixels[i] = -(c.raster[i/8] >> (7 - i%8) & 1)
	}
	return true
}

// unpackRuns decodes alternating runs of black and white, which wrap from row
// to row. A repeat count before a run duplicates the row in which it starts.
func (c *char) unpackRuns(pixels []byte) bool {
	const repeatMany, repeatOnce = 14, 15
	in := nybbles{data: c.raster, short: int(c.flag >> 4)}
	width, ink := c.bounds.Dx(), -(c.flag >> 3 & 1)
	filled, repeats := 0, 0
	for ; filled < len(pixels); ink = ^ink {
		first := in.next()
		switch first {
		case repeatMany:
			repeats, first = in.number(in.next()), in.next()
		case repeatOnce:
			repeats, first = 1, in.next()
		}
		run := in.number(first)
		if in.bad {
			return false
		}
		for ; run > 0; run-- {
			if filled == len(pixels) {
				return false
			}
			pixels[filled] = ink
			if filled++; repeats == 0 || filled%width != 0 {
				continue
			}
			for ; repeats > 0 && filled < len(pixels); repeats-- {
				filled += copy(pixels[filled:], pixels[filled-width:filled])
			}
		}
	}
	return repeats == 0
}

type nybbles struct {
	data  []byte
	pos   int
	short int // the largest number that takes one nybble
	bad   bool
}

func (n *nybbles) next() int {
	if n.pos >= 2*len(n.data) {
		n.bad = true
		return 1
	}
	n.pos++
	return int(n.data[(n.pos-1)/2] >> (n.pos % 2 * 4) & 15)
}

// number reads the rest of a packed number, which is always positive.
func (n *nybbles) number(first int) int {
	const lastPair, mostZeros = 13, 6
	switch {
	case first > lastPair:
		n.bad = true
		return 1
	case first > n.short:
		return (first-n.short-1)*16 + n.next() + n.short + 1
	case first > 0:
		return first
	}
	// Each leading zero announces one more hexadecimal digit.
	zeros := 0
	for ; first == 0; zeros++ {
		first = n.next()
	}
	if zeros > mostZeros {
		n.bad = true
		return 1
	}
	for range zeros {
		first = first*16 + n.next()
	}
	return first - 15 + (lastPair-n.short)*16 + n.short
}
