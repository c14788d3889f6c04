package linebreak_test

import (
	"math/rand/v2"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak"
	"github.com/hintread/hintread/linebreak/box"
)

// BenchmarkProse breaks paragraphs like a novel's at the width of a book.
func BenchmarkProse(b *testing.B) {
	random := rand.New(rand.NewPCG(1, 2))
	paragraphs := make([][]box.Item, 200)
	for i := range paragraphs {
		var items []box.Item
		for range 10 + random.IntN(150) {
			items = append(items, box.Item{Kind: box.Word, Width: 5*hint.Pt + hint.Scaled(random.Int32N(35<<16))},
				box.Item{Kind: box.Glue, Width: 218453, Stretch: 109226, Shrink: 72818})
		}
		paragraphs[i] = append(items[:len(items)-1], box.NewPenalty(box.NoBreak), box.Item{Kind: box.Glue, Stretch: hint.Pt, StretchOrder: hint.Fil})
	}
	params := linebreak.Params{Width: 380 * hint.Pt, Pretolerance: 100, Tolerance: 1000, LinePenalty: 10, AdjDemerits: 10000}
	var breaker linebreak.Breaker
	for b.Loop() {
		for _, items := range paragraphs {
			breaker.Steps = 0
			if _, err := breaker.Break(items, &params); err != nil {
				b.Fatal(err)
			}
		}
	}
}
