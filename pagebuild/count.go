package pagebuild

import (
	"context"
	"errors"
	"io"
	"iter"
	"slices"

	"github.com/hintread/hintread/internal/timeslice"
	"github.com/hintread/hintread/pagebuild/internal/galley"
)

// Pages yields all pages, built forward from the start on all cores. After an
// error, which is the context's if that ends, it yields no more.
func (l *Layout) Pages(ctx context.Context) iter.Seq2[Page, error] {
	return func(yield func(Page, error) bool) {
		if err := l.ready(); err != nil {
			yield(Page{}, err)
			return
		}
		feed := galley.NewFeed(ctx, l.source(), l.problems)
		defer feed.Stop() // the caller may unmap the file next
		fed := l.stock
		fed.galley = feed.Galley

		built := forwardPage{next: start{spot: feed.Start()}}
		for first := true; ; first = false {
			timeslice.Yield()
			var err error
			built, err = forward(fed, built.end, built.next)
			switch {
			case ctx.Err() != nil:
				yield(Page{}, ctx.Err())
			case errors.Is(err, io.EOF) && first:
				yield(l.blankPage(), nil)
			case errors.Is(err, io.EOF):
			case err != nil:
				yield(Page{}, err)
			case !first && !built.hasText && l.ending.blankFrom(built.start):
			case yield(built.Page, nil):
				feed.Release(built.next.spot, built.next.waitsIn)
				continue
			}
			return
		}
	}
}

// waitsIn reports whether a waiting insert comes from a span.
func (s start) waitsIn(span galley.Span) bool {
	return slices.ContainsFunc(s.waiting, func(w waiting) bool { return span.Start <= w.at.Top && w.at.Top < span.End })
}
