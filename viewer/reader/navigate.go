package reader

import (
	"errors"
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
)

const historyLength = 200

// Turn shows the next page or pair of pages for a direction of +1, and the previous for -1.
// It reports whether there was one.
func (r *Reader) Turn(direction int) bool {
	s, columns := r.shown, r.shape.columns
	if s.chain == nil {
		return false
	}
	// Pairs keep their partners, so the first or the last page may stand alone.
	left := s.left(columns) + direction*columns
	for column := range columns {
		if page, err := s.chain.page(r.edition, left+column); !r.failed(err) {
			s.anchor, s.at, s.entry = page.Anchor(), left+column, 0
			s.right = column == 1 || columns == 1 && !s.right
			r.arrive(s)
			return true
		}
	}
	return false
}

// arrive ends every navigation.
func (r *Reader) arrive(s spot) {
	r.navigated, r.shown = s, r.reflowed(s)
	r.pages, r.target, r.link, r.wantedNumber = nil, nil, hint.NoPos, 0
}

// jump goes to a spot, and remembers where from unless the page is the same.
func (r *Reader) jump(s spot) {
	if here := r.shown; here.chain == nil || !here.page().Equal(s.page()) {
		r.remember()
	}
	r.arrive(s)
}

func (r *Reader) remember() {
	if len(r.back) == historyLength {
		r.back = slices.Delete(r.back, 0, 1)
	}
	r.back, r.forward = append(r.back, r.shown), nil
}

// spotOn starts a chain with a page.
func (r *Reader) spotOn(page pagebuild.Page) spot {
	return spot{anchor: page.Anchor(), chain: r.edition.chain(page)}
}

// countedSpot pairs pages as paging from the start does.
func (r *Reader) countedSpot(index int) spot {
	s := r.spotOn(r.edition.counted[index])
	s.right = index%2 == 1
	return s
}

// First goes to the first page.
func (r *Reader) First() {
	if page, err := r.edition.layout.First(); !r.failed(err) {
		r.jump(r.spotOn(page))
	}
}

// Last goes to the last page.
func (r *Reader) Last() {
	if s, found := r.lastSpot(); found {
		r.jump(s)
	}
}

func (r *Reader) lastSpot() (spot, bool) {
	e := r.edition
	// Damage may have ended the count early.
	if last := len(e.counted) - 1; e.complete && last >= 0 && r.isLast(e.counted[last]) {
		return r.countedSpot(last), true
	}
	page, err := e.layout.Last()
	s := r.spotOn(page)
	s.right = true
	return s, !r.failed(err)
}

// Home goes to the position that the author has named as the book's home.
func (r *Reader) Home() {
	if home := r.book.pages.Doc.Defs.Labels[0]; home.Placement == hint.Undefined || home.Place == (hint.Place{}) {
		r.First()
	} else {
		r.Follow(home)
	}
}

// Follow goes to a label, placed on the page as it asks, and marks it until [Reader.Unmark].
// It reports whether the label leads anywhere.
func (r *Reader) Follow(label hint.Label) bool {
	if label.Placement == hint.Undefined {
		r.notices.add("This link leads nowhere: the book does not define its target.")
		return false
	}
	page, err := r.pageFor(label)
	if r.failed(err) {
		return false
	}
	s := r.spotOn(page)
	s.anchor = label.Place
	r.jump(s)
	r.target = &label.Place
	return true
}

func (r *Reader) pageFor(label hint.Label) (pagebuild.Page, error) {
	switch label.Placement {
	case hint.AtBottom:
		return r.edition.layout.Bottom(label.Place)
	case hint.InMiddle:
		return r.edition.layout.Around(label.Place)
	}
	return r.edition.top(label.Place)
}

// Marked reports whether the target of a jump is marked.
func (r *Reader) Marked() bool { return r.target != nil }

// Unmark takes the mark off the target of the latest jump.
func (r *Reader) Unmark() {
	if r.target != nil {
		r.target, r.pages = nil, nil
	}
}

