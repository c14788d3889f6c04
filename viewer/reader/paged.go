package reader

import (
	"iter"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// paged is the binding that shows one page, or two side by side.
type paged struct {
	*edition
	columns int
	finish  finish
}

func (p paged) owns(s spot) bool { return s.chain != nil && s.chain.key == p.key }

// spotOn starts a chain with a page that the layout has built.
func (p paged) spotOn(page pagebuild.Page, err error) spot {
	if p.notices.failed(err) {
		return spot{}
	}
	return spot{anchor: page.Anchor(), chain: newChain(p.key, page)}
}

func (p paged) at(place hint.Place) spot { return p.spotOn(p.top(place)) }

func (p paged) labelled(label hint.Label) spot { return p.spotOn(p.pageFor(label)) }

// showing prefers the counted page, if that is known.
func (p paged) showing(place hint.Place) spot {
	if i, known := p.count.indexAt(place.At); known && p.layout.Shows(p.count.pages[i], place) {
		return p.counted(i)
	}
	return p.spotOn(p.layout.Around(place))
}

// counted pairs pages as paging from the start does.
func (p paged) counted(index int) spot {
	s := p.spotOn(p.count.pages[index], nil)
	s.right = index%2 == 1
	return s
}

func (p paged) last() spot {
	// Damage may have ended the count early.
	if last := p.count.total() - 1; last >= 0 && p.isLast(p.count.pages[last]) {
		return p.counted(last)
	}
	s := p.spotOn(p.layout.Last())
	s.right = true
	return s
}

// turned keeps pairs together, so the first or the last page may stand alone.
func (p paged) turned(s spot, direction int) (spot, bool) {
	s.at += direction * p.columns
	for column, page := range p.pagesAt(s) {
		s.anchor, s.at, s.entry, s.beyond = page.Anchor(), s.left(p.columns)+column, 0, nil
		s.right = column == 1 || p.columns == 1 && !s.right
		return s, true
	}
	return spot{}, false
}

// pagesAt yields the pages that a spot shows, each with its column.
func (p paged) pagesAt(s spot) iter.Seq2[int, pagebuild.Page] {
	return func(yield func(int, pagebuild.Page) bool) {
		for column := 0; s.chain != nil && column < p.columns; column++ {
			if page, err := s.chain.page(p.edition, s.left(p.columns)+column); !p.notices.failed(err) && !yield(column, page) {
				return
			}
		}
	}
}

func (p paged) atStart(s spot) bool {
	if s.chain == nil {
		return true
	}
	_, err := s.chain.tentative().page(p.edition, s.left(p.columns)-1)
	return err != nil
}

func (p paged) columnOf(s spot, place hint.Place) (int, bool) {
	for column, page := range p.pagesAt(s) {
		if p.layout.Shows(page, place) {
			return column, true
		}
	}
	return 0, false
}

func (p paged) numbers(s spot) (first, last int) {
	shown := 0
	for _, page := range p.pagesAt(s) {
		if last = p.number(page); last == 0 {
			return 0, 0
		}
		if shown++; shown == 1 {
			first = last
		}
	}
	// Two pages that are out of step with the counted ones may start in the same one, or skip one.
	switch {
	case shown < 2:
		return first, last
	case last == p.count.total():
		return max(last-1, 1), last
	}
	return first, first + 1
}

func (p paged) pages(s spot) []Page {
	pages := make([]Page, p.columns)
	for column, page := range p.pagesAt(s) {
		pages[column] = Page{start: page.Anchor(), plain: p.list(page, p.finish)}
	}
	return pages
}

func (p paged) nearby(s spot) (lists []*render.List) {
	// Once the count arrives, it may offer a better previous page than the one built now.
	chain := s.chain.tentative()
	for _, direction := range []int{+1, -1} {
		for column := range p.columns {
			if page, err := chain.page(p.edition, s.left(p.columns)+direction*p.columns+column); err == nil {
				if list := p.list(page, p.finish); list != nil {
					lists = append(lists, list)
				}
			}
		}
	}
	return lists
}
