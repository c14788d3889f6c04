package tex_test

import (
	"bytes"
	"image"
	"image/png"
	"math"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/render"
)

func TestPlainBooksHaveThePagesOfHiTeXs(t *testing.T) {
	for _, name := range []string{"prose", "notes", "maths", "boxes", "links"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ours := compileCopy(t, fixture.Path(name+".tex"))
			theirs := made{Document: fixture.Open(t, fixture.Path(name+".hnt")), t: t}
			near := func(a, b render.Glyph) bool {
				const slack = hint.Pt / 50
				return a.Code == b.Code && max(a.X-b.X, b.X-a.X, a.Y-b.Y, b.Y-a.Y) <= slack
			}
			for _, width := range []hint.Scaled{250, 420} {
				if !slices.EqualFunc(ours.pages(width), theirs.pages(width), func(a, b *render.List) bool {
					return slices.EqualFunc(a.Glyphs, b.Glyphs, near) && len(a.Rules) == len(b.Rules) && len(a.Links) == len(b.Links)
				}) {
					t.Errorf("the pages differ at %d pt", width)
				}
			}
			var first hint.Definition
			if c := ours.WalkDefinitions(); !c.NextDefinition(&first) || first.Kind != hint.KindFont {
				t.Errorf("the definitions start with %v, but histretch wants fonts defined before their use", first.Kind)
			}
			if got, want := ours.text().Outline(), theirs.text().Outline(); !slices.Equal(got, want) {
				t.Errorf("the outline is %q, want %q", got, want)
			}
		})
	}
}

func TestHiTeXsColoursEndWithTheirBox(t *testing.T) {
	book := compileText(t, `\HINTdefaultlinkcolor{FG{0 "80 0}} \HINTdest name{a}
		\noindent K\HINTcolor{fg{1 0 0} bg{cmyk 0 0 1 0} dark fg{1 1 1}}R\hbox{\HINTcolor{FG{rgb 0 0 255 255}}B}R%
		\HINTstartlink goto name{a}G\HINTendlink R\HINTendcolor K\HINTendcolor\HINTcolor{fg{1 0 0}}R\par K\bye`)
	for code, want := range map[byte]hint.Colour{'K': 0x000000FF, 'R': 0xFF0000FF, 'B': 0x0000FFFF, 'G': 0x008000FF} {
		for i, glyph := range book.glyphs(400, code) {
			if glyph.Colour != want {
				t.Errorf("%c number %d has the colour %08X", code, i+1, uint32(glyph.Colour))
			}
		}
	}
	if grounds := book.pages(400)[0].Backgrounds; len(grounds) == 0 || grounds[0].Colour != 0xFFFF00FF {
		t.Errorf("the backgrounds are %v", grounds)
	}
}

func TestHiTeXsImagesFollowTheWindow(t *testing.T) {
	folder := t.TempDir()
	var file bytes.Buffer
	if err := png.Encode(&file, image.NewGray(image.Rect(0, 0, 40, 20))); err != nil {
		t.Fatal(err)
	}
	save(t, folder, "a.png", file.String())
	book := compileFile(t, save(t, folder, "test.tex", `\noindent\HINTimage=a.png width .5\hsize\par\HINTimage a.png height 10pt\bye`))
	for _, width := range []hint.Scaled{250, 600} {
		left, right := textArea(width)
		images := book.pages(width)[0].Images
		if len(images) != 2 || math.Abs(images[0].Width.Points()-(right-left)/2) > 0.1 || images[1].Width != 20*hint.Pt {
			t.Errorf("at %d pt the images are %v", width, images)
		}
	}
}

func TestHiTeXsTemplatesPlaceStreams(t *testing.T) {
	book := compileText(t, `\newinsert\notes \count\notes=1000 \dimen\notes=100pt
		\HINTsetpage 2 = mine priority 20 width \dimexpr\hsize+40pt height \dimexpr\vsize+40pt {\topskip=10pt
			\line{\hfil H}\HINTstream\notes \HINTstream0 \vfil
			\HINTsetstream\notes{\HINTafter{\hbox{A}}}}
		\output={\shipout\vbox{\unvbox\notes\unvbox255}}
		\noindent T\insert\notes{\hbox{N}}\bye`)
	var order []hint.Scaled
	for _, code := range []byte("HNAT") {
		order = append(order, book.glyphs(300, code)[0].Y)
	}
	if !slices.IsSorted(order) || book.glyphs(300, 'T')[0].X != 20*hint.Pt || book.glyphs(300, 'H')[0].X < 270*hint.Pt {
		t.Errorf("the head, the note, its border and the text are at %v", order)
	}
}

func TestBooksDegradePastTheFormatsLimits(t *testing.T) {
	book := compileText(t, `\newcount\n \loop \font\f=cmr10 at \dimexpr 5pt+\n sp*3000\relax
		{\f\pdfcolorstack0 push{0 0 0.\the\n\space rg}x\pdfcolorstack0 pop} \advance\n1 \ifnum\n<400 \repeat {\tt y}\bye`)
	if fonts, colours := len(book.Defs.Fonts), len(book.Defs.Colours); fonts > 256 || colours > 255 || strings.Count(book.words, "x") != 400 {
		t.Errorf("there are %d fonts and %d colours, and the words are %q", fonts, colours, book.words)
	}
	if name := book.Defs.Fonts[book.glyphs(400, 'y')[0].Font].Name; name != "cmtt10" {
		t.Errorf("the last font is %s", name)
	}
}
