package math

import (
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/word"
)

func hasScripts(atom *node.Atom) bool {
	return atom.Sup.Kind != node.EmptyField || atom.Sub.Kind != node.EmptyField
}

func boxField(box *node.Box) node.Field { return node.Field{Kind: node.BoxField, Box: box} }

// atom emits the nodes for an atom, which it may change.
func (s setter) atom(atom *node.Atom) {
	var slant scaled.Length // how far the superscript stands right of the subscript
	switch atom.Form {
	case node.Simple:
		if atom.Class != node.Op {
			break
		}
		limits := atom.Limits == node.AlwaysLimits || atom.Limits == node.DisplayLimits && s.isDisplay()
		if slant = s.operator(atom, limits); limits {
			s.emit(s.limits(atom, slant))
			return
		}
	case node.Radical:
		atom.Nucleus = boxField(s.radical(atom))
	case node.Overlined:
		thickness := s.extension(ruleThickness)
		atom.Nucleus = boxField(overbar(s.cramped().box(&atom.Nucleus), 3*thickness, thickness))
	case node.Underlined:
		atom.Nucleus = boxField(underbar(s.box(&atom.Nucleus), s.extension(ruleThickness)))
	case node.Accented:
		s.accent(atom)
	case node.VCentred:
		if box := atom.Nucleus.Box; box != nil {
			atom.Nucleus = boxField(s.vcentred(*box))
		}
	}

	var nucleus node.Node
	switch field := &atom.Nucleus; {
	case field.Kind == node.CharField || field.Kind == textChar:
		if char := s.fetch(field.Char); char != nil {
			if nucleus = char; field.Kind == node.CharField || char.Font.Param(node.SpaceWidth) == 0 {
				slant = char.Italic()
			}
		}
	case field.Kind == node.ListField:
		nucleus = node.HBox(s.convert(field.List, false))
	case field.Kind == node.BoxField && field.Box != nil:
		nucleus = field.Box
	}
	if nucleus != nil {
		s.emit(nucleus)
	}
	if _, isChar := nucleus.(*node.Char); isChar && slant != 0 && atom.Sub.Kind == node.EmptyField {
		s.emit(kern(slant))
	}
	if hasScripts(atom) {
		s.emit(s.scripts(atom, nucleus, slant))
	}
}

// operator centres an operator's symbol on the axis, and returns its italic correction.
func (s setter) operator(atom *node.Atom, limits bool) (italic scaled.Length) {
	if atom.Nucleus.Kind != node.CharField {
		return 0
	}
	if char := s.fetchField(&atom.Nucleus); char != nil {
		if large := larger(char); large != nil && s.isDisplay() {
			char, atom.Nucleus.Char.Code = large, large.Code
		}
		italic = char.Italic()
	}
	box := s.box(&atom.Nucleus)
	if atom.Sub.Kind != node.EmptyField && !limits {
		box.Width -= italic
	}
	atom.Nucleus = boxField(s.centred(box))
	return italic
}

// larger returns the next larger form of a character, or nil.
func larger(char *node.Char) *node.Char {
	if info := &char.Font.Chars[char.Code]; info.Tag == tfm.ListTag {
		return char.Font.Char(info.Next)
	}
	return nil
}

// centred shifts a box so that its middle lies on the axis.
func (s setter) centred(box *node.Box) *node.Box {
	box.Shift = scaled.Half(box.Height-box.Depth) - s.symbol(axisHeight)
	return box
}

func (s setter) vcentred(box node.Box) *node.Box {
	total := box.Height + box.Depth
	box.Height = s.symbol(axisHeight) + scaled.Half(total)
	box.Depth = total - box.Height
	return &box
}

func (s setter) radical(atom *node.Atom) *node.Box {
	inner, thickness := s.cramped().box(&atom.Nucleus), s.extension(ruleThickness)
	gap := thickness + scaled.Abs(thickness)/4
	if s.isDisplay() {
		gap = thickness + scaled.Abs(s.symbol(node.XHeight))/4
	}
	sign := s.delimiter(atom.Delimiter, inner.Height+inner.Depth+gap+thickness)
	if spare := sign.Depth - (inner.Height + inner.Depth + gap); spare > 0 {
		gap += scaled.Half(spare)
	}
	sign.Shift = -(inner.Height + gap)
	return node.HBox(node.List{sign, overbar(inner, gap, sign.Height)})
}

// accent puts the accent over the nucleus. The scripts of a single character
// go with it, so that the accent does not raise them.
func (s setter) accent(atom *node.Atom) {
	accent := s.fetch(atom.Accent)
	if accent == nil {
		return
	}
	skew := s.skew(&atom.Nucleus)
	base := s.cramped().box(&atom.Nucleus)
	width := base.Width
	for wider := larger(accent); wider != nil && wider.Width <= width; wider = larger(accent) {
		accent = wider
	}
	overlap := min(base.Height, accent.Font.Param(node.XHeight))
	if atom.Nucleus.Kind == node.CharField && hasScripts(atom) {
		scripted := s.box(&node.Field{Kind: node.ListField, List: node.List{&node.Atom{Nucleus: atom.Nucleus, Sup: atom.Sup, Sub: atom.Sub}}})
		overlap, base = overlap+scripted.Height-base.Height, scripted
		atom.Sup, atom.Sub = node.Field{}, node.Field{}
	}
	mark := charBox(accent)
	mark.Shift, mark.Width = skew+scaled.Half(width-mark.Width), 0
	box := node.VBox(node.List{mark, kern(-overlap), base})
	if box.Width = base.Width; box.Height < base.Height {
		box.List, box.Height = append(node.List{kern(base.Height - box.Height)}, box.List...), base.Height
	}
	atom.Nucleus = boxField(box)
}

// skew returns how far right of the middle a character wants its accent.
func (s setter) skew(nucleus *node.Field) scaled.Length {
	if nucleus.Kind != node.CharField {
		return 0
	}
	char := s.fetchField(nucleus)
	if char == nil || char.Font.SkewChar < 0 || char.Font.SkewChar > 255 {
		return 0
	}
	step, _ := word.Pair(char.Font, int(char.Code), int(char.Font.SkewChar))
	return step.Kern
}
