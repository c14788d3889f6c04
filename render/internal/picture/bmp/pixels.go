package bmp

import (
	"image"
	"image/color"
	"math/bits"
)

// Decode returns the pixels.
func Decode(f *File) (image.Image, error) {
	if f.compression == runs4 || f.compression == runs8 || f.compression == runs24 {
		return decodeRuns(f)
	}
	used := (f.size.X*f.depth + 7) / 8
	stride := (used + 3) &^ 3
	if len(f.pixels) < stride*(f.size.Y-1)+used { // the last row may lack its padding
		return nil, errCutOff
	}
	row := func(y int) []byte { return f.pixels[stride*flipped(f, y):][:used] }
	if f.depth <= 8 {
		return indexed(f, row), nil
	}
	return direct(f, row), nil
}

// flipped turns a row of the picture into one of the file, and back.
func flipped(f *File, y int) int {
	if f.topDown {
		return y
	}
	return f.size.Y - 1 - y
}

// index returns pixel x of a row whose pixels have at most eight bits.
func index(row []byte, x, depth int) uint8 { return row[x*depth/8] << (x * depth % 8) >> (8 - depth) }

func indexed(f *File, row func(y int) []byte) image.Image {
	out := image.NewPaletted(image.Rectangle{Max: f.size}, f.palette)
	for y := range f.size.Y {
		from, to := row(y), out.Pix[y*out.Stride:][:f.size.X]
		for x := range to {
			to[x] = index(from, x, f.depth)
		}
	}
	return out
}

func direct(f *File, row func(y int) []byte) image.Image {
	out, size, visible := image.NewNRGBA(image.Rectangle{Max: f.size}), f.depth/8, false
	for y := range f.size.Y {
		from, to := row(y), out.Pix[y*out.Stride:]
		for x := range f.size.X {
			pixel := field(from, x*size, size)
			for i, mask := range f.masks {
				to[4*x+i] = channel(pixel, mask)
			}
			visible = visible || to[4*x+3] != 0
		}
	}
	if !visible { // there is no alpha channel, or it is unused
		for i := 3; i < len(out.Pix); i += 4 {
			out.Pix[i] = 0xFF
		}
	}
	return out
}

func channel(pixel, mask uint32) uint8 {
	shift := bits.TrailingZeros32(mask)
	value, most := uint64(pixel&mask>>shift), uint64(mask>>shift)
	if most == 0 || most == 0xFF {
		return uint8(value)
	}
	return uint8((value*0xFF + most/2) / most)
}

// decodeRuns reads pairs of a count and a pixel. A count of zero escapes: to end
// a row or the picture, to skip pixels, which stay clear, or to list some one by one.
func decodeRuns(f *File) (image.Image, error) {
	const endOfRow, endOfPicture, skip = 0, 1, 2
	out, data, pixelSize := image.NewRGBA(image.Rectangle{Max: f.size}), f.pixels, max(1, f.depth/8)
	var at image.Point
	paint := func(count, period int, pixels []byte) {
		for i := range min(count, f.size.X-at.X) {
			out.SetRGBA(at.X+i, flipped(f, at.Y), colourAt(f, pixels, i%period))
		}
		at.X += count
	}
	for at.Y < f.size.Y && len(data) >= 2 {
		count, code, size := int(data[0]), int(data[1]), 2
		switch {
		case count > 0:
			size = 1 + pixelSize
		case code == skip:
			size = 4
		case code > skip:
			size = 2 + (code*f.depth+15)/16*2
		}
		if size > len(data) {
			return nil, errCutOff
		}
		switch {
		case count > 0:
			paint(count, max(1, 8/f.depth), data[1:])
		case code == endOfRow:
			at = image.Pt(0, at.Y+1)
		case code == endOfPicture:
			return out, nil
		case code == skip:
			at = at.Add(image.Pt(int(data[2]), int(data[3])))
		default:
			paint(code, code, data[2:])
		}
		data = data[size:]
	}
	if at.Y < f.size.Y-1 || at.Y < f.size.Y && at.X < f.size.X {
		return nil, errCutOff
	}
	return out, nil
}

func colourAt(f *File, pixels []byte, i int) color.RGBA {
	if f.depth > 8 {
		return color.RGBA{pixels[3*i+2], pixels[3*i+1], pixels[3*i], 0xFF}
	}
	return f.palette[index(pixels, i, f.depth)].(color.RGBA)
}
