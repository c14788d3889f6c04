package reflow

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// aside sets a float or a margin note in the text, apart from it and in the full width.
func (v *column) aside(a *Aside, r room) {
	between, outside := v.splits.open, v.marks.paint
	v.splits.open = 0
	defer func() { v.splits.open = between }()
	if isRows(a.List) { // the foot of a long table
		v.list(a.List, r)
		return
	}
	list, size := a.List, node.VBox(a.List)
	if a.Keeps != nil || isOverlay(size) {
		list = v.survey.leaves(nil, size)
		if a.Keeps != nil {
			list = slices.DeleteFunc(list, func(n node.Node) bool { return !a.Keeps(n) })
		}
		size = node.VBox(list)
	}
	if t := v.survey.list(list); !t.content && !t.lines { // mere rules divided printed columns
		return
	}
	if a.Note && len(v.notes.classes) > 0 {
		v.notes.waiting = append(v.notes.waiting, footnote(list, size))
		return
	}
	const indent = 15 * pt
	if size.Width < v.page.print.Print/3 && v.survey.list(list).lines {
		r = r.opened(r.print, book.Fixed(indent), r.width.Minus(book.Fixed(indent)))
	}
	apart := &node.Glue{Spec: node.Spec{Width: 10 * pt, Stretch: 3 * pt, Shrink: 2 * pt}}
	interline := v.interline
	v.interline = nil
	v.block(size.Height+size.Depth, false, r, func(r room) {
		v.emit(apart, v.marks.restore(paint{ground: outside.ground}))
		v.asideList(list, size, r)
	})
	v.emit(v.marks.restore(outside), apart)
	v.interline = interline
}

// asideList opens boxes that stand alone. Several are the contents of a box that the output routine opened.
func (v *column) asideList(list node.List, size *node.Box, r room) {
	for _, n := range list {
		if b, isBox := n.(*node.Box); !isBox || b.Origin.Role != nil {
			v.list(list, r.opened(widthOf(size), book.Length{}, r.width))
			return
		}
	}
	for _, n := range list {
		v.whole(n.(*node.Box), r)
	}
}

// isRows reports whether a list holds only rows of a table, directly or in one box.
func isRows(list node.List) bool {
	found := false
	for _, n := range list {
		if b, isBox := n.(*node.Box); isBox {
			if _, found = b.Origin.Role.(*node.Row); !found {
				return len(list) == 1 && b.Vertical && isRows(b.List)
			}
		}
	}
	return found
}

// leaves appends the texts and pictures in a box, without the boxes and spaces that place them.
func (s *survey) leaves(found node.List, b *node.Box) node.List {
	t := s.box(b)
	if !t.content && !t.lines {
		return found
	}
	if sole := s.soleBox(b.List); sole != nil && t.drawing && isOverlay(b) && !slices.ContainsFunc(b.List, draws) {
		return s.leaves(found, sole)
	}
	isLeaf := t.drawing || slices.ContainsFunc(b.List, func(n node.Node) bool {
		inner, isBox := n.(*node.Box)
		if !isBox {
			return s.node(n).content || s.node(n).ink && !b.Vertical && !isOverlay(b) // a frame is part of what it frames
		}
		return b.Vertical && inner.Origin.Role != nil && s.box(inner).ink && !s.carriesOverlay(inner)
	})
	switch {
	case isLeaf && b.Vertical && !t.drawing:
		return append(found, node.VBox(b.List))
	case isLeaf && !t.drawing:
		return append(found, node.HBox(b.List))
	case isLeaf:
		return append(found, b.Shifted(node.Dimen{}))
	}
	for _, n := range b.List {
		if inner, isBox := n.(*node.Box); isBox {
			found = s.leaves(found, inner)
		}
	}
	return found
}

func draws(n node.Node) bool {
	switch n.(type) {
	case *pdfnode.Literal, *pdfnode.SetMatrix:
		return true
	}
	return false
}

// carriesOverlay reports whether all that a line holds lies over other things.
func (s *survey) carriesOverlay(line *node.Box) bool {
	sole := s.soleBox(line.List)
	return sole != nil && isOverlay(sole)
}

// overlaid returns the aside for a box that takes no room but holds paragraphs,
// such as a margin note or a figure that text was wrapped around. Else it returns nil.
func (s *survey) overlaid(b *node.Box) *Aside {
	const leastWidth, flat = 40 * pt, 8 * pt
	if t := s.box(b); !t.lines || t.drawing || b.Width >= pt && b.Height+b.Depth > flat {
		return nil
	}
	leaves := s.leaves(nil, b)
	var width scaled.Length
	for _, leaf := range leaves {
		if leaf := leaf.(*node.Box); s.box(leaf).lines && (isOverlay(b) || leaf.Height+leaf.Depth > 3*flat) {
			width = max(width, leaf.Width)
		}
	}
	if width < leastWidth {
		return nil
	}
	return &Aside{List: leaves, Serial: b.Origin.Serial}
}

// hoist sets what lies over a vertical list as an aside, and reports whether the box is such.
func (v *column) hoist(b *node.Box, r room) bool {
	a := v.survey.overlaid(b)
	switch {
	case a == nil:
		return false
	case v.asides != nil:
		*v.asides = append(*v.asides, a)
	default:
		v.aside(a, r)
	}
	return true
}
