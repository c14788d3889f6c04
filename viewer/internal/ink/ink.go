// Package ink turns coverage masks into textures that look on the GPU as they do on the CPU.
//
// Gio blends in linear light, which makes dark text on a light ground thin and grey. Where the
// ground is known, the wanted result can be worked out by blending in sRGB, as PDF readers do,
// and a texel chosen that linear blending turns into just that result. The texel stays as
// transparent as it can, so that overlapping glyphs still add up.
package ink

import (
	"image"
	"image/color"
	"math"
)

// A Table gives the texel for each coverage of one colour on one ground.
type Table [256]color.RGBA

// NewTable returns the table for a colour on an opaque ground.
func NewTable(colour, ground color.NRGBA) *Table {
	var table Table
	for coverage := 1; coverage < len(table); coverage++ {
		table[coverage] = Texel(colour, ground, uint8(coverage))
	}
	return &table
}

// Texel returns one entry of the table for a colour on a ground. Its channels are
// premultiplied in linear light and then encoded as sRGB, which is what Gio samples.
func Texel(colour, ground color.NRGBA, coverage uint8) color.RGBA {
	share := float64(coverage) / 255 * float64(colour.A) / 255
	front, back := channels(colour), channels(ground)
	var wanted, under [3]float64
	alpha := 0.0
	for i := range wanted {
		wanted[i], under[i] = linear(back[i]+(front[i]-back[i])*share), linear(back[i])
		if front[i] != back[i] {
			alpha = max(alpha, (wanted[i]-under[i])/(linear(front[i])-under[i]))
		}
	}
	if front == back {
		alpha = share
	}
	alpha = math.Round(min(alpha, 1)*255) / 255
	channel := func(i int) uint8 { return uint8(math.Round(255 * encoded(wanted[i]-(1-alpha)*under[i]))) }
	return color.RGBA{channel(0), channel(1), channel(2), uint8(math.Round(alpha * 255))}
}

// Wash returns the colour with which to fill an area, so that a translucent colour looks right on a ground.
func Wash(colour, ground color.NRGBA) color.NRGBA {
	if colour.A == 255 {
		return colour
	}
	texel := Texel(colour, ground, 255)
	if texel.A == 0 {
		return color.NRGBA{}
	}
	straight := func(premultiplied uint8) uint8 {
		return uint8(math.Round(255 * encoded(linear(float64(premultiplied)/255)*255/float64(texel.A))))
	}
	return color.NRGBA{straight(texel.R), straight(texel.G), straight(texel.B), texel.A}
}

// Stamp writes a mask into a texture, with its top left corner at a point.
func (t *Table) Stamp(texture *image.RGBA, at image.Point, mask *image.Alpha) {
	size := mask.Rect.Size()
	for y := range size.Y {
		row := texture.Pix[texture.PixOffset(at.X, at.Y+y):]
		for x, coverage := range mask.Pix[y*mask.Stride:][:size.X] {
			texel := t[coverage]
			row[4*x], row[4*x+1], row[4*x+2], row[4*x+3] = texel.R, texel.G, texel.B, texel.A
		}
	}
}

// Over returns the opaque colour that a colour gives on a ground, blended in sRGB.
func Over(colour, ground color.NRGBA) color.NRGBA {
	mix := func(front, back uint8) uint8 {
		return uint8((int(front)*int(colour.A) + int(back)*int(255-colour.A) + 127) / 255)
	}
	return color.NRGBA{mix(colour.R, ground.R), mix(colour.G, ground.G), mix(colour.B, ground.B), 255}
}

// Colour converts RRGGBBAA.
func Colour[C ~uint32](c C) color.NRGBA {
	return color.NRGBA{uint8(c >> 24), uint8(c >> 16), uint8(c >> 8), uint8(c)}
}

func channels(c color.NRGBA) [3]float64 {
	return [3]float64{float64(c.R) / 255, float64(c.G) / 255, float64(c.B) / 255}
}

func linear(v float64) float64 {
	if v <= 0.04045 {
		return v / 12.92
	}
	return math.Pow((v+0.055)/1.055, 2.4)
}

func encoded(v float64) float64 {
	if v <= 0.0031308 {
		return max(v, 0) * 12.92
	}
	return min(1.055*math.Pow(v, 1/2.4)-0.055, 1)
}
