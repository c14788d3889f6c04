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

// A Span is the content from First to Last, both included, in one version of a book. The gap
// between two characters is the empty span from the one after it to the one before.
type Span struct{ First, Last hint.Place }

// nothing is an empty span.
func nothing() Span { return Span{First: hint.Place{At: hint.NoPos}} }

func (s Span) empty() bool { return s.First.At > s.Last.At }

func (s Span) holds(pos hint.Pos) bool { return s.First.At <= pos && pos <= s.Last.At }

// A selection is held as places, so it does not depend on the size.
type selection struct {
	begun        bool
	unit         Unit
	start, whole Span
}

func (s *selection) begin(book *Book, pages []Page, at Point, unit Unit) {
	start, found := spanAt(book, pages, at, unit)
	*s = selection{begun: found, unit: unit, start: start, whole: start}
}

func (s *selection) extend(book *Book, pages []Page, to Point) {
	if !s.begun {
		s.begin(book, pages, to, Characters)
	} else if end, found := spanAt(book, pages, to, s.unit); found {
		if s.start.First.At < end.First.At {
			end.First = s.start.First
		}
		if s.start.Last.At > end.Last.At {
			end.Last = s.start.Last
		}
		s.whole = end
	}
}

func (s *selection) clear() { *s = selection{} }

func (s *selection) selected() Span {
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
		return book.text.Between(selected.First, selected.Last)
	}
}

func spanAt(book *Book, pages []Page, at Point, unit Unit) (Span, bool) {
	if at.Column < 0 || at.Column >= len(pages) || pages[at.Column].plain == nil {
		return Span{}, false
	}
	glyphs := pages[at.Column].plain.Glyphs
	nearest, after := book.ruler.nearestGlyph(glyphs, at)
	if nearest < 0 {
		return Span{}, false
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
	return Span{first, last}, found
}

func placeAt(book *Book, pages []Page, at Point) (hint.Place, bool) {
	if at.Column < 0 || at.Column >= len(pages) || pages[at.Column].plain == nil {
		return hint.Place{}, false
	}
	list := pages[at.Column].plain
	for _, im := range list.Images {
		if im.Place.At.InContent() && im.X <= at.X && at.X-im.X < im.Width && im.Y <= at.Y && at.Y-im.Y < im.Height {
			return im.Place, true
		}
	}
	if nearest, _ := book.ruler.nearestGlyph(list.Glyphs, at); nearest >= 0 {
		return list.Glyphs[nearest].Place, true
	}
	return hint.Place{}, false
}

// gapBeside returns the gap before or after the glyph at a place.
func gapBeside(glyphs []render.Glyph, place hint.Place, after bool) Span {
	// At the page's ends there is no neighbour, and a position just outside the glyph stands in.
	gap := Span{place, hint.Place{Top: place.Top, At: max(place.At, 1) - 1}}
	if after {
		gap = Span{hint.Place{Top: place.Top, At: place.At + 1}, place}
	}
	found := false
	for _, g := range glyphs {
		switch at := g.Place.At; {
		case !at.InContent():
		case after && at > place.At && (!found || at < gap.First.At):
			gap.First, found = g.Place, true
		case !after && at < place.At && (!found || at > gap.Last.At):
			gap.Last, found = g.Place, true
		}
	}
	return gap
}
