package picture

import (
	"math"
	"slices"

	"github.com/hintread/hintread/internal/pdf"
)

// A path holds the points of each subpath on the page, and the control points of its curves
// among them. The curves stay within these.
type path [][]pdf.Point

// extend ignores operators that build no path.
func (p *path) extend(operator pdf.Operator, numbers []float64, matrix pdf.Matrix) {
	switch {
	case operator == "re" && len(numbers) == 4:
		x, y, right, top := numbers[0], numbers[1], numbers[0]+numbers[2], numbers[1]+numbers[3]
		p.extend("m", []float64{x, y, right, y, right, top, x, top, x, y}, matrix)
		return
	case operator == "m":
		*p = append(*p, nil)
	case len(*p) == 0 || operator != "l" && operator != "c" && operator != "v" && operator != "y":
		return
	}
	last := &(*p)[len(*p)-1]
	for ; len(numbers) >= 2; numbers = numbers[2:] {
		if point := matrix.Apply(pdf.Point{X: numbers[0], Y: numbers[1]}); len(*last) == 0 || point != (*last)[len(*last)-1] {
			*last = append(*last, point)
		}
	}
}

// bounds passes over lone moves, with which pgf starts and ends its shapes.
func (p path) bounds() pdf.Rect {
	bounds := pdf.Nowhere()
	for _, points := range p {
		for _, point := range points {
			if len(points) > 1 {
				bounds = bounds.Union(pdf.Rect{Min: point, Max: point})
			}
		}
	}
	return bounds
}

// strokeBounds takes every subpath for closed, which can only add mitres.
func (p path) strokeBounds(width, mitreLimit float64) pdf.Rect {
	bounds := pdf.Nowhere()
	for _, points := range p {
		if len(points) == 1 && len(p) > 1 {
			continue
		}
		if last := len(points) - 1; last > 0 && points[0] == points[last] {
			points = points[:last]
		}
		for i, point := range points {
			before, after := points[(i+len(points)-1)%len(points)], points[(i+1)%len(points)]
			angle := math.Atan2(before.Y-point.Y, before.X-point.X) - math.Atan2(after.Y-point.Y, after.X-point.X)
			mitre := 1 / math.Abs(math.Sin(angle/2))
			if mitre > mitreLimit {
				mitre = 1
			}
			bounds = bounds.Union(pdf.Rect{Min: point, Max: point}.Grown(mitre * width / 2))
		}
	}
	return bounds
}

// isRectangle reports whether the path is one rectangle along the axes.
func (p path) isRectangle() bool {
	shapes := slices.DeleteFunc(slices.Clone(p), func(points []pdf.Point) bool { return len(points) < 2 })
	if len(shapes) != 1 || len(shapes[0]) > 5 {
		return false
	}
	for _, corner := range p.bounds().Corners() {
		if !slices.ContainsFunc(shapes[0], func(point pdf.Point) bool { return math.Hypot(point.X-corner.X, point.Y-corner.Y) < 0.01 }) {
			return false
		}
	}
	return true
}
