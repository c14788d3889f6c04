package pdf

import "math"

// A Point is a place on a page, with y upwards.
type Point struct{ X, Y float64 }

// A Matrix is an affine map in PDF's order.
type Matrix [6]float64

// Translation returns the map that moves by x and y.
func Translation(x, y float64) Matrix { return Matrix{1, 0, 0, 1, x, y} }

// Scaling returns the map that scales about the origin.
func Scaling(x, y float64) Matrix { return Matrix{x, 0, 0, y, 0, 0} }

// Apply maps a point.
func (m Matrix) Apply(p Point) Point {
	return Point{m[0]*p.X + m[2]*p.Y + m[4], m[1]*p.X + m[3]*p.Y + m[5]}
}

// Then returns the map that applies m and then next.
func (m Matrix) Then(next Matrix) Matrix {
	origin := next.Apply(Point{m[4], m[5]})
	return Matrix{
		m[0]*next[0] + m[1]*next[2], m[0]*next[1] + m[1]*next[3],
		m[2]*next[0] + m[3]*next[2], m[2]*next[1] + m[3]*next[3], origin.X, origin.Y,
	}
}

// Stretch returns about the most by which the map lengthens a line.
func (m Matrix) Stretch() float64 { return max(math.Hypot(m[0], m[1]), math.Hypot(m[2], m[3])) }

// A Rect is a rectangle along the axes.
type Rect struct{ Min, Max Point }

// Nowhere returns the rectangle that holds no point, and adds nothing to a union.
func Nowhere() Rect {
	const far = 1e30
	return Rect{Point{far, far}, Point{-far, -far}}
}

// Everywhere returns a rectangle that holds any other.
func Everywhere() Rect { return Rect{Nowhere().Max, Nowhere().Min} }

// Between returns the rectangle with two opposite corners.
func Between(x0, y0, x1, y1 float64) Rect {
	return Rect{Point{min(x0, x1), min(y0, y1)}, Point{max(x0, x1), max(y0, y1)}}
}

func (r Rect) Width() float64  { return r.Max.X - r.Min.X }
func (r Rect) Height() float64 { return r.Max.Y - r.Min.Y }

// Area is 0 for an empty rectangle.
func (r Rect) Area() float64 { return max(r.Width(), 0) * max(r.Height(), 0) }

// Empty reports whether the rectangle has no area.
func (r Rect) Empty() bool { return !(r.Width() > 0 && r.Height() > 0) }

// Array returns the rectangle as PDF writes it.
func (r Rect) Array() Array { return Numbers(r.Min.X, r.Min.Y, r.Max.X, r.Max.Y) }

// Union returns the smallest rectangle that holds both.
func (r Rect) Union(s Rect) Rect {
	return Rect{Point{min(r.Min.X, s.Min.X), min(r.Min.Y, s.Min.Y)}, Point{max(r.Max.X, s.Max.X), max(r.Max.Y, s.Max.Y)}}
}

// Intersection returns what both rectangles hold, or [Nowhere].
func (r Rect) Intersection(s Rect) Rect {
	both := Rect{Point{max(r.Min.X, s.Min.X), max(r.Min.Y, s.Min.Y)}, Point{min(r.Max.X, s.Max.X), min(r.Max.Y, s.Max.Y)}}
	if both.Empty() {
		return Nowhere()
	}
	return both
}

// Holds reports whether s lies within r.
func (r Rect) Holds(s Rect) bool { return r.Union(s) == r }

// Grown returns the rectangle with a margin on every side.
func (r Rect) Grown(margin float64) Rect {
	return Rect{Point{r.Min.X - margin, r.Min.Y - margin}, Point{r.Max.X + margin, r.Max.Y + margin}}
}

// Corners returns the corners, counterclockwise from the lower left.
func (r Rect) Corners() [4]Point {
	return [4]Point{r.Min, {r.Max.X, r.Min.Y}, r.Max, {r.Min.X, r.Max.Y}}
}

// Mapped returns the smallest rectangle that holds the image of r.
func (r Rect) Mapped(m Matrix) Rect {
	bounds := Nowhere()
	if r.Width() < 0 {
		return bounds
	}
	for _, corner := range r.Corners() {
		p := m.Apply(corner)
		bounds = bounds.Union(Rect{p, p})
	}
	return bounds
}
