package pagebuild

import (
	"errors"
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A location is the line that holds a place.
type location struct {
	spot
	inner int // the line's index in the insert at spot, or -1
}

// locate finds the line, box or rule that holds a place, or else the next one.
// Past the last it returns io.EOF.
func (l *Layout) locate(place hint.Place) (location, error) {
	g := &l.galley
	if place.Top >= l.book.Doc.End() {
		return location{}, io.EOF
	}
	b, err := g.block(place.Top)
	if err != nil {
		return location{}, err
	}
	s, err := g.settle(spot{b, l.holder(b, b.items, place.At)})
	for steps := 0; err == nil && !g.closes(s.block); steps++ {
		if it := s.item(); it.Solid() {
			return location{s, -1}, nil
		} else if l.shownInsert(s.block, it) {
			list := it.Contents.List
			if inner := l.holder(nil, list, place.At); inner < len(list) {
				return location{s, inner}, nil
			}
			return location{s, lastSolid(list)}, nil
		}
		if steps > hint.MaxPageNodes {
			return location{}, tooManyNodes(s.block.start)
		}
		s, err = g.following(s)
	}
	if err == nil {
		err = io.EOF
	}
	return location{}, err
}

// shownInsert reports whether an item of a block is an insert with lines that pages show.
func (l *Layout) shownInsert(b *block, it *box.Item) bool {
	if it.Kind != box.Insert || b == nil {
		return false
	}
	s := l.templates.at(b.start).frame().streamOf(it)
	return s != nil && s.Kind == hint.NormalStream && lastSolid(it.Contents.List) >= 0
}

// holder returns the index of the item whose nodes hold pos, else of the first
// box after it, else the length of the list. What migrates from a line follows
// that line, so the last match is the innermost.
func (l *Layout) holder(b *block, list []box.Item, pos hint.Pos) int {
	holder, after := -1, len(list)
	for i := range list {
		it := &list[i]
		insert := l.shownInsert(b, it)
		switch {
		case !it.Solid() && !insert:
		case it.Pos <= pos && pos < it.End():
			// A place just before a footnote is in the line, and a display's
			// lines all stand for the same node.
			if holder < 0 || it.Pos > list[holder].Pos && (it.Pos < pos || !insert) {
				holder = i
			}
		case it.Pos > pos:
			after = min(after, i)
		}
	}
	if holder < 0 {
		return after
	}
	return holder
}

// Shows reports whether a page holds the line of a place. A place after the
// last line is on the last page.
func (l *Layout) Shows(page Page, place hint.Place) bool {
	if l.ready() != nil {
		return false
	}
	at, err := l.locate(place)
	if err == nil && page.holds(at) {
		return true
	}
	if err == nil && at.address().compare(page.end.at) < 0 || err != nil && !errors.Is(err, io.EOF) {
		return false
	}
	_, err = l.Next(page)
	return errors.Is(err, io.EOF)
}

func (p Page) holds(at location) bool {
	address := at.address()
	if at.inner < 0 {
		return p.start.at.compare(address) <= 0 && address.compare(p.end.at) < 0
	}
	return slices.ContainsFunc(p.pieces, func(shown piece) bool {
		return shown.at == address && int(shown.from) <= at.inner && at.inner < int(shown.to)
	})
}

// Top returns the page that starts with the line that holds a place.
func (l *Layout) Top(place hint.Place) (Page, error) { return l.show(place, l.top) }

// Bottom returns the page that ends with the line that holds a place.
func (l *Layout) Bottom(place hint.Place) (Page, error) { return l.show(place, l.bottom) }

// Around returns the best page that shows a place: one that starts at a good
// break above it, such as a heading, or else with its paragraph.
func (l *Layout) Around(place hint.Place) (Page, error) { return l.show(place, l.around) }

func (l *Layout) show(place hint.Place, build func(location) (Page, error)) (Page, error) {
	if err := l.ready(); err != nil {
		return Page{}, err
	}
	at, err := l.locate(place)
	var page Page
	if err == nil {
		page, err = build(at)
	}
	if errors.Is(err, io.EOF) {
		return l.Last()
	}
	return page, err
}

// reach pages forward from a boundary until a location is shown.
func (l *Layout) reach(from boundary, at location) (Page, error) {
	for {
		page, blankEnd, err := l.pageAt(from)
		if blankEnd {
			return Page{}, io.EOF
		}
		from = page.end
		stillHeld := slices.ContainsFunc(from.held, func(h held) bool { return h.at == at.address() })
		if err != nil || page.holds(at) || at.address().compare(from.at) < 0 && !stillHeld {
			return page, err
		}
	}
}

func (l *Layout) top(at location) (Page, error) {
	if at.inner >= 0 {
		list := at.item().Contents.List
		if above := lastSolid(list[:at.inner]); above >= 0 {
			next, err := l.galley.following(at.spot)
			if err != nil {
				return Page{}, err
			}
			rest := whole(at.item()).after(above + 1)
			return l.reach(boundary{next.address(), []held{{at.address(), int32(rest.from)}}}, at)
		}
	}
	from, err := l.breakAbove(at.owner())
	if err != nil {
		return Page{}, err
	}
	return l.reach(boundary{at: from}, at)
}

// owner returns the line that an insert has come from, or the location itself.
func (at location) owner() spot {
	if line := lastSolid(at.block.items[:at.index]); at.inner >= 0 && line >= 0 {
		return spot{at.block, line}
	}
	return at.spot
}

// breakAbove returns the best break between s and the box or insert before it.
func (l *Layout) breakAbove(s spot) (address, error) {
	best, least := s.address(), int32(box.NoBreak+1)
	nextIsGlue := false
	var glue *address
	for steps := 0; steps <= hint.MaxPageNodes; steps++ {
		var err error
		if s, err = l.galley.preceding(s); errors.Is(err, io.EOF) {
			return address{}, nil
		} else if err != nil {
			return best, err
		}
		it := s.item()
		if it.Kind == box.Nothing {
			continue
		}
		if glue != nil && allowsBreak(it) && least >= 0 {
			best, least = *glue, 0
		}
		if it.Solid() || l.shownInsert(s.block, it) {
			break
		}
		penalty, legal := breakAt(it, false, nextIsGlue)
		if penalty = max(penalty, box.ForcedBreak); !legal {
			penalty = box.NoBreak
		}
		if penalty <= least {
			best, least = s.address(), penalty
		}
		if glue, nextIsGlue = nil, it.Kind == box.Glue; nextIsGlue {
			glue = new(s.address())
		}
	}
	return best, nil
}

func (l *Layout) bottom(at location) (Page, error) {
	if at.inner >= 0 {
		return l.around(at)
	}
	g := &l.galley
	next, err := g.following(at.spot)
	for steps := 0; err == nil && !next.item().Solid(); steps++ {
		if next.block != at.block && l.shownInsert(next.block, next.item()) || steps > hint.MaxPageNodes {
			break
		}
		next, err = g.following(next)
	}
	if err != nil {
		return Page{}, err
	}
	end := boundary{at: next.address()}
	if !g.closes(next.block) {
		if end.at, err = l.breakAbove(next); err != nil {
			return Page{}, err
		}
	}
	for { // the line's footnotes may fill pages of their own
		page, err := g.backward(end)
		if err != nil || page.start.at.compare(at.address()) <= 0 {
			return page, err
		}
		end = page.start
	}
}

func (l *Layout) around(at location) (Page, error) {
	line := at.owner()
	starts, err := l.startsAbove(line)
	if err != nil {
		return Page{}, err
	}
	for _, s := range append(starts, line) {
		from, err := l.breakAbove(s)
		if err != nil {
			return Page{}, err
		}
		if page, _, err := l.pageAt(boundary{at: from}); err != nil || page.holds(at) {
			return page, err
		}
	}
	return l.top(at)
}

// startsAbove returns boxes with which a page could start and still show a
// line, best first: the one after the lowest penalty, the start of the line's
// paragraph, and the one that puts the line in the middle.
func (l *Layout) startsAbove(line spot) (starts []spot, err error) {
	goal := l.templates.at(line.block.start).frame().goal
	var afterPenalty, paragraph spot
	topmost, middle := line, line
	least, height := int32(0), box.Sum(line.item().Height)+box.Sum(line.item().Depth)
	for s, steps := line, 0; least > box.ForcedBreak && steps <= hint.MaxPageNodes; steps++ {
		if s, err = l.galley.preceding(s); errors.Is(err, io.EOF) {
			afterPenalty = topmost
			break
		} else if err != nil {
			return nil, err
		}
		if s.block != line.block && paragraph.block == nil {
			paragraph = topmost
		}
		it := s.item()
		if it.Solid() {
			if height += box.Sum(it.Height) + box.Sum(it.Depth); height > goal {
				break
			}
			if topmost = s; height <= goal/2 {
				middle = s
			}
		} else if it.Kind == box.Glue || it.Kind == box.Kern {
			height += box.Sum(it.Width)
		} else if it.Kind == box.Penalty && it.Penalty() < least {
			least, afterPenalty = it.Penalty(), topmost
		}
	}
	return slices.DeleteFunc([]spot{afterPenalty, paragraph, middle}, func(s spot) bool { return s.block == nil }), nil
}
