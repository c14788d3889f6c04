package reflow

import (
	"math"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// Horizontal lists are converted node for node, because discretionaries count the nodes after them.

// mapped returns a list with each node replaced. It copies the list only if one changes.
func mapped(list node.List, replace func(i int, n node.Node) node.Node) node.List {
	copied := false
	for i, n := range list {
		if _, isChar := n.(*node.Char); isChar {
			continue
		}
		if other := replace(i, n); other != n {
			if !copied {
				list, copied = slices.Clone(list), true
			}
			list[i] = other
		}
	}
	return list
}

// grouped returns a list in which each drawing, and each box with the colour behind it, is one box.
func (c *Converter) grouped(list node.List) node.List {
	if !slices.ContainsFunc(list, isWhatsit) {
		return list
	}
	list = c.painter.Group(list)
	const run = 4 // a change of colour, a rule in a box of no width, a change back, and the text
	for i := 0; i+run <= len(list); i++ {
		rule, isBox := list[i+1].(*node.Box)
		if !isBox || rule.Width != 0 || !isWhatsit(list[i]) || !isWhatsit(list[i+2]) || c.survey.node(list[i+3]).give != flows {
			continue
		}
		if group := node.HBox(list[i : i+run]); c.survey.hasBackdrop(group) {
			list = slices.Concat(list[:i], node.List{group}, list[i+run:])
		}
	}
	return list
}

// printedList converts a list whose nodes keep their sizes.
func (c *Converter) printedList(list node.List) node.List {
	return mapped(list, func(_ int, n node.Node) node.Node { return c.printed(n) })
}

// printed converts a node that keeps its size.
func (c *Converter) printed(n node.Node) node.Node {
	if !c.survey.node(n).special {
		return n
	}
	switch n := n.(type) {
	case *node.Box:
		if c.survey.box(n).drawing {
			return shifted(c.drawing(n, book.Fixed(n.Width)), n.Shift)
		}
		return c.printedBox(n)
	case *node.Object:
		return c.object(n, book.Fixed(n.Width), c.page)
	case *node.Glue:
		leaders := *n
		leaders.Fill = c.fill(n.Fill)
		return &leaders
	case *node.Disc:
		return &node.Disc{Pre: c.printedList(n.Pre), Post: c.printedList(n.Post), Replace: n.Replace, Automatic: n.Automatic}
	case *node.Insert, *node.Adjust: // in print they are lost in a box, or have moved out of it
		return &book.Group{}
	}
	return c.marks.whatsit(n)
}

func (c *Converter) printedBox(b *node.Box) *node.Box {
	floor, converted := c.marks.enter(), *b
	list := b.List
	if !b.Vertical {
		list = c.painter.Group(list)
	}
	converted.List = c.marks.leave(c.printedList(list), floor)
	return &converted
}

// fill converts the box or rule of leaders, or nil.
func (c *Converter) fill(n node.Node) node.Node {
	b, isBox := n.(*node.Box)
	if !isBox || !c.survey.box(b).special {
		return n
	}
	converted := *b
	converted.List, converted.Vertical, converted.Glue = node.List{shifted(c.printed(b), 0)}, false, scaled.GlueSet{}
	return &converted
}

// text converts the list of a paragraph or a formula. If it made one line, its
// boxes share the room; otherwise each may have all of it. Adjust may be nil.
func (c *Converter) text(list node.List, oneLine bool, r room, adjust func(*node.Adjust) node.Node) node.List {
	list = c.grouped(list)
	var widths map[int]book.Length
	if oneLine {
		widths, _ = c.divide(list, r)
	}
	return mapped(list, func(i int, n node.Node) node.Node {
		switch n := n.(type) {
		case *node.Ligature, *node.Penalty:
			return n
		case *node.Insert:
			return c.insert(n, r)
		case *node.Adjust:
			if adjust != nil {
				return adjust(n)
			}
		case *node.Glue:
			if n.Width > narrow/2 && c.adapt && n.Fill == nil && n.Share.Wide == 0 && !r.isSpannedBy(n) {
				wide := *n
				wide.Shrink = n.Width - 10*pt
				return &wide
			}
		case *node.Box, *node.Object:
			if t := c.survey.node(n); t.give != rigid && !oneLine {
				return c.beside(n, r.allot([]claim{c.survey.claimOf(n)}, remainder{})[0], true, r)
			}
		}
		width, allotted := widths[i]
		return c.beside(n, width, allotted, r)
	})
}

// dimenOf returns the natural width of a node in a horizontal list.
func dimenOf(n node.Node) node.Dimen {
	d := node.Fixed(node.Width(n))
	switch n := n.(type) {
	case *node.Glue:
		d.Share = n.Share
	case *node.Kern:
		d.Share = n.Share
	case *node.Rule:
		d.Share = n.WidthShare
	case *node.Box:
		d.Share = n.WidthShare
	}
	return d
}

// isSpannedBy reports whether a node is a constant space or rule that was measured to go across the
// room, or back again. That is how macros put colour behind a cell.
func (r room) isSpannedBy(n node.Node) bool {
	switch n.(type) {
	case *node.Glue, *node.Kern, *node.Rule:
		d := dimenOf(n)
		return d.Share.Wide == 0 && r.print.Print > leastColumn && near(scaled.Abs(d.Print), r.print.Print, 15*pt)
	}
	return false
}

// follow returns the width of a node that does not give way.
func (c *Converter) follow(n node.Node, r room) book.Length {
	d := dimenOf(n)
	b, isBox := n.(*node.Box)
	if r.isSpannedBy(n) {
		return book.Fixed(d.Print).Plus(r.growth().Times(math.Copysign(1, float64(d.Print))))
	}
	if d.Share.Wide == 0 || isBox && c.survey.box(b).drawing {
		return book.Fixed(d.Print)
	}
	if r.width.Wide > 0.9 && ratio(scaled.Abs(d.Print), r.print.Print) > 1.5 { // it went across all columns
		return r.width.Times(math.Copysign(1, float64(d.Print)))
	}
	if isBox && b.Origin.Goal.Exact && !b.Vertical && !r.fills(b.Width) && b.Width > 0 {
		return atLeast(r.scale(d), b.Width, node.MeasureH(b.List).Width)
	}
	return r.scale(d)
}

// divide returns the widths of the nodes of a line that give way, by their indexes, and the natural width of it all.
func (c *Converter) divide(list node.List, r room) (widths map[int]book.Length, total book.Length) {
	var claims []claim
	var indexes []int
	var rest remainder
	for i, n := range list {
		if t := c.survey.node(n); t.give != rigid && (!r.overlay || t.give == flows && node.Width(n) > narrow) {
			claims, indexes = append(claims, c.survey.claimOf(n)), append(indexes, i)
		} else {
			rest.add(node.Width(n), c.follow(n, r))
		}
	}
	if total = rest.width; len(claims) == 0 {
		return nil, total
	}
	if len(claims) == 1 { // a rigid part that is too wide for it must not take its text along
		claims[0].least = min(claims[0].least, leastColumn)
	}
	widths = map[int]book.Length{}
	for i, width := range r.allot(claims, rest) {
		if r.overlay {
			width = c.page.fit(claims[i].print)
		}
		widths[indexes[i]], total = width, total.Plus(width)
	}
	return widths, total
}

// row converts the list of a horizontal box, and returns its natural width too.
func (c *Converter) row(list node.List, r room) (node.List, book.Length) {
	list = c.grouped(list)
	floor := c.marks.enter()
	widths, total := c.divide(list, r)
	return c.marks.leave(mapped(list, func(i int, n node.Node) node.Node {
		width, allotted := widths[i]
		return c.beside(n, width, allotted, r)
	}), floor), total
}

// beside converts a node of a horizontal list. It may have been allotted a width.
func (c *Converter) beside(n node.Node, width book.Length, allotted bool, r room) node.Node {
	if !allotted {
		if !c.survey.node(n).follows && !r.isSpannedBy(n) {
			if object, isObject := n.(*node.Object); isObject {
				return c.object(object, book.Fixed(object.Width), r)
			}
			return c.printed(n)
		}
		width = c.follow(n, r)
	}
	switch n := n.(type) {
	case *node.Box:
		return shifted(c.box(n, width, r), n.Shift)
	case *node.Object:
		return c.object(n, width, r)
	case *node.Disc:
		pre, _ := c.row(n.Pre, r)
		post, _ := c.row(n.Post, r)
		return &node.Disc{Pre: pre, Post: post, Replace: n.Replace, Automatic: n.Automatic}
	case *node.Kern:
		return &book.Kern{Width: width}
	case *node.Rule:
		return line(width, n.Height, n.Depth).List[0]
	case *node.Glue:
		space := book.SpaceOf(&n.Spec)
		space.Width = width
		return &book.Glue{Space: space, Leaders: n.Leaders, Fill: c.fill(n.Fill)}
	}
	return n
}
