package sfnt

import "sort"

// charMap is one subtable of the cmap table.
type charMap struct {
	table
	symbol bool // its codes are moved to U+F000
}

// chooseCharMap prefers all of Unicode to its basic plane, and both to the rest.
func chooseCharMap(cmap table) (best charMap) {
	const unicode, windows = 0, 3
	bestRank := 0
	for i := range cmap.u16(2) {
		platform, kind := cmap.u16(4+8*i), cmap.u16(6+8*i)
		candidate := charMap{cmap.from(cmap.u32(8 + 8*i)), platform == windows && kind == 0}
		format, rank := candidate.u16(0), 1
		switch {
		case format != 0 && format != 4 && format != 6 && format != 12:
			continue
		case format == 12:
			rank = 4
		case platform == unicode || platform == windows && kind == 1:
			rank = 3
		case candidate.symbol:
			rank = 2
		}
		if rank > bestRank {
			best, bestRank = candidate, rank
		}
	}
	return best
}

// Lookup returns the glyph for a Unicode character, or 0 for a missing one.
func (f *Font) Lookup(code uint32) int {
	glyph := f.cmap.lookup(int(code))
	if glyph == 0 && f.cmap.symbol && code < 256 {
		glyph = f.cmap.lookup(0xF000 + int(code))
	}
	if glyph < 0 || glyph >= f.GlyphCount {
		return 0
	}
	return glyph
}

func (m charMap) lookup(code int) int {
	switch m.u16(0) {
	case 0:
		return m.slice(6, 256).u8(code)
	case 4:
		return m.lookupSegment(code)
	case 6:
		return m.slice(10, 2*m.u16(8)).u16(2 * (code - m.u16(6)))
	}
	groups := m.from(16)
	count := min(m.u32(12), len(groups)/12)
	i := sort.Search(count, func(i int) bool { return groups.u32(12*i+4) >= code })
	if i >= count || groups.u32(12*i) > code {
		return 0
	}
	return groups.u32(12*i+8) + code - groups.u32(12*i)
}

// lookupSegment searches four parallel arrays: ends, starts, deltas, offsets.
func (m charMap) lookupSegment(code int) int {
	size := m.u16(6) &^ 1
	i := 2 * sort.Search(size/2, func(i int) bool { return m.u16(14+2*i) >= code })
	start, delta, offsetAt := m.u16(16+size+i), m.u16(16+2*size+i), 16+3*size+i
	if i == size || start > code {
		return 0
	}
	if offset := m.u16(offsetAt); offset != 0 {
		if code = m.u16(offsetAt + offset + 2*(code-start)); code == 0 {
			return 0
		}
	}
	return (code + delta) & 0xFFFF
}
