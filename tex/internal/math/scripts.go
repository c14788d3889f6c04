package math

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// scripts returns the box of the scripts beside a nucleus, which may be nil.
func (s setter) scripts(atom *node.Atom, nucleus node.Node, slant scaled.Length) *node.Box {
	var rise, drop scaled.Length
	if _, isChar := nucleus.(*node.Char); !isChar {
		extent := node.MeasureH(node.List{nucleus})
		rise, drop = extent.Height-s.script().symbol(supDrop), extent.Depth+s.script().symbol(subDrop)
	}
	xHeight := scaled.Abs(s.symbol(node.XHeight))
	if atom.Sup.Kind == node.EmptyField {
		sub := s.script().cramped().scriptBox(&atom.Sub)
		sub.Shift = max(drop, s.symbol(subAlone), sub.Height-xHeight*4/5)
		return sub
	}

	sup, least := s.script().scriptBox(&atom.Sup), supText
	if s.isCramped() {
		least = supCramped
	} else if s.isDisplay() {
		least = supDisplay
	}
	rise = max(rise, s.symbol(least), sup.Depth+xHeight/4)
	if atom.Sub.Kind == node.EmptyField {
		sup.Shift = -rise
		return sup
	}

	sub := s.script().cramped().scriptBox(&atom.Sub)
	drop = max(drop, s.symbol(subWithSup))
	gap := (rise - sup.Depth) - (sub.Height - drop)
	if lacking := 4*s.extension(ruleThickness) - gap; lacking > 0 {
		lift := max(0, xHeight*4/5-(rise-sup.Depth))
		gap, drop = gap+lacking, drop+lacking-lift
	}
	sup.Shift = slant
	both := node.VBox(node.List{sup, kern(gap), sub})
	both.Shift = drop
	return both
}

func (s setter) scriptBox(field *node.Field) *node.Box {
	box := s.box(field)
	box.Width += s.env.ScriptSpace
	return box
}

// limits stacks an operator and its scripts.
func (s setter) limits(atom *node.Atom, slant scaled.Length) *node.Box {
	upper, symbol, lower := s.script().box(&atom.Sup), s.box(&atom.Nucleus), s.script().cramped().box(&atom.Sub)
	width := max(upper.Width, symbol.Width, lower.Width)
	upper, symbol, lower = widened(upper, width), widened(symbol, width), widened(lower, width)
	upper.Shift, lower.Shift = scaled.Half(slant), -scaled.Half(slant)

	height, depth, padding := symbol.Height, symbol.Depth, s.extension(limitPadding)
	var list node.List
	if atom.Sup.Kind != node.EmptyField {
		gap := max(s.extension(upperLimitRise)-upper.Depth, s.extension(upperLimitGap))
		list, height = append(list, kern(padding), upper, kern(gap)), height+padding+upper.Height+upper.Depth+gap
	}
	list = append(list, symbol)
	if atom.Sub.Kind != node.EmptyField {
		gap := max(s.extension(lowerLimitDrop)-lower.Height, s.extension(lowerLimitGap))
		list, depth = append(list, kern(gap), lower, kern(padding)), depth+padding+lower.Height+lower.Depth+gap
	}
	return stack(list, width, height, depth)
}
