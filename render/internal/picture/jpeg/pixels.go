package jpeg

import (
	"image"
	"image/color"
	"math"
)

// pixels turns the coefficients into a picture.
func pixels(f *file) image.Image {
	var planes [4]*image.Gray
	cosines := newCosines()
	for i := range f.components {
		c := &f.components[i]
		used := covering(image.Pt(8*f.size.X*c.factor.X, 8*f.size.Y*c.factor.Y), f.unit)
		planes[i], c.blocks = enlarged(cosines.plane(c, &f.steps[c.table]), used, c.factor, f.frame), nil
	}
	if len(f.components) == 1 {
		return planes[0]
	}
	out, colour := image.NewRGBA(image.Rectangle{Max: f.size}), colourModel(f)
	for y := range f.size.Y {
		for x := range f.size.X {
			var samples [4]uint8
			for i, plane := range planes[:len(f.components)] {
				samples[i] = plane.GrayAt(x, y).Y
			}
			r, g, b := colour(samples)
			out.SetRGBA(x, y, color.RGBA{r, g, b, 0xFF})
		}
	}
	return out
}

// enlarged interpolates the used part of a plane, so that there is a sample for each pixel.
func enlarged(plane *image.Gray, used, factor image.Point, f frame) *image.Gray {
	if plane.Rect.Max = used; used == f.size {
		return plane
	}
	// between returns the samples around the centre of a pixel, and the share of the second.
	between := func(pixel, factor, unit, count int) (first, second int, share float32) {
		centre := max(0, (float32(pixel)+0.5)*float32(8*factor)/float32(unit)-0.5)
		return min(int(centre), count-1), min(int(centre)+1, count-1), centre - float32(int(centre))
	}
	mix := func(a, b, share float32) float32 { return a + (b-a)*share }
	out := image.NewGray(image.Rectangle{Max: f.size})
	for y := range f.size.Y {
		top, bottom, down := between(y, factor.Y, f.unit.Y, used.Y)
		above, below := plane.Pix[top*plane.Stride:], plane.Pix[bottom*plane.Stride:]
		for x := range f.size.X {
			left, right, across := between(x, factor.X, f.unit.X, used.X)
			upper, lower := mix(float32(above[left]), float32(above[right]), across), mix(float32(below[left]), float32(below[right]), across)
			out.Pix[y*out.Stride+x] = uint8(mix(upper, lower, down) + 0.5)
		}
	}
	return out
}

// colourModel knows that Adobe's files hold their inks inverted.
func colourModel(f *file) func(samples [4]uint8) (r, g, b uint8) {
	const none, withoutMarker = 0, -1
	switch c, inks := f.components, len(f.components) == 4; {
	case inks && f.transform == withoutMarker:
		return func(s [4]uint8) (r, g, b uint8) { return color.CMYKToRGB(s[0], s[1], s[2], s[3]) }
	case inks && f.transform == none:
		return func(s [4]uint8) (r, g, b uint8) { return color.CMYKToRGB(^s[0], ^s[1], ^s[2], ^s[3]) }
	case inks:
		return func(s [4]uint8) (r, g, b uint8) {
			c, m, y := color.YCbCrToRGB(s[0], s[1], s[2])
			return color.CMYKToRGB(c, m, y, ^s[3])
		}
	case f.transform == none || c[0].id == 'R' && c[1].id == 'G' && c[2].id == 'B':
		return func(s [4]uint8) (r, g, b uint8) { return s[0], s[1], s[2] }
	}
	return func(s [4]uint8) (r, g, b uint8) { return color.YCbCrToRGB(s[0], s[1], s[2]) }
}

// cosines holds the wave of each coefficient, in zigzag order, across and down a block.
type cosines [64]struct{ across, down [8]float32 }

func newCosines() *cosines {
	wave := func(frequency int) (w [8]float32) {
		for i := range w {
			if w[i] = float32(math.Cos(float64((2*i+1)*frequency)*math.Pi/16) / 2); frequency == 0 {
				w[i] /= math.Sqrt2
			}
		}
		return w
	}
	var all cosines
	for next, diagonal := 0, 0; diagonal < 15; diagonal++ {
		for step := max(0, diagonal-7); step <= min(diagonal, 7); step++ {
			x, y := step, diagonal-step
			if diagonal%2 == 1 {
				x, y = y, x
			}
			all[next].across, all[next].down = wave(x), wave(y)
			next++
		}
	}
	return &all
}

func (c *cosines) plane(of *component, steps *[64]uint16) *image.Gray {
	plane := image.NewGray(image.Rect(0, 0, 8*of.stride, 8*len(of.blocks)/of.stride))
	for i := range of.blocks {
		corner := plane.PixOffset(i%of.stride*8, i/of.stride*8)
		for y, row := range c.sum(&of.blocks[i], steps) {
			for x, value := range row {
				plane.Pix[corner+y*plane.Stride+x] = uint8(max(0, min(value+128.5, 255)))
			}
		}
	}
	return plane
}

// sum is the inverse cosine transform. Most coefficients are zero, so it adds up the waves of the others.
func (c *cosines) sum(b *block, steps *[64]uint16) (samples [8][8]float32) {
	for i, coefficient := range b {
		if coefficient == 0 {
			continue
		}
		for y, down := range c[i].down {
			weight := float32(coefficient) * float32(steps[i]) * down
			for x, across := range c[i].across {
				samples[y][x] += weight * across
			}
		}
	}
	return samples
}
