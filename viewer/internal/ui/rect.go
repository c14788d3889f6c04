package ui

import "image"

// CutLeft takes a strip off the left of a rectangle and returns it.
func CutLeft(r *image.Rectangle, width int) image.Rectangle {
	strip := *r
	r.Min.X = min(r.Min.X+width, r.Max.X)
	strip.Max.X = r.Min.X
	return strip
}

// CutRight takes a strip off the right of a rectangle and returns it.
func CutRight(r *image.Rectangle, width int) image.Rectangle {
	strip := *r
	r.Max.X = max(r.Max.X-width, r.Min.X)
	strip.Min.X = r.Max.X
	return strip
}

// CutTop takes a strip off the top of a rectangle and returns it.
func CutTop(r *image.Rectangle, height int) image.Rectangle {
	strip := *r
	r.Min.Y = min(r.Min.Y+height, r.Max.Y)
	strip.Max.Y = r.Min.Y
	return strip
}

// CutBottom takes a strip off the bottom of a rectangle and returns it.
func CutBottom(r *image.Rectangle, height int) image.Rectangle {
	strip := *r
	r.Max.Y = max(r.Max.Y-height, r.Min.Y)
	strip.Min.Y = r.Max.Y
	return strip
}

// Centre returns a rectangle of a size in the middle of r, no larger than r.
func Centre(r image.Rectangle, width, height int) image.Rectangle {
	size := image.Pt(min(width, r.Dx()), min(height, r.Dy()))
	corner := r.Min.Add(r.Size().Sub(size).Div(2))
	return image.Rectangle{corner, corner.Add(size)}
}

// Within moves r by the least distance that brings it inside bounds, or to their top left.
func Within(r, bounds image.Rectangle) image.Rectangle {
	r = r.Add(image.Pt(min(0, bounds.Max.X-r.Max.X), min(0, bounds.Max.Y-r.Max.Y)))
	return r.Add(image.Pt(max(0, bounds.Min.X-r.Min.X), max(0, bounds.Min.Y-r.Min.Y)))
}

// Pad takes a margin off the left and the right of a rectangle.
func Pad(r image.Rectangle, left, right int) image.Rectangle {
	CutLeft(&r, left)
	CutRight(&r, right)
	return r
}
