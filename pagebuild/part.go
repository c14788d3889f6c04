package pagebuild

import (
	"iter"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/vbreak"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// A part is a stretch of an insert's list.
type part struct {
	insert   *box.Item
	from, to int
}

func whole(insert *box.Item) part { return part{insert, 0, len(insert.Contents.List)} }

// items yields the part as it is shown, with indexes into the insert's list.
// What follows a split loses the space above its first box, and gets the split
// top skip, with index -1, instead.
func (p part) items() iter.Seq2[int, *box.Item] {
	return func(yield func(int, *box.Item) bool) {
		atTop := p.from > 0
		for i := p.from; i < p.to; i++ {
			it := &p.insert.Contents.List[i]
			if atTop && it.Discardable() {
				continue
			}
			if atTop && it.Solid() {
				atTop = false
				if !yield(-1, new(box.Above(p.insert.Contents.Insertion.SplitTopSkip, it.Height))) {
					return
				}
			}
			if !yield(i, it) {
				return
			}
		}
	}
}

// size returns the natural height and depth of the part.
func (p part) size() box.Sum {
	var e box.Extent
	for _, it := range p.items() {
		e.AddV(it)
	}
	return e.Height + e.Depth
}

// appendTo appends the part as it is shown. A colour that is on at a split goes
// on after it, and none goes on after the part.
func (p part) appendTo(list []box.Item) []box.Item {
	start := len(list)
	if ink := (setter.Ink{}).After(p.insert.Contents.List[:p.from]); ink.On() {
		list = append(list, ink.Start())
	}
	for _, it := range p.items() {
		list = append(list, *it)
	}
	if ink := (setter.Ink{}).After(list[start:]); ink.On() {
		list = append(list, ink.End(hint.ColourOff))
	}
	return list
}

// asBox returns the part as a box of depth 0 that stands in the text.
func (p part) asBox() box.Item {
	it := box.VPack(p.appendTo(nil), box.Natural(), 0)
	it.Pos = p.insert.Pos
	return it
}

// spaceAbove returns the glue between the text and a figure that stands in it.
// HiTeX makes figures for the top of a page, with space only below them; as
// with plain TeX's \midinsert, the same space goes above.
func (p part) spaceAbove() box.Item {
	space := box.Item{Kind: box.Glue}
	list := p.insert.Contents.List[p.from:p.to]
	first := firstSolid(list)
	if first >= 0 && box.MeasureV(list[:first]).Height == 0 {
		space.Width = max(0, box.MeasureV(list[lastSolid(list)+1:]).Height).Scaled()
	}
	return space
}

// after returns what is left when the part is split at an index.
func (p part) after(index int) part {
	for index < p.to && p.insert.Contents.List[index].Discardable() {
		index++
	}
	return part{p.insert, index, p.to}
}

// before returns what precedes the rest that starts at an index.
func (p part) before(index int) part {
	for index > p.from && p.insert.Contents.List[index-1].Discardable() {
		index--
	}
	return part{p.insert, p.from, index}
}

func (p part) empty() bool { return p.from >= p.to }

// splitTo returns the best place to cut the part, as TeX's \vsplit finds it.
func (p part) splitTo(height box.Sum) vbreak.Cut {
	described := func(yield func(int, vbreak.Item) bool) {
		tie, previous := vbreak.Item{Kind: vbreak.Penalty, Penalty: box.NoBreak}, &box.Item{}
		for i, it := range p.items() {
			tied := it.Kind == box.Glue && (i < 0 || startsColour(previous))
			if tied && !yield(i, tie) || !yield(i, describe(it)) {
				return
			}
			previous = it
		}
	}
	cut := vbreak.Split(described, height, p.insert.Contents.Insertion.SplitMaxDepth)
	if cut.Index == vbreak.End {
		cut.Index = p.to
	}
	return cut
}

// tail returns the longest end of the part that is at most height tall and
// starts after a legal break, or else the shortest such end. It is the whole
// part if there is no break with a box on either side.
func (p part) tail(height box.Sum) (tail part, fits bool) {
	list := p.insert.Contents.List[:p.to]
	firstBox := p.from
	for firstBox < p.to && !list[firstBox].Solid() {
		firstBox++
	}
	tail = p
	var below, size box.Sum // from the current item down; of a tail that starts at the last box seen
	hasBox := false
	for i := p.to - 1; i > firstBox; i-- {
		it := &list[i]
		if it.Solid() {
			below += box.Sum(it.Height) + box.Sum(it.Depth)
			size, hasBox = below+box.Sum(box.Above(p.insert.Contents.Insertion.SplitTopSkip, it.Height).Width), true
		} else if it.Kind == box.Glue || it.Kind == box.Kern {
			below += box.Sum(it.Width)
		}
		if _, legal := breakIn(list, i); !legal || !hasBox {
			continue
		}
		if size > height {
			if !fits {
				tail = p.after(i)
			}
			break
		}
		tail, fits = p.after(i), true
	}
	return tail, fits
}
