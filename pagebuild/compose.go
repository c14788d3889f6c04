package pagebuild

import (
	"sort"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// A Composition is a page as one box: its template filled with its streams.
// Words and finished boxes in it are still closed; see [Composition.Open]. It
// is valid until its layout is used again.
type Composition struct {
	Box  box.Item
	X, Y hint.Scaled // of the box's top left corner on the page

	// Colour is in force around the box. Its background covers the whole page.
	Colour hint.ColourNumber

	setter   *setter.Setter
	area     setter.Area
	problems *galley.Problems
	tops     []galley.Span // the top-level nodes that have material on the page
	budget   int
}

// Compose returns the boxes of a page.
func (l *Layout) Compose(page Page) (*Composition, error) {
	if err := l.ready(); err != nil {
		return nil, err
	}
	m, err := gather(l.stock, page)
	if err == nil && !page.refused {
		err = m.addMarks(page.start.at)
	}
	if err != nil {
		return nil, err
	}
	m.divideStreams()
	filled, err := m.frame.Fill(l.galley.Setter(), m.streams)
	if err := l.problems.Tolerate(err); err != nil {
		return nil, err
	}
	return &Composition{
		Box: filled.Box, X: filled.X, Y: filled.Y, Colour: m.frame.Colour,
		setter: l.galley.Setter(), area: m.frame.Area, problems: l.problems, tops: m.tops, budget: hint.MaxPageItems,
	}, nil
}

// Place returns the place of a position on the page. Its At is [hint.NoPos]
// for what does not come from the page's content.
func (c *Composition) Place(pos hint.Pos) hint.Place {
	i := sort.Search(len(c.tops), func(i int) bool { return c.tops[i].End > pos })
	if i == len(c.tops) || pos < c.tops[i].Start {
		return hint.Place{Top: hint.NoPos, At: hint.NoPos}
	}
	return hint.Place{Top: c.tops[i].Start, At: pos}
}

// Spend accounts for items that the page draws. It fails once they exceed
// [hint.MaxPageItems].
func (c *Composition) Spend(items int, at hint.Pos) error {
	if c.budget -= items; c.budget < 0 {
		return hint.Limitf(at, "a page draws more than %d things", hint.MaxPageItems)
	}
	return nil
}

// Tolerate returns err, or in a tolerant layout notes it and returns nil.
func (c *Composition) Tolerate(err error) error { return c.problems.Tolerate(err) }

// Open returns the contents of a box, or the glyphs and kerns of a word. Those
// of a word are valid until the next call.
func (c *Composition) Open(it *box.Item) (box.Contents, error) {
	if it.Contents != nil {
		return *it.Contents, nil
	}
	contents, parts, err := c.setter.Open(it, c.area)
	c.budget -= max(0, parts-len(contents.List)) // work that leaves no items must not be free
	return contents, c.Tolerate(err)
}
