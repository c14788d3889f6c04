package pagebuild

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"unsafe"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// The galley is the main vertical list of the whole book at one size. Only the
// part near the pages being built exists: one block for each top-level node,
// set on demand. A block depends on nothing but its node and the size, except
// for the interline glue before its first box, which is filled in when the
// page builder gets there. So an item has the same address however it is reached.
type galley struct {
	layout *Layout
	setter *setter
	blocks map[hint.Pos]*block
	bytes  int
	calls  int // from outside, so far
	taken  int // the weight of the blocks that have been set for the page in hand

	// ahead, if set, supplies the blocks in order, and nothing is cached.
	ahead *pipeline
}

// galleyBudget bounds the blocks that a layout keeps between calls, unless one
// page alone needs more.
const galleyBudget = 8 << 20

// A block is the vertical material of one top-level node.
type block struct {
	span
	items  []box.Item
	weight int // the items that it keeps in memory, nested ones too
	usedIn int // the latest call that has needed it
	err    error
	next   *block

	gap         int // index of the place for interline glue, or -1 once it is filled
	gapBaseline *baseline
	after       spacing // what the block itself sets, completed by the galley
}

// An address names an item of the galley, at one page size.
type address struct {
	top   hint.Pos
	index int32
}

func (a address) compare(b address) int {
	return cmp.Or(cmp.Compare(a.top, b.top), cmp.Compare(a.index, b.index))
}

// A spot is an item of a block that has been set.
type spot struct {
	block *block
	index int
}

func (s spot) item() *box.Item  { return &s.block.items[s.index] }
func (s spot) address() address { return address{s.block.start, int32(s.index)} }

// setBlock sets the top-level node at pos, and leaves its items on the
// vertical stack. After the content comes a closing block, which fills up the
// last page and ends it.
func (s *setter) setBlock(pos hint.Pos, ts *templates, n *hint.Node) block {
	s.begin(ts.at(pos).area)
	if pos >= s.doc.End() {
		fill := box.Item{Kind: box.Glue, Stretch: hint.Pt, StretchOrder: hint.Fill}
		s.vertical = append(s.vertical, box.Item{Kind: box.HBox, Width: s.area.hsize, Contents: &box.Contents{}}, fill, box.NewPenalty(-1<<30))
		return block{span: span{pos, pos}, gap: -1}
	}
	list := vlist{gap: -1}
	c := s.doc.ContentAt(pos)
	b := block{span: span{start: pos}}
	if s.next(&c, n) {
		b.end = n.End
		s.appendV(&list, n, hint.PlainList)
	} else {
		b.end, _ = s.book.nodeEnd(pos) // the cursor has said what is wrong
	}
	if b.err = s.err; s.err != nil {
		list = vlist{gap: -1}
		space := box.Item{Kind: box.Glue, Width: 3 * hint.Pt}
		s.vertical = append(s.vertical[:0], space, placeholder(b.span, s.area), space)
	} else {
		b.err, s.fontErr = s.fontErr, nil
	}
	b.gap, b.gapBaseline, b.after = list.gap, list.gapBaseline, list.spacing
	b.weight = s.kept + len(s.vertical)
	return b
}

// trim forgets all blocks if they exceed the budget. The two heaviest of those
// just used are kept, so that paging through huge paragraphs does not set them
// again for each page.
func (g *galley) trim() {
	const mostKept = 2
	g.calls++
	if g.taken = 0; g.bytes <= galleyBudget {
		return
	}
	recent := slices.DeleteFunc(slices.Collect(maps.Values(g.blocks)), func(b *block) bool { return b.usedIn != g.calls-1 })
	slices.SortFunc(recent, func(a, b *block) int { return cmp.Compare(b.weight, a.weight) })
	g.blocks, g.bytes = map[hint.Pos]*block{}, 0
	for _, b := range recent[:min(len(recent), mostKept)] {
		g.blocks[b.start], b.next = b, nil
	}
}

