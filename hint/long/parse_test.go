package long_test

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"image"
	"image/jpeg"
	"image/png"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding/unicode"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/internal/fixture"
)

// book puts definitions on line 6 and content on line 8 of a text.
func book(version, definitions, content string) string {
	return "HINT " + version + ` a test
<directory 4 <section 3 'a.tfm'> <section 4 'a.pfb'>>
<definitions <max <font 1> <int 30> <glue 20> <page 1> <range 2> <label 9> <outline 9> <param 1> <disc 1>>
<font *0 'a' 10pt 3 4 <glue 3pt> <disc "\-">> <font *1 'b' 9pt 3 4 <glue 3pt> <disc>>
<page *1 'p' <glue *0> 0pt <xdimen 0pt 1v> <xdimen 0pt 1h> <<stream *0>>>
` + definitions + "\n> <content\n" + content + "\n>\n"
}

func parse(t testing.TB, text string) *hint.Document {
	t.Helper()
	return must(hint.Parse(must(long.Parse([]byte(text), standIns))(t)))(t)
}

func firstNode(t testing.TB, doc *hint.Document) (n hint.Node) {
	t.Helper()
	if c := doc.Content(); !c.Next(&n) {
		t.Fatal("no node", c.Err())
	}
	return n
}

// marked has each label before the glyph of its number, behind lists whose
// size fields have different widths.
var marked = `<label *1 bot> <glyph 1 *0> <range *1 on>
<par *1 <<label *2> <glyph 2 *0> <hbox 0pt 0pt 0pt "` + strings.Repeat("x", 300) + `\1<label *3 top>\C3\">
<disc <> <<label *4> <glyph 4 *0>>> <hbox 0pt 0pt 0pt <<label *5>>> <glyph 5 *0> (a comment) <label *6>>>
<range *1 off> <glyph 6 *0> <range *1 on> <label *7>`

func TestLabelsAndRangesKeepTheirPlaces(t *testing.T) {
	for _, version := range []string{"1.4", "2.2"} {
		doc := parse(t, book(version, "", marked))
		var glyphs []hint.Node
		var collect func(c hint.Cursor)
		collect = func(c hint.Cursor) {
			for n := (hint.Node{}); c.Next(&n); {
				if n.Kind == hint.KindGlyph {
					glyphs = append(glyphs, n)
				}
				for _, list := range n.Lists(nil) {
					collect(doc.Walk(list))
				}
			}
		}
		collect(doc.Content())
		labels, par := doc.Defs.Labels, firstNode(t, doc).End
		for number := 1; number <= 6; number++ {
			next := glyphs[slices.IndexFunc(glyphs, func(n hint.Node) bool { return n.Pos >= labels[number].At })]
			if int(next.Glyph.Code) != number || number <= 4 && next.Pos != labels[number].At {
				t.Errorf("%s: label %d at %d leads to glyph %d at %d", version, number, labels[number].At, next.Glyph.Code, next.Pos)
			}
			if number > 1 && labels[number].Top != par {
				t.Errorf("%s: label %d is in the node at %d, want %d", version, number, labels[number].Top, par)
			}
		}
		if labels[1].Placement != hint.AtBottom || labels[2].Placement != hint.InMiddle || labels[3].Font != 1 || labels[7].At != doc.End() {
			t.Errorf("%s: labels %v", version, labels)
		}
		want := []hint.Range{{Template: 1, From: par, To: glyphs[len(glyphs)-1].Pos}, {Template: 1, From: doc.End(), To: hint.NoPos}}
		if !slices.Equal(doc.Defs.Ranges, want) {
			t.Errorf("%s: ranges %v, want %v", version, doc.Defs.Ranges, want)
		}
		sameSections(t, parse(t, textOf(t, doc)), doc)
	}
}

