package pagebuild

import (
	"iter"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// The costs of a page break above all penalties and badnesses.
const (
	deplorable = 100_000
	awful      = 1<<30 - 1
)

// badness rates vertical material for a goal. It is awful if the material
// cannot shrink to fit.
func badness(e *box.Extent, goal box.Sum) int32 {
	switch {
	case e.Height < goal && e.Stretch.Order() != hint.Finite:
		return 0
	case e.Height < goal:
		return box.Badness(goal-e.Height, e.Stretch[hint.Finite])
	case e.Height-goal > shrinkOf(e):
		return awful
	}
	return box.Badness(e.Height-goal, shrinkOf(e))
}

// shrinkOf counts infinite shrink as finite, as TeX's page builder does.
func shrinkOf(e *box.Extent) box.Sum { return e.Shrink[0] + e.Shrink[1] + e.Shrink[2] + e.Shrink[3] }

// cost rates a break with a penalty, given the penalties of split and held inserts.
func cost(badness, penalty int32, insertPenalties int64) int64 {
	switch {
	case badness == awful || insertPenalties >= box.NoBreak:
		return awful
	case penalty <= box.ForcedBreak:
		return int64(penalty)
	case badness == box.InfiniteBadness:
		return deplorable
	}
	return int64(badness) + int64(penalty) + insertPenalties
}

// allowsBreak reports whether glue directly after an item is a breakpoint.
func allowsBreak(before *box.Item) bool {
	return !before.Discardable() && (before.Kind != box.Colour || before.Colour == hint.ColourOff)
}

// breakAt reports whether a vertical list may break at an item, and at what penalty.
func breakAt(it *box.Item, afterContent, beforeGlue bool) (penalty int32, legal bool) {
	switch it.Kind {
	case box.Glue:
		return 0, afterContent
	case box.Kern:
		return 0, beforeGlue
	case box.Penalty:
		return it.Penalty(), it.Penalty() < box.NoBreak
	}
	return 0, false
}

// breakIn is breakAt for an item of a nested list.
func breakIn(list []box.Item, i int) (penalty int32, legal bool) {
	return breakAt(&list[i], i > 0 && allowsBreak(&list[i-1]), i+1 < len(list) && list[i+1].Kind == box.Glue)
}

// firstSolid returns the index of the first box, rule or picture, or -1.
func firstSolid(list []box.Item) int {
	for i := range list {
		if list[i].Solid() {
			return i
		}
	}
	return -1
}

func lastSolid(list []box.Item) int {
	i := len(list) - 1
	for i >= 0 && !list[i].Solid() {
		i--
	}
	return i
}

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

// asBox returns the part as a box of depth 0 that stands in the text.
func (p part) asBox() box.Item {
	var list []box.Item
	for _, it := range p.items() {
		list = append(list, *it)
	}
	it := box.VPack(list, box.Natural(), 0)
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

// A split is the best place to cut a part, as TeX's \vsplit finds it.
type split struct {
	index    int
	size     box.Sum // of what comes before
	penalty  int32
	overfull bool
}

func (p part) splitTo(height box.Sum) (best split) {
	var e box.Extent
	least := int64(awful)
	consider := func(index int, penalty int32) (done bool) {
		c := cost(badness(&e, height), penalty, 0)
		if c <= least {
			least, best = c, split{index, e.Height + e.Depth, penalty, c == awful}
		}
		return c == awful || penalty <= box.ForcedBreak
	}
	list := p.insert.Contents.List[:p.to]
	for i, it := range p.items() {
		if i >= 0 {
			if penalty, legal := breakIn(list, i); legal && consider(i, penalty) {
				return best
			}
		}
		e.AddV(it)
		e.LimitDepth(p.insert.Contents.Insertion.SplitMaxDepth)
	}
	consider(p.to, box.ForcedBreak)
	return best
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
