// Package raster makes coverage masks from glyph shapes, and scales pictures.
package raster

import (
	"fmt"
	"image"
	"image/draw"
	"math"

	"golang.org/x/image/vector"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

// Mask returns the coverage of a shape with em pixels to the em, moved right by
// shift pixels, and roughly how many pixel operations that took. The mask is
// empty, not nil, for a blank shape and with an error.
func Mask(shape font.Shape, em, shift float64) (mask *image.Alpha, work int, err error) {
	if shape.Bitmap != nil {
		return bitmapMask(shape, em, shift)
	}
	contours := flatten(shape.Outline, em, shift)
	if len(contours) == 0 {
		return &image.Alpha{}, len(shape.Outline), nil
	}
	low, high, length := contours[0][0], contours[0][0], 0.0
	for _, contour := range contours {
		previous := contour[len(contour)-1]
		for _, p := range contour {
			low, high = point{min(low.x, p.x), min(low.y, p.y)}, point{max(high.x, p.x), max(high.y, p.y)}
			length += 1 + math.Abs(p.x-previous.x) + math.Abs(p.y-previous.y)
			previous = p
		}
	}
	if mask, err = newMask(low, high, length); err != nil || mask.Rect.Empty() {
		return mask, len(shape.Outline), err
	}
	pen := vector.NewRasterizer(mask.Rect.Dx(), mask.Rect.Dy())
	pen.DrawOp = draw.Src
	left, top := float64(mask.Rect.Min.X), float64(mask.Rect.Min.Y)
	for _, contour := range contours {
		pen.MoveTo(float32(contour[0].x-left), float32(contour[0].y-top))
		for _, p := range contour[1:] {
			pen.LineTo(float32(p.x-left), float32(p.y-top))
		}
		pen.ClosePath()
	}
	// The rasteriser's fast path wants a destination that starts at the origin.
	pen.Draw(&image.Alpha{Pix: mask.Pix, Stride: mask.Stride, Rect: pen.Bounds()}, pen.Bounds(), image.Opaque, image.Point{})
	return mask, len(mask.Pix) + 4*int(length), nil
}

type point struct{ x, y float64 }

// newMask covers a box, if neither that nor the work of filling it is out of bounds.
func newMask(low, high point, work float64) (*image.Alpha, error) {
	left, top, right, bottom := math.Floor(low.x), math.Floor(low.y), math.Ceil(high.x), math.Ceil(high.y)
	reach := max(-left, -top, right, bottom)
	if !(max((right-left)*(bottom-top), work, reach) <= hint.MaxGlyphPixels) { // or NaN
		return &image.Alpha{}, fmt.Errorf("drawing it takes more than the limit of %d pixels", hint.MaxGlyphPixels)
	}
	return image.NewAlpha(image.Rect(int(left), int(top), int(right), int(bottom))), nil
}

// flatten turns curves into lines. The rasteriser would do it too, but so
// coarsely that round letters come out visibly light at text sizes.
func flatten(outline []font.Segment, em, shift float64) (contours [][]point) {
	const tolerance = 0.01 // pixels
	mostLines := float64(min(128, 1+(8*hint.MaxGlyphSteps)/(1+len(outline))))
	var contour []point
	for i := range outline {
		if outline[i].Op == font.MoveTo {
			contour = nil
		}
		curve := make([]point, 0, 4)
		if contour != nil {
			curve = append(curve, contour[len(contour)-1])
		}
		for _, p := range outline[i].Used() {
			curve = append(curve, point{float64(p.X)*em + shift, float64(p.Y) * em})
		}
		bend := 0.0
		for j := 2; j < len(curve); j++ {
			bend = max(bend, math.Hypot(curve[j].x-2*curve[j-1].x+curve[j-2].x, curve[j].y-2*curve[j-1].y+curve[j-2].y))
		}
		lines := min(mostLines, math.Ceil(math.Sqrt(0.75*bend/tolerance)))
		for step := 1.0; step < lines; step++ {
			contour = append(contour, along(curve, step/lines))
		}
		contour = append(contour, curve[len(curve)-1])
		if len(contour) > 2 && (i+1 == len(outline) || outline[i+1].Op == font.MoveTo) {
			contours = append(contours, contour)
		}
	}
	return contours
}

// along evaluates a Bézier curve by de Casteljau's method.
func along(curve []point, t float64) point {
	var p [4]point
	for n := copy(p[:], curve) - 1; n > 0; n-- {
		for i := range n {
			p[i] = point{p[i].x + t*(p[i+1].x-p[i].x), p[i].y + t*(p[i+1].y-p[i].y)}
		}
	}
	return p[0]
}

func bitmapMask(shape font.Shape, em, shift float64) (*image.Alpha, int, error) {
	bitmap, old := shape.Bitmap, shape.Bitmap.Rect
	pixel := point{float64(shape.Pixel.X) * em, float64(shape.Pixel.Y) * em}
	low := point{float64(old.Min.X)*pixel.x + shift, float64(old.Min.Y) * pixel.y}
	high := point{float64(old.Max.X)*pixel.x + shift, float64(old.Max.Y) * pixel.y}
	// Interpolation spreads an enlarged pixel beyond its own edge.
	blur := point{max(0, pixel.x-1) / 2, max(0, pixel.y-1) / 2}
	work := float64(old.Dx()) * max(float64(old.Dy()), high.y-low.y)
	sides := 16 * (high.x - low.x + high.y - low.y + float64(old.Dx()+old.Dy())) // their weights take memory
	mask, err := newMask(point{low.x - blur.x, low.y - blur.y}, point{high.x + blur.x, high.y + blur.y}, max(work, sides))
	if err != nil {
		return mask, len(bitmap.Pix), err
	}
	across := axis{-low.x / pixel.x, 1 / pixel.x, old.Dx(), false}.taps(mask.Rect.Min.X, mask.Rect.Max.X)
	down := axis{-low.y / pixel.y, 1 / pixel.y, old.Dy(), false}.taps(mask.Rect.Min.Y, mask.Rect.Max.Y)
	resample(mask.Pix, 1, across, down, old.Dx(), func(y int) []byte { return bitmap.Pix[y*bitmap.Stride:] })
	return mask, 4*len(mask.Pix) + 2*int(work), nil
}
