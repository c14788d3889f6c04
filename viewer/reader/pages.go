package reader

import (
	"slices"
	"unsafe"

	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// listBudget bounds, in bytes, the display lists that are kept for the pages nearby.
const listBudget = 2 << 20

// A Page is what one column shows.
type Page struct {
	// List has the marks for search hits, the selection and so on drawn in. It is nil beside
	// the first or the last page. It stays the same pointer for as long as it looks the same.
	List *render.List

	// Focus is the part that should be in sight if the page is too large to be seen whole.
	Focus *render.Rect

	page  pagebuild.Page
	plain *render.List
}

// Same reports whether two pages differ at most in their marks.
func (p Page) Same(q Page) bool { return p.plain == q.plain }

// Pages returns the one or two pages that are shown. The result must not be changed.
func (r *Reader) Pages() []Page {
	if r.pages != nil {
		return r.pages
	}
	r.pages = make([]Page, r.shape.columns)
	for column := range r.pages {
		if r.shown.chain == nil {
			break
		}
		page, err := r.shown.chain.page(r.edition, r.shown.left(len(r.pages))+column)
		if r.failed(err) {
			continue
		}
		if list := r.list(page); list != nil {
			r.pages[column] = r.marked(Page{page: page, plain: list})
		}
	}
	return r.pages
}

// Prepare does what can wait until the pages are on screen. It starts counting, and if the
// size has not just changed it lays out the pages before and after, whose lists it returns.
func (r *Reader) Prepare() (nearby []*render.List) {
	resizing := r.edition.cancel == nil
	r.startCounting()
	if resizing || r.shown.chain == nil {
		return nil
	}
	// Once the count arrives, it may offer a better previous page than the one built now.
	chain, columns := r.shown.chain.tentative(), r.shape.columns
	for _, direction := range []int{+1, -1} {
		for column := range columns {
			if page, err := chain.page(r.edition, r.shown.left(columns)+direction*columns+column); err == nil {
				if list := r.list(page); list != nil {
					nearby = append(nearby, list)
				}
			}
		}
	}
	return nearby
}

// list returns the display list of a page, or nil with a notice.
func (r *Reader) list(page pagebuild.Page) *render.List {
	if list := r.lists.get(page, r.view.Dark); list != nil {
		return list
	}
	e := r.edition
	list, err := render.Flatten(e.layout, page, r.view.Dark)
	problems := e.layout.Problems()
	for _, problem := range problems[min(e.reported, len(problems)):] {
		r.Report(problem)
	}
	e.reported = len(problems)
	if r.failed(err) {
		return nil
	}
	r.lists.add(page, list)
	return list
}

// listCache holds the lists of one edition, the most recently used last.
type listCache struct {
	entries []cachedList
	bytes   int
}

type cachedList struct {
	page pagebuild.Page
	list *render.List
}

func (c *listCache) get(page pagebuild.Page, dark bool) *render.List {
	for i, entry := range c.entries {
		if entry.list.Dark == dark && entry.page.Equal(page) {
			c.entries = append(slices.Delete(c.entries, i, i+1), entry)
			return entry.list
		}
	}
	return nil
}

func (c *listCache) add(page pagebuild.Page, list *render.List) {
	const inUse = 6 // two pages, with two before and two after
	c.entries = append(c.entries, cachedList{page, list})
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
