package atlas

import (
	"image"
	"image/color"
	"os"
	"slices"
	"testing"

	"gioui.org/gpu/headless"
	"gioui.org/op"
	"gioui.org/op/paint"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/ink"
)

func firstPage(t *testing.T, path string, width, height hint.Scaled, dark bool) (*render.Cache, *render.List) {
	t.Helper()
	book := pagebuild.NewBook(fixture.Open(t, path))
	layout := book.Layout(pagebuild.Size{Width: width * hint.Pt, Height: height * hint.Pt}, pagebuild.Options{})
	page, err := layout.First()
	if err != nil {
		t.Fatal(err)
	}
	list, err := render.Flatten(layout, page, dark)
	if err != nil {
		t.Fatal(err)
	}
	return render.NewCache(book), list
}

// compare holds a frame from the GPU to the CPU's. Where glyphs overlap, or straddle the edge of
// a background, the corrected coverage is only near; elsewhere it is true to 8 of 255.
func compare(t *testing.T, cache *render.Cache, list *render.List, scale float64) {
	t.Helper()
	want, err := cache.Draw(list, scale)
	if err != nil {
		t.Fatal(err)
	}
	t.Setenv("EGL_PLATFORM", "surfaceless")
	window, err := headless.NewWindow(want.Rect.Dx(), want.Rect.Dy())
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("no graphics driver:", err)
	} else if err != nil {
		t.Fatal(err)
	}
	defer window.Release()

	var ops op.Ops
	paper := ink.Colour(list.Paper | 0xFF)
	paint.Fill(&ops, paper)
	got := image.NewRGBA(want.Rect)
	if err := New(cache).Draw(&ops, list, scale, want.Rect); err != nil {
		t.Fatal(err)
	} else if err := window.Frame(&ops); err != nil {
		t.Fatal(err)
	} else if err := window.Screenshot(got); err != nil {
		t.Fatal(err)
	}

	inked, off, worst := 0, 0, 0
	for y := range want.Rect.Dy() {
		for x := range want.Rect.Dx() {
			a, b := got.RGBAAt(x, y), want.RGBAAt(x, y)
			apart := func(a, b uint8) int { return int(max(a, b) - min(a, b)) }
			difference := max(apart(a.R, b.R), apart(a.G, b.G), apart(a.B, b.B))
			if b != color.RGBA(paper) {
				inked++
			}
			if worst = max(worst, difference); difference > 8 {
				off++
			}
		}
	}
	t.Logf("%d of %d inked pixels differ by more than 8, at worst by %d", off, inked, worst)
	if inked < 500 || off*200 > inked || worst > 64 {
		t.Fail()
	}
}

func TestTheGPUDrawsWhatTheCPUDraws(t *testing.T) {
	for _, c := range []struct {
		name, path string
		scale      float64
		dark       bool
	}{
		{"text", "prose.hnt", 1.33, false},
		{"formulas at scale 2", "maths.hnt", 2.66, false},
		{"rules", "boxes.hnt", 1.5, false},
		{"bitmap fonts", "bitmap.hnt", 2, false},
		{"links", "links.hnt", 2, false},
		{"links in the dark", "links.hnt", 2, true},
	} {
		t.Run(c.name, func(t *testing.T) {
			cache, list := firstPage(t, fixture.Path(c.path), 420, 600, c.dark)
			compare(t, cache, list, c.scale)
		})
	}
	for _, name := range []string{"png", "jpg", "color2", "bible"} {
		t.Run(name, func(t *testing.T) {
			cache, list := firstPage(t, fixture.Corpus(t, "real/2.2/"+name+".hnt"), 420, 600, false)
			compare(t, cache, list, 2)
		})
	}
	t.Run("a translucent background", func(t *testing.T) {
		cache, list := firstPage(t, fixture.Path("prose.hnt"), 300, 300, false)
		list.Backgrounds = append(list.Backgrounds, render.Fill{Rect: list.Bounds, Colour: 0x3F8CFF55})
		compare(t, cache, list, 2)
	})
	t.Run("glyphs too large for a sheet", func(t *testing.T) {
		cache, list := firstPage(t, fixture.Path("prose.hnt"), 300, 300, false)
		first := list.Glyphs[0]
		list.Glyphs, list.Width, list.Height = list.Glyphs[:2], 25*hint.Pt, 20*hint.Pt
		for i := range list.Glyphs {
			list.Glyphs[i].X, list.Glyphs[i].Y = list.Glyphs[i].X-first.X, 15*hint.Pt
		}
		compare(t, cache, list, 50)
	})
	t.Run("a crowded page", func(t *testing.T) {
		cache, list := firstPage(t, fixture.Path("prose.hnt"), 1500, 1500, false)
		if len(list.Glyphs) <= crowded {
			t.Fatal("the page is not crowded")
		}
		compare(t, cache, list, 0.7)
	})
}

func TestAPannedCrowdedPageShowsItsPart(t *testing.T) {
	cache, list := firstPage(t, fixture.Path("maths.hnt"), 420, 600, false)
	part := image.Rect(130, 210, 700, 900)
	whole, err := cache.Draw(list, 2)
	if err != nil {
		t.Fatal(err)
	}
	cut, err := cache.Draw(cutOut(list, part, 2), 2)
	if err != nil || cut.Rect.Size() != part.Size() {
		t.Fatal(cut.Rect, err)
	}
	for y := range part.Dy() {
		for x := range part.Dx() {
			if cut.RGBAAt(x, y) != whole.RGBAAt(x+part.Min.X, y+part.Min.Y) {
				t.Fatalf("the pixels differ at %d, %d", x, y)
			}
		}
	}
}

func TestSheetsStayWithinTheBudget(t *testing.T) {
	cache, list := firstPage(t, fixture.Path("maths.hnt"), 300, 300, false)
	atlas, dropped := New(cache), false
	for scale := 4.0; scale < 8; scale += 0.2 {
		before := atlas.bytes
		if atlas.Begin(); atlas.bytes > budget {
			t.Fatalf("a frame starts with %d bytes", atlas.bytes)
		}
		dropped = dropped || atlas.bytes < before
		if err := atlas.Draw(new(op.Ops), list, scale, list.Bounds.Pixels(scale)); err != nil {
			t.Fatal(err)
		}
	}
	if !dropped {
		t.Error("the budget was never reached")
	}
}

func TestRedrawingAllocatesNothing(t *testing.T) {
	cache, list := firstPage(t, fixture.Path("prose.hnt"), 420, 600, false)
	atlas := New(cache)
	var ops op.Ops
	if allocations := testing.AllocsPerRun(5, func() {
		ops.Reset()
		atlas.Begin()
		if err := atlas.Draw(&ops, list, 2, list.Bounds.Pixels(2)); err != nil {
			t.Fatal(err)
		}
	}); allocations > 0 {
		t.Errorf("%v allocations for a page", allocations)
	}
}

func TestEndlessOverpaintingIsRefused(t *testing.T) {
	cache, list := firstPage(t, fixture.Path("prose.hnt"), 420, 600, false)
	list.Rules = slices.Repeat([]render.Fill{{Rect: list.Bounds, Colour: 0x00000001}}, 10_000)
	if err := New(cache).Draw(new(op.Ops), list, 2, list.Bounds.Pixels(2)); err == nil {
		t.Error("ten thousand full pages were painted")
	}
}
