package reflow

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

const (
	// tall is the height from which a box is opened, so that pages can break in it.
	tall = 300 * pt

	// What fits a page is kept on one: a break before it costs less than a break in it.
	beforeBlock, withinBlock, withinLong = 300, 1000, 0
)

// heightWhenNarrow estimates the height of a box on a narrow page.
func heightWhenNarrow(b *node.Box, t traits, r room) scaled.Length {
	height := b.Height + b.Depth
	if b.Vertical && (b.Origin.Resized || b.Origin.Goal.Exact) {
		natural := node.MeasureV(b.List)
		height = max(height, natural.Height+natural.Depth)
	}
	if width := r.width.At(narrow); t.give == flows && t.lines && width > 0 {
		return scaled.Round(float64(height) * max(1, ratio(r.print.Print, width)))
	}
	return height
}

// open sets the contents of a box in its place, if it is too tall or holds a
// piece of something longer. It reports whether it did.
func (v *column) open(b *node.Box, t traits, r room) bool {
	height := heightWhenNarrow(b, t, r)
	if !t.split && (height < tall || !t.ink) || isOverlay(b) && !t.split {
		return false
	}
	if _, isRow := b.Origin.Role.(*node.Row); isRow && !t.split || t.drawing && !t.framed {
		return false
	}
	var parts []part
	if !b.Vertical && !t.framed {
		grouped := *b
		grouped.List = v.grouped(b.List)
		b = &grouped
		if parts = v.partsOf(b, t); parts == nil {
			return false
		}
	}
	v.block(height, t.split, r, func(r room) {
		switch {
		case t.framed:
			v.openFrame(b, v.roomOf(part{b, b.Shift}, r))
		case b.Vertical:
			v.list(b.List, v.roomOf(part{b, b.Shift}, r))
		default:
			v.stack(b, parts, r)
		}
	})
	return true
}

// block sets what was one box in print, and keeps it on one page if it is short enough.
func (v *column) block(height scaled.Length, endless bool, r room, set func(room)) {
	v.flushInterline()
	if r.keep == 0 && height < usualHeight && !endless {
		v.offerBreak()
		r.keep = withinBlock
	}
	start := len(v.out)
	r.boxed = true
	set(r)
	v.keepTogether(start, max(r.keep, withinLong))
	v.hasDepth = false
}

// offerBreak lets the page end short here, unless a break has been forbidden.
func (v *column) offerBreak() {
	for _, n := range slices.Backward(v.out[min(v.inked, len(v.out)):]) {
		if p, isPenalty := n.(*node.Penalty); isPenalty && p.Value >= scaled.NoBreak {
			return
		}
	}
	if v.inked > v.pageStart {
		v.emit(penalty(scaled.NoBreak), fil(1), penalty(beforeBlock), fil(-1))
	}
}

// A part is a box with its distance from the left edge of the room.
type part struct {
	box  *node.Box
	left scaled.Length
}

// partsOf returns the boxes with content in a horizontal box, or nil if it cannot do without its own shape.
func (v *column) partsOf(b *node.Box, t traits) (parts []part) {
	columns := 0
	for n, left := range positions(b) {
		inner, isBox := n.(*node.Box)
		switch innerTraits := v.survey.node(n); {
		case !innerTraits.content && !innerTraits.split:
		case !isBox:
			return nil
		default:
			if parts = append(parts, part{inner, b.Shift + left}); innerTraits.lines {
				columns++
			}
		}
	}
	if len(parts) > 1 && !t.split && (columns == 0 || t.give != flows) {
		return nil
	}
	return parts
}

// stack sets the parts of a horizontal box below one another.
func (v *column) stack(b *node.Box, parts []part, r room) {
	const apart = 6 * pt
	next := 0
	for _, n := range b.List {
		if next == len(parts) || n != parts[next].box {
			v.out = append(v.out, v.marksOf(n)...)
			continue
		}
		p := parts[next]
		if next++; len(parts) == 1 {
			v.box(p.box.Shifted(node.Dimen{}), v.roomOf(p, r))
			continue
		}
		if next > 1 {
			v.emit(&node.Glue{Spec: node.Spec{Width: apart}})
		}
		v.whole(p.box, r)
	}
}

// roomOf returns the room for the contents of an opened box.
func (v *column) roomOf(p part, r room) room {
	t, print := v.survey.box(p.box), widthOf(p.box)
	if natural := naturalWidth(p.box); print.Print < natural/2 && !t.drawing {
		print = node.Fixed(natural)
	}
	left, right := max(0, p.left), max(0, r.print.Print-p.left-print.Print)
	if !r.around.IsZero() && left+right < pt {
		return r
	}
	if t.give != rigid || t.lines && r.fills(print.Print) || t.follows && r.fills(print.Print) {
		const firm = 12 * pt
		most := r.print.Print / 8
		before, after := r.margin(min(left, most), firm), r.margin(min(right, most), firm)
		if v.survey.leastWidth(p.box) > r.width.Minus(before).Minus(after).At(narrow) { // it needs its margins' room
			before, after = book.Length{}, book.Length{}
		}
		inner := r.opened(print, before, r.width.Minus(before).Minus(after))
		inner.around = book.Length{}
		return inner
	}
	if near(left, right, 3*pt) && r.around.IsZero() {
		inner := r.opened(print, book.Length{}, book.Fixed(print.Print))
		inner.around = r.width
		return inner
	}
	return r.opened(print, r.margin(left, firmMargin), book.Fixed(print.Print))
}

// whole sets a box as if it had been as wide as the room.
func (v *column) whole(b *node.Box, r room) {
	t := v.survey.box(b)
	if b = b.Shifted(node.Dimen{}); !b.Vertical || t.drawing {
		if t.give == flows || t.follows {
			r = r.opened(widthOf(b), book.Length{}, r.width)
		}
		v.box(b, r)
		return
	}
	print := widthOf(b)
	if hsize := b.Origin.Hsize; print.Print <= 0 || hsize.Print < print.Print && hsize.Print > print.Print/2 && t.lines {
		print = hsize
	}
	inner := r.opened(print, book.Length{}, r.width)
	if sole := v.survey.soleBox(b.List); sole != nil && sole.Vertical && sole.Width == b.Width && !isOverlay(sole) {
		for _, n := range b.List {
			if n == sole {
				v.whole(sole, r)
			} else {
				v.list(node.List{n}, inner)
			}
		}
		return
	}
	v.list(b.List, inner)
}
