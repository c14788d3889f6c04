package place

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// A row is a horizontal box being walked, always from left to right.
type row struct {
	*walker
	height, depth scaled.Length
	at            Position
	course
	spacer spacer
	open   openings
}

// A course is the direction of the text, and where the grid of its aligned leaders starts.
type course struct {
	mirrored bool
	origin   scaled.Length
}

func (w *walker) row(box *node.Box, at Position, mirrored bool) {
	r := row{walker: w, height: box.Height, depth: box.Depth, at: at, course: course{mirrored, at.H}, spacer: spacer{set: box.Glue}}
	list := box.List
	if mirrored {
		// The list ends at the box's right edge, whatever its natural width.
		reversed := r.reverse(list, true, false)
		r.origin += box.Width
		list, r.at.H = reversed.list, r.origin-reversed.width
	}
	r.walk(list, mirrored)
	r.open.closeAll(&w.unbalanced)
}

// walk visits a list, whose glue may have been set already.
func (r *row) walk(list node.List, isSet bool) {
	for i := 0; i < len(list); i++ {
		if c, ok := list[i].(*node.Char); ok {
			r.Char(c, r.at)
			r.at.H += c.Width
			continue
		}
		switch n := list[i].(type) {
		case *node.Glue:
			room := n.Width
			if !isSet {
				room = r.spacer.size(n)
			}
			r.glue(n, room)
		case *node.Math:
			if r.at.H += n.Width; r.open.turns(n.Kind, r.mirrored, &r.unbalanced) {
				i += r.turn(list[i+1:], isSet)
			}
		default:
			r.visit(n)
			r.at.H += fixedWidth(n)
		}
	}
}

func (r *row) visit(n node.Node) {
	switch n := n.(type) {
	case *node.Ligature:
		r.Char(n.Char, r.at)
	case *node.Box:
		if len(n.List) > 0 {
			r.box(n, r.lowered(n.Shift), Setting{Mirrored: r.mirrored})
		}
	case *node.Rule:
		r.rule(n, n.Width)
	case *node.Object:
		r.Object(n, r.at)
	case node.Whatsit:
		r.Whatsit(n, r.at)
	}
}

// fixedWidth returns the width of anything but glue.
func fixedWidth(n node.Node) scaled.Length {
	switch n := n.(type) {
	case *node.Char:
		return n.Width
	case *node.Kern:
		return n.Width
	case *node.Ligature:
		return n.Char.Width
	case *node.Box:
		return n.Width
	case *node.Rule:
		return n.Width
	case *node.Object:
		return n.Width
	case *node.Math:
		return n.Width
	case *node.MarginKern:
		return n.Width
	}
	return 0
}

func (r *row) lowered(by scaled.Length) Position {
	return Position{r.at.H, r.at.V + by, r.at.InLeaders}
}

func (r *row) rule(rule *node.Rule, width scaled.Length) {
	depth := or(rule.Depth, r.depth)
	if height := or(rule.Height, r.height) + depth; height > 0 && width > 0 {
		r.Rule(width, height, r.lowered(depth), Setting{})
	}
}

func (r *row) glue(glue *node.Glue, room scaled.Length) {
	switch fill := glue.Fill.(type) {
	case *node.Rule:
		r.rule(fill, room)
	case *node.Box:
		start := r.at.H
		if r.mirrored {
			start -= slack
		}
		if fill.Width > 0 && room > 0 {
			r.repeat(glue.Leaders, fill.Width, start, room, r.origin, func(h scaled.Length) {
				r.box(fill, Position{h, r.at.V + fill.Shift, true}, Setting{Repeated: true, Mirrored: r.mirrored})
			})
		}
	}
	r.at.H += room
}
