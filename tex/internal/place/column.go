package place

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// A column is a vertical box being walked. If it is mirrored, its contents
// line up with its right edge.
type column struct {
	*walker
	mirrored   bool
	width, top scaled.Length
	at         Position // on the edge that the contents line up with
}

func (w *walker) column(box *node.Box, at Position, mirrored bool) {
	if at.V -= box.Height; mirrored {
		at.H += box.Width
	}
	c := column{w, mirrored, box.Width, at.V, at}
	spacer := spacer{set: box.Glue}
	for _, n := range box.List {
		switch n := n.(type) {
		case *node.Box:
			if len(n.List) > 0 {
				w.box(n, c.inside(n.Shift, n.Width, n.Height), Setting{Vertical: true, Mirrored: mirrored})
			}
			c.at.V += n.Height + n.Depth
		case *node.Glue:
			c.glue(n, spacer.size(n))
		case *node.Kern:
			c.at.V += n.Width
		case *node.Rule:
			c.rule(n.Width, n.Height+n.Depth)
		case *node.Object:
			w.Object(n, c.inside(0, n.Width, n.Height))
			c.at.V += n.Height + n.Depth
		case node.Whatsit:
			w.Whatsit(n, c.at)
		}
	}
}

// inside returns the reference point of what comes next.
func (c *column) inside(shift, width, height scaled.Length) Position {
	if c.mirrored {
		shift = -shift - width
	}
	return Position{c.at.H + shift, c.at.V + height, c.at.InLeaders}
}

func (c *column) rule(width, height scaled.Length) {
	if width = or(width, c.width); width > 0 && height > 0 {
		c.Rule(width, height, c.inside(0, width, height), Setting{Vertical: true})
	}
	c.at.V += height
}

func (c *column) glue(glue *node.Glue, room scaled.Length) {
	switch fill := glue.Fill.(type) {
	case *node.Rule:
		c.rule(fill.Width, room)
		return
	case *node.Box:
		if size := fill.Height + fill.Depth; size > 0 && room > 0 {
			at := c.inside(fill.Shift, fill.Width, 0)
			c.repeat(glue.Leaders, size, at.V, room, c.top, func(v scaled.Length) {
				c.box(fill, Position{at.H, v + fill.Height, true}, Setting{Vertical: true, Repeated: true, Mirrored: c.mirrored})
			})
		}
	}
	c.at.V += room
}