// load returns the block at pos, with its gap perhaps still open.
func (g *galley) load(pos hint.Pos) (*block, error) {
	b := g.blocks[pos]
	if b == nil {
		var n hint.Node
		b = new(g.setter.setBlock(pos, g.layout.templates, &n))
		b.items = slices.Clone(g.setter.vertical)
		g.blocks[pos] = b
		g.bytes += int(unsafe.Sizeof(*b)) + b.weight*int(unsafe.Sizeof(box.Item{}))
		if err := g.take(b); err != nil {
			return b, err
		}
	}
	b.usedIn = g.calls
	return b, g.layout.tolerate(b.err)
}

// take accounts for a new block. Many that are each within the limits must not fill the memory together.
func (g *galley) take(b *block) error {
	if g.taken += b.weight; g.taken > hint.MaxPageItems {
		return hint.Errorf(b.start, "the paragraphs and boxes of a page have more than %d parts", hint.MaxPageItems)
	}
	return nil
}

// block returns the complete block at pos.
func (g *galley) block(pos hint.Pos) (*block, error) {
	b, err := g.load(pos)
	if err != nil || b.gap < 0 {
		return b, err
	}
	var before spacing
	for steps := 0; !before.hasDepth && pos > 0 && steps < hint.MaxPageNodes; steps++ {
		pos = g.layout.book.nodeStart(pos)
		earlier, err := g.load(pos)
		if err != nil {
			return nil, err
		}
		before = before.after(earlier.after)
	}
	b.fillGap(before)
	return b, nil
}

// after completes a block's own spacing with the one in force before the block.
func (s spacing) after(before spacing) spacing {
	if s.hasDepth {
		return s
	}
	return spacing{before.depth, before.hasDepth, cmp.Or(s.pending, before.pending)}
}

func (b *block) fillGap(before spacing) {
	if b.gap < 0 {
		return
	}
	if baseline := cmp.Or(b.gapBaseline, before.pending); baseline != nil && before.hasDepth && before.depth > ignoreDepth {
		b.items[b.gap] = baseline.between(before.depth, b.items[b.gap+1].Height)
	}
	b.gap = -1
}

func (g *galley) closes(b *block) bool { return b.start == b.end }

// spot returns the first item at or after an address.
func (g *galley) spot(at address) (spot, error) {
	b, err := g.block(at.top)
	if err != nil {
		return spot{}, err
	}
	return g.settle(spot{b, int(at.index)})
}

// following returns the item after s, which must not be the last of the closing block.
func (g *galley) following(s spot) (spot, error) {
	if s.index++; s.index < len(s.block.items) {
		return s, nil
	}
	return g.settle(s)
}

func (g *galley) settle(s spot) (_ spot, err error) {
	for steps := 0; s.index >= len(s.block.items); steps++ {
		b := s.block
		switch {
		case g.closes(b):
			return spot{}, io.EOF
		case steps > hint.MaxPageNodes:
			return spot{}, tooManyNodes(b.start)
		case b.next != nil:
		case g.ahead != nil:
			if b.next = g.ahead.next(); b.next == nil {
				return spot{}, errStopped
			}
			b.next.fillGap(b.after)
			b.next.after = b.next.after.after(b.after)
			err = cmp.Or(g.take(b.next), g.layout.tolerate(b.next.err))
		default:
			var next *block
			if next, err = g.block(b.end); err == nil {
				b.next = next
			}
		}
		if err != nil {
			return spot{}, err
		}
		s, b.next.usedIn = spot{b.next, 0}, g.calls
	}
	return s, nil
}

// preceding returns the item before s, or io.EOF at the start of the book.
func (g *galley) preceding(s spot) (_ spot, err error) {
	for steps := 0; s.index == 0; steps++ {
		if s.block.start == 0 {
			return spot{}, io.EOF
		}
		if steps > hint.MaxPageNodes {
			return spot{}, tooManyNodes(s.block.start)
		}
		if s.block, err = g.block(g.layout.book.nodeStart(s.block.start)); err != nil {
			return spot{}, err
		}
		s.index = len(s.block.items)
	}
	s.index--
	return s, nil
}

func tooManyNodes(pos hint.Pos) error {
	return hint.Errorf(pos, "a page has more than %d lines, spaces and penalties", hint.MaxPageNodes)
}
