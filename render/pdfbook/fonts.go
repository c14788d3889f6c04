package pdfbook

import (
	"fmt"
	"math"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// fonts gives each glyph that is used a code in a subset of its typeface.
type fonts struct {
	book     *pagebuild.Book
	byNumber [256]*typeface
	byFiles  map[[2]hint.SectionNumber]*typeface
	subsets  []*subset
	problems []error
}

// A typeface is shared by the fonts that differ only in size.
type typeface struct {
	name    string         // of its file
	low     [256]character // most codes are small, and this is looked up for every glyph
	high    map[font.Glyph]*character
	open    map[bool]*subset // that is being filled: for outlines, and for bitmaps
	damaged bool
}

type character struct {
	subset *subset // nil until it is used
	code   byte
	width  float64 // in ems
}

func newFonts(book *pagebuild.Book) *fonts {
	return &fonts{book: book, byFiles: map[[2]hint.SectionNumber]*typeface{}}
}

func (f *fonts) size(g *render.Glyph) hint.Scaled { return f.book.Fonts.Font(g.Font).Size() }

func (f *fonts) character(g *render.Glyph) *character {
	face := f.byNumber[g.Font]
	if face == nil {
		face = f.typeface(g.Font)
	}
	var c *character
	if g.Code < font.Glyph(len(face.low)) {
		c = &face.low[g.Code]
	} else if c = face.high[g.Code]; c == nil {
		c = new(character)
		face.high[g.Code] = c
	}
	if c.subset == nil {
		*c = f.adopt(face, f.book.Fonts.Font(g.Font), g.Code)
	}
	return c
}

func (f *fonts) typeface(number uint8) *typeface {
	var def hint.FontDef
	if defs := &f.book.Doc.Defs; defs.Defined(hint.KindFont, int(number)) {
		def = defs.Fonts[number]
	}
	files := [2]hint.SectionNumber{def.Metrics, def.Shapes}
	if f.byFiles[files] == nil {
		f.byFiles[files] = &typeface{high: map[font.Glyph]*character{}, open: map[bool]*subset{}}
		if sections := f.book.Doc.Sections; int(def.Shapes) < len(sections) {
			f.byFiles[files].name = sections[def.Shapes].Name
		}
	}
	f.byNumber[number] = f.byFiles[files]
	return f.byNumber[number]
}

func (f *fonts) adopt(face *typeface, from *font.Font, code font.Glyph) character {
	shape, err := from.Shape(code)
	if err != nil && !face.damaged {
		face.damaged, f.problems = true, append(f.problems, err)
	}
	bitmap := shape.Bitmap != nil
	s := face.open[bitmap]
	if s == nil || len(s.glyphs) == subsetSize {
		s = &subset{name: pdf.Name(fmt.Sprint("F", len(f.subsets))), number: len(f.subsets), typeface: face.name, glyphs: map[byte]glyph{}}
		face.open[bitmap], f.subsets = s, append(f.subsets, s)
	}
	width := math.Round(1e6*from.Metrics(code).Width.Points()/from.Size().Points()) / 1e6
	return character{s, s.add(code, glyph{shape, width, from.Text(code)}), width}
}

// write embeds the subsets, and returns them by their names.
func (f *fonts) write(file *pdf.Writer) pdf.Dict {
	named := pdf.Dict{}
	for _, s := range f.subsets {
		named[s.name] = s.write(file)
	}
	return named
}
