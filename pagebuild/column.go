package pagebuild

import (
	"errors"
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
	"github.com/hintread/hintread/pagebuild/internal/template"
)

// stripItems is where a long paragraph or table is cut into several strips.
const stripItems = 256

// A Column is the book without page breaks. It has the lines of the layout's pages with their
// natural spaces, and footnotes and figures after their paragraph. Of a template it keeps only
// the text's width and the paper.
//
// It comes in strips, which give the whole column when they are stacked. A strip is a paragraph or
// a box with the space above it, and is the same however it is reached.
type Column struct{ layout *Layout }

// A Strip is a part of a [Column]. It is comparable.
type Strip struct{ start, end galley.Address }

// Anchor returns the place at which the strip starts.
func (s Strip) Anchor() hint.Place { return hint.Place{Top: s.start.Top, At: s.start.Top} }

// Column returns the layout's lines as one column.
func (l *Layout) Column() Column { return Column{l} }

// Layout returns the layout whose lines the column has.
func (c Column) Layout() *Layout { return c.layout }

// First returns the first strip, which in a book without content is empty.
func (c Column) First() (Strip, error) {
	first, err := c.around(galley.Address{})
	if errors.Is(err, io.EOF) {
		return Strip{end: c.layout.index.End()}, nil
	}
	return first, err
}

// Next returns the strip below another, or [io.EOF] if nothing more is drawn.
func (c Column) Next(s Strip) (Strip, error) {
	if c.layout.ready() == nil && c.layout.ending.blankFrom(boundary{at: s.end}) {
		return Strip{}, io.EOF
	}
	return c.around(s.end)
}

// Previous returns the strip above another, or [io.EOF].
func (c Column) Previous(s Strip) (Strip, error) {
	spot, err := c.spotAt(s.start)
	if err == nil {
		spot, err = c.layout.galley.Preceding(spot)
	}
	if err != nil {
		return Strip{}, err
	}
	return c.around(spot.Address())
}

// Last returns the last strip that draws anything.
func (c Column) Last() (Strip, error) {
	for s := (Strip{start: c.layout.index.End()}); ; {
		above, err := c.Previous(s)
		if errors.Is(err, io.EOF) {
			return c.First()
		} else if err != nil || !c.layout.ending.blankFrom(boundary{at: above.start}) {
			return above, err
		}
		s = above
	}
}

// At returns the strip that has the line of a place.
func (c Column) At(place hint.Place) (Strip, error) {
	if err := c.layout.ready(); err != nil {
		return Strip{}, err
	}
	at, err := locator{c.layout.stock}.locate(place)
	if err == nil && at.inner >= 0 {
		at.Index = len(at.Block.Items) - 1
	}
	var s Strip
	if err == nil {
		s, err = c.around(at.Address())
	}
	if errors.Is(err, io.EOF) || err == nil && c.layout.ending.blankFrom(boundary{at: s.start}) {
		return c.Last()
	}
	return s, err
}

func (c Column) spotAt(at galley.Address) (galley.Spot, error) {
	if err := c.layout.ready(); err != nil {
		return galley.Spot{}, err
	}
	return c.layout.galley.At(at)
}

// ends reports whether an item is the last of its strip.
func (c Column) ends(s galley.Spot) bool {
	if s.Index < len(s.Block.Items)-1 {
		return (s.Index+1)%stripItems == 0
	}
	streams := &c.layout.frameAt(s.Block).Streams
	return slices.ContainsFunc(s.Block.Items, func(it box.Item) bool { return it.Solid() || streams.Shows(&it) })
}

// around returns the strip of an item.
func (c Column) around(at galley.Address) (Strip, error) {
	first, err := c.spotAt(at)
	if err != nil {
		return Strip{}, err
	} else if first.Block.Closes() {
		return Strip{}, io.EOF
	}
	g, next, steps := c.layout.galley, first, 0
	for ended := false; !ended && !next.Block.Closes() && steps <= hint.MaxPageNodes; steps++ {
		ended = c.ends(next)
		if next, err = g.Following(next); err != nil {
			return Strip{}, err
		}
	}
	for ; steps <= hint.MaxPageNodes; steps++ {
		above, err := g.Preceding(first)
		if errors.Is(err, io.EOF) || err == nil && c.ends(above) {
			return Strip{first.Address(), next.Address()}, nil
		} else if err != nil {
			return Strip{}, err
		}
		first = above
	}
	return Strip{}, galley.TooManyNodes(at.Top)
}

// Compose returns the boxes of a strip, whose height is that of the composition's box.
func (c Column) Compose(strip Strip) (*Composition, error) {
	l := c.layout
	s, err := c.spotAt(strip.start)
	if err != nil {
		return nil, err
	}
	frame := l.frameAt(s.Block)
	var list []box.Item
	var tops []galley.Span
	if ink := l.galley.InkAbove(s); ink.On() {
		list = append(list, ink.Start())
	}
	for s.Address().Before(strip.end) {
		if len(tops) == 0 || tops[len(tops)-1] != s.Block.Span {
			tops, frame = append(tops, s.Block.Span), l.frameAt(s.Block)
		}
		if list = append(list, inColumn(s.Item())); s.Index == len(s.Block.Items)-1 {
			list = appendInserts(list, s.Block.Items, frame)
		}
		if s, err = l.galley.Following(s); err != nil {
			return nil, err
		}
	}
	return &Composition{
		Box: box.VPack(list, box.Natural(), 0), X: max(0, (l.size.Width-frame.Area.HSize)/2), Colour: frame.Colour,
		setter: l.galley.Setter(), area: frame.Area, problems: l.problems, tops: tops, budget: hint.MaxPageItems,
	}, nil
}

// inColumn returns an item as a column shows it: a forced break, which usually ends a chapter, is some space.
func inColumn(it *box.Item) box.Item {
	if it.Kind == box.Penalty && it.Penalty() <= box.ForcedBreak {
		return box.Item{Kind: box.Glue, Width: 24 * hint.Pt}
	}
	return *it
}

// appendInserts appends the footnotes and figures among some items. A short rule stands above the footnotes.
func appendInserts(list, items []box.Item, frame *template.Frame) []box.Item {
	space, ruled, length := box.Item{Kind: box.Glue, Width: 5 * hint.Pt}, false, len(list)
	for i := range items {
		if !frame.Streams.Shows(&items[i]) {
			continue
		}
		insert := whole(&items[i])
		if frame.Streams.Of(insert.insert).Floats() {
			list = append(list, space, insert.spaceAbove())
		} else if !ruled {
			rule := box.Item{Kind: box.Rule, Width: frame.Area.HSize / 5, Height: 2 * hint.Pt / 5, Pos: hint.NoPos}
			list, ruled = append(list, space, rule, box.Item{Kind: box.Glue, Width: 3 * hint.Pt}), true
		}
		list = append(list, insert.asBox())
	}
	if len(list) > length {
		list = append(list, space, space)
	}
	return list
}
