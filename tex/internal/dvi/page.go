package dvi

import (
	"fmt"
	"math"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/place"
)

// maxPageSize bounds a page, in which leaders can repeat a long special.
const maxPageSize = 256 << 20

// A page turns the walk of a box into commands.
type page struct {
	out     *output
	defined map[int]*node.Font
	whatsit func(node.Whatsit, Position) []byte

	font         *node.Font
	across, down axis
	groups       []group
	deepest      int
	err          error
}

// A group is what is restored at the end of a box.
type group struct {
	start int
	h, v  scaled.Length
}

func newPage(out *output, defined map[int]*node.Font, whatsit func(node.Whatsit, Position) []byte) *page {
	return &page{
		out: out, defined: defined, whatsit: whatsit,
		across: axis{plain: Right, repeat: [2]Op{W0, X0}},
		down:   axis{plain: Down, repeat: [2]Op{Y0, Z0}},
	}
}

func (p *page) moveTo(at Position) {
	p.across.moveTo(at.H, p.out)
	p.down.moveTo(at.V, p.out)
}

// Enter moves before it pushes where the same move is likely to recur.
func (p *page) Enter(box *node.Box, at Position, in place.Setting) bool {
	switch {
	case in.Vertical && in.Repeated:
		if in.Mirrored {
			at.H += box.Width
		}
		p.moveTo(at)
	case in.Vertical:
		p.down.moveTo(at.V, p.out)
	case in.Repeated:
		p.down.moveTo(at.V, p.out)
		p.across.moveTo(at.H, p.out)
	}
	if len(p.groups) > 0 {
		p.out.bytes(byte(Push))
	}
	p.deepest = max(p.deepest, len(p.groups))
	p.groups = append(p.groups, group{p.out.position(), p.across.at, p.down.at})
	return true
}

func (p *page) Leave(*node.Box) {
	last := len(p.groups) - 1
	g := p.groups[last]
	p.groups = p.groups[:last]
	p.across.restore(g.h, g.start)
	p.down.restore(g.v, g.start)
	if last > 0 {
		p.out.pop(g.start)
	}
}

func (p *page) Char(c *node.Char, at Position) {
	p.moveTo(at)
	if c.Font != p.font {
		p.selectFont(c.Font)
	}
	if c.Code >= byte(Set) {
		p.out.data = append(p.out.data, byte(Set))
	}
	p.out.data = append(p.out.data, c.Code)
	p.across.at += c.Width
}

func (p *page) selectFont(f *node.Font) {
	if p.font = f; p.defined[f.Number] == nil {
		p.defined[f.Number] = f
		p.out.define(f)
	}
	if f.Number <= int(Font-FontNum) {
		p.out.bytes(byte(FontNum) + byte(f.Number-1))
	} else {
		p.out.font(Font, f)
	}
}

func (p *page) Rule(width, height scaled.Length, at Position, in place.Setting) {
	p.moveTo(at)
	if in.Vertical {
		p.out.bytes(byte(PutRule))
	} else {
		p.out.bytes(byte(SetRule))
		p.across.at += width
	}
	p.out.words(int32(height), int32(width))
}

func (p *page) Object(object *node.Object, at Position) { p.Whatsit(object.Content, at) }

func (p *page) Whatsit(w node.Whatsit, at Position) {
	special := p.whatsit(w, at)
	if special == nil {
		return
	}
	if len(p.out.data)+len(special) > maxPageSize {
		p.err = fmt.Errorf("the page would be larger than %d MB", maxPageSize>>20)
		return
	}
	p.moveTo(at)
	size := 1
	if len(special) > math.MaxUint8 {
		size = 4
	}
	p.out.sized(Special, size, int32(len(special)))
	p.out.bytes(special...)
}
