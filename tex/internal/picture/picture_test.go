package picture_test

import (
	"bytes"
	"fmt"
	"image"
	"image/color"
	"image/jpeg"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"golang.org/x/image/draw"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/tex/internal/engine"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/studio"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// A bench compiles boxes that may use the macros of testdata/preamble.tex and the files of figures.
type bench struct {
	folder string
	studio *studio.Studio
}

func newBench(t *testing.T) bench {
	fixture.Tool(t, "pdftex")
	b := bench{t.TempDir(), studio.New("")}
	t.Cleanup(b.studio.Close)
	if err := os.CopyFS(b.folder, os.DirFS("testdata")); err != nil {
		t.Fatal(err)
	}
	for name, data := range figures() {
		os.WriteFile(filepath.Join(b.folder, name), data, 0o600)
	}
	return b
}

func figures() map[string][]byte {
	pixels := image.NewNRGBA(image.Rect(0, 0, 160, 120))
	for i := range 160 * 120 {
		pixels.SetNRGBA(i%160, i/160, color.NRGBA{uint8(i % 160), uint8(i / 80), 90, uint8(255 - i%160)})
	}
	var asPNG, asJPEG, asPDF bytes.Buffer
	png.Encode(&asPNG, pixels)
	jpeg.Encode(&asJPEG, pixels, nil)
	w := pdf.NewWriter(&asPDF)
	page := pdf.ParseEntries("/MediaBox[0 0 90 70]/CropBox[10 20 80 60]/Rotate 90/Resources<<>>")
	page["Contents"] = w.AddData(pdf.Dict{}, []byte("1 0 0 rg 0 0 30 40 re f 0 0 1 rg 50 30 m 90 30 l 90 70 l f"))
	w.SetPage(w.Reserve(), page)
	w.Close(pdf.Dict{}, nil)
	return map[string][]byte{
		"a.png": asPNG.Bytes(), "a.jpg": asJPEG.Bytes(), "a.pdf": asPDF.Bytes(), "a.eps": []byte("%!PS\n%%BoundingBox: 0 0 80 60\n"),
		"cut.png": asPNG.Bytes()[:asPNG.Len()-40], "cut.jpg": asJPEG.Bytes()[:asJPEG.Len()-40],
	}
}

// A result is the first page of a book.
type result struct {
	list     *render.List
	cache    *render.Cache
	doc      *hint.Document
	warnings string
}

func (b bench) compile(t *testing.T, contents string) (r result) {
	os.WriteFile(filepath.Join(b.folder, "test.tex"), []byte("\\input preamble \\page{"+contents+"}\\end"), 0o600)
	files := sandbox.New(sandbox.Options{Installation: texmf.Open("pdftex", os.Getenv), Folder: b.folder})
	defer files.Close()
	run := must(engine.Run(t.Context(), engine.Options{
		Files: files, Ini: true, ETeX: true, FirstLine: "test", Interaction: engine.BatchMode, Terminal: io.Discard, Output: engine.HINT, Studio: b.studio,
	}))
	if run.Errors > 0 {
		t.Fatal(run.Diagnostics)
	}
	r.doc = must(hint.Parse(must(run.Book(t.Context()))))
	book := pagebuild.NewBook(r.doc)
	layout := book.Layout(pagebuild.Size{Width: 500 * hint.Pt, Height: 300 * hint.Pt}, pagebuild.Options{})
	r.list, r.cache, r.warnings = must(render.Flatten(layout, must(layout.First()), false)), render.NewCache(book), fmt.Sprint(run.Diagnostics)
	for _, picture := range r.list.Images {
		if err := render.CheckPicture(r.doc, picture.Section); err != nil {
			t.Error(err)
		}
	}
	return r
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// printed returns Poppler's picture of pdfTeX's page for the last source.
func (b bench) printed(t *testing.T) *image.RGBA {
	for _, command := range [][]string{{"pdftex", "-ini", "-interaction=nonstopmode", "test"}, {"pdftoppm", "-r", "288", "-png", "-singlefile", "test.pdf", "test"}} {
		run := exec.Command(fixture.Tool(t, command[0]), command[1:]...)
		run.Dir = b.folder
		if output, err := run.CombinedOutput(); err != nil {
			t.Fatalf("%v: %s", err, output)
		}
	}
	return must(png.Decode(bytes.NewReader(must(os.ReadFile(filepath.Join(b.folder, "test.png")))))).(*image.RGBA)
}

// cells returns what is right of a page's first rule, in squares of five points.
func cells(page *image.RGBA) []byte {
	const side = 20 // pixels
	corner := slices.IndexFunc(page.Pix, func(level uint8) bool { return level < 0x80 })
	start := image.Pt(corner%page.Stride/4+side, corner/page.Stride)
	reduced := image.NewRGBA(image.Rect(0, 0, 64, 32))
	draw.BiLinear.Scale(reduced, reduced.Rect, page, image.Rectangle{start, start.Add(reduced.Rect.Max.Mul(side))}, draw.Src, nil)
	return reduced.Pix
}

func TestLooksAsPDFTeXs(t *testing.T) {
	b := newBench(t)
	const square = `\pdfliteral{q 1 .8 0 rg -2 -4 24 16 re f Q}`
	for _, c := range []struct {
		name, contents  string
		letters, images int
		asItIs          string
	}{
		{"scaled text", `\map{2 0 0 2}{word \colour{1 0 0 rg}{red}\vrule width 3pt}`, 7, 0, ""},
		{"turned text", `\colour{0 0 1 rg}{\map{1.7 1 -1 1.7}{word \vrule width 3pt}}`, 0, 1, ""},
		{"text on a fill", `\hbox{` + square + `on \colour{0 .5 0 rg}{top}}`, 5, 1, ""},
		{"text under a fill", `\hbox{\rlap{under\kern20pt free}` + square + `}`, 4, 1, ""},
		{"a wide drawing", `\hbox to 260pt{\pdfliteral{q 3 w 5 9 m 250 40 l S Q}label\hss\vrule width 0pt height 45pt}`, 0, 1, ""},
		{"a sharp corner outside the box", `\hbox{\pdfliteral{q 8 w 0 0 m 60 12 l 0 24 l S Q}}`, 0, 1, ""},
		{"a shaped clip", `\hbox{\pdfliteral{q 0 0 m 60 0 l 0 30 l W n}\map{3 0 0 3}{\rlap{MMM}}\pdfliteral{Q}}`, 0, 1, ""},
		{"transparency and a pattern", `\hbox{\pdfliteral{q /Pattern cs /Bars scn 0 0 60 40 re f 0 g /Half gs}\map{3 0 0 3}{\rlap{faint}}\pdfliteral{Q}}`, 0, 1, ""},
		{"a shading in a form", `\form{resources{\shading}}{\pdfliteral{/S sh}\vrule width 0pt height 30pt depth 9pt\kern80pt}`, 0, 1, ""},
		{"a plain form", `\form{}{some words}`, 9, 0, ""},
		{"a scaled PNG", `\map{.5 0 0 .5}{\figure{a.png}}`, 0, 1, "a.png"},
		{"a JPEG", `\figure[width 70pt]{a.jpg}`, 0, 1, "a.jpg"},
		{"turned bitmaps", `\map{.3 .1 -.1 .3}{\figure{a.png}\figure{a.jpg}}`, 0, 1, ""},
		{"a cropped and rotated PDF page", `\figure{a.pdf}`, 0, 1, ""},
	} {
		t.Run(c.name, func(t *testing.T) {
			r := b.compile(t, c.contents)
			if len(r.list.Glyphs) != c.letters || len(r.list.Images) != c.images || r.warnings != "[]" {
				t.Fatalf("there are %d letters, %d images and the warnings %s", len(r.list.Glyphs), len(r.list.Images), r.warnings)
			}
			if c.asItIs != "" && !bytes.Equal(must(r.doc.SectionData(r.list.Images[0].Section)), figures()[c.asItIs]) {
				t.Error("the file has been changed")
			}
			got, want := cells(must(r.cache.Draw(r.list, 288/72.27))), cells(b.printed(t))
			for i := range got {
				if off := int(got[i]) - int(want[i]); max(off, -off) > 24 {
					t.Fatalf("cell %d,%d has the level %d, want %d", i/4%64, i/4/64, got[i], want[i])
				}
			}
		})
	}
	t.Run("painted words can be read", func(t *testing.T) {
		r := b.compile(t, `\hbox to 260pt{\pdfliteral{0 9 m 250 40 l S}west gate\hss office\vrule width 0pt height 45pt}`)
		if got := text.New(r.doc, font.NewSet(r.doc)).Line(r.list.Images[0].Description); got != "west gate office" {
			t.Errorf("the description is %q", got)
		}
	})
	for contents, warning := range map[string]string{
		`\figure{a.eps}`: "a.eps is left out: EPS", `\figure[width 50pt]{cut.png}`: "cut.png is left out", `\figure[width 50pt]{cut.jpg}`: "[]",
		`\hbox{\pdfliteral{q 1e99 w 0 0 m 99999999999 9 l S /Missing Do ) ] Q}}`: "[]",
	} {
		t.Run("bad input", func(t *testing.T) {
			if r := b.compile(t, contents); len(r.list.Images) != 1 || !strings.Contains(r.warnings, warning) {
				t.Errorf("%s gives %d images and the warnings %s", contents, len(r.list.Images), r.warnings)
			}
		})
	}
}