func TestSpellingsOfTheSameNode(t *testing.T) {
	for _, pair := range [][2]string{
		{`<kern 1in>`, `<kern 72.27pt>`},
		{`<kern 25.4 mm>`, `<kern 72.27pt>`},
		{`<kern -0x1.8x+1pt>`, `<kern -24pt>`},
		{`<kern 0x8.0x-1pt+1.5e1h-2v>`, `<kern 0.5pt 15h -2v>`},
		{`<glue 0pt plus 0x1.8fil>`, `<glue 0pt plus 1.5 fil>`},
		{`<glue 0pt>`, `<glue *0>`},
		{`<glyph '''' *0>`, `<glyph 39 *0>`},
		{`<glyph '(' *0 (a comment to the line's end` + "\n>", `<glyph 0x28 *0>`},
		{`<glyph '€' *0>`, `<glyph 8364 *0>`},
		{`<adjust <300 <row <<column <hbox 0pt 0pt 0pt <>>>>>>>`, `<adjust <<item <<item 1 <hbox 0pt 0pt 0pt <>>>>>>>`},
		{`<vpack shifted 1pt max depth 2pt to *1 <>>`, `<vpack max depth 2pt shifted 1pt to *1 <>>`},
		{`<par *1 <<glue *9>>>`, `<par *1 *0 <<glue *9>>>`},
		{`<par *1 <<glue *9 *0>> <>>`, `<par *1 <param <glue *9 0pt>> <>>`},
		{`<math <> <hbox 0pt 0pt 0pt <>> "">`, `<math <param> <hbox 0pt 0pt 0pt <>> "">`},
		{"<adjust \"a \t\n\n  b\\ \n  c\td  e\">", `<adjust "a bc d  e">`},
		{`<adjust "\<\>\"\\\-\ ">`, `<adjust "\C60\\C62\\C34\\C92\\C45\\C32\">`},
		{`<link *1 on *1>`, `<link *1 on>`},
	} {
		t.Run(pair[0], func(t *testing.T) {
			sameSections(t, parse(t, book("2.2", "", pair[0])), parse(t, book("2.2", "", pair[1])))
		})
	}
}

func TestVtop(t *testing.T) {
	for text, want := range map[string]hint.Scaled{
		`<vpack top max depth 2pt add *0 <>>`: 2 * hint.Pt,
		`<vset top 1pt -2pt 3pt *1 <>>`:       -2 * hint.Pt,
	} {
		if box := firstNode(t, parse(t, book("2.2", "", text))).Box; !box.Top || box.Depth+box.MaxDepth != want {
			t.Errorf("%s gives %+v", text, box)
		}
	}
}

