// Package galley is the main vertical list of a whole book at one size.
//
// Only the part near the pages being built exists: one block for each top-level
// node, set on demand. A block depends on nothing but its node and the size,
// except for the interline glue before its first box, which is filled in when
// the page builder gets there. So an item has the same address however it is reached.
package galley

import (
	"cmp"
	"io"
	"maps"
	"slices"
	"unsafe"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// A Source is what a galley is set from. It is safe for concurrent use.
type Source struct {
	*Index
	Fonts  *font.Set
	AreaAt func(top hint.Pos) setter.Area
}

// A Galley keeps the blocks that it has set lately, and is for one goroutine at a time.
//
// When a move down exceeds a limit, the spot that comes with the error lies past
// the last item reached. It has no item, but [Galley.SkipSpace] can go on from it.
type Galley struct {
	source   Source
	problems *Problems
	maker    *blockMaker
	scratch  []box.Item
	blocks   map[hint.Pos]*Block
	bytes    int
	calls    int // of Trim, so far
	taken    int // the weight of the blocks that have been set for the page in hand

	// ahead, if set, supplies the blocks in order, and nothing is cached.
	ahead *pipeline
}

// budget bounds the bytes of the blocks that are kept between pages, unless one
// page alone needs more.
const budget = 8 << 20

// New returns a galley that reports damaged nodes to problems.
func New(source Source, problems *Problems) *Galley {
	return &Galley{source: source, problems: problems, maker: newBlockMaker(source, setter.Options{}), blocks: map[hint.Pos]*Block{}}
}

// Setter returns the galley's setter, which is free between the galley's calls.
func (g *Galley) Setter() *setter.Setter { return g.maker.setter }

// Trim starts the work on a new page. It forgets all blocks if they exceed the
// budget. The two heaviest of those just used are kept, so that paging through
// huge paragraphs does not set them again for each page.
func (g *Galley) Trim() {
	const mostKept = 2
	g.calls++
	if g.taken = 0; g.bytes <= budget {
		return
	}
	recent := slices.DeleteFunc(slices.Collect(maps.Values(g.blocks)), func(b *Block) bool { return b.usedIn != g.calls-1 })
	slices.SortFunc(recent, func(a, b *Block) int { return cmp.Compare(b.Weight, a.Weight) })
	g.blocks, g.bytes = map[hint.Pos]*Block{}, 0
	for _, b := range recent[:min(len(recent), mostKept)] {
		g.blocks[b.Start], b.next = b, nil
	}
}

// Block returns the block of the top-level node at pos.
func (g *Galley) Block(pos hint.Pos) (*Block, error) {
	b, err := g.load(pos)
	if err != nil || b.Joined() {
		return b, err
	}
	var before setter.Spacing
	for steps := 0; !before.Complete() && pos > 0 && steps < hint.MaxPageNodes; steps++ {
		pos = g.source.nodeStart(pos)
		earlier, err := g.load(pos)
		if err != nil {
			return b, err
		}
		before = before.Following(earlier.After)
	}
	b.Join(before)
	return b, nil
}

// load returns the block at pos, perhaps not yet joined to the one before.
func (g *Galley) load(pos hint.Pos) (*Block, error) {
	b := g.blocks[pos]
	if b == nil {
		b = new(Block)
		g.scratch = g.maker.make(g.scratch[:0], b, pos)
		b.Items = slices.Clone(b.Items)
		g.blocks[pos] = b
		g.bytes += int(unsafe.Sizeof(*b)) + b.Weight*int(unsafe.Sizeof(box.Item{}))
		if err := g.take(b); err != nil {
			return b, err
		}
	}
	b.usedIn = g.calls
	return b, g.problems.Tolerate(b.err)
}

// take accounts for a new block. Many that are each within the limits must not fill the memory together.
func (g *Galley) take(b *Block) error {
	if g.taken += b.Weight; g.taken > hint.MaxPageItems {
		return hint.Limitf(b.Start, "the paragraphs and boxes of a page have more than %d parts", hint.MaxPageItems)
	}
	return nil
}

// At returns the first item at or after an address.
func (g *Galley) At(at Address) (Spot, error) {
	b, err := g.Block(at.Top)
	if err != nil {
		return b.past(), err
	}
	return g.settle(Spot{b, int(at.Index)})
}

// Following returns the item after s, or [io.EOF] after the closing block.
func (g *Galley) Following(s Spot) (Spot, error) {
	if s.Index++; s.Index < len(s.Block.Items) {
		return s, nil
	}
	return g.settle(s)
}

// settle moves a spot past the end of its block on to the next item.
func (g *Galley) settle(s Spot) (Spot, error) {
	for steps := 0; s.Index >= len(s.Block.Items); steps++ {
		b := s.Block
		switch {
		case b.Closes():
			return Spot{}, io.EOF
		case steps > hint.MaxPageNodes:
			return b.past(), TooManyNodes(b.Start)
		case b.next == nil:
			next, err := g.blockAfter(b)
			if err != nil {
				return next.past(), err
			}
			b.next = next
		}
		s, b.next.usedIn = Spot{b.next, 0}, g.calls
	}
	return s, nil
}

func (g *Galley) blockAfter(b *Block) (*Block, error) {
	if g.ahead == nil {
		return g.Block(b.End)
	}
	next := g.ahead.next()
	if next == nil {
		return b, errStopped
	}
	next.Join(b.After)
	next.After = next.After.Following(b.After)
	if err := g.take(next); err != nil || next.err == nil {
		return next, err
	}
	return next, g.problems.Tolerate(next.err)
}

// Preceding returns the item before s, or [io.EOF] at the start of the book.
func (g *Galley) Preceding(s Spot) (_ Spot, err error) {
	for steps := 0; s.Index == 0; steps++ {
		if s.Block.Start == 0 {
			return Spot{}, io.EOF
		}
		if steps > hint.MaxPageNodes {
			return Spot{}, TooManyNodes(s.Block.Start)
		}
		if s.Block, err = g.Block(g.source.nodeStart(s.Block.Start)); err != nil {
			return Spot{}, err
		}
		s.Index = len(s.Block.Items)
	}
	s.Index--
	return s, nil
}

// SkipSpace passes over what vanishes at the top of a page.
func (g *Galley) SkipSpace(s Spot) (_ Spot, err error) {
	s, err = g.settle(s)
	for steps := 0; err == nil && s.IsSpace(); steps++ {
		if steps > hint.MaxPageNodes {
			return s, TooManyNodes(s.Block.Start)
		}
		s, err = g.Following(s)
	}
	return s, err
}

// InkAbove returns the colour or link that the main list has on before s.
func (g *Galley) InkAbove(s Spot) setter.Ink {
	return g.source.inkAt(s.Block.Start).After(s.Block.Items[:s.Index])
}

// TooManyNodes returns the error of a walk that has passed [hint.MaxPageNodes] items.
func TooManyNodes(pos hint.Pos) error {
	return hint.Limitf(pos, "a page has more than %d lines, spaces and penalties", hint.MaxPageNodes)
}
