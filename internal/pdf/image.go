package pdf

import (
	"bytes"
	"image"
	"image/color"
	"image/draw"
	"image/jpeg"
	"slices"
)

// JPEG returns a JPEG file as it is, as an image that fills the unit square.
func JPEG(data []byte) (*Stream, error) {
	config, err := jpeg.DecodeConfig(bytes.NewReader(data))
	if err != nil {
		return nil, err
	}
	dict := imageDict(image.Pt(config.Width, config.Height), "DeviceRGB")
	switch config.ColorModel {
	case color.GrayModel:
		dict["ColorSpace"] = Name("DeviceGray")
	case color.CMYKModel: // Adobe's programs store the inks inverted, and all others follow
		dict["ColorSpace"], dict["Decode"] = Name("DeviceCMYK"), Numbers(1, 0, 1, 0, 1, 0, 1, 0)
	}
	dict["Filter"] = Name("DCTDecode")
	return &Stream{dict, data}, nil
}

// Image returns pixels without loss, as an image that fills the unit square. It writes its mask.
func (w *Writer) Image(source image.Image) *Stream {
	size := source.Bounds().Size()
	row := image.NewNRGBA(image.Rect(0, 0, size.X, 1))
	colours, alphas := make([]byte, 0, 3*size.X*size.Y), make([]byte, 0, size.X*size.Y)
	for y := range size.Y {
		for pixel := range slices.Chunk(pixelRow(source, y, row), 4) {
			colours, alphas = append(colours, pixel[:3]...), append(alphas, pixel[3])
		}
	}
	dict := imageDict(size, "DeviceRGB")
	if bytes.Count(alphas, []byte{0xFF}) < len(alphas) {
		dict["SMask"] = w.AddData(imageDict(size, "DeviceGray"), alphas)
	}
	return w.stream(dict, colours)
}

// pixelRow returns a row with plain alpha. It converts the usual kinds of image by copying.
func pixelRow(source image.Image, y int, scratch *image.NRGBA) []byte {
	start := source.Bounds().Min.Add(image.Pt(0, y))
	switch source := source.(type) {
	case *image.NRGBA:
		return source.Pix[source.PixOffset(start.X, start.Y):][:len(scratch.Pix)]
	case *image.RGBA:
		row := source.SubImage(scratch.Rect.Add(start)).(*image.RGBA)
		if row.Opaque() {
			return row.Pix[:len(scratch.Pix)]
		}
	}
	draw.Draw(scratch, scratch.Rect, source, start, draw.Src)
	return scratch.Pix
}

func imageDict(size image.Point, space Name) Dict {
	return Dict{"Subtype": Name("Image"), "Width": Number(size.X), "Height": Number(size.Y), "BitsPerComponent": Number(8), "ColorSpace": space}
}
