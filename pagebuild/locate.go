package pagebuild

import (
	"errors"
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
)

// A locator finds the line of a place, and builds pages that show it.
type locator struct{ stock }

// A location is the line that holds a place.
type location struct {
	galley.Spot
	inner int // the line's index in the insert at the spot, or -1
}

// locate finds the line, box or rule that holds a place, or else the next one.
// Past the last it returns io.EOF.
func (l locator) locate(place hint.Place) (location, error) {
	if place.Top >= l.index.End().Top {
		return location{}, io.EOF
	}
	b, err := l.galley.Block(place.Top)
	if err != nil {
		return location{}, err
	}
	index := holder(b.Items, place.At, func(it *box.Item) bool { return l.showsLines(b, it) })
	s, err := l.galley.At(galley.Address{Top: b.Start, Index: int32(index)})
	for steps := 0; err == nil && !s.Block.Closes(); steps++ {
		if it := s.Item(); it.Solid() {
			return location{s, -1}, nil
		} else if l.showsLines(s.Block, it) {
			list := it.Contents.List
			if inner := holder(list, place.At, func(*box.Item) bool { return false }); inner < len(list) {
				return location{s, inner}, nil
			}
			return location{s, lastSolid(list)}, nil
		}
		if steps > hint.MaxPageNodes {
			return location{}, galley.TooManyNodes(s.Block.Start)
		}
		s, err = l.galley.Following(s)
	}
	if err == nil {
		err = io.EOF
	}
	return location{}, err
}

// showsLines reports whether an item of a block is an insert with lines that pages show.
func (l locator) showsLines(b *galley.Block, it *box.Item) bool {
	return it.Kind == box.Insert && l.frameAt(b).Streams.Shows(it) && lastSolid(it.Contents.List) >= 0
}

// holder returns the index of the box or shown insert whose nodes hold pos, else
// of the first after it, else the length of the list. What migrates from a line
// follows that line, so the last match is the innermost.
func holder(list []box.Item, pos hint.Pos, isShownInsert func(*box.Item) bool) int {
	holder, after := -1, len(list)
	for i := range list {
		it := &list[i]
		insert := isShownInsert(it)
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

func (p Page) holds(at location) bool {
	address := at.Address()
	if at.inner < 0 {
		return !address.Before(p.start.at) && address.Before(p.end.at)
	}
	return slices.ContainsFunc(p.pieces, func(shown piece) bool {
		return shown.at == address && int(shown.from) <= at.inner && at.inner < int(shown.to)
	})
}

// owner returns the line that an insert has come from, or the location itself.
func (at location) owner() galley.Spot {
	if line := lastSolid(at.Block.Items[:at.Index]); at.inner >= 0 && line >= 0 {
		return galley.Spot{Block: at.Block, Index: line}
	}
	return at.Spot
}

func (l locator) top(at location) (Page, error) {
	if at.inner >= 0 {
		if above := lastSolid(at.Item().Contents.List[:at.inner]); above >= 0 {
			next, err := l.galley.Following(at.Spot)
			if err != nil {
				return Page{}, err
			}
			rest := waiting{at.Address(), whole(at.Item()).after(above + 1)}
			return l.reach(boundary{next.Address(), []held{rest.held()}}, at)
		}
	}
	from, err := l.breakAbove(at.owner())
	if err != nil {
		return Page{}, err
	}
	return l.reach(boundary{at: from}, at)
}

// reach pages forward from a boundary until a location is shown.
func (l locator) reach(from boundary, at location) (Page, error) {
	for ; ; l.galley.Trim() {
		built, err := forwardFrom(l.stock, from)
		from = built.end
		stillHeld := slices.ContainsFunc(from.held, func(h held) bool { return h.at == at.Address() })
		if err != nil || built.holds(at) || at.Address().Before(from.at) && !stillHeld {
			return built.Page, err
		}
	}
}

// breakAbove returns the best break between s and the box or insert before it.
func (l locator) breakAbove(s galley.Spot) (_ galley.Address, err error) {
	best, least := s.Address(), int32(box.NoBreak+1)
	var breaks ascent
	for range hint.MaxPageNodes + 1 {
		if s, err = l.galley.Preceding(s); errors.Is(err, io.EOF) {
			return galley.Address{}, nil
		} else if err != nil {
			return best, err
		}
		it := s.Item()
		if it.Kind == box.Nothing {
			continue
		}
		if glue, legal := breaks.glueBelow(it); legal && least >= 0 {
			best, least = glue, 0
		}
		if it.Solid() || l.showsLines(s.Block, it) {
			break
		}
		penalty, legal := breaks.pass(s)
		if penalty = max(penalty, box.ForcedBreak); !legal {
			penalty = box.NoBreak
		}
		if penalty <= least {
			best, least = s.Address(), penalty
		}
	}
	return best, nil
}

func (l locator) bottom(at location) (Page, error) {
	if at.inner >= 0 {
		return l.around(at)
	}
	end, err := l.breakBelow(at.Spot)
	for page := (Page{start: boundary{at: end}}); err == nil; { // the line's footnotes may fill pages of their own
		if page, err = backward(l.stock, page.start); err == nil && !at.Address().Before(page.start.at) {
			return page, nil
		}
	}
	return Page{}, err
}

// breakBelow returns the best break between a line, with its inserts, and what follows.
func (l locator) breakBelow(line galley.Spot) (galley.Address, error) {
	next, err := l.galley.Following(line)
	for steps := 0; err == nil && !next.Item().Solid(); steps++ {
		if next.Block != line.Block && l.showsLines(next.Block, next.Item()) || steps > hint.MaxPageNodes {
			break
		}
		next, err = l.galley.Following(next)
	}
	switch {
	case err != nil:
		return galley.Address{}, err
	case next.Block.Closes():
		return next.Address(), nil
	}
	return l.breakAbove(next)
}

func (l locator) around(at location) (Page, error) {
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
		if built, err := forwardFrom(l.stock, boundary{at: from}); err != nil || built.holds(at) {
			return built.Page, err
		}
	}
	return l.top(at)
}

// startsAbove returns boxes with which a page could start and still show a
// line, best first: the one after the lowest penalty, the start of the line's
// paragraph, and the one that puts the line in the middle.
func (l locator) startsAbove(line galley.Spot) (starts []galley.Spot, err error) {
	goal := l.frameAt(line.Block).Goal
	var afterPenalty, paragraph galley.Spot
	topmost, middle := line, line
	least, height := int32(0), box.Sum(line.Item().Height)+box.Sum(line.Item().Depth)
	for s, steps := line, 0; least > box.ForcedBreak && steps <= hint.MaxPageNodes; steps++ {
		if s, err = l.galley.Preceding(s); errors.Is(err, io.EOF) {
			afterPenalty = topmost
			break
		} else if err != nil {
			return nil, err
		}
		if s.Block != line.Block && !paragraph.Exists() {
			paragraph = topmost
		}
		it := s.Item()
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
	return slices.DeleteFunc([]galley.Spot{afterPenalty, paragraph, middle}, func(s galley.Spot) bool { return !s.Exists() }), nil
}
