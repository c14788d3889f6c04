package reflow

import (
	"image/color"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/picture"
)

// A frame that was drawn to the printed size of its text cannot follow that text. So the text
// is taken out, and gets a plain frame in the same colours. One that is opened has no sides.
const (
	framePadding   = 5 * pt
	frameThickness = pt / 2
)

// hasBackdrop reports whether a rule of about its own height lies behind or beside the text of a box.
func (s *survey) hasBackdrop(b *node.Box) bool {
	var holdsRule func(list node.List) bool
	holdsRule = func(list node.List) bool {
		return slices.ContainsFunc(list, func(n node.Node) bool {
			switch n := n.(type) {
			case *node.Rule:
				return isVisible(n) && n.Height != scaled.Running && ratio(n.Height+max(0, n.Depth), b.Height+b.Depth) > 0.8
			case *node.Box:
				return !s.box(n).content && holdsRule(n.List)
			}
			return false
		})
	}
	sole := s.soleBox(b.List)
	return b.Origin.Role == nil && sole != nil && s.box(sole).lines && holdsRule(b.List)
}

// turned returns the minipage or the long table that a drawing only rotates or scales, or nil.
func (s *survey) turned(drawing *node.Box) *node.Box {
	const leastWidth = 150 * pt
	transformed := false
	for b := drawing; b != nil; {
		if transformed && b.Vertical && b.Width > leastWidth {
			if isLong := near(b.Width, drawing.Height+drawing.Depth, 5*pt) && b.Width > tall; isLong || !isRows(b.List) {
				return b
			}
			return nil
		}
		var next *node.Box
		for _, n := range b.List {
			switch n := n.(type) {
			case *pdfnode.Literal, *node.Char, *node.Object:
				return nil
			case *pdfnode.SetMatrix:
				transformed = true
			case *node.Box:
				if n.Nodes <= 1 && !s.box(n).content {
					continue
				}
				if next != nil {
					return nil
				}
				next = n
			}
		}
		b = next
	}
	return nil
}

// frameOf returns the parts of a box whose traits call it framed.
func (c *Converter) frameOf(b *node.Box) *picture.Frame {
	colours := c.marks.colours
	if c.survey.box(b).drawing {
		if inner := c.survey.turned(b); inner != nil {
			return &picture.Frame{Panels: []picture.Panel{{Box: inner, Ink: colours.Ink()}}}
		}
		if frame := c.painter.Frame(b, colours); frame != nil {
			return frame
		}
		return &picture.Frame{}
	}
	frame, panel := &picture.Frame{}, picture.Panel{Box: c.survey.soleBox(b.List)}
	var walk func(list node.List)
	walk = func(list node.List) {
		for _, n := range list {
			switch n := n.(type) {
			case *pdfnode.ColourChange:
				colours = colours.Apply(n)
			case *node.Box:
				if n == panel.Box {
					panel.Ink = colours.Ink()
				} else {
					walk(n.List)
				}
			case *node.Rule:
				if isVisible(n) && n.Width > b.Width/2 && n.Height+n.Depth > (b.Height+b.Depth)/2 {
					panel.Background = colours.Ink()
				} else if isVisible(n) {
					frame.Border = colours.Ink()
				}
			}
		}
	}
	walk(b.List)
	frame.Panels = []picture.Panel{panel}
	return frame
}

// openFrame sets a frame's text in the column, between two rules.
func (v *column) openFrame(b *node.Box, r room) {
	frame := v.frameOf(b)
	v.border(frame.Border, r)
	for _, panel := range frame.Panels {
		v.panel(panel, frame.Border.A != 0, r)
	}
	v.border(frame.Border, r)
}

func (v *column) border(ink color.NRGBA, r room) {
	if ink.A != 0 {
		outside := v.marks.paint
		rule := hpack(v.marks.dye(ink, color.NRGBA{}), line(r.width, frameThickness, 0), v.marks.restore(outside))
		v.solid(positioned(rule, node.Dimen{}, r), 0, 0, true)
		v.hasDepth = false
	}
}

func (v *column) panel(p picture.Panel, bordered bool, r room) {
	outside := v.marks.paint
	if white := (color.NRGBA{0xFF, 0xFF, 0xFF, 0xFF}); p.Background == white && outside.ground.A == 0 {
		p.Background = color.NRGBA{}
	}
	if p.Background.A == 0 && (!bordered || v.survey.box(p.Box).framed) {
		v.emit(v.marks.dye(p.Ink, p.Background))
		v.whole(p.Box, r)
		v.out = append(v.out, v.marks.restore(outside))
		return
	}
	v.emit(v.marks.dye(p.Ink, p.Background), kern(framePadding))
	v.whole(p.Box, r.opened(r.print, book.Fixed(framePadding), r.width.Minus(book.Fixed(2*framePadding))))
	if v.emit(kern(framePadding)); !v.splits.between() || v.survey.box(p.Box).split {
		v.inked = len(v.out)
	}
	if v.marks.paint = outside; !v.splits.between() {
		v.out = append(v.out, v.marks.current())
	}
}

// closedFrame returns a frame with its text as one box.
func (c *Converter) closedFrame(b *node.Box, r room) node.Node {
	frame := c.frameOf(b)
	if frame.Border.A != 0 {
		r.width = r.width.Minus(book.Fixed(2 * frameThickness))
	}
	v := column{Converter: c, out: node.List{hpackTo(r.width)}}
	v.border(frame.Border, r)
	for _, panel := range frame.Panels {
		v.panel(panel, frame.Border.A != 0, r)
	}
	if v.border(frame.Border, r); frame.Border.A == 0 {
		return vpack(v.out...)
	}
	side := func() node.Node {
		outside := c.marks.paint
		rule := &node.Rule{Width: frameThickness, Height: scaled.Running, Depth: scaled.Running}
		return &book.Group{List: node.List{c.marks.dye(frame.Border, color.NRGBA{}), rule, c.marks.restore(outside)}}
	}
	return hpack(side(), vpack(v.out...), side())
}