// Shows reports whether a place is on the pages that are shown.
func (r *Reader) Shows(place hint.Place) bool {
	return slices.ContainsFunc(r.Pages(), func(p Page) bool { return p.List != nil && r.edition.layout.Shows(p.page, place) })
}

// spotShowing returns a page that shows a place: the counted one if that is known.
func (r *Reader) spotShowing(place hint.Place) (spot, bool) {
	e := r.edition
	if i, known := e.indexAt(place.At); known && e.layout.Shows(e.counted[i], place) {
		s := r.countedSpot(i)
		s.anchor = place
		return s, true
	}
	page, err := e.layout.Around(place)
	if r.failed(err) {
		return spot{}, false
	}
	return spot{anchor: place, chain: e.chain(page)}, true
}

// CanGoBack reports whether the history has an earlier place.
func (r *Reader) CanGoBack() bool { return len(r.back) > 0 }

// CanGoForward reports whether the history has a later place.
func (r *Reader) CanGoForward() bool { return len(r.forward) > 0 }

// Back returns to where the latest jump started.
func (r *Reader) Back() { r.retrace(&r.back, &r.forward) }

// Forward undoes [Reader.Back].
func (r *Reader) Forward() { r.retrace(&r.forward, &r.back) }

func (r *Reader) retrace(from, to *[]spot) {
	if last := len(*from) - 1; last >= 0 {
		s := (*from)[last]
		*from, *to = (*from)[:last], append(*to, r.shown)
		r.arrive(s)
	}
}

// GoTo goes to the page with a number, counted from 1, or to the last page if there are fewer.
// If the count has not got that far, it goes when it has.
func (r *Reader) GoTo(number int) {
	r.wantedNumber = max(number, 1)
	r.startCounting()
	r.goToWantedNumber()
}

func (r *Reader) goToWantedNumber() {
	e := r.edition
	if r.wantedNumber > 0 && len(e.counted) > 0 && (e.complete || r.wantedNumber <= len(e.counted)) {
		r.jump(r.countedSpot(min(r.wantedNumber, len(e.counted)) - 1))
	}
}

// Seek goes to a share of the book, from 0 to 1. The steps of one drag after the first
// are continued ones, and leave no trace in the history.
func (r *Reader) Seek(share float64, continued bool) {
	if s, found := r.spotAtShare(share); found {
		if !continued {
			r.remember()
		}
		r.arrive(s)
	}
}

func (r *Reader) spotAtShare(share float64) (spot, bool) {
	if share >= 1 {
		return r.lastSpot()
	}
	pos := hint.Pos(max(share, 0) * float64(r.book.pages.Doc.End()))
	if i, known := r.edition.indexAt(pos); known {
		return r.countedSpot(i), true
	}
	place, err := r.book.pages.PlaceAt(pos)
	if r.failed(err) {
		return spot{}, false
	}
	page, err := r.edition.top(place)
	return r.spotOn(page), !r.failed(err)
}

// Progress returns the share of the book that lies before the page, and 1 on the last page.
func (r *Reader) Progress() float64 {
	switch first, last, total := r.Numbers(); {
	case first == 1:
		return 0
	case total > 0 && last == total:
		return 1
	}
	return r.book.share(r.shown.anchor)
}

// Numbers returns the numbers of the first and the last page shown, and the number of pages.
// Each is 0 until the count has got that far. A page that is not one of those met by paging
// forward from the start has the number of the one in which it starts.
func (r *Reader) Numbers() (first, last, total int) {
	e := r.edition
	if e.complete {
		total = len(e.counted)
	}
	for _, p := range r.Pages() {
		if p.List == nil {
			continue
		}
		i, known := e.index(p.page)
		if !known {
			return 0, 0, total
		}
		if last = i + 1; last == total-1 && !e.counted[i].Equal(p.page) && r.isLast(p.page) {
			last = total
		}
		if first == 0 {
			first = last
		}
	}
	return first, last, total
}

func (r *Reader) isLast(page pagebuild.Page) bool {
	_, err := r.edition.layout.Next(page)
	return errors.Is(err, io.EOF)
}
