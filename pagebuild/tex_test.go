package pagebuild_test

import (
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// runTeX runs tex or hitex on a source in a new folder and returns its output file.
func runTeX(t *testing.T, program, source, extension string) string {
	t.Helper()
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "job.tex"), []byte(source), 0o600); err != nil {
		t.Fatal(err)
	}
	run := exec.Command(fixture.Tool(t, program), "-interaction=nonstopmode", "job.tex")
	run.Dir = folder
	if log, err := run.CombinedOutput(); err != nil {
		t.Fatalf("%s: %v\n%s", program, err, log)
	}
	return filepath.Join(folder, "job."+extension)
}

// A dviReader follows a DVI file along the glyphs of our pages, whose widths
// it borrows, and reports the first that TeX has put elsewhere.
type dviReader struct {
	data []byte
	book *pagebuild.Book
}

func (d *dviReader) number(size byte) (value int32) {
	value = int32(int8(d.data[0]))
	for _, b := range d.data[1:size] {
		value = value<<8 | int32(b)
	}
	d.data = d.data[size:]
	return value
}

func (d *dviReader) compare(pages []*render.List, left, top hint.Scaled) error {
	const (
		setRule, putRule, beginPage, endPage, push, pop = 132, 137, 139, 140, 141, 142
		right1, w0, x0, down1, y0, z0, firstFont        = 143, 147, 152, 157, 161, 166, 171
		defineFont, preamble, postamble                 = 243, 247, 248

		// HiTeX stores stretch in 22 bits, which moves glyphs a little.
		tolerance = hint.Pt / 500
	)
	type registers struct{ h, v, w, x, y, z int32 }
	var r registers
	var stack []registers
	var glyphs []render.Glyph
	page := 0
	move := func(op, first byte, register *int32) int32 {
		if op > first {
			*register = d.number(op - first)
		}
		return *register
	}
	for {
		op := byte(d.number(1))
		switch {
		case op < 128:
			if len(glyphs) == 0 {
				return fmt.Errorf("page %d: TeX has more glyphs", page)
			}
			g := glyphs[0]
			dx, dy := g.X-left-hint.Scaled(r.h), g.Y-top-hint.Scaled(r.v)
			if g.Code.Code() != uint32(op) || max(dx, -dx, dy, -dy) > tolerance {
				return fmt.Errorf("page %d: TeX has %q, we have %q, %d and %d sp away", page, op, rune(g.Code), dx, dy)
			}
			r.h += int32(d.book.Fonts.Font(g.Font).Metrics(g.Code).Width)
			glyphs = glyphs[1:]
		case op == setRule:
			d.number(4)
			r.h += d.number(4)
		case op == putRule:
			d.data = d.data[8:]
		case op == beginPage:
			if page++; page > len(pages) {
				return fmt.Errorf("TeX has more than %d pages", len(pages))
			}
			d.data, r, glyphs = d.data[44:], registers{}, pages[page-1].Glyphs
		case op == endPage:
			if len(glyphs) > 0 {
				return fmt.Errorf("page %d: we have more glyphs", page)
			}
		case op == push:
			stack = append(stack, r)
		case op == pop:
			r, stack = stack[len(stack)-1], stack[:len(stack)-1]
		case right1 <= op && op < w0:
			r.h += d.number(op - right1 + 1)
		case w0 <= op && op < x0:
			r.h += move(op, w0, &r.w)
		case x0 <= op && op < down1:
			r.h += move(op, x0, &r.x)
		case down1 <= op && op < y0:
			r.v += d.number(op - down1 + 1)
		case y0 <= op && op < z0:
			r.v += move(op, y0, &r.y)
		case z0 <= op && op < firstFont:
			r.v += move(op, z0, &r.z)
		case firstFont <= op && op < firstFont+64:
		case op == defineFont:
			d.data = d.data[15+int(d.data[13])+int(d.data[14]):]
		case op == preamble:
			d.data = d.data[14+int(d.data[13]):]
		case op == postamble && page == len(pages):
			return nil
		default:
			return fmt.Errorf("DVI command %d after page %d of %d", op, page, len(pages))
		}
	}
}

func compareWithTeX(t *testing.T, book *pagebuild.Book, page pagebuild.Size, hsize, vsize hint.Scaled, source string) {
	t.Helper()
	settings := fmt.Sprintf(`\hsize=%dsp \vsize=%dsp \pretolerance=1000 \tolerance=2000 \emergencystretch=16pt \overfullrule=0pt \nopagenumbers `, hsize, vsize)
	dvi, err := os.ReadFile(runTeX(t, "tex", settings+source, "dvi"))
	if err != nil {
		t.Fatal(err)
	}
	reader := dviReader{dvi, book}
	pages := flattenAll(t, book.Layout(page, pagebuild.Options{}))
	if err := reader.compare(pages, (page.Width-hsize)/2, (page.Height-vsize)/2); err != nil {
		t.Error(err)
	}
}

func TestSamePagesAsTeX(t *testing.T) {
	if testing.Short() {
		t.Skip("runs TeX")
	}
	for _, name := range []string{"prose", "notes", "maths", "boxes"} {
		source, err := os.ReadFile(fixture.Path(name + ".tex"))
		if err != nil {
			t.Fatal(err)
		}
		t.Run(name, func(t *testing.T) { compareHiTeXWithTeX(t, string(source)) })
	}
}

func compareHiTeXWithTeX(t *testing.T, source string) {
	book := openBook(t, runTeX(t, "hitex", source, "hnt"))
	// HiTeX's template: the page is 1.25 times the text, less 9 pt.
	text := func(side hint.Scaled) hint.Scaled { return hint.Scaled(math.Round(float64(side+9*hint.Pt) / 1.25)) }
	for _, page := range []pagebuild.Size{size(250, 360), size(333, 471), size(420, 600), size(612, 792), size(900, 650)} {
		t.Run(fmt.Sprintf("%.0fx%.0f", page.Width.Points(), page.Height.Points()), func(t *testing.T) {
			compareWithTeX(t, book, page, text(page.Width), text(page.Height), source)
		})
	}
}

func TestTableIsSetAsTeXSetsIt(t *testing.T) {
	source := `\spaceskip=4pt plus 2pt minus 1pt \topskip=10pt \tabskip=0pt
\halign to\hsize{#\hfil\tabskip=5pt plus 1fil&\hfil#\tabskip=5pt plus 2fil&\hfil#\hfil\tabskip=3pt\cr
Name&C{}o{}u{}n{}t&Mid\cr \noalign{\hrule height 0.5pt}
\multispan2\hfil S{}p{}a{}n{}n{}i{}n{}g t{}w{}o w{}i{}d{}e c{}o{}l{}u{}m{}n{}s\hfil&x\cr
\multispan3\hfil All\cr
`
	for i := 1; i <= 30; i++ {
		source += fmt.Sprintf("R{}o{}w&%d&%s\\cr\n", i*i*i, strings.Repeat("m", i%3+1))
	}
	source += `}\bye`
	book := openBook(t, samplePath("table"))
	for _, width := range []hint.Scaled{190, 300, 517} {
		compareWithTeX(t, book, size(width, 240), (width-40)*hint.Pt, 200*hint.Pt, source)
	}
}
