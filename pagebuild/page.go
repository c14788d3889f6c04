package pagebuild

import (
	"cmp"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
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
	refused    bool // the page is past a limit, and shows only a placeholder
}

// A boundary lies between two pages.
type boundary struct {
	at   galley.Address
	held []held // the inserts before at that are not yet shown whole, in order
}

// A held insert is shown from one of its items on.
type held struct {
	at   galley.Address
	from int32
}

// A piece is the part of an insert that a page shows.
type piece struct {
	held
	to     int32
	stream uint8 // 0 if the insert stands in the text
}

// A waiting insert is a held one with its contents.
type waiting struct {
	at galley.Address
	part
}

func (h held) load(g *galley.Galley) (waiting, error) {
	s, err := g.At(h.at)
	if err != nil {
		return waiting{}, err
	}
	w := waiting{h.at, whole(s.Item())}
	w.from = int(h.from)
	return w, nil
}

func (w waiting) held() held { return held{w.at, int32(w.from)} }

// shownIn returns the piece that shows all of w in a stream.
func (w waiting) shownIn(stream uint8) piece { return piece{w.held(), int32(w.to), stream} }

func (h held) compare(other held) int {
	return cmp.Or(h.at.Compare(other.at), cmp.Compare(h.from, other.from))
}

func (b boundary) compare(other boundary) int {
	if order := b.at.Compare(other.at); order != 0 {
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
		p.template == q.template && p.closed == q.closed && p.ragged == q.ragged && p.refused == q.refused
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

// anchor returns the place of the first box of w.
func (w waiting) anchor() (_ hint.Place, found bool) {
	list := w.insert.Contents.List[w.from:w.to]
	if first := firstSolid(list); first >= 0 {
		return placeOf(w.at.Top, &list[first]), true
	}
	return hint.Place{}, false
}
