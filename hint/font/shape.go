package font

import (
	"fmt"
	"image"
)

// A Shape is what a glyph looks like: an outline, a bitmap, or nothing at all.
// Lengths are in ems from the reference point, and y grows downwards.
type Shape struct {
	// Outline is filled by the non-zero rule. Each contour starts with a
	// MoveTo and is closed by a straight line.
	Outline []Segment

	// Bitmap has the reference point at (0, 0), and Pixel is its pixels' size.
	Bitmap *image.Alpha
	Pixel  Point
}

// A Point is a position or a size in ems.
type Point struct{ X, Y float32 }

// Op is the kind of a [Segment].
type Op uint8

// The kinds of segment use one, one, two and three points.
const (
	MoveTo Op = iota
	LineTo
	QuadTo
	CubeTo
)

// A Segment continues a contour from the end of the segment before it.
type Segment struct {
	Op     Op
	Points [3]Point
}

// Used returns the control points followed by the end point.
func (s *Segment) Used() []Point { return s.Points[:max(1, s.Op)] }

// Shape decodes a glyph anew. A code that the font lacks is blank, or shows
// the font's own sign for a missing character. With an error comes an empty
// frame to draw in the glyph's place.
func (f *Font) Shape(g Glyph) (Shape, error) {
	if err := f.Err(); err != nil {
		return f.frame(g), err
	}
	face, err := f.file.face()
	if err != nil {
		return f.frame(g), f.damage(f.def.Shapes, err)
	}
	shape, err := face.shape(g, f.Unicode())
	if err != nil {
		return f.frame(g), f.damage(f.def.Shapes, glyphError(g, err))
	}
	return shape, nil
}

func glyphError(g Glyph, err error) error { return fmt.Errorf("glyph %d: %w", g.Code(), err) }

func (f *Font) frame(g Glyph) Shape {
	const line = 0.04
	box, em := f.Metrics(g), float32(f.Size())
	left, right := float32(line), max(float32(box.Width)/em-line, 5*line)
	top, bottom := -max(float32(box.Height)/em, 8*line), max(float32(box.Depth)/em, 0)
	var outline []Segment
	for _, corners := range [][]Point{
		{{left, top}, {right, top}, {right, bottom}, {left, bottom}},
		{{left + line, top + line}, {left + line, bottom - line}, {right - line, bottom - line}, {right - line, top + line}},
	} {
		op := MoveTo
		for _, corner := range corners {
			outline, op = append(outline, Segment{op, [3]Point{corner}}), LineTo
		}
	}
	return Shape{Outline: outline}
}
