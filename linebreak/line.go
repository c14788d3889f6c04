package linebreak

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A Line consists of the left skip, Post, Items, Pre and the right skip.
type Line struct {
	Post  []box.Item // of the discretionary at which the line before ended
	Items []box.Item // a part of the paragraph
	Pre   []box.Item // of the discretionary at which this line ends

	Break         int // index of the item at which the line ends; the paragraph's length at its end
	Hyphenated    bool
	Indent, Width hint.Scaled
}

func (b *Breaker) linesTo(last int32) []Line {
	b.lines = slices.Grow(b.lines, int(b.breaks[last].line-b.breaks[0].line))
	for i := last; i != 0; i = b.breaks[i].previous {
		b.lines = append(b.lines, Line{Break: int(b.breaks[i].at)})
	}
	slices.Reverse(b.lines)

	items, start := b.items, 0
	var post []box.Item
	for n := range b.lines {
		line := &b.lines[n]
		line.Indent, line.Width = b.params.Shape(b.params.PrevLines + int32(n) + 1)
		for n > 0 && len(post) == 0 && start < line.Break && items[start].DiscardableInLine() {
			start++
		}
		line.Post, line.Items = post, items[start:line.Break]
		post, start = nil, line.Break+1
		if line.Break < len(items) && items[line.Break].Kind == box.Disc {
			disc := items[line.Break].Contents
			line.Hyphenated, line.Pre = true, disc.List
			post, start = disc.Post, b.afterReplaced(line.Break)
		}
	}
	return b.lines
}
