package font

import (
	"bytes"
	"encoding/binary"
	"maps"
	"math"
	"slices"
	"strings"
	"testing"

	reference "github.com/go-text/typesetting/font"
	"golang.org/x/image/font/gofont/goitalic"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/font/sfnt"
)

func words(values ...int) (data []byte) {
	for _, v := range values {
		data = binary.BigEndian.AppendUint16(data, uint16(v))
	}
	return data
}

// sfntFile has three glyphs, of which 1 and 2 are A and B, and 100 units per em.
func sfntFile(outlines map[string][]byte) []byte {
	tables := map[string][]byte{
		"head": words(0, 0, 0, 0, 0, 0, 0, 0, 0, 100), "maxp": words(0, 0, 3), "hhea": append(make([]byte, 34), 0, 1),
		"hmtx": words(60, 0, 0, 0), "cmap": words(0, 1, 3, 1, 0, 12, 6, 0, 0, 'A', 2, 1, 2),
	}
	maps.Copy(tables, outlines)
	file, body := words(1, 0, len(tables), 0, 0, 0), []byte{}
	for _, tag := range slices.Sorted(maps.Keys(tables)) {
		file = append(append(file, tag...), words(0, 0, 0, 12+16*len(tables)+len(body), 0, len(tables[tag]))...)
		body = append(body, tables[tag]...)
	}
	return append(file, body...)
}

// trueTypeSample's A is a triangle, and its B is made of the glyph part moved by (10, -20).
func trueTypeSample(part int) []byte {
	simple := append(append(words(1, 0, 0, 0, 0, 2, 0), 1, 0, 1), append(words(0, 50, 0, 0, 80, -80), 0)...)
	composite := words(-1, 0, 0, 0, 0, 3, part, 10, -20)
	return sfntFile(map[string][]byte{"glyf": append(simple, composite...), "loca": words(0, 0, len(simple)/2, len(simple)/2+9)})
}

// compactSample's A calls nine levels of subroutines, each of which calls the next so many times.
func compactSample(calls int) []byte {
	index := func(items ...[]byte) []byte {
		offsets := []int{1}
		for _, item := range items {
			offsets = append(offsets, offsets[len(offsets)-1]+len(item))
		}
		return slices.Concat(words(len(items)), []byte{2}, words(offsets...), slices.Concat(items...))
	}
	var global [][]byte
	for n := range byte(8) {
		global = append(global, append(bytes.Repeat([]byte{33 + n, 29}, calls), 11))
	}
	rest := append(words(0), index(append(global, []byte{139 + 50, 139 + 70, 5, 11})...)...)
	head := append([]byte{1, 0, 4, 2}, index([]byte("F"))...)
	top := index(slices.Concat([]byte{28}, words(len(head)+11+len(rest)), []byte{17}))
	programs := index([]byte{14}, []byte{139, 22, 32, 29, 14}, []byte{14})
	return sfntFile(map[string][]byte{"CFF ": slices.Concat(head, top, rest, programs)})
}

func TestOpenTypeSamples(t *testing.T) {
	for name, c := range map[string]struct {
		data    []byte
		code    Glyph
		extent  extent
		problem string
	}{
		"control point counts": {trueTypeSample(1), 'A', extent{80, 0}, ""},
		"composite":            {trueTypeSample(1), 'B', extent{60, 20}, ""},
		"composite of itself":  {trueTypeSample(2), 'B', extent{}, "nested"},
		"subroutines":          {compactSample(1), 'A', extent{70, 0}, ""},
		"calls that multiply":  {compactSample(20), 'A', extent{}, "steps"},
	} {
		parsed, err := parseFace(c.data)
		if err != nil {
			t.Fatal(name, err)
		}
		face := parsed.(*openTypeFace)
		if got := face.extent(face.index(c.code, true)); got != c.extent {
			t.Errorf("%s: extent %v, want %v", name, got, c.extent)
		}
		if err := checkFace(face); (err == nil) != (c.problem == "") || err != nil && !strings.Contains(err.Error(), c.problem) {
			t.Errorf("%s: got %v, want %q", name, err, c.problem)
		}
	}
}

func TestOpenTypeAgreesWithTheLibrary(t *testing.T) {
	t.Run("Go Italic", func(t *testing.T) { compareWithLibrary(t, goitalic.TTF) })
	t.Run("corpus", func(t *testing.T) {
		doc := fixture.Open(t, fixture.Corpus(t, "real/2.2/fonts.hnt"))
		for _, def := range doc.Defs.Fonts {
			if data, _ := doc.SectionData(def.Shapes); sfnt.Matches(data) {
				compareWithLibrary(t, data)
			}
		}
	})
}

func compareWithLibrary(t *testing.T, data []byte) {
	want, err := reference.ParseTTF(bytes.NewReader(data))
	if err != nil {
		t.Fatal(err)
	}
	parsed, err := parseFace(data)
	if err != nil {
		t.Fatal(err)
	}
	got := parsed.(*openTypeFace)
	for code := range rune(0x2200) {
		glyph, _ := want.NominalGlyph(code)
		index := got.index(Glyph(code), true)
		if index != int(glyph) || float32(got.Advance(index)) != want.HorizontalAdvance(glyph) {
			t.Fatalf("%U: glyph %d of width %d, want glyph %d", code, index, got.Advance(index), glyph)
		}
		var above float32
		for _, segment := range want.GlyphData(glyph).(reference.GlyphOutline).Segments {
			for _, p := range segment.ArgsSlice() {
				above = max(above, p.Y)
			}
		}
		if height := got.extent(index).above; math.Abs(float64(height-above)) >= 1 {
			t.Fatalf("%U: height %v, want %v", code, height, above)
		}
	}
}

func FuzzOpenType(f *testing.F) {
	f.Add(trueTypeSample(1))
	f.Add(compactSample(2))
	f.Add(sfntFile(map[string][]byte{"glyf": {0}, "loca": {0}, "cmap": words(0, 1, 3, 1, 0, 12, 4, 0, 0, 2, 0, 0, 0, 'B', 0, 'A', -64, 0)}))
	f.Fuzz(func(t *testing.T, data []byte) {
		exercise(t, data)
		if parsed, err := parseFace(data); err == nil && sfnt.Matches(data) {
			face := parsed.(*openTypeFace)
			for code := range uint32(128) {
				if index := face.Lookup(code); index >= face.GlyphCount {
					t.Fatalf("code %d gives glyph %d of %d", code, index, face.GlyphCount)
				}
				openTypeText(face, code)
			}
		}
	})
}
