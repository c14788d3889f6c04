package studio

import (
	"cmp"
	"encoding/binary"
	"image"
	"maps"
	"slices"
)

// A line drawing has a few flat colours, and many shades where their edges are smoothed. Nobody
// sees a small error in such a shade. So the palette takes the flat colours exactly, and then,
// from the most frequent, each shade that is not near an entry. That makes files less than half
// the size. A picture with too many entries or approximated pixels gets no palette.
const (
	paletteSize      = 256
	maxShades        = 1 << 13
	flatRun          = 8   // pixels in a row
	flatArea         = 500 // and in all
	nearShade        = 8   // levels of 255
	approximatedPart = 10  // at most one pixel in so many
)

// A pixel has red in its lowest byte, and plain alpha in its highest.
type pixel uint32

func pixelAt(row []byte, x int) pixel { return pixel(binary.LittleEndian.Uint32(row[4*x:])) }

// near compares two pixels as they look on any ground.
func (p pixel) near(q pixel) bool {
	a, b := int(p>>24), int(q>>24)
	distance := max(a-b, b-a)
	for shift := 0; shift < 24; shift += 8 {
		difference := (int(p>>shift&0xFF)*a - int(q>>shift&0xFF)*b) / 0xFF
		distance = max(distance, difference, -difference)
	}
	return distance <= nearShade
}

// runs calls visit for each run of equal pixels in a row.
func runs(row []byte, visit func(p pixel, start, end int)) {
	for start, end := 0, 1; start < len(row)/4; start, end = end, end+1 {
		p := pixelAt(row, start)
		for end < len(row)/4 && pixelAt(row, end) == p {
			end++
		}
		visit(p, start, end)
	}
}

type usage struct {
	pixels int
	flat   bool
}

// census returns nil if there are too many shades.
func census(pixels *image.NRGBA) map[pixel]*usage {
	used := map[pixel]*usage{}
	for row := range slices.Chunk(pixels.Pix, pixels.Stride) {
		runs(row, func(p pixel, start, end int) {
			u := used[p]
			if u == nil {
				u = &usage{}
				used[p] = u
			}
			u.pixels, u.flat = u.pixels+end-start, u.flat || end-start >= flatRun
		})
		if len(used) > maxShades {
			return nil
		}
	}
	return used
}

type palette struct {
	entries []pixel
	indexes map[pixel]byte // of every pixel in the picture
}

func newPalette(pixels *image.NRGBA) (palette, bool) {
	used, p, approximated := census(pixels), palette{indexes: map[pixel]byte{}}, 0
	for _, shade := range slices.SortedFunc(maps.Keys(used), func(a, b pixel) int { return cmp.Or(used[b].pixels-used[a].pixels, cmp.Compare(a, b)) }) {
		index := slices.IndexFunc(p.entries, shade.near)
		if index < 0 || used[shade].flat && used[shade].pixels >= flatArea {
			index, p.entries = len(p.entries), append(p.entries, shade)
		} else {
			approximated += used[shade].pixels
		}
		if index == paletteSize {
			return p, false
		}
		p.indexes[shade] = byte(index)
	}
	return p, used != nil && approximated*approximatedPart <= len(pixels.Pix)/4
}
