package reflow

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// shifted returns a converted box with a shift in place of its own.
func shifted(n node.Node, shift scaled.Length) node.Node {
	switch n := n.(type) {
	case *node.Box:
		return n.Shifted(node.Fixed(shift))
	case *book.Pack:
		n.Shift = shift
		return n
	}
	return &book.Pack{List: node.List{n}, Shift: shift}
}

// lowered returns a box whose baseline lies higher in it by a depth.
func lowered(n node.Node, depth scaled.Length) node.Node {
	if depth == 0 {
		return n
	}
	return hpack(shifted(n, depth))
}

// box converts a box that stays closed, for a width. The result has yet to be shifted.
func (c *Converter) box(b *node.Box, width book.Length, r room) node.Node {
	if c.depth++; c.depth > hint.MaxNesting || c.ctx.Err() != nil { // the book could not hold its contents
		c.depth--
		return &node.Box{Width: b.Width, Height: b.Height, Depth: b.Depth}
	}
	defer func() { c.depth-- }()
	t := c.survey.box(b)
	switch {
	case t.framed:
		return lowered(c.closedFrame(b, r.inner(widthOf(b), width)), b.Depth)
	case t.drawing:
		return c.drawing(b, width)
	case t.asPrinted() || !t.follows && width == book.Fixed(b.Width):
		return c.printed(b)
	}
	inner := r.inner(widthOf(b), width)
	if b.Width < pt || b.Width < naturalWidth(b)/2 {
		inner = r.inner(r.print, r.width)
		inner.overlay = true
	}
	if b.Vertical {
		return c.vbox(b, width, inner)
	}
	return c.hbox(b, t, width, inner)
}

func (c *Converter) hbox(b *node.Box, t traits, width book.Length, r room) node.Node {
	natural := node.MeasureH(b.List)
	list, _ := c.row(b.List, r)
	pack := &book.Pack{List: list, Size: book.Fixed(b.Width - natural.Width)}
	if t.give != shrinks && (b.Origin.Goal.Exact || b.Origin.Resized && b.Width != natural.Width) {
		pack.Size, pack.Exact = width, true
		if !r.overlay {
			pack.List = c.anchoredLeft(b.List, list)
		}
	}
	above, below := b.Height-natural.Height, b.Depth-natural.Depth
	if _, isCell := b.Origin.Role.(*node.Cell); above == 0 && below == 0 || isCell {
		return pack
	}
	return lowered(vpack(kern(above), pack, kern(below)), b.Depth)
}

// anchoredLeft takes the infinite shrink out of the glue before the first ink of
// a converted list. What is too wide then sticks out on the right only, where it can be reached.
func (c *Converter) anchoredLeft(printed, converted node.List) node.List {
	for i, n := range printed[:min(len(printed), len(converted))] {
		if c.survey.node(n).ink {
			break
		}
		if g, isGlue := converted[i].(*node.Glue); isGlue && g.ShrinkOrder != scaled.Finite {
			firm := *g
			firm.Shrink, firm.ShrinkOrder = 0, scaled.Finite
			converted = slices.Clone(converted)
			converted[i] = &firm
		}
	}
	return converted
}

func (c *Converter) vbox(b *node.Box, width book.Length, r room) node.Node {
	natural := node.MeasureV(b.List)
	pack := vpack(c.vertical(b.List, r)...)
	pack.Size = book.Fixed(b.Height + b.Depth - natural.Height - natural.Depth)
	if goal := b.Origin.Goal; goal.Exact && goal.Size.Share.Tall != 0 && !c.adapt {
		pack.Size, pack.Exact = r.scale(goal.Size), true
	}
	var n node.Node = pack
	if b.Origin.Anchor == node.Top && !b.Origin.Resized {
		if pack.Top = true; b.Height == 0 {
			pack.List = slices.Insert(pack.List, 0, node.Node(kern(0)))
		}
	} else {
		n = lowered(pack, b.Depth-natural.Depth)
	}
	if b.Width != natural.Width {
		return hpackTo(width, n)
	}
	return n
}
