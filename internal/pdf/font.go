package pdf

import (
	"fmt"
	"image"
	"math"
	"slices"

	"github.com/hintread/hintread/internal/font/pk"
	"github.com/hintread/hintread/internal/font/type1"
)

// Widths holds the advance of each character that is used, in ems.
type Widths map[byte]float64

// describe returns the entries that every font of single bytes has.
func (widths Widths) describe(subtype Name, unitsPerEm float64) Dict {
	first, last := byte(0xFF), byte(0)
	for code := range widths {
		first, last = min(first, code), max(last, code)
	}
	array := Array{}
	for code := int(first); code <= int(last); code++ {
		array = append(array, Number(widths[byte(code)]*unitsPerEm))
	}
	return Dict{"Type": Name("Font"), "Subtype": subtype, "FirstChar": Number(first), "LastChar": Number(last), "Widths": array}
}

// Type1Font embeds outlines that have their own encoding, and returns the font's dictionary.
func (w *Writer) Type1Font(program type1.Program, widths Widths) Dict {
	const symbolic = 4
	lengths := Dict{"Length1": Number(len(program.Clear)), "Length2": Number(len(program.Encrypted)), "Length3": Number(len(program.Trailer))}
	bounds := program.Bounds
	for i := range bounds {
		bounds[i] = math.Round(1000 * bounds[i])
	}
	font := widths.describe("Type1", 1000)
	font["BaseFont"] = Name(program.Name)
	font["FontDescriptor"] = w.Add(Dict{
		"Type": Name("FontDescriptor"), "FontName": Name(program.Name), "Flags": Number(symbolic),
		"FontBBox": Numbers(bounds[:]...), "ItalicAngle": Number(0), "StemV": Number(70),
		"Ascent": Number(750), "Descent": Number(-250), "CapHeight": Number(700),
		"FontFile": w.AddData(lengths, slices.Concat(program.Clear, program.Encrypted, program.Trailer)),
	})
	return font
}

// BitmapFont embeds the characters of a PK font, and returns the font's dictionary. A damaged
// character is blank.
func (w *Writer) BitmapFont(bitmaps *pk.Font, widths Widths) Dict {
	return w.PixelFont(func(code byte) *image.Alpha {
		bitmap, _ := bitmaps.Bitmap(uint32(code))
		return bitmap
	}, bitmaps.PixelWidth, bitmaps.PixelHeight, widths)
}

// PixelFont is like BitmapFont for bitmaps of any origin. The size of their pixels is in ems.
func (w *Writer) PixelFont(bitmap func(code byte) *image.Alpha, pixelWidth, pixelHeight float64, widths Widths) Dict {
	glyphs, encoding := Dict{}, Array{}
	for code := range 256 {
		if width, used := widths[byte(code)]; used {
			name := Name(fmt.Sprint("a", code))
			glyphs[name] = w.AddData(Dict{}, bitmapGlyph(bitmap(byte(code)), width/pixelWidth))
			encoding = append(encoding, Number(code), name)
		}
	}
	font := widths.describe("Type3", 1/pixelWidth)
	font["FontMatrix"], font["FontBBox"] = Numbers(pixelWidth, 0, 0, pixelHeight, 0, 0), Numbers(0, 0, 0, 0)
	font["CharProcs"], font["Encoding"], font["Resources"] = glyphs, Dict{"Differences": encoding}, Dict{}
	return font
}

func bitmapGlyph(bitmap *image.Alpha, advance float64) []byte {
	if bitmap == nil {
		return AppendOperation(nil, "d1", advance, 0, 0, 0, 0, 0)
	}
	r := bitmap.Rect
	glyph := AppendOperation(nil, "d1", advance, 0, float64(r.Min.X), float64(-r.Max.Y), float64(r.Max.X), float64(-r.Min.Y))
	glyph = fmt.Appendf(glyph, "%d 0 0 %d %d %d cm BI/IM true/W %[1]d/H %[2]d/D[1 0]/F/AHx ID ", r.Dx(), r.Dy(), r.Min.X, -r.Max.Y)
	for y := r.Min.Y; y < r.Max.Y; y++ {
		row := make([]byte, (r.Dx()+7)/8)
		for x := range r.Dx() {
			row[x/8] |= bitmap.AlphaAt(r.Min.X+x, y).A & 0x80 >> (x % 8)
		}
		glyph = fmt.Appendf(glyph, "%x", row)
	}
	return append(glyph, "> EI\n"...)
}
