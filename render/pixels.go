package render

import (
	"image"
	"math"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/render/internal/raster"
)

// phases is the number of horizontal positions of a glyph within a pixel.
const phases = 4

// A MaskKey names one rendering of a glyph of a book. It is comparable.
type MaskKey struct {
	code        font.Glyph
	scale       float32
	font, phase uint8
	cuts        raster.Cuts
}

// Pixel returns where the origin of the glyph's mask goes, and which mask that
// is. Baselines fall on pixel edges; x is true to a quarter of a pixel.
func (g Glyph) Pixel(scale float64) (image.Point, MaskKey) {
	quarters := nearest(g.X.Points() * scale * phases)
	phase := quarters & (phases - 1)
	origin := image.Pt((quarters-phase)/phases, nearest(g.Y.Points()*scale))
	return origin, MaskKey{g.Code, float32(scale), g.Font, uint8(phase), g.joints.cuts(g.Y, scale)}
}

// Pixels rounds each edge of r, so that rectangles that touch still touch. A
// side that is not empty keeps at least one pixel.
func (r Rect) Pixels(scale float64) image.Rectangle {
	if r.Width <= 0 || r.Height <= 0 {
		return image.Rectangle{}
	}
	across, down := newSpan(r.X, r.Width, scale), newSpan(r.Y, r.Height, scale)
	left, right := across.edges()
	top, bottom := down.edges()
	return image.Rect(left, top, right, bottom)
}

// RulePixels is [Rect.Pixels] for a rule. Thin rules of equal thickness get
// equally many pixels wherever they stand, and those of a frame meet in its corners.
func (r Rect) RulePixels(scale float64) image.Rectangle { return rulePixels(r, openEnds{}, scale) }

// RulePixels is [Rect.RulePixels] for a rule of a page. It knows where no other
// rule goes on, so it does not reach past the corner of a frame.
func (f Fill) RulePixels(scale float64) image.Rectangle { return rulePixels(f.Rect, f.open, scale) }

func rulePixels(r Rect, open openEnds, scale float64) image.Rectangle {
	const thin = 6 // pixels; beyond this, one more or less goes unseen
	thickness := min(r.Width, r.Height).Points() * scale
	if thickness <= 0 || thickness > thin {
		return r.Pixels(scale)
	}
	left, right := newSpan(r.X, r.Width, scale).stroke(thickness, open)
	top, bottom := newSpan(r.Y, r.Height, scale).stroke(thickness, open)
	return image.Rect(left, top, right, bottom)
}

// A span is one side of a rectangle, in pixels.
type span struct{ start, length float64 }

func newSpan(start, length hint.Scaled, scale float64) span {
	return span{start.Points() * scale, length.Points() * scale}
}

func (s span) edges() (from, to int) {
	from = nearest(s.start)
	return from, max(from+1, nearest(s.start+s.length))
}

// stroke centres a whole number of pixels on the span's first and last stretch
// of the given thickness, which is where a crossing rule would be put.
func (s span) stroke(thickness float64, open openEnds) (from, to int) {
	pixels := max(1, nearest(thickness))
	slack := (thickness - float64(pixels)) / 2
	from, to = nearest(s.start+slack), nearest(s.start+(s.length-thickness)+slack)+pixels
	// Leave no gap to a rule that continues this one, or that it runs into.
	if s.length > thickness && !open.start {
		from = min(from, nearest(s.start-max(0, slack)))
	}
	if s.length > thickness && !open.end {
		to = max(to, nearest(s.start+s.length+max(0, slack)))
	}
	return from, to
}

// nearest rounds halves up, so that a shift by whole pixels changes nothing,
// and keeps clear of overflow.
func nearest(pixels float64) int {
	const far = 1 << 29
	return int(math.Floor(max(-far, min(pixels+0.5, far))))
}
