package pagebuild

import (
	"context"
	"errors"
	"io"
	"iter"
	"sync"

	"github.com/hintread/hintread/hint"
)

// Pages yields all pages, built forward from the start on all cores. After an
// error, which is the context's if that ends, it yields no more.
func (l *Layout) Pages(ctx context.Context) iter.Seq2[Page, error] {
	return func(yield func(Page, error) bool) {
		if err := l.ready(); err != nil {
			yield(Page{}, err)
			return
		}
		ctx, cancel := context.WithCancel(ctx)
		var workers sync.WaitGroup
		defer workers.Wait() // the caller may unmap the file next
		defer cancel()

		g := galley{layout: l, ahead: l.setAhead(ctx, &workers)}
		var at boundary
		var from start
		var err error
		from.spot, err = g.settle(spot{block: &block{span: span{hint.NoPos, 0}}})
		for first := true; ; first = false {
			var page Page
			hasText := false
			if err == nil {
				page, from, hasText, err = g.forward(at, from)
			}
			switch {
			case ctx.Err() != nil:
				yield(Page{}, ctx.Err())
			case errors.Is(err, io.EOF) && first:
				yield(l.blankPage(), nil)
			case errors.Is(err, io.EOF):
			case err != nil:
				yield(Page{}, err)
			case !first && !hasText && g.endsBook(from) && l.blank(page):
			case yield(page, nil):
				at = page.end
				g.taken = g.ahead.release(from)
				continue
			}
			return
		}
	}
}
