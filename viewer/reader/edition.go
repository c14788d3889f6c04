package reader

import (
	"context"
	"io"
	"slices"
	"sort"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
)

const (
	// countDelay lets the sizes that a dragged window passes through go by uncounted.
	countDelay = 120 * time.Millisecond

	// progressInterval is how often background work shows what it has found so far.
	progressInterval = 200 * time.Millisecond
)

type editionKey struct {
	size     pagebuild.Size
	template string
}

// An edition is the book set at one size.
type edition struct {
	key    editionKey
	layout *pagebuild.Layout

	counted  []pagebuild.Page // by paging forward from the start, so far
	complete bool
	cancel   context.CancelFunc // set once counting has begun
	reported int                // of the layout's problems
}

func (b *Book) edition(key editionKey) *edition {
	return &edition{key: key, layout: b.pages.Layout(key.size, pagebuild.Options{Template: key.template, Tolerant: true})}
}

func (e *edition) top(place hint.Place) (pagebuild.Page, error) {
	if place == (hint.Place{}) {
		return e.layout.First()
	}
	return e.layout.Top(place)
}

func (e *edition) stopCounting() {
	if e.cancel != nil {
		e.cancel()
	}
}

// startCounting counts the pages of the present edition in the background.
func (r *Reader) startCounting() {
	e, book := r.edition, r.book
	if e.cancel != nil {
		return
	}
	e.cancel = r.mail.Go(func(ctx context.Context, post func(func())) {
		select {
		case <-ctx.Done():
			return
		case <-time.After(countDelay):
		}
		var found []pagebuild.Page
		publish := func(complete bool, err error) {
			batch := found
			found = nil
			post(func() {
				e.counted, e.complete = append(e.counted, batch...), complete
				r.failed(err)
				r.goToWantedNumber()
			})
		}
		due := time.Now().Add(progressInterval)
		for page, err := range book.edition(e.key).layout.Pages(ctx) {
			if err != nil {
				publish(true, err)
				return
			}
			if found = append(found, page); time.Now().After(due) {
				publish(false, nil)
				due = time.Now().Add(progressInterval)
			}
		}
		publish(true, nil)
	})
}

// index returns the counted page in which a page starts, and whether the count has got that far.
func (e *edition) index(page pagebuild.Page) (int, bool) {
	i, same := slices.BinarySearchFunc(e.counted, page, pagebuild.Page.Compare)
	if same {
		return i, true
	}
	return max(i-1, 0), len(e.counted) > 0 && (e.complete || i < len(e.counted))
}

// indexAt returns the counted page whose running text holds a position, like index.
func (e *edition) indexAt(pos hint.Pos) (int, bool) {
	i := sort.Search(len(e.counted), func(i int) bool { return e.counted[i].Anchor().At > pos })
	return max(i-1, 0), len(e.counted) > 0 && (e.complete || i < len(e.counted))
}

// beside returns the page after or before a page. A counted page is preceded by a counted one.
func (e *edition) beside(page pagebuild.Page, direction int) (pagebuild.Page, error) {
	if i, known := e.index(page); known && e.counted[i].Equal(page) {
		switch i += direction; {
		case i < 0:
			return pagebuild.Page{}, io.EOF
		case i < len(e.counted):
			return e.counted[i], nil
		}
	}
	if direction < 0 {
		return e.layout.Previous(page)
	}
	return e.layout.Next(page)
}

// A chain is a run of consecutive pages that grows at both ends. Page 0 is the one it began with.
type chain struct {
	key           editionKey
	before, after []pagebuild.Page // pages -1, -2, ... and 0, 1, ...
}

func (e *edition) chain(first pagebuild.Page) *chain {
	return &chain{key: e.key, after: []pagebuild.Page{first}}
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
