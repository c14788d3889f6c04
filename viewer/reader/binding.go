package reader

import (
	"context"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
)

// A binding is the way in which an edition is shown: as pages, or as one column that scrolls.
// It finds spots, but does not know where the reader is. A spot that it returns is not valid if
// damage is in the way, of which there is a notice then.
type binding interface {
	owns(spot) bool

	at(hint.Place) spot      // starts with the line of a place, or for the zero place with the book
	showing(hint.Place) spot // has a place in sight, with what leads up to it
	labelled(hint.Label) spot
	counted(index int) spot
	last() spot
	turned(s spot, direction int) (spot, bool)

	atStart(spot) bool
	columnOf(spot, hint.Place) (column int, shown bool)
	numbers(spot) (first, last int) // zeros until they are known
	pages(spot) []Page              // without marks
	nearby(spot) []*render.List     // what would be drawn after a turn
}

// A spot is a place in the book with what is shown around it: a chain of pages, or a station.
type spot struct {
	anchor hint.Place
	entry  int // one more than the entry of the contents that led here, or 0

	chain *chain
	at    int  // the page of the chain that shows the anchor
	right bool // of two pages side by side, that one is on the right

	station station

	beyond *Bookmark // of a place in the history which a partial book may not reach
}

func (s spot) scrolls() bool { return s.station != station{} }

// valid reports whether there is anything to show.
func (s spot) valid() bool { return s.chain != nil || s.scrolls() }

// reflowed returns a spot of a binding with the same anchor.
func (s spot) reflowed(b binding) spot {
	if b.owns(s) {
		return s
	}
	moved := b.at(s.anchor)
	moved.anchor, moved.entry = s.anchor, s.entry
	return moved
}

// carried returns a spot with only an anchor, at the same words in a new version of a book.
func (s spot) carried(ctx context.Context, old, book *Book) spot {
	mark := s.beyond
	if mark == nil {
		mark = new(old.Bookmark(s.anchor))
	}
	moved := spot{anchor: book.find(ctx, *mark)}
	if book.partial {
		moved.beyond = mark
	}
	return moved
}

// sameSight reports whether two valid spots of a binding show the anchor on the same page.
func (s spot) sameSight(t spot) bool {
	if s.scrolls() {
		return s.station == t.station
	}
	return s.chain.known(s.at).Equal(t.chain.known(t.at))
}

// left returns the chain's number for the left one of the columns. There may be no such page.
func (s spot) left(columns int) int {
	if s.right && columns == 2 {
		return s.at - 1
	}
	return s.at
}

// top returns the start of the first of the columns, as far as they have been laid out.
func (s spot) top(columns int) hint.Place {
	switch {
	case s.scrolls():
		return s.station.top
	case s.chain == nil:
		return s.anchor
	}
	return s.chain.known(max(s.left(columns), -len(s.chain.before))).Anchor()
}
