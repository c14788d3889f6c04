package fontmap

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

func installedLibrary(t testing.TB) *Library {
	fixture.Tool(t, "pdftex")
	files := sandbox.New(sandbox.Options{Installation: texmf.Open("pdftex", os.Getenv), Folder: t.TempDir()})
	return New(files, nil)
}

// A specimen is a page with a cell for each character of a font.
type specimen struct {
	preamble string
	cells    [256]string
	files    map[string][]byte
}

// draw has pdfTeX set the page and Poppler, which reads fonts with FreeType, paint it.
func (s *specimen) draw(t *testing.T) (pixels []byte) {
	source := `\catcode123=1 \catcode125=2 \pdfoutput=1 \pdfdecimaldigits=4 \pdfpagewidth=720pt \pdfpageheight=720pt ` +
		`\pdfhorigin=30pt \pdfvorigin=50pt ` + s.preamble + "\\shipout\\hbox{%\n"
	for code, cell := range s.cells {
		source += fmt.Sprintf("\\lower%dpt\\hbox to0pt{\\kern%dpt %s\\hss}%%\n", code/16*40, code%16*40, cell)
	}
	folder := t.TempDir()
	s.files["page.tex"] = []byte(source + `}\end`)
	for name, data := range s.files {
		if err := os.WriteFile(filepath.Join(folder, name), data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for _, words := range []string{"pdftex -ini -interaction=nonstopmode page", "pdftoppm -gray -r 144 page.pdf"} {
		name, arguments, _ := strings.Cut(words, " ")
		cmd := exec.Command(fixture.Tool(t, name), strings.Fields(arguments)...)
		var complaints bytes.Buffer
		var err error
		cmd.Dir, cmd.Stderr = folder, &complaints
		if pixels, err = cmd.Output(); err != nil || complaints.Len() > 0 {
			t.Fatalf("%s: %v\n%s\n%.2000s", name, err, &complaints, pixels)
		}
	}
	return pixels
}

// flattened sets a font's marks with the files that we would embed, and no map.
func flattened(t *testing.T, l *Library, f *Font) *specimen {
	s := &specimen{preamble: `\pdfmapfile{}`, files: map[string][]byte{}}
	parts := map[*Font]string{}
	for code := range s.cells {
		if !f.Metrics.Chars[code].Exists {
			continue
		}
		for _, mark := range f.Marks(byte(code)) {
			what := fmt.Sprintf(`\vrule width%dsp height%dsp`, mark.Width, mark.Height)
			if mark.Kind == Glyph {
				if parts[mark.Font] == "" {
					parts[mark.Font] = "part" + strings.Repeat("i", len(parts))
					s.embed(t, l, mark.Font, parts[mark.Font])
				}
				what = fmt.Sprintf(`\%s\char%d`, parts[mark.Font], mark.Char)
			}
			s.cells[code] += fmt.Sprintf(`\lower%dsp\hbox to0pt{\kern%dsp%s\hss}`, mark.V, mark.H, what)
		}
	}
	return s
}

func (s *specimen) embed(t *testing.T, l *Library, f *Font, name string) {
	face, err := l.Face(f.Name)
	if err != nil {
		t.Fatal(err)
	}
	s.files[name+".tfm"] = f.TFM
	_, s.files[name+".pfb"] = face.File(nil)
	s.preamble += fmt.Sprintf("\\pdfmapline{+%s <<%[1]s.pfb}\\font\\%[1]s=%[1]s at%dsp\n", name, f.Size)
}

// strayPixels counts the dark pixels of a that have no ink on or beside them in b.
func strayPixels(a, b []byte) (stray, dark int) {
	var width int
	fmt.Sscanf(string(a[:20]), "P5\n%d", &width)
	for i := 2 * width; i < len(a)-2*width; i++ {
		if a[i] < 100 {
			dark++
			if min(b[i], b[i-1], b[i+1], b[i-width], b[i+width]) > 200 {
				stray++
			}
		}
	}
	return stray, dark
}

// TestGlyphsArePdfTeXs takes more fonts from $FONTS, as names with spaces between.
func TestGlyphsArePdfTeXs(t *testing.T) {
	cases := map[string]string{
		"cmr10":    "",
		"cmex10":   "",
		"ptmr8t":   "", // Times: virtual, re-encoded, with rules for missing characters
		"ptmro7t":  "", // slanted
		"ptmrc8t":  "", // small capitals
		"pcrr8rn":  "", // narrowed
		"zptmcm7m": "", // made of several fonts
		"ec-lmr10": "",
		"cmbx10":   `=cmbx10 CMR10 ".3 SlantFont .7 ExtendFont" <cmr10.pfb`,
	}
	for name := range strings.FieldsSeq(os.Getenv("FONTS")) {
		cases[name] = ""
	}
	for name, mapLine := range cases {
		t.Run(name, func(t *testing.T) {
			l := installedLibrary(t)
			original := specimen{preamble: `\font\f=` + name + ` at20pt \f`, files: map[string][]byte{}}
			if mapLine != "" {
				l.MapLine(mapLine)
				original.preamble += `\pdfmapline{` + mapLine + `}`
			}
			f, err := l.Font(name, 20*scaled.Pt)
			if err != nil {
				fixture.Missing(t, err)
			}
			for code := range original.cells {
				original.cells[code] = fmt.Sprintf(`\char%d`, code)
			}
			theirs, ours := original.draw(t), flattened(t, l, f).draw(t)
			lacking, dark := strayPixels(theirs, ours)
			extra, _ := strayPixels(ours, theirs)
			if dark == 0 || lacking+extra > 0 {
				t.Errorf("of %d dark pixels we lack %d, and have %d more", dark, lacking, extra)
			}
		})
	}
}
