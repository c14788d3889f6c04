package reader

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
)

// A Unit is what a selection grows by.
type Unit uint8

const (
	Characters Unit = iota
	Words
	Paragraphs
)

// A Point is a position on one of the pages that are shown, from its top left corner.
type Point struct {
	Column int
	X, Y   hint.Scaled
}

// A stretch is the content from first to last, both included. The gap between two characters is
// the empty stretch from the one after it to the one before.
type stretch struct{ first, last hint.Place }

// nothing is an empty stretch.
func nothing() stretch { return stretch{first: hint.Place{At: hint.NoPos}} }

func (s stretch) empty() bool { return s.first.At > s.last.At }

func (s stretch) holds(pos hint.Pos) bool { return s.first.At <= pos && pos <= s.last.At }

// A selection is held as places, so it does not depend on the size.
type selection struct {
	begun        bool
	unit         Unit
	start, whole stretch
}

func (s *selection) begin(book *Book, pages []Page, at Point, unit Unit) {
	start, found := stretchAt(book, pages, at, unit)
	*s = selection{begun: found, unit: unit, start: start, whole: start}
}

func (s *selection) extend(book *Book, pages []Page, to Point) {
	if !s.begun {
		s.begin(book, pages, to, Characters)
	} else if end, found := stretchAt(book, pages, to, s.unit); found {
		if s.start.first.At < end.first.At {
			end.first = s.start.first
		}
		if s.start.last.At > end.last.At {
			end.last = s.start.last
		}
		s.whole = end
	}
}

func (s *selection) clear() { *s = selection{} }

func (s *selection) selected() stretch {
	if !s.begun || s.whole.empty() {
		return nothing()
	}
	return s.whole
}

// text returns a function for any goroutine that gives what is selected now.
func (s *selection) text(book *Book) func() string {
	selected := s.selected()
	return func() string {
		if selected.empty() {
			return ""
		}
		return book.text.Between(selected.first, selected.last)
	}
}

func stretchAt(book *Book, pages []Page, at Point, unit Unit) (stretch, bool) {
	if at.Column < 0 || at.Column >= len(pages) || pages[at.Column].plain == nil {
		return stretch{}, false
	}
	glyphs := pages[at.Column].plain.Glyphs
	nearest, after := book.ruler.nearestGlyph(glyphs, at)
	if nearest < 0 {
		return stretch{}, false
	}
	place := glyphs[nearest].Place
	if unit == Characters {
		return gapBeside(glyphs, place, after), true
	}
	around := book.text.Word
	if unit == Paragraphs {
		around = book.text.Paragraph
	}
	first, last, found := around(place)
	return stretch{first, last}, found
}

// gapBeside returns the gap before or after the glyph at a place.
func gapBeside(glyphs []render.Glyph, place hint.Place, after bool) stretch {
	// At the page's ends there is no neighbour, and a position just outside the glyph stands in.
	gap := stretch{place, hint.Place{Top: place.Top, At: max(place.At, 1) - 1}}
	if after {
		gap = stretch{hint.Place{Top: place.Top, At: place.At + 1}, place}
	}
	found := false
	for _, g := range glyphs {
		switch at := g.Place.At; {
		case !at.InContent():
		case after && at > place.At && (!found || at < gap.first.At):
			gap.first, found = g.Place, true
		case !after && at < place.At && (!found || at > gap.last.At):
			gap.last, found = g.Place, true
		}
	}
	return gap
}
