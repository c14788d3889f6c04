package reflow

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// A column is a vertical list of the book under construction. The lists of boxes that are opened join it.
type column struct {
	*Converter
	out node.List

	interline *node.Glue    // the printed glue before the next box
	depth     scaled.Length // of the last box, as printed
	hasDepth  bool

	inked, pageStart int       // indexes in out: after the last ink, and after the last page break
	afterTitle       int       // the index after the last paragraph that is a heading
	asides           *[]*Aside // if not nil, what lies over the list goes there
}

// vertical converts the list of a box that stays closed.
func (c *Converter) vertical(list node.List, r room) node.List {
	v := column{Converter: c}
	v.list(list, r)
	return v.out
}

func (v *column) emit(nodes ...node.Node) {
	if !v.splits.between() {
		v.out = append(v.out, nodes...)
	}
}

func (v *column) list(list node.List, r room) {
	floor := v.marks.enter()
	for len(list) > 0 && v.ctx.Err() == nil {
		taken := 1
		if _, isBox := list[0].(*node.Box); isBox {
			taken = v.boxes(list, r)
		} else {
			v.item(list[0], r)
		}
		for _, n := range list[:taken] {
			if area, isArea := n.(*Area); isArea && r.main {
				r.print, r.vsize = area.Hsize, area.Vsize
				v.page = r
			}
		}
		list = list[taken:]
		v.flushNotes(r)
	}
	v.flushInterline()
	v.out = v.marks.leave(v.out, floor)
}

// item takes a node that is no box.
func (v *column) item(n node.Node, r room) {
	switch n := n.(type) {
	case *node.Glue:
		v.glue(n, r)
	case *node.Kern:
		v.flushInterline()
		if length := v.gap(node.Dimen{Print: n.Width, Share: n.Share}, r); length == book.Fixed(n.Width) {
			v.emit(n)
		} else {
			v.emit(&book.Kern{Width: length})
		}
	case *node.Penalty:
		if n.Value > scaled.ForcedBreak { // others are signals to the output routine
			v.emit(n)
		}
	case *node.Rule:
		v.rule(n, r)
	case *node.Object:
		v.flushInterline()
		v.box(node.HBox(node.List{n}), r)
	case *node.Insert:
		v.out = append(v.out, v.insert(n, r))
	case *Aside:
		v.aside(n, r)
	case *PageStart:
		v.out = append(v.out, v.marks.pageStart(n))
	case *PageBreak:
		if !v.splits.between() {
			v.breakPage()
		}
	case *Heading:
		v.headings.awaited = n
	case node.Whatsit:
		if mark := v.marks.whatsit(n); v.marks.labels[n] != "" && v.afterTitle > 0 && v.afterTitle == v.inked {
			v.out = slices.Insert(v.out, v.inked-1, mark) // it names the heading that it follows
			v.inked, v.afterTitle = v.inked+1, v.inked+1
		} else {
			v.out = append(v.out, mark)
		}
	}
}

const farBack = -30 * pt

// gap returns a vertical space. A large one was meant as a part of the page.
// One that goes far back laid text beside something, which it would now cover.
func (v *column) gap(d node.Dimen, r room) book.Length {
	const large, mostOfPage = 100 * pt, 0.25
	switch {
	case !v.adapt || !r.breakable || farBack <= d.Print && d.Print <= large:
		return r.scale(d)
	case d.Print < 0:
		return book.Length{}
	}
	return book.Length{Tall: min(mostOfPage, ratio(d.Print, usualHeight))}
}

func (v *column) glue(g *node.Glue, r room) {
	v.flushInterline()
	if g.Interline != nil {
		v.interline = g
		return
	}
	if v.adapt && r.breakable && g.Width < farBack && v.cancel(v.gap(g.Natural().Negated(), r)) {
		return
	}
	space := book.SpaceOf(&g.Spec)
	if space.Width = v.gap(g.Natural(), r); r.breakable && space.ShrinkOrder != scaled.Finite {
		space.Shrink, space.ShrinkOrder = 0, scaled.Finite
	}
	if r.boxed && space.StretchOrder != scaled.Finite && g.Fill == nil { // it filled the box, not the page
		space.Stretch, space.StretchOrder = 0, scaled.Finite
		if g.ShrinkOrder == scaled.Finite && g.Stretch > 0 {
			space.Width = space.Width.Plus(book.Fixed(6 * pt))
		}
	}
	if v.adapt && node.Width(g.Fill) > narrow { // a rule between printed columns; leaders cannot follow the window
		v.emit(&book.Glue{Space: space})
		return
	}
	v.emit(&book.Glue{Space: space, Leaders: g.Leaders, Fill: v.fill(g.Fill)})
}

