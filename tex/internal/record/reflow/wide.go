package reflow

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// What TeX never breaks may still be too wide for a narrow page. It gets places to break at
// that cost so much that they are taken only when it would else stick out.
const (
	atQuad, beforeNumber, beforeRelation, beforeOperator = 400, 500, 700, 1500
	withoutPadding, betweenColumns, inCode               = 200, 2000, 5000
)

// loosen prepares a title, a paragraph of boxes or a line of code for being broken, and returns its list.
func (v *column) loosen(par *book.Par, text node.List, p *passage, r room) node.List {
	if isTitle(p.paragraph) && par.RightSkip.StretchOrder == scaled.Finite {
		par.RightSkip.Stretch, par.RightSkip.StretchOrder = pt, scaled.Fil
	}
	if p.paragraph.Lines != 1 || par.Interline == nil {
		return text
	}
	if t := v.survey.box(p.first); t.lines && v.survey.list(text).give != rigid {
		const apart = 6 * pt
		interline := *par.Interline
		interline.LineSkip.Width, interline.Limit = max(interline.LineSkip.Width, apart), max(interline.Limit, pt)
		par.Interline = &interline
		return text
	}
	if width := node.MeasureH(text).Width; r.width.IsFixed() || width <= r.width.At(narrow) || !isUnbreakable(text) {
		return text
	}
	if par.RightSkip.StretchOrder == scaled.Finite {
		par.RightSkip.Stretch, par.RightSkip.StretchOrder = pt, scaled.Fil
	}
	par.Params.ExHyphenPenalty, par.Params.DoubleHyphenDemerits, par.Params.FinalHyphenDemerits = inCode, 0, 0
	return v.survey.withBreaksAtSpaces(text)
}

// isTitle reports whether a paragraph is a line that pages must not break in. Large type cannot be justified in a narrow column.
func isTitle(p *node.Paragraph) bool {
	end, isGlue := p.List.Last().(*node.Glue)
	return p.Lines == 1 && p.InterlinePenalty >= scaled.NoBreak && isGlue && end.StretchOrder != scaled.Finite && !isUnbreakable(p.List)
}

// isUnbreakable reports whether a paragraph has no place to break at, as a line of verbatim text has none.
func isUnbreakable(text node.List) bool {
	for i, n := range text {
		switch n := n.(type) {
		case *node.Disc, *node.Math:
			return false
		case *node.Penalty:
			if n.Value < scaled.NoBreak {
				return false
			}
		case *node.Glue:
			if n.Stretch != 0 && n.StretchOrder == scaled.Finite && i > 0 && node.PrecedesBreak(text[i-1]) {
				return false
			}
		}
	}
	return true
}

// withBreaksAtSpaces allows a break before each piece of ink that follows both ink and a blank.
// The next line is indented, and starts with the same frame and background as the first.
func (s *survey) withBreaksAtSpaces(text node.List) (loose node.List) {
	const indent = 20 * pt
	var frame node.List
	for _, n := range text {
		if node.Width(n) != 0 {
			break
		}
		if t := s.node(n); t.ink && !t.content {
			frame = append(frame, n)
		}
	}
	turn := &node.Disc{Post: append(frame, kern(indent))}
	inked, blank := false, false
	for _, n := range text {
		switch {
		case node.Width(n) <= 0:
		case !s.node(n).content:
			blank = true
		default:
			if inked && blank {
				loose = append(loose, turn)
			}
			inked, blank = true, false
		}
		loose = append(loose, n)
	}
	return loose
}

// breakIn returns the cost of breaking a formula at glue. Operators have the same space on
// both sides, and open tells for each kind of space whether the first of such a pair has come.
func breakIn(n node.Node, open map[node.Skip]bool) (cost int32, allowed bool) {
	g, isGlue := n.(*node.Glue)
	switch {
	case !isGlue:
		return 0, false
	case g.Param == node.ThickMuSkip:
		open[g.Param] = !open[g.Param]
		return beforeRelation, open[g.Param]
	case g.Param == node.MedMuSkip:
		open[g.Param] = !open[g.Param]
		return beforeOperator, open[g.Param]
	}
	return atQuad, g.Width >= 8*pt
}

