package reader

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
)

// A chain is a run of consecutive pages that grows at both ends. Page 0 is the one it began with.
type chain struct {
	key           editionKey
	before, after []pagebuild.Page // pages -1, -2, ... and 0, 1, ...
}

func newChain(key editionKey, first pagebuild.Page) *chain {
	return &chain{key: key, after: []pagebuild.Page{first}}
}

// page returns page n of the chain, which grows to reach it. Past an end of the book the error is io.EOF.
func (c *chain) page(e *edition, n int) (pagebuild.Page, error) {
	side, direction := &c.after, 1
	if n < 0 {
		side, direction, n = &c.before, -1, -1-n
	}
	for len(*side) <= n {
		end := c.after[0]
		if len(*side) > 0 {
			end = (*side)[len(*side)-1]
		}
		page, err := e.beside(end, direction)
		if err != nil {
			return page, err
		}
		*side = append(*side, page)
	}
	return (*side)[n], nil
}

// tentative returns a copy that can grow without committing the chain to its pages.
func (c *chain) tentative() *chain {
	return &chain{c.key, slices.Clip(c.before), slices.Clip(c.after)}
}

// A spot is a place in the book with the pages around it.
type spot struct {
	anchor hint.Place
	chain  *chain // nil if there is no page to show
	at     int    // the page of the chain that shows the anchor
	right  bool   // of two pages side by side, that one is on the right
	entry  int    // one more than the entry of the contents that led here, or 0
}

func (s spot) in(e *edition) bool { return s.chain != nil && s.chain.key == e.key }

// left returns the chain's number for the left one of the columns. There may be no such page.
func (s spot) left(columns int) int {
	if s.right && columns == 2 {
		return s.at - 1
	}
	return s.at
}

// page returns the page that shows the anchor.
func (s spot) page() pagebuild.Page {
	if s.at < 0 {
		return s.chain.before[-1-s.at]
	}
	return s.chain.after[s.at]
}

// top returns the start of the first of the columns, as far as they have been laid out.
func (s spot) top(columns int) hint.Place {
	if s.chain == nil {
		return s.anchor
	}
	s.at = max(s.left(columns), -len(s.chain.before))
	return s.page().Anchor()
}
