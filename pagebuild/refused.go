package pagebuild

import (
	"errors"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild/internal/galley"
)

// A page that exceeds a limit is an error. A tolerant layout refuses it instead:
// the page ends where the builder gave up, and shows a placeholder for all that
// it has read, so that the rest of the book stays readable.

// toleratesLimit reports whether err is that of a limit and may pass, and if so notes it.
func (st *stock) toleratesLimit(err error) bool {
	return errors.Is(err, hint.ErrLimit) && st.problems.Tolerate(err) == nil
}

// refuseDownTo returns the page from a boundary to where err has stopped its builder, or err.
func refuseDownTo(st stock, from boundary, stop galley.Spot, err error) (forwardPage, error) {
	if !st.toleratesLimit(err) {
		return forwardPage{}, err
	}
	if !from.at.Before(stop.Address()) { // every page must take something
		stop.Index++
	}
	return forwardPage{Page: refusedPage(st, from, boundary{at: stop.Address()}), next: start{spot: stop}}, nil
}

// refuseUpFrom returns the page from the node at which err has occurred to a boundary, or err.
func refuseUpFrom(st stock, end boundary, err error) (Page, error) {
	limit, located := errors.AsType[*hint.Error](err)
	if !located || !st.toleratesLimit(err) {
		return Page{}, err
	}
	from := galley.Address{Top: hint.Pos(limit.Offset)}
	if !from.Before(end.at) {
		if end.at.Top == 0 {
			return Page{}, err
		}
		from.Top = st.index.Top(end.at.Top - 1)
	}
	return refusedPage(st, boundary{from, heldAt(from, nil, end.held)}, end), nil
}

func refusedPage(st stock, start, end boundary) Page {
	top := start.at.Top
	return Page{start: start, end: end, template: st.templates.At(top).Number, anchor: hint.Place{Top: top, At: top}, refused: true}
}

func tooManyWaiting(pos hint.Pos) error {
	return hint.Limitf(pos, "more than %d footnotes or figures wait for a page", hint.MaxHeldInserts)
}