func TestLengthsAndTextsSurviveExactly(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	codes := []string{" ", " ", "  ", `\ `, "word", "-", `\-`, "ß", `\C0\`, `\C55296\`, "<kern 1pt>", `\@`}
	for range 500 {
		width := hint.Scaled(random.Int32N(int32(hint.MaxDimen))>>random.IntN(30)) * hint.Scaled(1-2*random.IntN(2))
		factor := float32(math.Ldexp(random.NormFloat64(), random.IntN(120)-60))
		var text strings.Builder
		for range random.IntN(200) {
			text.WriteString(codes[random.IntN(len(codes))])
		}
		doc := parse(t, book("2.2", "", fmt.Sprintf(`<kern %.16fpt %.60fh> <adjust "%s">`, width.Points(), factor, &text)))
		if got := firstNode(t, doc).Kern.Width; got.W != width || got.H != factor {
			t.Fatalf("%d and %v are read as %v", width, factor, got)
		}
		sameSections(t, parse(t, textOf(t, doc)), doc)
	}
}

func TestOutlineDepthsBecomeLevels(t *testing.T) {
	var definitions string
	for _, depth := range []int{-1, 5, 9, 7, 5, 20, -4, -4} {
		definitions += fmt.Sprintf(`<outline *0 %d "x">`, depth)
	}
	var got []uint8
	for _, entry := range parse(t, book("2.0", definitions, "")).Defs.Outlines {
		got = append(got, entry.Depth)
	}
	if want := []uint8{0, 1, 2, 2, 1, 2, 0, 0}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestColoursDefaultToSetZero(t *testing.T) {
	text := book("2.1", `<color *0 <<<1 2 3> <4 5 6 7>> <8 9>> <<10 11>>> <color *1 <<0xAA0000FF>>>`, "")
	sets := parse(t, text).Defs.Colours
	want := hint.DefaultColours()[0]
	want.Day.Normal = hint.ColourPair{Foreground: 0x010203FF, Background: 0x04050607}
	want.Day.Marked, want.Night.Normal = hint.ColourPair{Foreground: 8, Background: 9}, hint.ColourPair{Foreground: 10, Background: 11}
	if sets[0] != want {
		t.Errorf("set 0 is %X", sets[0])
	}
	if want.Day.Normal = (hint.ColourPair{Foreground: 0xAA0000FF}); sets[1] != want {
		t.Errorf("set 1 is %X", sets[1])
	}
}

func picture(t testing.TB) []byte {
	var data bytes.Buffer
	if err := png.Encode(&data, image.NewGray(image.Rect(0, 0, 40, 20))); err != nil {
		t.Fatal(err)
	}
	return data.Bytes()
}

// withResolution states a PNG's pixels per metre, in a chunk after its header.
func withResolution(png []byte, perMetre uint32) []byte {
	const headerEnd = 33
	chunk := append(binary.BigEndian.AppendUint32(binary.BigEndian.AppendUint32([]byte("pHYs"), perMetre), perMetre), 1)
	chunk = binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk))
	return slices.Concat(png[:headerEnd], []byte{0, 0, 0, 9}, chunk, png[headerEnd:])
}

func TestAnImageHasTheSizeThatItsPictureStates(t *testing.T) {
	var photo bytes.Buffer
	if err := jpeg.Encode(&photo, image.NewGray(image.Rect(0, 0, 40, 20)), nil); err != nil {
		t.Fatal(err)
	}
	jfif := []byte("\xFF\xD8\xFF\xE0\x00\x10JFIF\x00\x01\x01\x02\x00\x28\x00\x28\x00\x00") // 40 dots a centimetre
	centimetre := firstNode(t, parse(t, book("2.2", "", "<kern 10mm>"))).Kern.Width
	for name, data := range map[string][]byte{"PNG": withResolution(picture(t), 4000), "JPEG": append(jfif, photo.Bytes()[2:]...)} {
		short := must(long.Parse([]byte(book("2.2", "", "<image 3 <>>")), func(string) ([]byte, error) { return data, nil }))(t)
		if got := firstNode(t, must(hint.Parse(short))(t)).Image.Width; got.W < centimetre.W-1 || got.W > centimetre.W+1 {
			t.Errorf("the %s is %v wide, want %v", name, got, centimetre)
		}
	}
}

func TestImagesTakeWhatIsMissingFromThePicture(t *testing.T) {
	points := func(n hint.Scaled) hint.Xdimen { return hint.Xdimen{W: n * hint.Pt} }
	for spec, want := range map[string]hint.Image{
		``:                            {Width: points(40), Height: points(20)},
		`height 5pt`:                  {Width: points(10), Height: points(5)},
		`width 1pt height 9pt`:        {Width: points(1), Height: points(9)},
		`3 width 6pt`:                 {Aspect: 3, Width: points(6)},
		`width 0pt 0.5h`:              {Aspect: 2, Width: hint.Xdimen{H: 0.5}},
		`3 width 6pt 0h height 100pt`: {Aspect: 3, Width: points(6), Height: points(100)},
	} {
		short := must(long.Parse([]byte(book("2.2", "", "<image 3 "+spec+" <>>")), func(string) ([]byte, error) { return picture(t), nil }))(t)
		doc := must(hint.Parse(short))(t)
		for _, doc := range []*hint.Document{doc, parse(t, textOf(t, doc))} {
			if got := firstNode(t, doc).Image; got.Aspect != want.Aspect || got.Width != want.Width || got.Height != want.Height {
				t.Errorf("%q gives %+v", spec, got)
			}
		}
	}
}

func TestErrorsNameLineAndColumn(t *testing.T) {
	content := func(text string) string { return book("2.2", "", text) }
	for text, want := range map[string]string{
		"":                                        `line 1, column 1: expected a first line such as "HINT 2.2", but the file ends here`,
		"HINT 3.0\n":                              `line 1, column 6: HINT version 3.0 is not supported`,
		"HINT 2.2\n<directory 3>":                 `line 2, column 13: the directory lacks section 3`,
		content(`<glyph 'é' *0> <glyf 1 *0>`):     `line 8, column 17: expected the name of a node, found "glyf"`,
		content(`<kern 1cm>`):                     `line 8, column 8: expected "pt" or "in" or "mm", found "cm"`,
		content(`<kern 16384pt>`):                 `line 8, column 7: a length must be less than 16384pt`,
		content(`<kern 1,5pt>`):                   `line 8, column 8: expected "pt"`,
		content("<kern\u00A01pt>"):                `line 8, column 6: expected a number, found the character U+00A0`,
		content(` <glue *19>`):                    `line 8, column 2: glue 19 is not defined`,
		content(`<glyph 1 *256>`):                 `line 8, column 11: expected a whole number from 0 to 255, found 256`,
		content(`<glyph 'ab' *0>`):                `line 8, column 8: expected one character`,
		content(`<adjust "a\F7\">`):               `line 8, column 11: font 7 is not defined`,
		content(`<adjust "a\x">`):                 `line 8, column 11: unknown escape`,
		content("<adjust \"caf\xE9\">"):           `line 8, column 13: byte 0xE9 is not UTF-8`,
		content(`<adjust "a>`):                    `line 8, column 11: a ">" in this text must be written "\>"`,
		content(`<label *1> <label *1>`):          `line 8, column 12: label 1 is set twice`,
		content(`<range *1 off>`):                 `line 8, column 1: the range of page 1 is not on`,
		content(`<leaders <glue *1> <kern *0>>`):  `line 8, column 20: expected a rule or a box, found kern`,
		content(`<par *1 <<int *23 0>> <>>`):      `line 8, column 10: int 23 is not a parameter`,
		content(`<unknown 0xE8>`):                 `line 8, column 1: tag 0xE8 is not declared`,
		content(`<image 3 <>>`):                   `line 8, column 8: section 3 is no PNG, JPEG or BMP`,
		content(`<adjust <<adjust <`):             `line 10, column 1: expected ">", but the file ends here`,
		content(`<adjust <`) + ">":                `line 7, column 3: this "<" is never closed`,
		content(`>`):                              `line 9, column 1: expected the end of the file`,
		content(strings.Repeat("<adjust <", 1e5)): `nested more than 256 deep`,
		book("1.4", "", `<color off>`):            `line 8, column 1: version 1.4 has no colours`,
		book("2.2", `<int *31 0>`, ""):            `line 6, column 1: int 31 exceeds the max list`,
		book("2.2", `<glue *1 0pt>`, ""):          `line 6, column 1: glue 1 cannot be redefined`,
		book("2.2", `<disc *0 <<glue *19>>>`, ""): `line 7, column 1: glue 19 is not defined`,
		book("2.2", `<disc *0 <<label *1>>>`, ""): `line 6, column 11: a label can only stand in the content`,
	} {
		for _, lineEnd := range []string{"\n", "\r\n"} {
			_, err := long.Parse([]byte(strings.ReplaceAll(text, "\n", lineEnd)), standIns)
			if _, placed := errors.AsType[*long.Error](err); !placed || !strings.Contains(err.Error(), want) {
				t.Errorf("got  %v\nwant %s", err, want)
			}
		}
	}
}

