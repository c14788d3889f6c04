package fontmap

import (
	"io/fs"
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/font/type1"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/mktex"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// memory holds files. Any name ending in .tfm is the same small font.
type memory struct {
	tfm   []byte
	files map[string]string
}

func inMemory(t testing.TB, files map[string]string) *Library {
	tfm, err := os.ReadFile(filepath.Join(fixture.Root(), "testdata", "rare", "a.tfm"))
	if err != nil {
		t.Fatal(err)
	}
	return New(memory{tfm, files}, nil)
}

func (m memory) Read(name string, kind texmf.Kind) (sandbox.File, error) {
	if kind == texmf.TFM {
		return sandbox.File{Data: m.tfm}, nil
	}
	if text, found := m.files[name]; found {
		return sandbox.File{Data: []byte(text)}, nil
	}
	return sandbox.File{}, fs.ErrNotExist
}

func TestMapLines(t *testing.T) {
	for line, want := range map[string]entry{
		`a A <a.pfb`:    {"A", "a.pfb", "", 0, 0},
		`a <<a.ttf`:     {"", "a.ttf", "", 0, 0},
		`a A 4 < a.pfb`: {"A", "a.pfb", "", 0, 0},
		`a	A" -.2 SlantFont E ReEncodeFont .8 ExtendFont"<[e<a.pfb`: {"A", "a.pfb", "e", -.2, .8},
		`a A <a.pfb "NaN SlantFont" <e.enc`:                         {"A", "a.pfb", "e.enc", 0, 0},
		`a Helvetica-Oblique <8r.enc`:                               {"Helvetica-Oblique", "uhvro8a.pfb", "8r.enc", 0, 0},
		`a A "open <`:                                               {"A", "", "", 0, 0},
	} {
		if got := parseEntry(line); got != want {
			t.Errorf("%s: got %v, want %v", line, got, want)
		}
	}
}

func TestChangesToTheMap(t *testing.T) {
	files := map[string]string{"pdftex.map": "% a <no\r\na <first\r\na <second\r\n", "own.map": "\uFEFFa <own\rb <b\r"}
	for changes, want := range map[string]string{
		"+b <b":          "first",
		"+a <new":        "first",
		"=a <new":        "new",
		"a <new":         "new",
		"+b <b;a <new":   "first",
		"-a":             "",
		"":               "",
		"-a;+a <new":     "new",
		"+own.map":       "first",
		"= own.map":      "own",
		"own.map":        "own",
		"=missing.map":   "first",
		"-own.map;b <no": "",
	} {
		l := inMemory(t, files)
		for change := range strings.SplitSeq(changes, ";") {
			if strings.HasSuffix(change, ".map") {
				l.MapFile(change)
			} else {
				l.MapLine(change)
			}
		}
		if e, _ := l.maps.lookup("a", &l.shelf); e.fontFile != want {
			t.Errorf("%q: got %q, want %q", changes, e.fontFile, want)
		}
	}
}

// virtual makes a VF file whose letter A is a packet, drawn with a font at half the size.
func virtual(part, packet string) string {
	return "\xF7\xCA\x00" + "sum.size" + "\xF3\x00sum.\x00\x08\x00\x00size\x00" + string(rune(len(part))) + part +
		string([]byte{byte(len(packet))}) + "Awid" + packet + "\xF8"
}

func TestNestedVirtualFonts(t *testing.T) {
	const push, pop, downOneEm, rule, special = "\x8D", "\x8E", "\x9F\x10\x00\x00", "\x84\x00\x10\x00\x00\x00\x20\x00\x00", "\xEF\x02hi"
	l := inMemory(t, map[string]string{
		"outer.vf": virtual("inner", push+downOneEm+"A"+pop+special),
		"inner.vf": virtual("real", rule+"A"),
	})
	f, err := l.Font("outer", 8*scaled.Pt)
	if err != nil {
		t.Fatal(err)
	}
	real, _ := l.Font("real", 2*scaled.Pt)
	want := []Mark{
		{Kind: Rule, V: 8 * scaled.Pt, Width: 8 * scaled.Pt, Height: 4 * scaled.Pt},
		{Kind: Glyph, H: 8 * scaled.Pt, V: 8 * scaled.Pt, Font: real, Char: 'A'},
		{Kind: Special, Text: []byte("hi")},
	}
	if got := f.Marks('A'); !reflect.DeepEqual(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestErrorsSayWhatIsWrong(t *testing.T) {
	many := strings.Repeat("A", 200)
	l := inMemory(t, map[string]string{
		"pdftex.map": "gone <gone.pfb\njunk <junk.pfb", "junk.pfb": "junk",
		"loop.vf": virtual("loop", "A"), "cut.vf": virtual("real", "\x84"),
		"flood.vf": virtual("b", many), "b.vf": virtual("c", many), "c.vf": virtual("real", many),
	})
	for name, want := range map[string]string{
		"gone": "--file gone.pfb", "junk": "not a Type 1", "ecrm1000": "install the package cm-super",
		"loop": "made of itself", "cut": "damaged", "flood": "draw more than",
	} {
		_, err := l.Font(name, 10*scaled.Pt)
		if err == nil {
			_, err = l.Face(name)
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got %v, want %q", name, err, want)
		}
	}
}

func TestASubsetHasOnlyWhatIsUsed(t *testing.T) {
	face, err := installedLibrary(t).Face("cmr10")
	if err != nil {
		t.Fatal(err)
	}
	_, data := face.File(&[256]bool{12: true, 'A': true})
	font, err := type1.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	if font.Encoding[12] != "fi" || !font.Has("fi") || font.Has("B") || !strings.Contains(font.Notice, "Copyright") {
		t.Errorf("the subset has the encoding %q and the notice %q", font.Encoding, font.Notice)
	}
	written, _ := font.Outline("A")
	original, _ := face.glyph("A")
	if !reflect.DeepEqual(written, original) {
		t.Errorf("got %v, want %v", written, original)
	}
}

func TestBitmapsStandInForOutlines(t *testing.T) {
	fixture.Tool(t, "mktexpk")
	l := inMemory(t, nil)
	l.makePK = mktex.Bitmaps(t.Context(), texmf.Open("pdftex", os.Getenv), t.TempDir())
	face, err := l.Face("logo10")
	if err != nil {
		t.Fatal(err)
	}
	if bitmap, err := face.Bitmaps.Bitmap('M'); err != nil || bitmap.Rect.Dy() < 40 {
		t.Errorf("M is %v, with the error %v", bitmap, err)
	}
}

func FuzzVirtualFontAndMap(f *testing.F) {
	f.Add(virtual("real", "\x8DA\x8E\x94\x01\x93A"), `a A ".1 SlantFont" <[e.enc <a.pfb`)
	f.Fuzz(func(t *testing.T, vf, line string) {
		parseEntry(line)
		font, err := inMemory(t, map[string]string{"a.vf": vf}).Font("a", 10*scaled.Pt)
		if err != nil {
			return
		}
		for _, mark := range font.Marks('A') {
			if mark.Kind == Glyph && mark.Font.Virtual {
				t.Fatal("a mark is virtual")
			}
		}
	})
}

func BenchmarkFirstFace(b *testing.B) {
	files := installedLibrary(b).shelf.files
	for b.Loop() {
		face, err := New(files, nil).Face("ec-lmr10")
		if err != nil {
			b.Fatal(err)
		}
		face.File(nil)
	}
}
