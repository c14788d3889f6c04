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
	reading   reading
	pictures  *pictures
	alphas    pdf.Dict // the graphics states that have been used
	described bool     // the descriptions of pictures hold their words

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
	spoken, silent := p.reading.signs(list.Glyphs)
	p.text(spoken)
	for _, picture := range list.Images {
		if p.described && !picture.Description.Empty() {
			p.text(paintedWords(p.reading.fonts, p.reading.words.Line(picture.Description), picture.Rect))
		}
	}
	p.text(silent)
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

// text writes signs in runs of one font, colour and baseline.
func (p *painter) text(signs []sign) {
	if len(signs) == 0 {
		return
	}
	p.content = append(p.content, "BT\n"...)
	var font *subset
	var size hint.Scaled
	for len(signs) > 0 {
		if first := signs[0]; first.subset != font || first.size != size {
			font, size = first.subset, first.size
			p.content = pdf.AppendOperation(append(pdf.Append(p.content, font.name), ' '), "Tf", size.Points())
		}
		p.setColour(signs[0].colour)
		signs = signs[p.run(signs):]
	}
	p.content = append(p.content, "ET\n"...)
}

// run writes as many signs as belong together, and returns their number. Gaps are whole
// thousandths of an em. Each is measured from where the reader will really be, so their errors do not add up.
func (p *painter) run(signs []sign) (count int) {
	const farthest = 30_000 // of a gap; old readers stop at 32767
	first := signs[0]
	x, em := rounded(first.x.Points()), max(first.size, 1).Points()
	out := append(pdf.AppendOperation(append(p.content, "1 0 0 1 "...), "Tm", x, rounded(-first.y.Points())), "[("...)
	for ; count < len(signs); count++ {
		s := &signs[count]
		gap := math.Round((x - s.x.Points()) / em * 1000)
		if count > 0 && (s.y != first.y || s.size != first.size || s.colour != first.colour || s.subset != first.subset || math.Abs(gap) > farthest) {
			break
		}
		if gap != 0 {
			out = append(strconv.AppendInt(append(out, ')'), int64(gap), 10), '(')
		}
		switch s.code {
		case '(', ')', '\\':
			out = append(out, '\\', s.code)
		case '\r':
			out = append(out, '\\', 'r')
		default:
			out = append(out, s.code)
		}
		x += (s.width - gap/1000) * em
	}
	p.content = append(out, ")]TJ\n"...)
	return count
}
