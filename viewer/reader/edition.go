package reader

import (
	"errors"
	"io"
	"iter"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/mail"
)

type editionKey struct {
	size     pagebuild.Size
	template string
}

// An edition is the book set at one size. It finds pages, but does not know where the reader is.
// A spot that it returns has no chain if damage is in the way, of which there is a notice then.
type edition struct {
	key     editionKey
	book    *Book
	layout  *pagebuild.Layout
	count   count
	lists   listCache
	notices *notices

	reported int // of the layout's problems
}

func newEdition(book *Book, key editionKey, notices *notices) *edition {
	return &edition{key: key, book: book, layout: book.layout(key), notices: notices}
}

func (e *edition) startCounting(box *mail.Box) {
	if !e.count.begun() {
		e.count.start(box, e.book, e.key, e.notices)
	}
}

func (e *edition) top(place hint.Place) (pagebuild.Page, error) {
	if place == (hint.Place{}) {
		return e.layout.First()
	}
	return e.layout.Top(place)
}

// pageFor returns the page that shows a label where it asks to be.
func (e *edition) pageFor(label hint.Label) (pagebuild.Page, error) {
	switch label.Placement {
	case hint.AtBottom:
		return e.layout.Bottom(label.Place)
	case hint.InMiddle:
		return e.layout.Around(label.Place)
	}
	return e.top(label.Place)
}

// beside returns the page after or before a page. A counted page is preceded by a counted one.
func (e *edition) beside(page pagebuild.Page, direction int) (pagebuild.Page, error) {
	if i, known := e.count.index(page); known && e.count.pages[i].Equal(page) {
		switch i += direction; {
		case i < 0:
			return pagebuild.Page{}, io.EOF
		case i < len(e.count.pages):
			return e.count.pages[i], nil
		}
	}
	if direction < 0 {
		return e.layout.Previous(page)
	}
	return e.layout.Next(page)
}

func (e *edition) isLast(page pagebuild.Page) bool {
	_, err := e.layout.Next(page)
	return errors.Is(err, io.EOF)
}

// number returns the number of the counted page in which a page starts, or 0 if that is not
// known yet. The last page has the last number, however it was built.
func (e *edition) number(page pagebuild.Page) int {
	i, known := e.count.index(page)
	switch total := e.count.total(); {
	case !known:
		return 0
	case i+2 == total && !e.count.pages[i].Equal(page) && e.isLast(page):
		return total
	}
	return i + 1
}

// spotOn starts a chain with a page that the layout has built.
func (e *edition) spotOn(page pagebuild.Page, err error) spot {
	if e.notices.failed(err) {
		return spot{}
	}
	return spot{anchor: page.Anchor(), chain: newChain(e.key, page)}
}

// countedSpot pairs pages as paging from the start does.
func (e *edition) countedSpot(index int) spot {
	s := e.spotOn(e.count.pages[index], nil)
	s.right = index%2 == 1
	return s
}

func (e *edition) lastSpot() spot {
	// Damage may have ended the count early.
	if last := e.count.total() - 1; last >= 0 && e.isLast(e.count.pages[last]) {
		return e.countedSpot(last)
	}
	s := e.spotOn(e.layout.Last())
	s.right = true
	return s
}

// spotShowing returns a page that shows a place: the counted one if that is known.
func (e *edition) spotShowing(place hint.Place) (s spot) {
	if i, known := e.count.indexAt(place.At); known && e.layout.Shows(e.count.pages[i], place) {
		s = e.countedSpot(i)
	} else {
		s = e.spotOn(e.layout.Around(place))
	}
	s.anchor = place
	return s
}

func (e *edition) spotAtShare(share float64) spot {
	if share >= 1 {
		return e.lastSpot()
	}
	pos := hint.Pos(max(share, 0) * float64(e.book.Length()))
	if i, known := e.count.indexAt(pos); known {
		return e.countedSpot(i)
	}
	place, err := e.book.pages.PlaceAt(pos)
	if e.notices.failed(err) {
		return spot{}
	}
	return e.spotOn(e.top(place))
}

// reflowed returns a spot of this edition with the same anchor.
func (e *edition) reflowed(s spot) spot {
	if s.in(e) {
		return s
	}
	return spot{anchor: s.anchor, entry: s.entry, chain: e.spotOn(e.top(s.anchor)).chain}
}

// pagesAt yields the pages that a spot of this edition shows, each with its column.
func (e *edition) pagesAt(s spot, columns int) iter.Seq2[int, pagebuild.Page] {
	return func(yield func(int, pagebuild.Page) bool) {
		for column := 0; s.chain != nil && column < columns; column++ {
			if page, err := s.chain.page(e, s.left(columns)+column); !e.notices.failed(err) && !yield(column, page) {
				return
			}
		}
	}
}

// list returns the display list of a page, or nil with a notice.
func (e *edition) list(page pagebuild.Page, dark bool) *render.List {
	if list := e.lists.get(page, dark); list != nil {
		return list
	}
	list, err := render.Flatten(e.layout, page, dark)
	problems := e.layout.Problems()
	for _, problem := range problems[min(e.reported, len(problems)):] {
		e.notices.report(problem)
	}
	e.reported = len(problems)
	if e.notices.failed(err) {
		return nil
	}
	e.lists.add(page, list)
	return list
}

// listsAround returns the display lists of the pages that a turn from a spot would show.
func (e *edition) listsAround(s spot, columns int, dark bool) (nearby []*render.List) {
	// Once the count arrives, it may offer a better previous page than the one built now.
	chain := s.chain.tentative()
	for _, direction := range []int{+1, -1} {
		for column := range columns {
			if page, err := chain.page(e, s.left(columns)+direction*columns+column); err == nil {
				if list := e.list(page, dark); list != nil {
					nearby = append(nearby, list)
				}
			}
		}
	}
	return nearby
}
