package sfnt

import (
	"errors"
	"fmt"
	"math"

	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/font/opentype/tables"

	"github.com/hintread/hintread/internal/font/fault"
)

var errGlyphData = errors.New("TrueType glyph is damaged")

type contourPoint struct {
	ot.SegmentPoint
	onCurve, endsContour bool
}

func (f *Font) trueTypeOutline(glyph int, steps *budget) ([]ot.Segment, error) {
	points, err := f.points(glyph, 0, steps)
	if err != nil {
		return nil, err
	}
	// The outline is placed by its left side bearing, not by its coordinates.
	bearingAt := 4*glyph + 2
	if glyph >= f.advanceCount {
		bearingAt = 2 * (f.advanceCount + glyph)
	}
	shift := float32(int16(f.advances.u16(bearingAt))) - float32(int16(f.glyphData(glyph).u16(2)))
	var outline []ot.Segment
	start := 0
	for i := range points {
		points[i].X += shift
		if points[i].endsContour {
			outline = appendContour(outline, points[start:i+1])
			start = i + 1
		}
	}
	return outline, nil
}

// glyphData is empty for a blank glyph, and nil for one outside the table.
func (f *Font) glyphData(glyph int) table {
	start, end := 2*f.loca.u16(2*glyph), 2*f.loca.u16(2*glyph+2)
	if f.longLoca {
		start, end = f.loca.u32(4*glyph), f.loca.u32(4*glyph+4)
	}
	return f.glyf.slice(start, min(end, len(f.glyf))-start)
}

// points returns a glyph's points, with those of its components in place.
func (f *Font) points(glyph, depth int, steps *budget) ([]contourPoint, error) {
	if depth > fault.MaxSubroutineDepth {
		return nil, fmt.Errorf("composite glyphs are nested more than %d deep", fault.MaxSubroutineDepth)
	}
	data := f.glyphData(glyph)
	if data == nil {
		return nil, errGlyphData
	}
	// Pay before decoding: for the points of a simple glyph, and for as many
	// components or contours as the bytes could hold.
	cost := 1 + len(data)/6
	if contours := int(int16(data.u16(0))); contours > 0 {
		cost += data.u16(8 + 2*contours)
	}
	if err := steps.spend(cost); err != nil || len(data) == 0 {
		return nil, err
	}
	parsed, _, err := tables.ParseGlyph(data)
	if err != nil {
		return nil, errGlyphData
	}
	var points []contourPoint
	switch body := parsed.Data.(type) {
	case tables.SimpleGlyph:
		for _, p := range body.Points {
			points = append(points, contourPoint{SegmentPoint: ot.SegmentPoint{X: float32(p.X), Y: float32(p.Y)}, onCurve: p.Flag&1 != 0})
		}
		for _, end := range body.EndPtsOfContours {
			if int(end) >= len(points) {
				return nil, errGlyphData
			}
			points[end].endsContour = true
		}
	case tables.CompositeGlyph:
		for _, part := range body.Glyphs {
			added, err := f.points(int(part.GlyphIndex), depth+1, steps)
			if err != nil {
				return nil, err
			}
			if points, err = appendComponent(points, added, part); err != nil {
				return nil, err
			}
		}
	}
	return points, nil
}

func appendComponent(points, added []contourPoint, part tables.CompositeGlyphPart) ([]contourPoint, error) {
	transform := func(p ot.SegmentPoint) ot.SegmentPoint {
		round := func(v float32) float32 { return float32(math.Round(float64(v))) }
		m := part.Scale
		return ot.SegmentPoint{X: round(m[0]*p.X + m[2]*p.Y), Y: round(m[1]*p.X + m[3]*p.Y)}
	}
	dx, dy := part.ArgsAsTranslation()
	offset := ot.SegmentPoint{X: float32(dx), Y: float32(dy)}
	if part.IsAnchored() {
		ours, theirs := part.ArgsAsIndices()
		if ours >= len(points) || theirs >= len(added) {
			return nil, errGlyphData
		}
		anchor := transform(added[theirs].SegmentPoint)
		offset = ot.SegmentPoint{X: points[ours].X - anchor.X, Y: points[ours].Y - anchor.Y}
	} else if part.IsScaledOffsets() {
		offset = transform(offset)
	}
	for _, p := range added {
		p.SegmentPoint = transform(p.SegmentPoint)
		p.Move(offset.X, offset.Y)
		points = append(points, p)
	}
	return points, nil
}

// appendContour makes explicit the point on the curve that TrueType implies
// halfway between two control points.
func appendContour(outline []ot.Segment, points []contourPoint) []ot.Segment {
	// reached is where the curve stands once point i has been dealt with.
	reached := func(i int) ot.SegmentPoint {
		p, next := points[i], points[(i+1)%len(points)]
		switch {
		case p.onCurve:
			return p.SegmentPoint
		case next.onCurve:
			return next.SegmentPoint
		}
		return ot.SegmentPoint{X: (p.X + next.X) / 2, Y: (p.Y + next.Y) / 2}
	}
	last := len(points) - 1
	outline = append(outline, ot.Segment{Op: ot.SegmentOpMoveTo, Args: [3]ot.SegmentPoint{reached(last)}})
	for i, p := range points {
		if !p.onCurve {
			outline = append(outline, ot.Segment{Op: ot.SegmentOpQuadTo, Args: [3]ot.SegmentPoint{p.SegmentPoint, reached(i)}})
		} else if points[(i+last)%len(points)].onCurve {
			outline = append(outline, ot.Segment{Op: ot.SegmentOpLineTo, Args: [3]ot.SegmentPoint{p.SegmentPoint}})
		}
	}
	return outline
}
