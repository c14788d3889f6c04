package pdfbook

import (
	"fmt"
	"math"
	"strconv"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/render"
)

const black, white, opaque hint.Colour = 0x000000FF, 0xFFFFFFFF, 0xFF

// A painter turns display lists into the content of pages.
type painter struct {
	fonts    *fonts
	pictures *pictures
	alphas   pdf.Dict // the graphics states that have been used

	content []byte
	colour  hint.Colour
}

// paint returns the content of a page, which is valid until the next call.
func (p *painter) paint(list *render.List, paper pdf.Rect, toPaper pdf.Matrix) []byte {
	p.content, p.colour = p.content[:0], black
	if list.Paper|opaque != white {
		p.fill(paper, list.Paper|opaque)
	}
	p.content = pdf.AppendOperation(p.content, "cm", toPaper[:]...)
	for _, background := range list.Backgrounds {
		p.fill(pdfRect(background.Rect), background.Colour)
	}
	for _, picture := range list.Images {
		p.setColour(p.colour | opaque)
		r := pdfRect(picture.Rect)
		p.content = pdf.AppendOperation(append(p.content, "q "...), "cm", r.Width(), 0, 0, r.Height(), r.Min.X, r.Min.Y)
		p.content = fmt.Appendf(p.content, "/%s Do Q\n", p.pictures.name(picture))
	}
	for _, rule := range list.Rules {
		p.fill(pdfRect(rule.Rect), rule.Colour)
	}
	p.text(list.Glyphs)
	return p.content
}

func rounded(points float64) float64 { return math.Round(points*1000) / 1000 }

func (p *painter) fill(r pdf.Rect, colour hint.Colour) {
	p.setColour(colour)
	p.content = pdf.AppendOperation(p.content, "re f", rounded(r.Min.X), rounded(r.Min.Y), rounded(r.Width()), rounded(r.Height()))
}

func (p *painter) setColour(c hint.Colour) {
	channel := func(shift int) float64 { return rounded(float64(c>>shift&0xFF) / 0xFF) }
	if c&opaque != p.colour&opaque {
		name := fmt.Sprint("A", int(c&opaque))
		p.alphas[pdf.Name(name)] = pdf.Dict{"ca": pdf.Number(channel(0))}
		p.content = fmt.Appendf(p.content, "/%s gs\n", name)
	}
	if c|opaque != p.colour|opaque {
		p.content = pdf.AppendOperation(p.content, "rg", channel(24), channel(16), channel(8))
	}
	p.colour = c
}

// text writes glyphs in runs of one font, colour and baseline.
func (p *painter) text(glyphs []render.Glyph) {
	p.content = append(p.content, "BT\n"...)
	var font *subset
	var size hint.Scaled
	for len(glyphs) > 0 {
		first := &glyphs[0]
		if in, at := p.fonts.character(first).subset, p.fonts.size(first); in != font || at != size {
			font, size = in, at
			p.content = pdf.AppendOperation(fmt.Appendf(p.content, "/%s ", font.name), "Tf", size.Points())
		}
		p.setColour(first.Colour)
		glyphs = glyphs[p.run(glyphs, font, size.Points()):]
	}
	p.content = append(p.content, "ET\n"...)
}

// run writes as many glyphs as belong together, and returns their number. Gaps are whole
// thousandths of an em. Each is measured from where the reader will really be, so their errors do not add up.
func (p *painter) run(glyphs []render.Glyph, font *subset, em float64) (count int) {
	const farthest = 30_000 // of a gap; old readers stop at 32767
	first := &glyphs[0]
	x := rounded(first.X.Points())
	out := append(pdf.AppendOperation(append(p.content, "1 0 0 1 "...), "Tm", x, rounded(-first.Y.Points())), "[("...)
	for ; count < len(glyphs); count++ {
		g := &glyphs[count]
		c, gap := p.fonts.character(g), math.Round((x-g.X.Points())/em*1000)
		if count > 0 && (g.Y != first.Y || g.Font != first.Font || g.Colour != first.Colour || c.subset != font || math.Abs(gap) > farthest) {
			break
		}
		if gap != 0 {
			out = append(strconv.AppendInt(append(out, ')'), int64(gap), 10), '(')
		}
		switch c.code {
		case '(', ')', '\\':
			out = append(out, '\\', c.code)
		case '\r':
			out = append(out, '\\', 'r')
		default:
			out = append(out, c.code)
		}
		x += (c.width - gap/1000) * em
	}
	p.content = append(out, ")]TJ\n"...)
	return count
}
