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

func (t *text) appendLines(lines []Line, breaks []int) []Line {
	lines = slices.Grow(lines, len(breaks))
	items, start := t.items, 0
	var post []box.Item
	for n, end := range breaks {
		for n > 0 && len(post) == 0 && start < end && items[start].DiscardableInLine() {
			start++
		}
		lines = append(lines, Line{Post: post, Items: items[start:end], Break: end})
		line := &lines[len(lines)-1]
		line.Indent, line.Width = t.params.Shape(t.params.PrevLines + int32(n) + 1)
		post, start = nil, end+1
		if end < len(items) && items[end].Kind == box.Disc {
			disc := items[end].Contents
			line.Hyphenated, line.Pre = true, disc.List
			post, start = disc.Post, t.afterReplaced(end)
		}
	}
	return lines
}
