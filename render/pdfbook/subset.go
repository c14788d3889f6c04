package pdfbook

import (
	"cmp"
	"fmt"
	"hash/crc32"
	"image"
	"maps"
	"path"
	"slices"
	"strings"

	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/internal/font/type1"
	"github.com/hintread/hintread/internal/pdf"
)

const subsetSize, unitsPerEm = 256, 1000

// A subset is one embedded font of single bytes. Outlines of any origin become a Type 1 font,
// and bitmaps a Type 3 one.
type subset struct {
	name     pdf.Name
	typeface string
	glyphs   map[byte]glyph
}

type glyph struct {
	shape font.Shape
	width float64 // in ems
	text  string
}

// add gives a glyph the low byte of its own code, or else the next that is free.
func (s *subset) add(own font.Glyph, g glyph) byte {
	for code := byte(own); ; code++ {
		if _, taken := s.glyphs[code]; !taken {
			s.glyphs[code] = g
			return code
		}
	}
}

func (s *subset) write(file *pdf.Writer) pdf.Ref {
	widths, pixel := pdf.Widths{}, font.Point{}
	for code, g := range s.glyphs {
		if widths[code] = g.width; g.shape.Bitmap != nil {
			pixel = g.shape.Pixel
		}
	}
	var dict pdf.Dict
	if pixel != (font.Point{}) {
		dict = file.PixelFont(func(code byte) *image.Alpha { return s.glyphs[code].shape.Bitmap }, float64(pixel.X), float64(pixel.Y), widths)
	} else {
		dict = file.Type1Font(s.design().Write(), widths)
	}
	dict["ToUnicode"] = file.AddData(pdf.Dict{}, s.toUnicode())
	return file.Add(dict)
}

// baseName starts with the six capitals by which PDF tells subsets apart. They depend on the
// characters, since programs that merge files take fonts of one name to be the same.
func (s *subset) baseName() string {
	const longest = 60
	tag, sum := []byte("AAAAAA+"), crc32.ChecksumIEEE(append(s.toUnicode(), s.name...))
	for i := range 6 {
		tag[i], sum = 'A'+byte(sum%26), sum/26
	}
	name, _, _ := strings.Cut(path.Base(s.typeface), ".")
	return string(tag) + cmp.Or(name[:min(len(name), longest)], "font")
}

func (s *subset) design() *type1.Design {
	d := &type1.Design{Name: s.baseName(), Matrix: [6]float64{1.0 / unitsPerEm, 0, 0, 1.0 / unitsPerEm}, Glyphs: map[byte]type1.Glyph{}}
	ops := map[font.Op]ot.SegmentOp{font.MoveTo: ot.SegmentOpMoveTo, font.LineTo: ot.SegmentOpLineTo, font.QuadTo: ot.SegmentOpQuadTo, font.CubeTo: ot.SegmentOpCubeTo}
	for code, g := range s.glyphs {
		outline := make([]ot.Segment, len(g.shape.Outline))
		for i, segment := range g.shape.Outline {
			outline[i].Op = ops[segment.Op]
			for j, p := range segment.Used() {
				outline[i].Args[j] = ot.SegmentPoint{X: p.X * unitsPerEm, Y: -p.Y * unitsPerEm}
			}
		}
		d.Glyphs[code] = type1.Glyph{Name: fmt.Sprint("g", code), Width: g.width * unitsPerEm, Outline: outline}
	}
	return d
}

// toUnicode returns the table by which text is copied. A piece of a larger symbol reads as a space.
func (s *subset) toUnicode() []byte {
	const mostInBlock = 100
	table := []byte("/CIDInit /ProcSet findresource begin 12 dict begin begincmap\n" +
		"/CIDSystemInfo << /Registry (Adobe) /Ordering (UCS) /Supplement 0 >> def /CMapName /Adobe-Identity-UCS def /CMapType 2 def\n" +
		"1 begincodespacerange <00> <FF> endcodespacerange\n")
	for block := range slices.Chunk(slices.Sorted(maps.Keys(s.glyphs)), mostInBlock) {
		table = fmt.Appendf(table, "%d beginbfchar\n", len(block))
		for _, code := range block {
			table = fmt.Appendf(table, "<%02X> <%X>\n", code, appendUTF16(nil, cmp.Or(s.glyphs[code].text, " ")))
		}
		table = append(table, "endbfchar\n"...)
	}
	return append(table, "endcmap CMapName currentdict /CMap defineresource pop end end\n"...)
}
