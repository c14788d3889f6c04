package pagebuild

import (
	"cmp"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A Page tells what is on a page. It is small and immutable, and good for any
// [Layout] of the same book, size and options.
type Page struct {
	start, end boundary
	pieces     []piece
	anchor     hint.Place
	template   uint8
	closed     bool // the closing block's box and glue follow end
	ragged     bool // the page is too short to be stretched
}

// A boundary lies between two pages.
type boundary struct {
	at   address
	held []held // the inserts before at that are not yet shown whole, in order
}

// A held insert is shown from one of its items on.
type held struct {
	at   address
	from int32
}

// A piece is the part of an insert that a page shows.
type piece struct {
	held
	to     int32
	stream uint8 // 0 if the insert stands in the text
}

func (h held) compare(other held) int {
	return cmp.Or(h.at.compare(other.at), cmp.Compare(h.from, other.from))
}

func (b boundary) compare(other boundary) int {
	if order := b.at.compare(other.at); order != 0 {
		return order
	}
	for i := range min(len(b.held), len(other.held)) {
		if order := b.held[i].compare(other.held[i]); order != 0 {
			return order
		}
	}
	return cmp.Compare(len(other.held), len(b.held))
}

// Compare orders pages by where they start.
func (p Page) Compare(q Page) int { return p.start.compare(q.start) }

// Follows reports whether p starts exactly where q ends.
func (p Page) Follows(q Page) bool { return p.start.compare(q.end) == 0 }

// Equal reports whether two pages show the same.
func (p Page) Equal(q Page) bool {
	return p.Compare(q) == 0 && p.end.compare(q.end) == 0 && slices.Equal(p.pieces, q.pieces) &&
		p.template == q.template && p.closed == q.closed && p.ragged == q.ragged
}

// Anchor returns the place of the page's first line; on a page of nothing but
// footnotes or figures, of the first of those.
func (p Page) Anchor() hint.Place { return p.anchor }

// placeOf returns the place of an item of the top-level node at top.
func placeOf(top hint.Pos, it *box.Item) hint.Place {
	if !it.Pos.InContent() {
		return hint.Place{Top: top, At: top}
	}
	return hint.Place{Top: top, At: max(top, it.Pos)}
}

// anchorIn returns the place of the first box of a piece.
func anchorIn(p piece, insert *box.Item) (hint.Place, bool) {
	for i := p.from; i < p.to; i++ {
		if it := &insert.Contents.List[i]; it.Solid() {
			return placeOf(p.at.top, it), true
		}
	}
	return hint.Place{}, false
}
