package render

import (
	"image"
	"image/draw"
	"image/png"
	"math"
	"os"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render/internal/raster"
)

func firstPage(t testing.TB, path string) (*Cache, *List) {
	t.Helper()
	book := pagebuild.NewBook(fixture.Open(t, path))
	layout := book.Layout(pagebuild.Size{Width: 420 * hint.Pt, Height: 600 * hint.Pt}, pagebuild.Options{})
	page, err := layout.First()
	if err != nil {
		t.Fatal(err)
	}
	list, err := Flatten(layout, page, false)
	if err != nil {
		t.Fatal(err)
	}
	return NewCache(book), list
}

// The two rasterisers round positions differently, so the pictures are compared
// in cells of four points.
func TestAgreesWithPdfTeXAndPoppler(t *testing.T) {
	file, err := os.Open(fixture.Corpus(t, "pictures/maths-pdftex.png"))
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	reference, err := png.Decode(file)
	if err != nil {
		t.Fatal(err)
	}
	cache, list := firstPage(t, fixture.Path("maths.hnt"))
	page := drawn(t, cache, list, 216.81/72.27)
	if want := image.Rect(0, 0, 1260, 1800); page.Rect != want {
		t.Fatalf("drew %v, want %v", page.Rect, want)
	}
	cropped := image.NewRGBA(page.Rect) // Poppler rounds the width up to 1261
	draw.Draw(cropped, cropped.Rect, reference, image.Point{}, draw.Src)
	cells := image.Rect(0, 0, 105, 150)
	got, want := raster.Scale(page, cells.Max, cells).Pix, raster.Scale(cropped, cells.Max, cells).Pix
	var gotInk, wantInk, difference, worst float64
	for i := 0; i < len(got); i += 4 {
		off := math.Abs(float64(got[i]) - float64(want[i]))
		gotInk, wantInk, difference, worst = gotInk+float64(^got[i]), wantInk+float64(^want[i]), difference+off, max(worst, off)
	}
	t.Logf("ink %.3f of the reference, %.3f of it elsewhere, worst cell off by %.0f of 255", gotInk/wantInk, difference/wantInk, worst)
	if math.Abs(gotInk/wantInk-1) > 0.02 || difference/wantInk > 0.06 || worst > 24 {
		t.Fail()
	}
}

func TestEveryFirstPageDrawsWithoutPlaceholders(t *testing.T) {
	for _, path := range fixture.Documents() {
		cache, list := firstPage(t, path)
		if drawn(t, cache, list, 1); cache.Problems() != nil {
			t.Errorf("%s: %v", fixture.Name(path), cache.Problems())
		}
	}
}

func BenchmarkDraw(b *testing.B) {
	cache, list := firstPage(b, fixture.Path("prose.hnt"))
	for b.Loop() {
		if _, err := cache.Draw(list, 2); err != nil {
			b.Fatal(err)
		}
	}
}

func BenchmarkMasksOfAPage(b *testing.B) {
	cache, list := firstPage(b, fixture.Path("prose.hnt"))
	for scale := 2.0; b.Loop(); scale += 1e-5 {
		for _, glyph := range list.Glyphs {
			_, key := glyph.Pixel(scale)
			cache.Mask(key)
		}
	}
}
