package render

import (
	"image"
	"math/rand/v2"
	"testing"

	"github.com/hintread/hintread/hint"
)

func TestGlyphsSnapToQuarterPixels(t *testing.T) {
	for x, want := range map[float64][2]int{0: {0, 0}, 0.3: {0, 1}, 1.5: {1, 2}, 2.9: {3, 0}, -0.25: {-1, 3}} {
		origin, key := Glyph{X: hint.Round(x * float64(hint.Pt) / 2), Y: 5*hint.Pt + hint.Pt/3}.Pixel(2)
		if origin != image.Pt(want[0], 11) || int(key.phase) != want[1] {
			t.Errorf("x = %v: %v in phase %d, want %v", x, origin, key.phase, want)
		}
	}
}

func TestThinRules(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	length := func(points int) hint.Scaled { return 1 + hint.Scaled(random.IntN(points*int(hint.Pt))) }
	for range 5000 {
		x, y, side, thickness, scale := length(500), length(500), 10*hint.Pt+length(50), length(1), 0.2+5*random.Float64()
		upper, lower := Rect{x, y, thickness, side}.RulePixels(scale), Rect{x, y + side, thickness, side}.RulePixels(scale)
		across := Rect{x, y, side, thickness}.RulePixels(scale)
		switch {
		case upper.Empty() || across.Empty():
			t.Fatalf("a rule vanished: %v %v", upper, across)
		case upper.Dx() != across.Dy():
			t.Fatalf("equal rules are %d and %d pixels thick", upper.Dx(), across.Dy())
		case upper.Max.Y < lower.Min.Y:
			t.Fatalf("a gap between %v and %v", upper, lower)
		case !image.Pt(upper.Min.X, across.Min.Y).In(upper.Intersect(across)):
			t.Fatalf("%v and %v do not meet", upper, across)
		}
	}
}
