package dvitype

import (
	"math"
	"strings"

	"github.com/hintread/hintread/tex/internal/dvi"
)

// A page is the machine that carries out the commands of one page.
//
// It keeps each coordinate twice, in the file's units and in pixels. Within a
// word the rounded widths of the letters are added up, so that their spacing is
// even. At a larger move, or when the two have drifted apart, the pixels follow
// the true position again.
type page struct {
	*document
	registers
	stack        []registers
	font, noFont *font
}

type registers struct {
	across, down coordinate
	w, x, y, z   int32
}

type coordinate struct{ exact, pixels int32 }

func listPage(d *document) error {
	none := &font{shownName: "UNDEFINED!"}
	p := page{document: d, font: none, noFont: none}
	for {
		d.out.offset, d.out.showing = d.Pos, false
		c := d.Next()
		if d.out.code = c.Code; d.AtEnd() {
			return bad(endedEarly)
		}
		if c.Op == dvi.EndPage {
			p.end()
			return nil
		}
		if err := p.carryOut(c); err != nil {
			return err
		}
		if d.out.showing {
			d.out.endLine()
		}
	}
}

// abandon ends the listing at a command after which nothing can be understood.
func (p *page) abandon(format string, args ...any) error {
	p.out.fault(format, args...)
	p.out.text("!\n")
	return bad("page ended unexpectedly")
}

func (p *page) carryOut(c dvi.Command) error {
	switch c.Op {
	case dvi.SetChar:
		p.setChar(c)
	case dvi.Set:
		p.show(p.out.major(), "set", c)
		p.char(c.Value, true)
	case dvi.Put:
		p.show(p.out.major(), "put", c)
		p.char(c.Value, false)
	case dvi.SetRule, dvi.PutRule:
		p.rule(c.Value, p.Signed(4), c.Op == dvi.SetRule)
	case dvi.Nop:
		p.showName(p.out.minor(), "nop")
	case dvi.Push:
		return p.push()
	case dvi.Pop:
		p.pop()
	case dvi.FontNum, dvi.Font:
		p.selectFont(c)
	case dvi.DefFont:
		p.show(p.out.major(), "fntdef", c)
		return p.fonts.define(c.Value, p.FontDef())
	case dvi.Special:
		p.special(c.Value)
	case dvi.BeginPage:
		return p.abandon("bop occurred before eop!")
	case dvi.Pre:
		return p.abandon("preamble command within a page!")
	case dvi.Post, dvi.PostPost:
		return p.abandon("postamble command within a page!")
	case dvi.Undefined:
		p.out.fault("undefined command %d!", c.Code)
	default:
		p.move(c)
	}
	return nil
}

func (p *page) showName(shown bool, name string) {
	if shown {
		p.out.text(name).opcode()
	}
}

// show lists a command whose name ends in the size of its parameter.
func (p *page) show(shown bool, name string, c dvi.Command) {
	if shown {
		p.out.text(name).number(int32(c.Size())).text(" ").number(c.Value).opcode()
	}
}

func (p *page) end() {
	p.showName(p.out.major(), "eop")
	if len(p.stack) > 0 {
		p.out.fault("stack not empty at end of page (level %d)!", len(p.stack))
	}
	p.out.endLine()
}

func (p *page) setChar(c dvi.Command) {
	if ' ' < c.Code && c.Code <= '~' {
		p.out.letter(c.Code)
		p.out.minor()
	} else {
		p.out.major()
	}
	if p.out.showing {
		p.out.text("setchar").number(c.Value)
	}
	p.char(c.Value, true)
}

func (p *page) char(code int32, advances bool) {
	c := p.font.chars[byte(code)]
	if !c.exists {
		p.out.fault("character %d invalid in font ", byte(code))
		if p.out.text(p.font.shownName); p.font != p.noFont {
			p.out.text("!")
		}
	}
	if advances {
		p.across.pixels += c.pixels
		p.advance(&p.across, c.width, "h", &p.reach.across)
	}
}

func (p *page) rule(height, width int32, advances bool) {
	name := "putrule"
	if advances {
		name = "setrule"
	}
	if p.showName(p.out.major(), name); p.out.showing {
		p.out.text(" height ").number(height).text(", width ").number(width)
	}
	if p.out.detailed() && (height <= 0 || width <= 0) {
		p.out.text(" (invisible)")
	} else if p.out.detailed() {
		p.out.text(" (").number(p.units.rule(height)).text("x").number(p.units.rule(width)).text(" pixels)")
	}
	if !advances {
		return
	}
	if p.out.detailed() {
		p.out.endLine()
	}
	p.across.pixels += p.units.rule(width)
	p.advance(&p.across, width, "h", &p.reach.across)
}