func TestEncodingsAndLineEndsChangeNothing(t *testing.T) {
	text := book("2.2", "", "<par *1 \"Größe \n  und\\\n  so\"> (to the end\n<glyph '€' *0>")
	want := must(long.Parse([]byte(text), standIns))(t)
	crlf := strings.ReplaceAll(text, "\n", "\r\n")
	for name, variant := range map[string]string{
		"byte-order mark": "\uFEFF" + text,
		"CRLF":            crlf,
		"CR":              strings.ReplaceAll(text, "\n", "\r"),
		"blank lines":     "\n \n" + text + "\n\n",
		"UTF-16LE":        must(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewEncoder().String(crlf))(t),
		"UTF-16BE":        must(unicode.UTF16(unicode.BigEndian, unicode.UseBOM).NewEncoder().String(text))(t),
	} {
		if got, err := long.Parse([]byte(variant), standIns); !long.Is([]byte(variant)) || !bytes.Equal(got, want) {
			t.Errorf("%s gives another file (%v)", name, err)
		}
	}
}

func TestSamplesOfTheHINTProjectOpenWithInstalledFonts(t *testing.T) {
	fixture.Tool(t, "tex")
	for _, name := range []string{"color.hint", "plainlinks2color.hint"} {
		doc := openLong(t, fixture.Corpus(t, "long/"+name))
		if got := doc.Defs.Colours[0].Day.Normal.Background; got != 0xFFFFCCFF || len(doc.Check()) > 0 {
			t.Errorf("%s: paper %X, problems %v", name, got, doc.Check())
		}
		sameSections(t, openLong(t, stretch(t, doc)), doc)
	}
}

func TestTheManualsExampleIsSound(t *testing.T) {
	manual := string(must(os.ReadFile(filepath.Join(fixture.Root(), "docs", "long-format.md")))(t))
	_, example, _ := strings.Cut(manual, "```\nHINT")
	example, _, _ = strings.Cut(example, "```")
	if doc := parse(t, "HINT"+example); len(doc.Check()) > 0 || firstNode(t, doc).Kind != hint.KindPar {
		t.Error(doc.Check())
	}
}
