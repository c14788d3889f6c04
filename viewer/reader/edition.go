package reader

import (
	"errors"
	"io"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/mail"
)

type editionKey struct {
	size     pagebuild.Size
	template string
}

// An edition is the book set at one size.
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

// list returns the display list of a page, or nil with a notice.
func (e *edition) list(page pagebuild.Page, f finish) *render.List {
	list := e.lists.get(page, f)
	if list == nil {
		if list = e.finished(f)(render.Flatten(e.layout, page, f.dark)); list != nil {
			e.lists.add(page, f, list)
		}
	}
	return list
}

// finished returns a function that takes the result of flattening, and tells of the damage met in that.
func (e *edition) finished(f finish) func(*render.List, error) *render.List {
	return func(list *render.List, err error) *render.List {
		problems := e.layout.Problems()
		for _, problem := range problems[min(e.reported, len(problems)):] {
			e.notices.report(problem)
		}
		if e.reported = len(problems); e.notices.failed(err) {
			return nil
		}
		f.apply(list, e.book.ruler)
		return list
	}
}
