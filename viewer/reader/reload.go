package reader

import (
	"context"
	"slices"

	"github.com/hintread/hintread/hint"
)

// carriedHistory is how many places of the history, each way, are looked for in a new version.
const carriedHistory = 10

// Reload reads the book's file again in the background, and goes on at the same words. If the
// file cannot be read, the present version stays. Only a reload that the user has asked for says
// so: a watched file is often met half written.
func (r *Reader) Reload(asked bool) {
	path := r.book.path
	r.reloadAsked = r.reloadAsked || asked // this attempt replaces any that is under way
	r.startReloading(func(_ context.Context, post func(func())) {
		book, err := Load(path)
		if err == nil {
			err = book.pages.Doc.Wait()
		}
		post(func() {
			if r.reloading(); err == nil {
				r.carryOver(book)
			} else if r.reloadAsked {
				r.notices.add("The last good version stays open. " + err.Error())
			}
			r.reloadAsked = false
		})
	})
}

func (r *Reader) startReloading(work func(context.Context, func(func()))) {
	if r.reloading != nil {
		r.reloading()
	}
	r.reloading = r.mail.Go(work)
}

// carryOver finds the place and the history in a new version, and then changes to it.
func (r *Reader) carryOver(book *Book) {
	old, from, back, forward := r.book, r.navigated, latest(r.back), latest(r.forward)
	var places []hint.Place
	for _, s := range slices.Concat(back, forward) {
		places = append(places, s.top(r.shape.columns))
	}
	places = append(places, r.Top())
	atStart := r.atStart()

	r.startReloading(func(ctx context.Context, post func(func())) {
		spots := make([]spot, len(places))
		for i, place := range places {
			spots[i].anchor = book.find(ctx, old.Bookmark(place))
		}
		post(func() {
			if r.navigated != from { // the user has read on meanwhile
				r.carryOver(book)
				return
			}
			r.reloading()
			here := spots[len(spots)-1].anchor
			r.back, r.forward = slices.Clip(spots[:len(back)]), slices.Clip(spots[len(back):len(spots)-1])
			r.selection, r.target, r.link = selection{}, nil, hint.NoPos
			r.adopt(book, here)
			// Who was on the first page wants to see what is new at its top, if the old words stay in view.
			if first, err := r.edition.layout.First(); atStart && err == nil && r.edition.layout.Shows(first, here) {
				r.arrive(r.spotOn(first))
			}
			r.startSearch(r.search.query, false)
		})
	})
}

func latest(history []spot) []spot { return history[max(0, len(history)-carriedHistory):] }

func (r *Reader) atStart() bool {
	if r.shown.chain == nil {
		return true
	}
	_, err := r.shown.chain.tentative().page(r.edition, r.shown.left(r.shape.columns)-1)
	return err != nil
}
