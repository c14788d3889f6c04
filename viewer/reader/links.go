package reader

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
)

// A linkChoice is the link that the keyboard has chosen. It lasts until the reader navigates.
type linkChoice struct {
	start hint.Pos
	moves int // of the navigator when it was made; 0 for no choice
}

// chosen returns the start of the link, or [hint.NoPos].
func (c linkChoice) chosen(moves int) hint.Pos {
	if c.moves != moves {
		return hint.NoPos
	}
	return c.start
}

func (c linkChoice) indexIn(links []render.Link, moves int) int {
	return slices.IndexFunc(links, func(l render.Link) bool { return l.Start == c.chosen(moves) })
}

// step chooses the next of some links for a direction of +1, the previous for -1 and none for 0.
func (c *linkChoice) step(links []render.Link, direction, moves int) {
	at := c.indexIn(links, moves)
	if at < 0 && direction < 0 {
		at = 0
	}
	if *c = (linkChoice{}); direction != 0 && len(links) > 0 {
		*c = linkChoice{links[(at+direction+len(links))%len(links)].Start, moves}
	}
}

// linksOn returns the first piece of each link on some pages, in reading order.
func linksOn(pages []Page) (links []render.Link) {
	seen := map[hint.Pos]bool{}
	for _, p := range pages {
		if p.List == nil {
			continue
		}
		for _, link := range p.List.Links {
			if !seen[link.Start] {
				seen[link.Start] = true
				links = append(links, link)
			}
		}
	}
	return links
}
