package reader

import (
	"context"
	"iter"
	"slices"
	"sort"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/viewer/internal/mail"
)

const (
	// countDelay lets the sizes that a dragged window passes through go by uncounted.
	countDelay = 120 * time.Millisecond

	// progressInterval is how often background work shows what it has found so far.
	progressInterval = 200 * time.Millisecond
)

// A count holds the pages that paging forward from the start gives at one size.
type count struct {
	pages    []pagebuild.Page // so far
	complete bool
	cancel   context.CancelFunc // set once counting has begun
}

func (c *count) begun() bool { return c.cancel != nil }

// start counts in the background. Damage ends the count early, with a notice.
func (c *count) start(box *mail.Box, book *Book, key editionKey, notices *notices) {
	c.cancel = box.Go(func(ctx context.Context, post func(func())) {
		select {
		case <-ctx.Done():
			return
		case <-time.After(countDelay):
		}
		inBatches(book.layout(key).Pages(ctx), nil, func(batch []pagebuild.Page, complete bool, err error) {
			post(func() {
				c.pages, c.complete = append(c.pages, batch...), complete
				notices.failed(err)
			})
		})
	})
}

func (c *count) stop() {
	if c.begun() {
		c.cancel()
	}
}

// total returns the number of pages, or 0 until that is known.
func (c *count) total() int {
	if c.complete {
		return len(c.pages)
	}
	return 0
}

// reaches reports whether there are pages, and the one with an index is among them or never will be.
func (c *count) reaches(index int) bool {
	return len(c.pages) > 0 && (c.complete || index < len(c.pages))
}

// index returns the counted page in which a page starts, and whether the count has got that far.
func (c *count) index(page pagebuild.Page) (int, bool) {
	i, same := slices.BinarySearchFunc(c.pages, page, pagebuild.Page.Compare)
	if same {
		return i, true
	}
	return max(i-1, 0), c.reaches(i)
}

// indexAt returns the counted page whose running text holds a position, like index.
func (c *count) indexAt(pos hint.Pos) (int, bool) {
	i := sort.Search(len(c.pages), func(i int) bool { return c.pages[i].Anchor().At > pos })
	return max(i-1, 0), c.reaches(i)
}

// inBatches hands on what a sequence yields, at intervals and whenever an item is urgent.
// The last batch is done, and comes with the error that ended the sequence.
func inBatches[T any](items iter.Seq2[T, error], urgent func(T) bool, publish func(batch []T, done bool, err error)) {
	const largest = 50_000
	var batch []T
	due := time.Now().Add(progressInterval)
	for item, err := range items {
		if err != nil {
			publish(batch, true, err)
			return
		}
		if batch = append(batch, item); urgent != nil && urgent(item) || len(batch) == largest || time.Now().After(due) {
			publish(batch, false, nil)
			batch, due = nil, time.Now().Add(progressInterval)
		}
	}
	publish(batch, true, nil)
}
