package picture

import (
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/node"
)

// sheetFonts writes the characters of a [sheet], and at its end the fonts that they used.
type sheetFonts struct {
	writer   *pdf.Writer
	letters  *letters
	dict     pdf.Ref // the resource that all its pages and forms share
	faces    []*sheetFace
	byName   map[string]*sheetFace
	failures []error
}

type sheetFace struct {
	name   string
	widths pdf.Widths
}

func newSheetFonts(w *pdf.Writer, letters *letters) *sheetFonts {
	return &sheetFonts{writer: w, letters: letters, dict: w.Reserve(), byName: map[string]*sheetFace{}}
}

func (f *sheetFonts) writeChar(content *pdf.Content, c *node.Char, at pdf.Point) {
	parts, err := f.letters.parts(c)
	if err != nil {
		f.failures = append(f.failures, err)
	}
	for _, part := range parts {
		x, y := at.X+toPDF(part.H), at.Y-toPDF(part.V)
		switch part.Kind {
		case fontmap.Rule:
			content.Fill(pdf.Between(x, y, x+toPDF(part.Width), y+toPDF(part.Height)))
		case fontmap.Glyph:
			content.Glyph(pdf.Name(part.Font.Name), toPDF(part.Font.Size), part.Char, f.use(part.Font, part.Char), pdf.Point{X: x, Y: y})
		}
	}
}

// use returns the width of a glyph in ems.
func (f *sheetFonts) use(font *fontmap.Font, code byte) float64 {
	if f.byName[font.Name] == nil {
		f.byName[font.Name] = &sheetFace{font.Name, pdf.Widths{}}
		f.faces = append(f.faces, f.byName[font.Name])
	}
	f.byName[font.Name].widths[code] = float64(font.Metrics.Chars[code].Width) / float64(font.Size)
	return f.byName[font.Name].widths[code]
}

// embed returns the errors of the fonts that are missing.
func (f *sheetFonts) embed() []error {
	fonts := pdf.Dict{}
	for _, used := range f.faces {
		var codes [256]bool
		for code := range used.widths {
			codes[code] = true
		}
		switch face, err := f.letters.library.Face(used.name); {
		case err != nil:
			f.failures = append(f.failures, err)
		case face.Bitmaps != nil:
			fonts[pdf.Name(used.name)] = f.writer.Add(f.writer.BitmapFont(face.Bitmaps, used.widths))
		default:
			fonts[pdf.Name(used.name)] = f.writer.Add(f.writer.Type1Font(face.Type1(&codes), used.widths))
		}
	}
	f.writer.Set(f.dict, fonts)
	return f.failures
}
