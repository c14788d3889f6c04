package reflow

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// firmMargin is how much of a margin a narrow page can afford: two levels of a list.
const firmMargin = 47 * pt

// A shape is the nearest that HINT has to a paragraph's: margins, and one hanging indentation.
type shape struct {
	left, right scaled.Length
	hang        scaled.Length
	hangAfter   int32
}

func shapeOf(p *node.ParagraphParams) shape {
	if len(p.Shape) == 0 {
		s := shape{hang: p.HangIndent.Print, hangAfter: max(0, p.HangAfter-p.PrevLines)}
		if p.HangAfter < 0 {
			if s.hangAfter = p.HangAfter + p.PrevLines; s.hangAfter >= 0 {
				return shape{}
			}
		}
		return s.affordable()
	}
	lines := p.Shape[min(int(max(0, p.PrevLines)), len(p.Shape)-1):]
	margins := func(l node.ShapeLine) (left, right scaled.Length) {
		return l.Indent.Print, p.Hsize.Print - l.Indent.Print - l.Width.Print
	}
	last, count := lines[len(lines)-1], int32(len(lines)-1)
	for count > 0 && lines[count-1] == last {
		count--
	}
	firstLeft, firstRight := margins(lines[0])
	left, right := margins(last)
	s := shape{left: min(firstLeft, left), right: min(firstRight, right)}
	switch {
	case firstLeft > left:
		s.hang, s.hangAfter = firstLeft-left, -count
	case firstLeft < left:
		s.hang, s.hangAfter = left-firstLeft, count
	case firstRight > right:
		s.hang, s.hangAfter = right-firstRight, -count
	case firstRight < right:
		s.hang, s.hangAfter = firstRight-right, count
	}
	return s.affordable()
}

// affordable limits the hang, which cannot follow the window. A wide gap at the top was for a figure, which now stands alone.
func (s shape) affordable() shape {
	const widestGap, widestHang = 60 * pt, narrow / 2
	switch {
	case s.hangAfter == 0 && s.hang > 0:
		s.left, s.hang = s.left+s.hang, 0
	case s.hangAfter == 0:
		s.right, s.hang = s.right-s.hang, 0
	case s.hangAfter < 0 && scaled.Abs(s.hang) > widestGap:
		s.hang = 0
	default:
		s.hang = max(-widestHang, min(s.hang, widestHang))
	}
	return s
}

// setMargins gives a paragraph its place in a room as wide as its \hsize. What
// it holds may stick out to the left by overhang. It returns the room between the margins.
func setMargins(par *book.Par, p *node.ParagraphParams, overhang scaled.Length, r room) room {
	const firmRight, pageMargin = 30 * pt, 14 * pt
	s := shapeOf(p)
	if s.hang > 0 && s.hangAfter < 0 {
		overhang -= s.hang
	}
	side := func(margin scaled.Length, skip *node.Spec, firm scaled.Length) book.Length {
		if skip.Share.Wide != 0 && skip.Share.Wide <= skip.Width {
			return r.margin(margin, firm).Plus(r.scale(skip.Natural()))
		}
		return r.margin(margin+skip.Width, firm)
	}
	left, right := side(s.left, &p.LeftSkip, max(firmMargin, overhang)), side(s.right, &p.RightSkip, firmRight)
	if beyond := overhang - pageMargin - left.Plus(r.left).At(narrow); beyond > 0 && r.breakable {
		left = left.Plus(book.Fixed(min(beyond, narrow/3)))
	}
	if s.right+p.RightSkip.Width < -pageMargin && r.breakable { // it reached into the margin of the paper
		right = book.Length{}
	}
	par.LeftSkip, par.RightSkip = book.SpaceOf(&p.LeftSkip), book.SpaceOf(&p.RightSkip)
	par.Params.HangIndent, par.Params.HangAfter = node.Fixed(s.hang), s.hangAfter

	// Displays ignore the skips, so a margin of the shape goes into the width and the hang if it can.
	par.LeftSkip.Width, par.RightSkip.Width = left.Plus(r.left), right
	par.Width = r.left.Plus(r.width)
	if indent := book.Fixed(s.left).Plus(r.left); s.hang == 0 && indent.IsFixed() && s.left <= firmMargin && indent.Base > 0 {
		par.Params.HangIndent, par.Params.HangAfter = node.Fixed(indent.At(0)), 0
		par.LeftSkip.Width = par.LeftSkip.Width.Minus(indent)
	}
	if s.right > 0 {
		inset := r.margin(s.right, firmRight)
		par.Width, par.RightSkip.Width = par.Width.Minus(inset), right.Minus(inset)
	}
	print := p.Hsize
	print.Print -= s.left + s.right + p.LeftSkip.Width + p.RightSkip.Width
	inner := r.inner(print, r.width.Minus(left).Minus(right))
	inner.top = r.top
	return inner
}
