package math

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

func (s setter) fraction(f *node.Fraction) *node.Box {
	thickness := f.Thickness
	if thickness == node.DefaultThickness {
		thickness = s.extension(ruleThickness)
	}
	upper := s.numerator().box(&node.Field{Kind: node.ListField, List: f.Numerator})
	lower := s.numerator().cramped().box(&node.Field{Kind: node.ListField, List: f.Denominator})
	width := max(upper.Width, lower.Width)
	upper, lower = widened(upper, width), widened(lower, width)

	rise, drop, fenceSize := s.symbol(numeratorText), s.symbol(denominatorText), s.symbol(delimiterText)
	barGap, atopGap := thickness, 3*s.extension(ruleThickness)
	if s.isDisplay() {
		rise, drop, fenceSize = s.symbol(numeratorDisplay), s.symbol(denominatorDisplay), s.symbol(delimiterDisplay)
		barGap, atopGap = 3*thickness, 7*s.extension(ruleThickness)
	} else if thickness == 0 {
		rise = s.symbol(numeratorAtop)
	}

	var list node.List
	if thickness == 0 {
		gap := (rise - upper.Depth) - (lower.Height - drop)
		apart := max(0, scaled.Half(atopGap-gap))
		rise, drop = rise+apart, drop+apart
		list = node.List{upper, kern(gap + 2*apart), lower}
	} else {
		axis := s.symbol(axisHeight)
		top, bottom := axis+scaled.Half(thickness), axis-scaled.Half(thickness)
		rise, drop = max(rise, top+barGap+upper.Depth), max(drop, lower.Height+barGap-bottom)
		list = node.List{upper, kern(rise - upper.Depth - top), bar(thickness), kern(bottom - (lower.Height - drop)), lower}
	}
	body := stack(list, width, rise+upper.Height, drop+lower.Depth)
	return node.HBox(node.List{s.delimiter(f.Left, fenceSize), body, s.delimiter(f.Right, fenceSize)})
}
