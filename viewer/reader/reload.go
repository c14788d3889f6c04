package reader

import (
	"context"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/mail"
)

// carriedHistory is how many places of the history, each way, are looked for in a new version.
const carriedHistory = 10

// A reloader reads a new version of the book in the background, and finds the place in it.
type reloader struct {
	nav     *navigator
	mail    *mail.Box
	notices *notices
	adopt   func(*Book, checkpoint) // changes to the new version

	cancel context.CancelFunc
	asked  bool // by the user, who is then told of a failure
}

// reload replaces any attempt that is under way.
func (r *reloader) reload(asked bool) {
	source := r.nav.edition.book.source
	r.asked = r.asked || asked
	r.inBackground(func(ctx context.Context) func() {
		book, err := Read(ctx, source)
		if err == nil {
			err = book.pages.Doc.Wait()
		}
		return func() {
			if err == nil {
				r.carryOver(book)
			} else if r.asked {
				r.notices.add("The last good version stays open. " + err.Error())
			}
			r.asked = false
		}
	})
}

// inBackground runs work, and then on the reader's goroutine what that returns.
func (r *reloader) inBackground(work func(context.Context) func()) {
	if r.cancel != nil {
		r.cancel()
	}
	r.cancel = r.mail.Go(func(ctx context.Context, post func(func())) { post(work(ctx)) })
}

// carryOver finds the place and the history in a new version, and then changes to it.
func (r *reloader) carryOver(book *Book) {
	nav := r.nav
	old, moves, atStart := nav.edition.book, nav.moves, nav.binding.atStart(nav.shown)
	tops := func(spots ...spot) (tops []spot) {
		for _, s := range latest(spots, carriedHistory) {
			tops = append(tops, spot{anchor: s.top(nav.shape.columns), beyond: s.beyond})
		}
		return tops
	}
	here, back, forward := tops(nav.shown), tops(nav.history.back...), tops(nav.history.forward...)

	r.inBackground(func(ctx context.Context) func() {
		if here[0].beyond = nil; !book.Reaches(ctx, old.Bookmark(here[0].anchor)) {
			return func() {}
		}
		for _, spots := range [][]spot{here, back, forward} {
			for i := range spots {
				spots[i] = spots[i].carried(ctx, old, book)
			}
		}
		return func() {
			if nav.moves != moves { // the user has read on meanwhile
				r.carryOver(book)
				return
			}
			r.adopt(book, checkpoint{here[0], history{back, forward, nav.history.depth}})
			// Who was on the first page wants to see what is new at its top, if the old words stay in view.
			if first := nav.binding.at(hint.Place{}); atStart && nav.showsAt(first, here[0].anchor) {
				nav.arrive(first)
			}
		}
	})
}
