package reader

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
)

// A Page is what one column shows.
type Page struct {
	// List has the marks for search hits, the selection and so on drawn in. It is nil beside
	// the first or the last page. It stays the same pointer for as long as it looks the same.
	List *render.List

	// Focus is the part that should be in sight if the page is too large to be seen whole.
	Focus *render.Rect

	start  hint.Place // of its running text
	plain  *render.List
	scroll *scroll // that it is a screenful of, if it is
}

// Same reports whether two pages differ at most in their marks, or in how far they are scrolled.
func (p Page) Same(q Page) bool { return p.plain == q.plain || p.scroll != nil && p.scroll == q.scroll }

// A look is everything that decides what the pages show. They are stale exactly when it has
// changed, so no part of the reader has to say that it has changed them.
type look struct {
	book    *Book
	binding binding
	spot    spot
	marks   marks
}

// A spread holds the pages that were made for the latest look.
type spread struct {
	look  look
	pages []Page
}

func (s *spread) show(l look) []Page {
	if l == s.look {
		return s.pages
	}
	pages := slices.Clone(s.pages)
	if l.binding != s.look.binding || l.spot != s.look.spot {
		pages = l.binding.pages(l.spot)
	}
	for column, page := range pages {
		marks := l.marks
		if marks.target != nil {
			if at, shown := l.binding.columnOf(l.spot, marks.target.First); !shown || at != column {
				marks.target = nil
			}
		}
		if page.plain != nil {
			pages[column] = marks.drawOn(page, l.book)
		}
	}
	s.look, s.pages = l, pages
	return pages
}

// secondLine returns the position at which the second line of running text starts, or 0.
func secondLine(pages []Page) hint.Pos {
	shown := slices.IndexFunc(pages, func(p Page) bool { return p.List != nil })
	if shown < 0 {
		return 0
	}
	start, top := pages[shown].start.At, hint.Running
	for _, g := range pages[shown].plain.Glyphs {
		switch {
		case !g.Place.At.InContent() || g.Place.At < start:
		case top == hint.Running:
			top = g.Y
		case g.Y > top+6*hint.Pt:
			return g.Place.At
		}
	}
	return 0
}
