package reader

import (
	"slices"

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

// known returns a page that the chain has reached.
func (c *chain) known(n int) pagebuild.Page {
	if n < 0 {
		return c.before[-1-n]
	}
	return c.after[n]
}