// cancel removes glue of a size that follows the last ink, and reports whether there was
// some. Macros test for room on the page by skipping down and back again.
func (v *column) cancel(size book.Length) bool {
	for i := len(v.out) - 1; i >= v.inked; i-- {
		if g, isGlue := v.out[i].(*book.Glue); isGlue && g.Width == size {
			v.out[i] = &book.Glue{Space: book.Space{Stretch: g.Stretch, StretchOrder: g.StretchOrder}}
			return true
		}
	}
	return false
}

// flushInterline sets the glue before a box as it was printed.
func (v *column) flushInterline() {
	if v.interline != nil {
		v.emit(v.interline)
		v.interline = nil
	}
}

// spaceAbove sets the glue before a box of a printed height. The reader works
// it out, unless macros had a hand in it or the box before is no longer there.
func (v *column) spaceAbove(height scaled.Length) {
	if g := v.interline; g != nil && v.hasDepth {
		gap := g.Interline.BaselineSkip.Width - v.depth - height
		if gap < g.Interline.Limit {
			gap = g.Interline.LineSkip.Width
		}
		if gap == g.Width {
			v.emit(&book.Baseline{Interline: g.Interline})
			v.interline = nil
		}
	}
	v.flushInterline()
}

// solid appends what stands for boxes that were printed from one of a height down to one of a depth.
func (v *column) solid(n node.Node, height, depth scaled.Length, ink bool) {
	if v.spaceAbove(height); v.splits.between() {
		return
	}
	v.out, v.depth, v.hasDepth = append(v.out, n), depth, true
	if ink {
		v.inked = len(v.out)
	}
}

// positioned returns a converted box at its place in the room.
func positioned(n node.Node, shift node.Dimen, r room) node.Node {
	left := r.scale(shift)
	if left.IsFixed() && r.breakable && shift.Print > 0 {
		left = r.margin(shift.Print, firmMargin)
	}
	if !r.around.IsZero() {
		centred := hpackTo(r.width, &book.Kern{Width: left}, n)
		return hpackTo(r.left.Plus(r.around), &book.Kern{Width: r.left}, fil(1), centred, fil(1))
	}
	if left = left.Plus(r.left); left.IsFixed() {
		return shifted(n, left.At(0))
	}
	return hpack(&book.Kern{Width: left}, shifted(n, 0))
}

func (v *column) rule(rule *node.Rule, r room) {
	v.flushInterline()
	var n node.Node = rule
	width, spans := r.scale(node.Dimen{Print: rule.Width, Share: rule.WidthShare}), rule.Width == scaled.Running
	if spans || near(rule.Width, r.print.Print, 2*pt) || rule.Width > narrow && r.fills(rule.Width) {
		width, spans = r.width, true
	}
	switch {
	case !isVisible(rule) || r.main && rule.Width == scaled.Running:
	case spans && !r.breakable:
		n = &node.Rule{Width: scaled.Running, Height: rule.Height, Depth: rule.Depth}
	case spans || !width.IsFixed() || !r.left.IsZero() || !r.around.IsZero():
		n = positioned(line(width, rule.Height, rule.Depth), node.Dimen{}, r)
	}
	v.solid(n, rule.Height, 0, isVisible(rule))
	v.hasDepth = false
}

// line returns a box that a rule fills.
func line(width book.Length, height, depth scaled.Length) *book.Pack {
	rule := &node.Rule{Width: scaled.Running, Height: height, Depth: depth}
	return hpack(&book.Glue{Space: book.Space{Width: width}, Leaders: node.Aligned, Fill: rule})
}

