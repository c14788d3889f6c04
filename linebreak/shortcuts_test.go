package linebreak

import (
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

func TestTheSearchAgreesThatAParagraphIsOneLine(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 1))
	points := func(from, to int) hint.Scaled { return hint.Scaled(from+r.IntN(to-from+1)) * hint.Pt }
	around := func(n int32) int32 { return r.Int32N(5*n) - n }
	glue := func() box.Item {
		return box.Item{Kind: box.Glue, Width: points(-2, 5), Stretch: points(-1, 2), StretchOrder: hint.Order(r.IntN(2)), Shrink: points(-1, 2)}
	}
	rule := func() []box.Item { return []box.Item{{Kind: box.Rule, Width: points(-20, 40)}} }
	shortcuts := 0
	for range 20_000 {
		p := Params{
			Width: points(20, 100), RightSkip: glue(), Pretolerance: around(100), Tolerance: 10000, LinePenalty: around(5),
			HyphenPenalty: around(12), ExHyphenPenalty: around(12), AdjDemerits: around(200), FinalHyphenDemerits: around(200),
		}
		var items []box.Item
		for range 1 + r.IntN(8) {
			kinds := []box.Item{rule()[0], rule()[0], glue(), box.NewPenalty(around(12)), box.NewDisc(rule(), rule(), uint8(r.IntN(3)), true)}
			items = append(items, kinds[r.IntN(len(kinds))])
		}
		var b Breaker
		if b.text = (text{items: items, params: p, search: &b.search}); !b.text.isOneLine() {
			continue
		}
		shortcuts++
		if lines, err := b.searchLines(&p); err != nil || len(lines) != 1 {
			t.Fatalf("the search makes %d lines (%v) of %+v under %+v", len(lines), err, items, p)
		}
	}
	if shortcuts < 1000 {
		t.Errorf("only %d paragraphs took the shortcut", shortcuts)
	}
}

func TestListingsBreakTheSameWithoutTheStrictPass(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 2))
	breaks := func(items []box.Item, p Params) (at []int) {
		lines, err := new(Breaker).Break(items, &p)
		if err != nil {
			t.Fatal(err)
		}
		for _, line := range lines {
			at = append(at, line.Break)
		}
		return at
	}
	fil := func(amount hint.Scaled) box.Item {
		return box.Item{Kind: box.Glue, Stretch: amount, StretchOrder: hint.Fil}
	}
	for range 3000 {
		var items []box.Item
		for range 3 + r.IntN(25) {
			items = append(items, box.Item{Kind: box.Rule, Width: hint.Scaled(5+5*r.IntN(6)) * hint.Pt})
			if penalty := box.NewPenalty([]int32{-1, 10, 30, 500}[r.IntN(4)]); r.IntN(4) == 0 {
				items = append(items, fil(hint.Pt), penalty, fil(-hint.Pt))
			}
			items = append(items, box.Item{Kind: box.Glue, Width: 5 * hint.Pt, Stretch: 2 * hint.Pt, Shrink: hint.Pt})
		}
		items = append(items, fil(hint.Pt))
		p := Params{
			Width: 150 * hint.Pt, HangIndent: 20 * hint.Pt, HangAfter: r.Int32N(3), RightSkip: box.Item{Stretch: hint.Scaled(r.IntN(40)) * hint.Pt},
			Pretolerance: 10000, LinePenalty: 10, AdjDemerits: r.Int32N(2) * 10000,
		}
		plain := p
		plain.FinalHyphenDemerits = -1 // rules the shortcuts out, and there is no hyphen
		if got, want := breaks(items, p), breaks(items, plain); !slices.Equal(got, want) {
			t.Fatalf("breaks at %v, not %v, in %+v", got, want, items)
		}
	}
}
