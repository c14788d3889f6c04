package pdfbook

import (
	"bytes"
	"encoding/json"
	"fmt"
	"image"
	"image/png"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"testing/fstest"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
	"github.com/hintread/hintread/hint/long"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

func layoutOf(t testing.TB, path string, width, height hint.Scaled) *pagebuild.Layout {
	doc, err := load.Open(path, load.Options{Copy: true})
	if err != nil {
		t.Fatal(err)
	}
	return pagebuild.NewBook(doc).Layout(pagebuild.Size{Width: width * hint.Pt, Height: height * hint.Pt}, pagebuild.Options{})
}

// write writes the pages from first to last, counted from 1, and returns them.
func write(t testing.TB, out io.Writer, layout *pagebuild.Layout, options Options, first, last int) (_ *Writer, pages []pagebuild.Page) {
	w, number := New(out, layout, options), 0
	for page, err := range layout.Pages(t.Context()) {
		if number++; err == nil && number >= first {
			err, pages = w.Add(page), append(pages, page)
		}
		if err != nil {
			t.Fatal(err)
		} else if number == last {
			break
		}
	}
	if err := w.Close(); err != nil {
		t.Fatal(err)
	}
	return w, pages
}

// checked writes a file that qpdf finds sound.
func checked(t *testing.T, layout *pagebuild.Layout, options Options, first, last int) (path string, _ *Writer, _ []pagebuild.Page) {
	var file bytes.Buffer
	w, pages := write(t, &file, layout, options, first, last)
	path = filepath.Join(t.TempDir(), "book.pdf")
	if err := os.WriteFile(path, file.Bytes(), 0o644); err != nil {
		t.Fatal(err)
	}
	run(t, "qpdf", "--check", path)
	return path, w, pages
}

func run(t *testing.T, program string, args ...string) []byte {
	t.Helper()
	var complaints bytes.Buffer
	cmd := exec.Command(fixture.Tool(t, program), args...)
	cmd.Stderr = &complaints
	output, err := cmd.Output()
	if err != nil || complaints.Len() > 0 {
		t.Fatalf("%s: %v: %s", program, err, &complaints)
	}
	return output
}

// worstTile returns how much two pictures differ in the mean colour of any small square, from 0 to 255.
// That is blind to how edges are smoothed, but not to a glyph that is missing or out of place.
func worstTile(a, b image.Image) (worst int, at image.Point) {
	const side = 16
	both := a.Bounds().Intersect(b.Bounds())
	for top := 0; top+side < both.Max.Y; top += side {
		for left := 0; left+side < both.Max.X; left += side {
			var sums [3]int
			for i := range side * side {
				r, g, bl, _ := a.At(left+i%side, top+i/side).RGBA()
				r2, g2, b2, _ := b.At(left+i%side, top+i/side).RGBA()
				sums[0], sums[1], sums[2] = sums[0]+int(r)-int(r2), sums[1]+int(g)-int(g2), sums[2]+int(bl)-int(b2)
			}
			if difference := max(slices.Max(sums[:]), -slices.Min(sums[:])) / (side * side * 257); difference > worst {
				worst, at = difference, image.Pt(left, top)
			}
		}
	}
	return worst, at
}

func TestPopplerShowsWhatWeShow(t *testing.T) {
	const dpi, allowed = 144, 40 // a rule that is a pixel thicker, or two of them, in a square
	for _, path := range append(fixture.Samples(), fixture.Documents()...) {
		t.Run(fixture.Name(path), func(t *testing.T) {
			t.Parallel()
			layout := layoutOf(t, path, 300, 400)
			file, _, pages := checked(t, layout, Options{}, 1, 2)
			last := len(pages)
			theirs, err := png.Decode(bytes.NewReader(run(t, "pdftoppm", "-png", "-r", fmt.Sprint(dpi), "-f", fmt.Sprint(last), file)))
			if err != nil {
				t.Fatal(err)
			}
			list, _ := render.Flatten(layout, pages[last-1], false)
			ours, _ := render.NewCache(layout.Book()).Draw(list, dpi/72.27)
			if worst, at := worstTile(ours, theirs); worst > allowed || theirs.Bounds().Dx()-ours.Rect.Dx() > 1 {
				t.Errorf("the pictures differ by %d at %v, and have the sizes %v and %v", worst, at, ours.Rect, theirs.Bounds())
			}
		})
	}
}

func TestTheTextCanBeCopied(t *testing.T) {
	for name, want := range map[string]string{"words.hnt": "The office staff found the difficult flight baffling.", "bitmap.hnt": "", "prose.hnt": ""} {
		layout := layoutOf(t, fixture.Path(name), 3000, 400)
		for paragraph := range text.New(layout.Book().Doc, layout.Book().Fonts).Paragraphs(t.Context()) {
			if want == "" && len(paragraph.Text) > 60 {
				want = paragraph.Text[:60]
			}
		}
		file, _, _ := checked(t, layout, Options{}, 1, 1)
		if got := string(run(t, "pdftotext", file, "-")); !strings.Contains(got, want) || want == "" {
			t.Errorf("%s lacks %q: %.200q", name, want, got)
		}
		if fonts := string(run(t, "pdffonts", file)); regexp.MustCompile(` no +(yes|no) +(yes|no) +\d`).MatchString(fonts) {
			t.Errorf("%s has fonts that are not embedded:\n%s", name, fonts)
		}
	}
}

func TestBuiltCharactersReadAsInTheBook(t *testing.T) {
	for path, want := range map[string]string{
		fixture.Path("words.hnt"):         "Die Größe des Cafés ist naïv geschätzt; très bien, garçon.",
		fixture.Fault("composed.hnt"):     "A ↪ B, p ⟹ q, x ⟼ y, M ⊨ s, a ≠ b.",
		fixture.Fault("overprint.hnt"):    "The mean vector is μ here.",
		fixture.Fault("shell-quotes.hnt"): "The miller’s command is grep 'oat meal' `ls` today.",
	} {
		file, _, _ := checked(t, layoutOf(t, path, 600, 400), Options{}, 1, 1)
		if got := string(run(t, "pdftotext", file, "-")); !strings.Contains(got, want) {
			t.Errorf("%s lacks %q: %q", fixture.Name(path), want, got)
		}
	}
}

func TestWordsInPicturesAndWebAddresses(t *testing.T) {
	files := fstest.MapFS{}
	for _, name := range []string{"layout/cmr10.tfm", "layout/cmr10.pfb", "faults/text-sound.png"} {
		data, err := os.ReadFile(fixture.Path("../" + name))
		if err != nil {
			t.Fatal(err)
		}
		files["t.rel/a"+filepath.Ext(name)] = &fstest.MapFile{Data: data}
	}
	extras := (&hint.Extras{PaintedWords: true, Addresses: map[uint16]string{0: "https://example.org/a(b)", 1: "file:///book.hnt"}}).File()
	files["t.rel/"+extras.Name] = &fstest.MapFile{Data: extras.Data}
	data, err := long.Parse([]byte(`HINT 2.2 test
<directory 6 <section 3 'a.tfm'> <section 4 'a.pfb'> <section 5 'a.png'> <section 6 '`+extras.Name+`'>>
<definitions <max <font 0> <label 1>> <font *0 'cmr10' 10pt 3 4 <glue 3pt> <disc>>>
<content <label *0> <label *1>
<hbox 7pt 0pt 90pt <<link *0 on> <glyph 'a' *0> <link *0 off> <kern 9pt> <link *1 on> <glyph 'b' *0> <link *1 off>>>
<image 5 1.0 width 40pt "north gate of the old town">>`), long.Within(files, "t.hint"))
	if err != nil {
		t.Fatal(err)
	}
	doc, err := hint.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	file, _, _ := checked(t, pagebuild.NewBook(doc).Layout(pagebuild.Size{Width: 300 * hint.Pt, Height: 400 * hint.Pt}, pagebuild.Options{}), Options{}, 1, 1)
	if got := strings.Join(strings.Fields(string(run(t, "pdftotext", file, "-"))), " "); !strings.Contains(got, "north gate of the old town") {
		t.Errorf("the text is %q", got)
	}
	if got := string(run(t, "pdfinfo", "-url", file)); !strings.Contains(got, "https://example.org/a(b)") || strings.Contains(got, "file:") {
		t.Errorf("the addresses are\n%s", got)
	}
}

type outlineEntry struct {
	Title string
	Page  int `json:"destpageposfrom1"`
	Kids  []outlineEntry
}

func flattened(entries []outlineEntry, depth int) (lines []string) {
	for _, e := range entries {
		lines = append(append(lines, fmt.Sprint(depth, e.Title, e.Page)), flattened(e.Kids, depth+1)...)
	}
	return lines
}

func TestLinksAndTheOutlineLeadToTheirPages(t *testing.T) {
	for _, span := range [][2]int{{1, 0}, {5, 12}} {
		layout := layoutOf(t, fixture.Path("links.hnt"), 300, 400)
		file, _, pages := checked(t, layout, Options{}, span[0], span[1])
		doc := layout.Book().Doc
		pageOf := func(label uint16) int {
			return 1 + slices.IndexFunc(pages, func(p pagebuild.Page) bool { return layout.Shows(p, doc.Defs.Labels[label].Place) })
		}
		var parsed struct{ Outlines []outlineEntry }
		if err := json.Unmarshal(run(t, "qpdf", "--json", "--json-key=outlines", file), &parsed); err != nil {
			t.Fatal(err)
		}
		var want []string
		for i, title := range text.New(doc, layout.Book().Fonts).Outline() {
			if page := pageOf(doc.Defs.Outlines[i].Label); page > 0 {
				want = append(want, fmt.Sprint(int(doc.Defs.Outlines[i].Depth-doc.Defs.Outlines[0].Depth), title, page))
			}
		}
		got := flattened(parsed.Outlines, 0)
		if !slices.EqualFunc(got, want, func(a, b string) bool { return a == b || span[0] > 1 && a[1:] == b[1:] }) || len(got) == 0 {
			t.Errorf("pages %v have the outline %q, want %q", span, got, want)
		}

		var targets, wanted []string
		for _, match := range regexp.MustCompile(`href="book.html#(\d+)"`).FindAllSubmatch(run(t, "pdftohtml", "-xml", "-stdout", "-i", file), -1) {
			targets = append(targets, string(match[1]))
		}
		for _, page := range pages {
			list, _ := render.Flatten(layout, page, false)
			for _, link := range list.Links {
				if pageOf(link.Label) > 0 {
					wanted = append(wanted, fmt.Sprint(pageOf(link.Label)))
				}
			}
		}
		if targets, wanted = slices.Compact(targets), slices.Compact(wanted); !slices.Equal(targets, wanted) || span[0] == 1 && len(wanted) == 0 {
			t.Errorf("the links of pages %v lead to %v, want %v", span, targets, wanted)
		}
	}
}

func TestFittingLosesNothing(t *testing.T) {
	words := func(options Options) (int, int) {
		file, w, _ := checked(t, layoutOf(t, fixture.Path("maths.hnt"), 70, 300), options, 1, 20)
		return len(bytes.Join(bytes.Fields(run(t, "pdftotext", "-raw", file, "-")), nil)), w.CutPages()
	}
	plain, cut := words(Options{})
	if fitted, stillCut := words(Options{Fit: true, Scale: 2}); cut == 0 || stillCut > 0 || fitted <= plain {
		t.Errorf("%d pages are cut, leaving %d characters; when fitted, %d leave %d", cut, plain, stillCut, fitted)
	}
}

func BenchmarkWrite(b *testing.B) {
	for b.Loop() {
		write(b, io.Discard, layoutOf(b, fixture.Path("prose.hnt"), 420, 600), Options{}, 1, 0)
	}
}