// isBreakable reports whether a display is too wide for a narrow page, and could be broken.
func isBreakable(d *node.Display) bool {
	size, open := node.MeasureH(d.Formula), map[node.Skip]bool{}
	if size.Width <= narrow-d.Indent.Print || size.WidthShare.Wide != 0 || size.Stretch.Order() != scaled.Finite {
		return false
	}
	return slices.ContainsFunc(d.Formula[1:], func(n node.Node) bool {
		_, allowed := breakIn(n, open)
		return allowed
	})
}

// wideDisplay sets a display as a centred paragraph, in the margins of the one that it belongs to.
func (v *column) wideDisplay(d *book.Display, text *book.Par) {
	list, open := node.List{}, map[node.Skip]bool{}
	for i, n := range d.Formula {
		if cost, allowed := breakIn(n, open); allowed && i > 0 {
			list = append(list, penalty(cost))
		} else if _, isGlue := n.(*node.Glue); isGlue {
			list = append(list, penalty(scaled.NoBreak))
		}
		list = append(list, n)
	}
	if d.Number != nil {
		list = numbered(list, d.Number, d.Params.Number.Width, d.Params.NumberLeft)
	}
	p, interline := d.Params, node.Interline{LineSkip: node.Spec{Width: 4 * pt}, Limit: 3 * pt}
	if p.Interline != nil {
		interline.BaselineSkip.Width = p.Interline.BaselineSkip.Width + 3*pt
	}
	indent := book.Space{Stretch: pt, StretchOrder: scaled.Fil, Width: book.Fixed(max(0, p.Indent.Print))}
	if text.Params.HangAfter == 0 && text.Params.HangIndent.Print > 0 {
		indent.Width = book.Fixed(text.Params.HangIndent.Print)
	}
	above, below := p.Above, p.Below
	if p.TextEnd < 0 {
		above, below = p.AboveShort, p.BelowShort
	}
	v.emit(penalty(p.PrePenalty), &node.Glue{Spec: above})
	if v.interline = nil; p.Interline != nil {
		v.emit(&book.Baseline{Interline: p.Interline})
	}
	par := unbroken(list, text.Width)
	par.LeftSkip, par.RightSkip, par.Interline = indent, book.SpaceOf(&fil(1).Spec), &interline
	size := node.MeasureH(p.Formula)
	v.solid(par, size.Height, size.Depth, true)
	v.emit(penalty(p.PostPenalty), &node.Glue{Spec: below})
}

// numbered puts a number at the edge of a formula whose lines are centred by one fil on each side.
// The other side is as wide, for as long as there is space.
func numbered(formula node.List, number node.Node, width scaled.Length, left bool) node.List {
	noBreak, half := penalty(scaled.NoBreak), &node.Glue{Spec: node.Spec{Stretch: pt / 2, StretchOrder: scaled.Fil}}
	balance := &node.Glue{Spec: node.Spec{Width: width + numberGap, Shrink: width + numberGap}}
	between := node.List{noBreak, half, penalty(beforeNumber), &node.Glue{Spec: node.Spec{Width: numberGap}}, new(node.Box), noBreak, half}
	if left {
		return slices.Concat(node.List{new(node.Box), noBreak, fil(-1), number}, between, formula, node.List{noBreak, balance})
	}
	return slices.Concat(node.List{new(node.Box), noBreak, balance}, formula, between, node.List{number, noBreak, fil(-1)})
}

const numberGap = 10 * pt

// unbroken returns a paragraph that is one line if it can be, and stays on one page.
func unbroken(list node.List, width book.Length) *book.Par {
	return &book.Par{
		Text: func() node.List { return list }, Width: width,
		Params: node.ParagraphParams{Pretolerance: -1, Tolerance: scaled.InfiniteBadness, InterlinePenalty: scaled.NoBreak},
	}
}
