package pdf

import (
	"fmt"
	"math"
)

// Content collects the operators of a page. The zero value is ready.
type Content struct {
	data []byte

	// The line of glyphs that is open, if font is not "". Viewers find words only within one.
	font Name
	size float64
	pen  Point
}

// Bytes returns the operators.
func (c *Content) Bytes() []byte {
	c.endText()
	return c.data
}

// Write adds operators as they are.
func (c *Content) Write(operators string) { c.data = append(append(c.Bytes(), operators...), '\n') }

// Fill fills a rectangle.
func (c *Content) Fill(r Rect) {
	c.data = AppendOperation(c.Bytes(), "re f", r.Min.X, r.Min.Y, r.Width(), r.Height())
}

// Show draws an image or a form through a map.
func (c *Content) Show(name Name, m Matrix) {
	c.data = append(name.appendTo(AppendOperation(append(c.Bytes(), "q "...), "cm", m[:]...)), " Do Q\n"...)
}

// Glyph sets a glyph of a font of single bytes. Its width is in ems.
func (c *Content) Glyph(font Name, size float64, code byte, width float64, at Point) {
	const unit = 1000 // to the em, for moves within a line
	if font != c.font || size != c.size || at.Y != c.pen.Y {
		c.data = append(font.appendTo(append(c.Bytes(), "BT"...)), ' ')
		c.data = append(AppendOperation(AppendOperation(c.data, "Tf", size), "Td", at.X, at.Y), "[<"...)
		c.font, c.size, c.pen = font, size, at
	}
	if back := math.Round((c.pen.X - at.X) / size * unit); back != 0 {
		c.data = append(Number(back).appendTo(append(c.data, '>')), '<')
		c.pen.X -= back * size / unit
	}
	c.data, c.pen.X = fmt.Appendf(c.data, "%02x", code), c.pen.X+width*size
}

func (c *Content) endText() {
	if c.font != "" {
		c.data, c.font = append(c.data, ">]TJ ET\n"...), ""
	}
}
