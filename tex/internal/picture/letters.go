package picture

import (
	"slices"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/node"
)

// letters knows what characters look like.
type letters struct {
	library *fontmap.Library
	inks    map[*node.Char]pdf.Rect
}

func newLetters(library *fontmap.Library) *letters {
	return &letters{library, map[*node.Char]pdf.Rect{}}
}

// parts returns the glyphs and rules of a character.
func (l *letters) parts(c *node.Char) ([]fontmap.Mark, error) {
	font, err := l.library.Font(c.Font.Name, c.Font.Size)
	if err != nil {
		return nil, err
	}
	parts := slices.Clone(font.Marks(c.Code))
	for i := range parts {
		parts[i].H += (c.Width - font.Metrics.Chars[c.Code].Width) / 2 // of a letterspaced font
	}
	return parts, nil
}

// ink returns the rectangle around a character's shape, from its reference point.
func (l *letters) ink(c *node.Char) pdf.Rect {
	const margin = 0.25 // a pixel
	ink, known := l.inks[c]
	if known {
		return ink
	}
	ink = pdf.Nowhere()
	parts, _ := l.parts(c) // a missing font is reported when it is embedded
	for _, part := range parts {
		ink = ink.Union(l.partInk(part).Mapped(pdf.Translation(toPDF(part.H), -toPDF(part.V))))
	}
	l.inks[c] = ink.Grown(margin)
	return l.inks[c]
}

func (l *letters) partInk(part fontmap.Mark) pdf.Rect {
	if part.Kind != fontmap.Glyph {
		return pdf.Between(0, 0, toPDF(part.Width), toPDF(part.Height))
	}
	ems := pdf.Nowhere()
	face, err := l.library.Face(part.Font.Name)
	if err != nil {
		return ems
	}
	for _, segment := range face.Outline(part.Char) {
		for _, p := range segment.ArgsSlice() {
			ems = ems.Union(pdf.Between(float64(p.X), float64(p.Y), float64(p.X), float64(p.Y)))
		}
	}
	if font := face.Bitmaps; font != nil {
		if bitmap, _ := font.Bitmap(uint32(part.Char)); bitmap != nil {
			r := bitmap.Rect
			ems = pdf.Between(float64(r.Min.X), float64(r.Min.Y), float64(r.Max.X), float64(r.Max.Y)).Mapped(pdf.Scaling(font.PixelWidth, -font.PixelHeight))
		}
	}
	return ems.Mapped(pdf.Scaling(toPDF(part.Font.Size), toPDF(part.Font.Size)))
}
