package picture

import (
	"bytes"
	"image"
	"image/color"
	"image/png"

	"github.com/hintread/hintread/internal/pdf"
)

// placeholder returns a crossed-out square, for when the renderer has failed.
func placeholder() []byte {
	const side = 256
	pixels := image.NewPaletted(image.Rect(0, 0, side, side), color.Palette{color.Gray{0xF0}, color.Gray{0x99}})
	for i := range side {
		for _, at := range [][2]int{{i, 0}, {i, side - 1}, {0, i}, {side - 1, i}, {i, i}, {i, side - 1 - i}} {
			pixels.SetColorIndex(at[0], at[1], 1)
		}
	}
	var file bytes.Buffer
	png.Encode(&file, pixels) // a buffer cannot fail
	return file.Bytes()
}

// placeholderForm returns a frame with the name of a figure that cannot be read. It fills the
// unit square, and is meant to be stretched to the given shape.
func placeholderForm(name string, shape float64) *pdf.Stream {
	const width, letterWidth = 200, 0.6 // that of Courier, in ems
	height := width / min(max(shape, 0.05), 20)
	size := min(8, 0.9*width/(letterWidth*float64(len(name))), height/2)
	content := pdf.AppendOperation([]byte("0.94 g 0.6 G 1 w "), "re B 0.2 g BT /F", 0, 0, width, height)
	content = pdf.AppendOperation(content, "Tf", size)
	content = pdf.AppendOperation(content, "Td", (width-letterWidth*size*float64(len(name)))/2, (height-size/2)/2)
	return &pdf.Stream{Dict: pdf.Dict{
		"Subtype": pdf.Name("Form"), "BBox": pdf.Numbers(0, 0, width, height), "Matrix": pdf.Numbers(1.0/width, 0, 0, 1/height, 0, 0),
		"Resources": pdf.ParseEntries("/Font<</F<</Type/Font/Subtype/Type1/BaseFont/Courier>>>>"),
	}, Data: append(pdf.Append(content, pdf.String(name)), "Tj ET"...)}
}