func (p *page) move(c dvi.Command) {
	// recall loads a register, or for a command without a parameter reads it.
	recall := func(register *int32) dvi.Command {
		if c.Size() > 0 {
			*register = c.Value
		}
		c.Value = *register
		return c
	}
	switch c.Op {
	case dvi.Right:
		p.moveRight("right", c)
	case dvi.W0, dvi.W:
		p.moveRight("w", recall(&p.w))
	case dvi.X0, dvi.X:
		p.moveRight("x", recall(&p.x))
	case dvi.Down:
		p.moveDown("down", c)
	case dvi.Y0, dvi.Y:
		p.moveDown("y", recall(&p.y))
	case dvi.Z0, dvi.Z:
		p.moveDown("z", recall(&p.z))
	}
}

func (p *page) moveRight(name string, c dvi.Command) {
	isSpace := c.Value >= p.font.thinSpace || c.Value <= -4*p.font.thinSpace
	if isSpace {
		p.out.letter(' ')
	}
	p.movePixels(&p.across, c.Value, isSpace)
	p.show(p.out.minor(), name, c)
	p.advance(&p.across, c.Value, "h", &p.reach.across)
}

func (p *page) moveDown(name string, c dvi.Command) {
	p.movePixels(&p.down, c.Value, abs(c.Value) >= 5*p.font.thinSpace)
	p.show(p.out.major(), name, c)
	p.advance(&p.down, c.Value, "v", &p.reach.down)
}

func (p *page) movePixels(c *coordinate, distance int32, large bool) {
	if large {
		c.pixels = p.units.round(c.exact + distance)
	} else {
		c.pixels += p.units.round(distance)
	}
}

// advance moves the exact position, once the pixels have moved.
func (p *page) advance(c *coordinate, distance int32, name string, reach *bound) {
	const mostDrift = 2
	if sum := int64(c.exact) + int64(distance); c.exact != 0 && max(sum, -sum) > math.MaxInt32 {
		possible := int32(max(-math.MaxInt32, min(sum, math.MaxInt32))) - c.exact
		p.out.fault("arithmetic overflow! parameter changed from %d to %d", distance, possible)
		distance = possible
	}
	from := c.exact
	c.exact += distance
	if ideal := p.units.round(c.exact); abs(ideal-c.pixels) > mostDrift && ideal > c.pixels {
		c.pixels = ideal - mostDrift
	} else if abs(ideal-c.pixels) > mostDrift {
		c.pixels = ideal + mostDrift
	}
	if p.out.detailed() {
		if p.out.text(" ").text(name).text(":=").number(from); distance >= 0 {
			p.out.text("+")
		}
		p.out.number(distance).text("=").number(c.exact).text(", ").text(name).text(name).text(":=").number(c.pixels)
	}
	if far := abs(c.exact); far > reach.observed {
		if reach.observed = far; far > reach.claimed+tolerance {
			p.out.fault("warning: |%s|>%d!", name, reach.claimed)
			reach.claimed = far
		}
	}
}

func (p *page) push() error {
	p.showName(p.out.major(), "push")
	depth := int32(len(p.stack))
	if reach := &p.reach.stack; depth == reach.observed {
		if reach.observed++; depth == reach.claimed {
			p.out.fault("deeper than claimed in postamble!")
		}
		if depth == deepestStack {
			return p.abandon("DVItype capacity exceeded (stack size=%d)", deepestStack)
		}
	}
	p.showRegisters()
	p.stack = append(p.stack, p.registers)
	return nil
}

func (p *page) pop() {
	p.showName(p.out.major(), "pop")
	if last := len(p.stack) - 1; last < 0 {
		p.out.fault("(illegal at level zero)!")
	} else {
		p.registers, p.stack = p.stack[last], p.stack[:last]
	}
	p.showRegisters()
}

func (p *page) showRegisters() {
	if !p.out.detailed() {
		return
	}
	p.out.endLine()
	p.out.text("level ").number(int32(len(p.stack))).text(":(h=").number(p.across.exact).text(",v=").number(p.down.exact).
		text(",w=").number(p.w).text(",x=").number(p.x).text(",y=").number(p.y).text(",z=").number(p.z).
		text(",hh=").number(p.across.pixels).text(",vv=").number(p.down.pixels).text(")")
}

func (p *page) selectFont(c dvi.Command) {
	if c.Op == dvi.Font {
		p.show(p.out.major(), "fnt", c)
	} else if p.out.major() {
		p.out.text("fntnum").number(c.Value).opcode()
	}
	if p.font = p.fonts.loaded[c.Value]; p.font == nil {
		p.font = p.noFont
		p.out.fault("invalid font selection: font %d was never defined!", c.Value)
	}
	if p.out.detailed() {
		p.out.text(" current font is ").text(p.font.shownName)
	}
}

func (p *page) special(length int32) {
	// The original shows a question mark for each byte past the end of the file: up to 2 GB of them.
	const mostMissing = 1 << 24
	if p.showName(p.out.major(), "xxx '"); length < 0 {
		p.out.fault("string of negative length!")
		length = 0
	}
	text := p.Bytes(int(length))
	shown, missing := printable(text), min(int(length)-len(text), mostMissing)
	if p.out.showing {
		p.out.text(shown).text(strings.Repeat("?", missing)).text("'")
	}
	if shown != string(text) || missing > 0 {
		p.out.fault("non-ASCII character in xxx command!")
	}
}
