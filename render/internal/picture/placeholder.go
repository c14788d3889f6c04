package picture

import (
	"image"
	"image/color"
	"image/draw"
	"strings"

	"golang.org/x/image/font"
	"golang.org/x/image/font/gofont/goregular"
	"golang.org/x/image/font/opentype"
	"golang.org/x/image/math/fixed"
)

// Placeholder returns a part of a framed box of the given size, with as much
// of the text as fits. The scale is in pixels per point.
func Placeholder(text string, size image.Point, part image.Rectangle, scale float64, dark bool) *image.RGBA {
	ground, frame, ink := color.Gray{0xF2}, color.Gray{0xA0}, color.Gray{0x40}
	if dark {
		ground, frame, ink = color.Gray{0x28}, color.Gray{0x70}, color.Gray{0xD0}
	}
	out, whole := image.NewRGBA(part), image.Rectangle{Max: size}
	draw.Draw(out, whole, image.NewUniform(frame), image.Point{}, draw.Src)
	inside := whole.Inset(max(1, int(scale/2)))
	draw.Draw(out, inside, image.NewUniform(ground), image.Point{}, draw.Src)

	const points, largest = 9, 256
	em := min(max(1, points*scale), largest)
	typeface, err := opentype.Parse(goregular.TTF)
	if err != nil {
		panic(err) // the font is part of the program
	}
	face, err := opentype.NewFace(typeface, &opentype.FaceOptions{Size: em, DPI: 72})
	if err != nil {
		panic(err)
	}
	pen := font.Drawer{Dst: out.SubImage(inside).(*image.RGBA), Src: image.NewUniform(ink), Face: face}
	leading := int(1.25*em + 0.5)
	lines := wrap(face, text, fixed.I(min(inside.Dx(), 1<<20)-int(em)), max(1, inside.Dy()/leading))
	for i, line := range lines {
		x := max(inside.Min.X, (size.X-pen.MeasureString(line).Round())/2)
		y := (size.Y-len(lines)*leading)/2 + i*leading + int(em)
		pen.Dot = fixed.P(x, y)
		pen.DrawString(line)
	}
	return out
}

// wrap fills at most so many lines, and ends the last with an ellipsis if words remain.
func wrap(face font.Face, text string, width fixed.Int26_6, most int) (lines []string) {
	const longest = 1000
	for word := range strings.FieldsSeq(strings.ToValidUTF8(text[:min(len(text), longest)], "")) {
		last := len(lines) - 1
		switch {
		case last >= 0 && font.MeasureString(face, lines[last]+" "+word) <= width:
			lines[last] += " " + word
		case len(lines) == most:
			lines[last] += "…"
			return lines
		default:
			lines = append(lines, word)
		}
	}
	return lines
}
