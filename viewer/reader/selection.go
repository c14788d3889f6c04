package reader

import (
	"math"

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

// A selection is held as places, so it does not depend on the size.
type selection struct {
	begun        bool
	unit         Unit
	start, whole stretch
}

// Select starts a selection at a point: an empty one, or one of a word or a paragraph.
func (r *Reader) Select(at Point, unit Unit) {
	r.Deselect()
	if start, found := r.stretchAt(at, unit); found {
		r.selection = selection{begun: true, unit: unit, start: start}
		r.setSelection(start)
	}
}

// Extend selects everything between the start of the selection and a point, which may be on another page.
func (r *Reader) Extend(to Point) {
	s := &r.selection
	if !s.begun {
		r.Select(to, Characters)
	} else if end, found := r.stretchAt(to, s.unit); found {
		if s.start.first.At < end.first.At {
			end.first = s.start.first
		}
		if s.start.last.At > end.last.At {
			end.last = s.start.last
		}
		r.setSelection(end)
	}
}

func (r *Reader) setSelection(whole stretch) {
	if whole != r.selection.whole {
		r.selection.whole, r.pages = whole, nil
	}
}

// Deselect ends the selection.
func (r *Reader) Deselect() {
	if r.HasSelection() {
		r.pages = nil
	}
	r.selection = selection{}
}

// HasSelection reports whether anything is selected.
func (r *Reader) HasSelection() bool {
	return r.selection.begun && r.selection.whole.first.At <= r.selection.whole.last.At
}

// Selection returns a function that gives the selected text, with a newline between paragraphs.
// That may be much of the book, so the function can be called from any goroutine.
func (r *Reader) Selection() func() string {
	book, s, some := r.book, r.selection.whole, r.HasSelection()
	return func() string {
		if !some {
			return ""
		}
		return book.text.Between(s.first, s.last)
	}
}

func (r *Reader) stretchAt(at Point, unit Unit) (stretch, bool) {
	pages := r.Pages()
	if at.Column < 0 || at.Column >= len(pages) || pages[at.Column].plain == nil {
		return stretch{}, false
	}
	glyphs := pages[at.Column].plain.Glyphs
	nearest, after := r.book.nearestGlyph(glyphs, at)
	if nearest < 0 {
		return stretch{}, false
	}
	place := glyphs[nearest].Place
	if unit == Characters {
		return gapBeside(glyphs, place, after), true
	}
	around := r.book.text.Word
	if unit == Paragraphs {
		around = r.book.text.Paragraph
	}
	first, last, found := around(place)
	return stretch{first, last}, found
}

// nearestGlyph returns the index of the glyph nearest to a point, on the nearest line, or -1,
// and whether the point lies after it.
func (b *Book) nearestGlyph(glyphs []render.Glyph, at Point) (nearest int, after bool) {
	const lineWeight = 100 // being on the line matters far more than being close along it
	outside := func(v, start, length hint.Scaled) float64 {
		return max(start.Points()-v.Points(), v.Points()-start.Points()-length.Points(), 0)
	}
	nearest, least := -1, math.Inf(1)
	for i, g := range glyphs {
		cell := b.cell(g)
		if distance := outside(at.X, cell.X, cell.Width) + lineWeight*outside(at.Y, cell.Y, cell.Height); distance < least && g.Place.At.InContent() {
			nearest, least, after = i, distance, at.X > cell.X+cell.Width/2
		}
	}
	return nearest, after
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
