package pdfbook

import (
	"fmt"
	"math"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// blankWidth is that of the characters that draw nothing, in ems.
const blankWidth = 0.5

// fonts gives each glyph that is used a code in a subset of its typeface.
type fonts struct {
	book     *pagebuild.Book
	byNumber [256]sizedTypeface
	byFiles  map[[2]hint.SectionNumber]*typeface
	blanks   *typeface
	subsets  []*subset
	problems []error
}

type sizedTypeface struct {
	*typeface
	size hint.Scaled
}

// A typeface is shared by the fonts that differ only in size.
type typeface struct {
	name     string                    // of its file
	own      map[font.Glyph]*character // that read as the font says
	low      [256]*character           // the same for small codes, since one is looked up for every glyph
	variants map[variant]*character
	open     map[bool]*subset // that is being filled: for outlines, and for bitmaps
	damaged  bool
}

// A variant is a glyph with one of the texts that it stands for.
type variant struct {
	code font.Glyph
	text string
}

type character struct {
	subset   *subset
	code     byte
	width    float64 // in ems
	text     string
	doubtful bool // the running text may know better what it stands for
}

func newFonts(book *pagebuild.Book) *fonts {
	return &fonts{book: book, byFiles: map[[2]hint.SectionNumber]*typeface{}, blanks: newTypeface("blank")}
}

func newTypeface(name string) *typeface {
	return &typeface{name: name, own: map[font.Glyph]*character{}, variants: map[variant]*character{}, open: map[bool]*subset{}}
}

// appendSigns adds glyphs as their fonts read them.
func (f *fonts) appendSigns(signs []sign, glyphs []render.Glyph) []sign {
	for i := range glyphs {
		g := &glyphs[i]
		face := &f.byNumber[g.Font]
		if face.typeface == nil {
			*face = sizedTypeface{f.typeface(g.Font), f.book.Fonts.Font(g.Font).Size()}
		}
		signs = append(signs, sign{})
		s := &signs[len(signs)-1]
		s.x, s.y, s.size, s.colour = g.X, g.Y, face.size, g.Colour
		if g.Code < font.Glyph(len(face.low)) {
			s.character = face.low[g.Code]
		}
		if s.character == nil {
			s.character = f.character(face.typeface, g)
		}
	}
	return signs
}

func (f *fonts) character(face *typeface, g *render.Glyph) *character {
	c := face.own[g.Code]
	if c == nil {
		c = f.variant(g, f.book.Fonts.Font(g.Font).Text(g.Code))
		if face.own[g.Code] = c; g.Code < font.Glyph(len(face.low)) {
			face.low[g.Code] = c
		}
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
		f.byFiles[files] = newTypeface("")
		if sections := f.book.Doc.Sections; int(def.Shapes) < len(sections) {
			f.byFiles[files].name = sections[def.Shapes].Name
		}
	}
	return f.byFiles[files]
}

// variant returns a character that draws a glyph and reads as text. The glyph has been given to appendSigns.
func (f *fonts) variant(g *render.Glyph, text string) *character {
	face, key := f.byNumber[g.Font].typeface, variant{g.Code, text}
	if c := face.variants[key]; c != nil {
		return c
	}
	from := f.book.Fonts.Font(g.Font)
	shape, err := from.Shape(g.Code)
	if err != nil && !face.damaged {
		face.damaged, f.problems = true, append(f.problems, err)
	}
	width := math.Round(1e6*from.Metrics(g.Code).Width.Points()/max(from.Size(), 1).Points()) / 1e6
	return f.adopt(face, key, glyph{shape, width, text})
}

// blank returns a character that reads as r and draws nothing.
func (f *fonts) blank(r rune) *character {
	key := variant{font.Glyph(r), string(r)}
	if c := f.blanks.variants[key]; c != nil {
		return c
	}
	return f.adopt(f.blanks, key, glyph{width: blankWidth, text: key.text})
}

func (f *fonts) adopt(face *typeface, key variant, g glyph) *character {
	bitmap := g.shape.Bitmap != nil
	s := face.open[bitmap]
	if s == nil || len(s.glyphs) == subsetSize {
		s = &subset{name: pdf.Name(fmt.Sprint("F", len(f.subsets))), typeface: face.name, glyphs: map[byte]glyph{}}
		face.open[bitmap], f.subsets = s, append(f.subsets, s)
	}
	// A program's quotes are straight, and a ligature may have no name.
	face.variants[key] = &character{s, s.add(key.code, g), g.width, g.text, strings.ContainsAny(g.text, "‘’\uFFFD")}
	return face.variants[key]
}

// write embeds the subsets, and returns them by their names.
func (f *fonts) write(file *pdf.Writer) pdf.Dict {
	named := pdf.Dict{}
	for _, s := range f.subsets {
		named[s.name] = s.write(file)
	}
	return named
}
