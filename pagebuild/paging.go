package pagebuild

import (
	"errors"
	"io"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// ready starts a call from outside.
func (l *Layout) ready() error {
	l.galley.trim()
	return l.err
}

// First returns the first page. A book without content has one blank page.
func (l *Layout) First() (Page, error) {
	if err := l.ready(); err != nil {
		return Page{}, err
	}
	page, _, err := l.pageAt(boundary{})
	if errors.Is(err, io.EOF) {
		return l.blankPage(), nil
	}
	return page, err
}

func (l *Layout) blankPage() Page {
	return Page{end: boundary{at: address{top: l.book.Doc.End()}}, template: l.templates.at(0).number}
}

// Next returns the page that starts where p ends, or [io.EOF] after the last.
func (l *Layout) Next(p Page) (Page, error) {
	if err := l.ready(); err != nil {
		return Page{}, err
	}
	page, blankEnd, err := l.pageAt(p.end)
	if blankEnd {
		return Page{}, io.EOF
	}
	return page, err
}

// Previous builds backward the page that ends where p starts, or returns
// [io.EOF] before the first. It need not be the page that p was reached from.
func (l *Layout) Previous(p Page) (Page, error) {
	if err := l.ready(); err != nil {
		return Page{}, err
	}
	return l.galley.backward(p.start)
}

// Last builds the last page backward from the end of the book.
func (l *Layout) Last() (Page, error) {
	if err := l.ready(); err != nil {
		return Page{}, err
	}
	page, err := l.galley.backward(boundary{at: address{top: l.book.Doc.End()}})
	if errors.Is(err, io.EOF) {
		return l.First()
	}
	if err == nil && l.blank(page) {
		if before, err := l.Previous(page); !errors.Is(err, io.EOF) {
			return before, err
		}
	}
	return page, err
}

// pageAt builds a page forward, and tells whether it is a last page that draws
// nothing, as many LaTeX documents have.
func (l *Layout) pageAt(at boundary) (page Page, blankEnd bool, err error) {
	g := &l.galley
	var from start
	if from.spot, err = g.spot(at.at); err != nil {
		return Page{}, false, err
	}
	for _, h := range at.held {
		s, err := g.spot(h.at)
		if err != nil {
			return Page{}, false, err
		}
		rest := whole(s.item())
		rest.from = int(h.from)
		from.waiting = append(from.waiting, waiting{h.at, rest})
	}
	page, next, hasText, err := g.forward(at, from)
	return page, err == nil && !hasText && g.endsBook(next) && l.blank(page), err
}

// endsBook reports whether nothing but space is left from a start on.
func (g *galley) endsBook(next start) bool {
	s, err := g.skipSpace(next.spot)
	return err == nil && g.closes(s.block) && len(next.waiting) == 0
}

// skipSpace passes over what vanishes at the top of a page.
func (g *galley) skipSpace(s spot) (_ spot, err error) {
	for steps := 0; isSpace(s.item()); steps++ {
		if steps > hint.MaxPageNodes {
			return s, tooManyNodes(s.block.start)
		}
		if s, err = g.following(s); err != nil {
			return s, err
		}
	}
	return s, nil
}

func isSpace(it *box.Item) bool { return it.Discardable() || it.Kind == box.Nothing }

// blank reports whether a page draws nothing of the content.
func (l *Layout) blank(page Page) bool {
	c := Composition{layout: l, budget: hint.MaxPageItems}
	if c.collect(page) != nil {
		return false
	}
	for _, items := range c.streams {
		if c.draws(items, 0) {
			return false
		}
	}
	return true
}
