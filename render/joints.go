package render

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render/internal/raster"
)

// Where TeX builds one shape from several, rounding each to pixels on its own
// would show the joints. So a list notes which glyphs and rules touch.

// joints are the edges of a glyph's box at which a tall delimiter goes on.
type joints struct {
	above, below  bool
	height, depth hint.Scaled
}

// cuts ends a piece at the rows of pixels where its neighbours start.
func (j joints) cuts(baseline hint.Scaled, scale float64) (c raster.Cuts) {
	cut := func(offset hint.Scaled) raster.Edge {
		row := nearest((baseline.Points()+offset.Points())*scale) - nearest(baseline.Points()*scale)
		return raster.Edge{Set: true, Row: int32(row), Drawn: int32(nearest(offset.Points() * scale))}
	}
	if j.above {
		c.Top = cut(-j.height)
	}
	if j.below {
		c.Bottom = cut(j.depth)
	}
	return c
}

// pieces finds the pieces of tall delimiters: glyphs that hang below their
// baseline, each directly under the one before.
type pieces struct {
	count int // of the glyphs up to the last one that hung
	depth hint.Scaled
}

// add takes the glyphs so far, the last of which hangs.
func (p *pieces) add(glyphs []Glyph, height, depth hint.Scaled) {
	if count := len(glyphs); count > 1 && p.count == count-1 {
		upper, lower := &glyphs[count-2], &glyphs[count-1]
		if upper.X == lower.X && upper.Font == lower.Font && upper.Y+p.depth == lower.Y-height {
			upper.joints.below, upper.joints.depth = true, p.depth
			lower.joints.above, lower.joints.height = true, height
		}
	}
	p.count, p.depth = len(glyphs), depth
}

// openEnds are those ends of a rule's longer side that no other rule starts at.
type openEnds struct{ start, end bool }

// markOpenEnds only compares coordinates. To take an open end for a joint costs a pixel at most.
func markOpenEnds(rules []Fill) {
	markAlong(rules, func(r Rect) (start, length, thickness hint.Scaled) { return r.X, r.Width, r.Height })
	markAlong(rules, func(r Rect) (start, length, thickness hint.Scaled) { return r.Y, r.Height, r.Width })
}

func markAlong(rules []Fill, side func(Rect) (start, length, thickness hint.Scaled)) {
	starts, ends := make([]hint.Scaled, len(rules)), make([]hint.Scaled, len(rules))
	for i := range rules {
		start, length, _ := side(rules[i].Rect)
		starts[i], ends[i] = start, start+length
	}
	slices.Sort(starts)
	slices.Sort(ends)
	for i := range rules {
		if start, length, thickness := side(rules[i].Rect); length > thickness {
			_, follows := slices.BinarySearch(ends, start)
			_, goesOn := slices.BinarySearch(starts, start+length)
			rules[i].open = openEnds{start: !follows, end: !goesOn}
		}
	}
}