// boxes takes the box at the start of a list and what belongs with it, and returns how many nodes that is.
func (v *column) boxes(list node.List, r room) (taken int) {
	b := list[0].(*node.Box)
	if w := v.splits.of(b); w != nil && r.breakable {
		v.splits.meet(b, w, func(whole node.List) { v.list(whole, r) })
		v.interline = nil
		return 1
	}
	if v.splits.between() && r.main {
		if t := v.survey.box(b); t.content && !t.split {
			v.splits.abandon()
		}
	}
	switch role := b.Origin.Role.(type) {
	case *node.Line:
		if taken = v.paragraph(list, role, r); taken > 0 {
			return taken
		}
	case *node.DisplayNumber:
		v.interline = nil
		return 1
	case *node.Display:
		return v.loneDisplay(list, role, r)
	case *node.Row:
		if role.Alignment.Display {
			if taken = v.equations(list, role, r); taken > 0 {
				return taken
			}
		}
	}
	v.box(b, r)
	return 1
}

// box takes a box that stands by itself.
func (v *column) box(b *node.Box, r room) {
	t := v.survey.box(b)
	switch {
	case r.breakable && v.open(b, t, r):
	case r.breakable && v.hoist(b, r):
	case v.bareText(b, t, r):
	default:
		shift := node.Dimen{Print: b.Shift, Share: b.ShiftShare}
		v.solid(positioned(v.alone(b, t, r), shift, r), b.Height, b.Depth, t.ink)
	}
}

// alone converts a box that has the room to itself.
func (v *column) alone(b *node.Box, t traits, r room) node.Node {
	if row, isRow := b.Origin.Role.(*node.Row); isRow && !row.Alignment.Vertical {
		return v.tableRow(b, row, r)
	}
	width := v.follow(b, r)
	if t.give != rigid {
		var shift remainder
		shift.add(max(0, b.Shift), r.scale(node.Dimen{Print: max(0, b.Shift), Share: b.ShiftShare}))
		width = r.allot([]claim{{widthOf(b), t.give, leastColumn}}, shift)[0]
	}
	return v.Converter.box(b, width, r)
}

// endPage removes what follows the last ink, but for its labels, its notes and its infinite glue.
func (v *column) endPage() {
	end := max(v.inked, v.pageStart)
	var places, kept node.List
	for _, n := range v.out[end:] {
		places = placesIn(places, n)
		switch n := n.(type) {
		case *book.Glue:
			if n.StretchOrder != scaled.Finite && n.Fill == nil && v.inked > v.pageStart {
				kept = append(kept, n)
			}
		case *book.Group:
			if len(n.List) > 0 && isInsert(n.List[0]) {
				kept = append(kept, n)
			}
		}
	}
	v.out, v.interline, v.hasDepth = append(append(v.out[:end], places...), kept...), nil, false
}

func isInsert(n node.Node) bool {
	_, is := n.(*book.Insert)
	return is
}

func (v *column) breakPage() {
	if v.endPage(); v.inked > v.pageStart {
		v.out = append(v.out, penalty(scaled.ForcedBreak))
	}
	v.pageStart = len(v.out)
}

// keepTogether makes the places between the boxes from an index on cost at least a
// penalty. Rules stay with what is above them, but one at the top with what is below.
func (v *column) keepTogether(from int, least int32) {
	list := slices.Clone(v.out[from:])
	v.out = v.out[:from]
	afterBox, cost := false, int32(scaled.NoBreak)
	for _, n := range list {
		switch n := n.(type) {
		case *node.Penalty:
			v.out, afterBox = append(v.out, penalty(max(n.Value, cost))), false
			continue
		case *node.Glue, *book.Glue, *book.Baseline, *node.Kern, *book.Kern:
			if afterBox || isKern(v.out.Last()) { // a kern is a place to break if glue follows it
				v.out, afterBox = append(v.out, penalty(cost)), false
			}
		case *node.Box, *book.Pack, *book.Par, *book.Image, *node.Rule:
			if !isRule(n) {
				if afterBox {
					v.out = append(v.out, penalty(cost))
				}
				cost = least
			}
			afterBox = true
		}
		if v.out = append(v.out, n); afterBox && v.inked > from {
			v.inked = len(v.out)
		}
	}
}

func isKern(n node.Node) bool {
	switch n.(type) {
	case *node.Kern, *book.Kern:
		return true
	}
	return false
}

// isRule reports whether a converted node is a rule, or a box around nothing but a rule.
func isRule(n node.Node) bool {
	switch n := n.(type) {
	case *node.Rule:
		return true
	case *book.Glue:
		return n.Fill != nil
	case *book.Pack:
		found := false
		for _, inner := range n.List {
			switch inner.(type) {
			case *book.Kern, *node.Glue:
			default:
				if found = isRule(inner); !found {
					return false
				}
			}
		}
		return found
	}
	return false
}
