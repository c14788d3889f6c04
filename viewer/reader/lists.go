package reader

import (
	"slices"
	"unsafe"

	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// listBudget bounds, in bytes, the display lists that are kept for the pages nearby.
const listBudget = 2 << 20

// listCache holds the lists of one edition, the most recently used last.
type listCache struct {
	entries []cachedList
	bytes   int
}

type cachedList struct {
	page   pagebuild.Page
	finish finish
	list   *render.List
}

func (c *listCache) get(page pagebuild.Page, f finish) *render.List {
	for i, entry := range c.entries {
		if entry.finish == f && entry.page.Equal(page) {
			c.entries = append(slices.Delete(c.entries, i, i+1), entry)
			return entry.list
		}
	}
	return nil
}

func (c *listCache) add(page pagebuild.Page, f finish, list *render.List) {
	const inUse = 6 // two pages, with two before and two after
	c.entries = append(c.entries, cachedList{page, f, list})
	c.bytes += listBytes(list)
	for c.bytes > listBudget && len(c.entries) > inUse {
		c.bytes -= listBytes(c.entries[0].list)
		c.entries = slices.Delete(c.entries, 0, 1)
	}
}

func listBytes(l *render.List) int {
	const overhead = 16 << 10 // also keeps the number of empty pages small
	return overhead + bytesOf(l.Glyphs) + bytesOf(l.Rules) + bytesOf(l.Backgrounds) + bytesOf(l.Images) + bytesOf(l.Links)
}

func bytesOf[T any](items []T) int {
	var item T
	return cap(items) * int(unsafe.Sizeof(item))
}
