package font

import (
	"bytes"
	"errors"
	"math"
	"os"
	"strings"
	"sync"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
)

// exercise checks the promises that render relies on, for any font file.
func exercise(t *testing.T, data []byte) {
	face, err := parseFace(data)
	if err != nil {
		return
	}
	first, count := face.glyphs()
	for g := first; g < first+Glyph(min(count, 256)); g++ {
		shape, _ := face.shape(g, false)
		if len(shape.Outline) > 0 && shape.Outline[0].Op != MoveTo {
			t.Fatalf("glyph %d starts without a move", g.Code())
		}
		for _, p := range points(shape) {
			if !(math.Abs(float64(p.X)) <= 1000 && math.Abs(float64(p.Y)) <= 1000) {
				t.Fatalf("glyph %d has the point %v", g.Code(), p)
			}
		}
		if b := shape.Bitmap; b != nil && (len(b.Pix) > hint.MaxGlyphPixels || !(shape.Pixel.X > 0 && shape.Pixel.Y > 0)) {
			t.Fatalf("glyph %d has %v pixels of size %v", g.Code(), b.Rect, shape.Pixel)
		}
	}
}

func TestEveryEmbeddedFontIsSound(t *testing.T) {
	for _, path := range fixture.Documents() {
		doc := fixture.Open(t, path)
		set := NewSet(doc)
		for n := range doc.Defs.Fonts {
			if err := set.Font(uint8(n)).Check(); err != nil && doc.Defs.Defined(hint.KindFont, n) {
				t.Errorf("%s: %v", fixture.Name(path), err)
			}
		}
	}
}

// named returns the font whose TFM file has the given name.
func named(t *testing.T, doc *hint.Document, name string) *Font {
	for n, def := range doc.Defs.Fonts {
		if strings.HasSuffix(doc.Sections[def.Metrics].Name, name+".tfm") {
			return NewSet(doc).Font(uint8(n))
		}
	}
	t.Fatalf("no font %s", name)
	return nil
}

func TestMetricsAndText(t *testing.T) {
	roman := named(t, fixture.Open(t, fixture.Path("words.hnt")), "cmr10")
	var readers sync.WaitGroup
	for range 4 {
		readers.Go(func() {
			if got, want := roman.Metrics('g'), (Metrics{327681, 282168, 127431}); got != want {
				t.Errorf("g measures %v, want %v", got, want)
			}
			for g, want := range map[Glyph]string{'a': "a", 0x0E: "ffi", 0x19: "ß", 0x5C: "“", 0x7C: "—", 0x01: "Δ"} {
				if got := roman.Text(g); got != want {
					t.Errorf("code %#x reads %q, want %q", g, got, want)
				}
			}
		})
	}
	readers.Wait()
	if got := roman.Metrics(300); got != (Metrics{}) {
		t.Errorf("a missing character measures %v", got)
	}
}

// A font's glyph names and the table for its bitmap twin must tell the same.
func TestTablesAgreeWithGlyphNames(t *testing.T) {
	for _, path := range []string{"words.hnt", "maths.hnt"} {
		doc := fixture.Open(t, fixture.Path(path))
		set := NewSet(doc)
		for n := range doc.Defs.Fonts {
			f := set.Font(uint8(n))
			if f.Err() != nil {
				continue
			}
			for code := range uint32(128) {
				if byName, byTable := f.rawText(Glyph(code)), f.clues().Guess().Text(code); byName != byTable {
					t.Errorf("%s code %d: %q by name, %q by table", f.clues().File, code, byName, byTable)
				}
			}
		}
	}
}

func TestDamagedFontsHaveStandIns(t *testing.T) {
	for _, part := range []string{"metrics", "shapes"} {
		data, err := os.ReadFile(fixture.Path("words.hnt"))
		if err != nil {
			t.Fatal(err)
		}
		sound := named(t, fixture.Open(t, fixture.Path("words.hnt")), "cmr10")
		section := map[string]hint.SectionNumber{"metrics": sound.def.Metrics, "shapes": sound.def.Shapes}[part]
		file, _ := sound.doc.SectionData(section)
		clear(data[bytes.Index(data, file):][:8])
		doc, err := hint.Parse(data)
		if err != nil {
			t.Fatal(err)
		}
		f := named(t, doc, "cmr10")
		if (f.Err() == nil) != (part == "shapes") || (f.Metrics('a') == sound.Metrics('a')) != (part == "shapes") {
			t.Errorf("bad %s: metrics %v, error %v", part, f.Metrics('a'), f.Err())
		}
		shape, err := f.Shape('a')
		if place, ok := errors.AsType[*hint.Error](err); !ok || place.Section != section || f.Check() == nil {
			t.Errorf("bad %s: error %v, want one in section %d", part, err, section)
		}
		if len(shape.Outline) == 0 || f.Metrics('a').Width <= 0 || f.Text('a') != "a" {
			t.Errorf("bad %s: no stand-in", part)
		}
		undefined := NewSet(doc).Font(255)
		if shape, err := undefined.Shape('a'); err == nil || len(shape.Outline) == 0 || undefined.Text('a') != "a" {
			t.Errorf("an undefined font gives %v", err)
		}
	}
}
