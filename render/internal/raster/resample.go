package raster

import (
	"image"
	"image/draw"
	"math"
)

// Resampling gives each new pixel the mean of the old ones under it, weighted
// by area. That is the coverage an outline would give, and free of moiré. When
// enlarging, the window stays one old pixel wide, which interpolates linearly.
// Rows are combined first, one new row at a time, so the scratch space is two
// rows however large the images are.

// An axis maps new pixel i to the old interval from origin+i*step to origin+(i+1)*step.
type axis struct {
	origin, step float64
	size         int  // of the old image
	extend       bool // repeat the edge rather than fade to nothing
}

// A tap is the weights of a run of old pixels.
type tap struct {
	first   int
	weights []float32
}

func (a axis) taps(from, to int) []tap {
	taps := make([]tap, to-from)
	var weights []float32
	for i := range taps {
		centre, width := a.origin+(float64(from+i)+0.5)*a.step, max(1, a.step)
		low, high := max(0, centre-width/2), min(float64(a.size), centre+width/2)
		if high <= low {
			continue
		}
		if a.extend {
			width = high - low
		}
		start := len(weights)
		for old := math.Floor(low); old < high; old++ {
			weights = append(weights, float32((min(high, old+1)-max(low, old))/width))
		}
		taps[i] = tap{int(low), weights[start:]}
	}
	return taps
}

// resample fills out, whose pixels have so many one-byte channels, from the rows that row returns.
func resample(out []byte, channels int, across, down []tap, oldWidth int, row func(y int) []byte) {
	line := make([]float32, oldWidth*channels)
	for _, rows := range down {
		clear(line)
		for i, weight := range rows.weights {
			for x, value := range row(rows.first + i)[:len(line)] {
				line[x] += weight * float32(value)
			}
		}
		for _, columns := range across {
			for channel := range channels {
				sum := float32(0.5)
				for i, weight := range columns.weights {
					sum += weight * line[(columns.first+i)*channels+channel]
				}
				out[channel] = uint8(min(sum, 255))
			}
			out = out[channels:]
		}
	}
}

// Scale returns a part of the picture as it looks when scaled to size.
func Scale(picture image.Image, size image.Point, part image.Rectangle) *image.RGBA {
	old := picture.Bounds()
	across := axis{0, float64(old.Dx()) / float64(size.X), old.Dx(), true}.taps(part.Min.X, part.Max.X)
	down := axis{0, float64(old.Dy()) / float64(size.Y), old.Dy(), true}.taps(part.Min.Y, part.Max.Y)
	converted := image.NewRGBA(image.Rect(0, 0, old.Dx(), 1))
	out := image.NewRGBA(part)
	resample(out.Pix, 4, across, down, old.Dx(), func(y int) []byte {
		if direct, ok := picture.(*image.RGBA); ok {
			return direct.Pix[y*direct.Stride:]
		}
		draw.Draw(converted, converted.Rect, picture, old.Min.Add(image.Pt(0, y)), draw.Src)
		return converted.Pix
	})
	return out
}
