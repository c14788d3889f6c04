package linebreak_test

import (
	"fmt"
	"log"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak"
	"github.com/hintread/hintread/linebreak/box"
)

// Break a sentence whose letters are all one point wide.
func Example() {
	const text = "In olden times when wishing still helped one there lived a king"
	space := box.Item{Kind: box.Glue, Width: hint.Pt, Stretch: 2 * hint.Pt}
	var items []box.Item
	for _, letter := range text {
		item := box.NewGlyph(0, uint32(letter))
		if item.Width = hint.Pt; letter == ' ' {
			item = space
		}
		items = append(items, item)
	}
	items = append(items, box.NewPenalty(box.NoBreak), box.Item{Kind: box.Glue, Stretch: hint.Pt, StretchOrder: hint.Fil})

	var breaker linebreak.Breaker
	lines, err := breaker.Break(items, &linebreak.Params{Width: 22 * hint.Pt, Pretolerance: 100, Tolerance: 200, LinePenalty: 10})
	if err != nil {
		log.Fatal(err)
	}
	start := 0
	for _, line := range lines {
		end := min(line.Break, len(text))
		fmt.Println(strings.TrimSpace(text[start:end]))
		start = end
	}
	// Output:
	// In olden times when
	// wishing still helped
	// one there lived a king
}
