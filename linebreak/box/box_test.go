package box

import (
	"testing"

	"github.com/hintread/hintread/hint"
)

func TestBadness(t *testing.T) {
	const pt = Sum(hint.Pt)
	for _, c := range []struct {
		need, available Sum
		want            int32
	}{{0, 0, 0}, {1, 0, 10000}, {pt, 2 * pt, 12}, {pt, pt, 100}, {2 * pt, pt, 800}, {5 * pt, pt, 10000}, {200 * pt, 100 * pt, 800}} {
		if got := Badness(c.need, c.available); got != c.want {
			t.Errorf("Badness(%d, %d) = %d, want %d", c.need, c.available, got, c.want)
		}
	}
}

func TestSumsSaturate(t *testing.T) {
	huge := Item{Kind: Rule, Width: hint.MaxDimen, Height: hint.MaxDimen}
	list := []Item{huge, huge, huge, huge, huge}
	if h, v := HPack(list, Natural()), VPack(list, Natural(), 0); h.Width != hint.MaxDimen || v.Height != hint.MaxDimen {
		t.Errorf("width %d, height %d", h.Width, v.Height)
	}
}

func TestHighestOrderTakesAllTheStretch(t *testing.T) {
	list := []Item{{Kind: Glue, Stretch: 100 * hint.Pt}, {Kind: Glue, Stretch: 2 * hint.Pt, StretchOrder: hint.Fil}}
	if got, want := HPack(list, To(10*hint.Pt)).Contents.Glue, (GlueSet{5, 1, hint.Fil}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
