package math

import (
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// maxRepeats bounds an extensible character whose repeated piece is absurdly small.
const maxRepeats = 1 << 16

// delimiter returns a delimiter of at least the given height plus depth, or
// else the largest, centred on the axis.
func (s setter) delimiter(d node.Delimiter, size scaled.Length) *node.Box {
	switch char := s.variant(d, size); {
	case char == nil:
		return s.centred(&node.Box{Width: s.env.NullDelimiterSpace})
	case isExtensible(char):
		return s.centred(extended(char.Font, char.Font.Recipe(char.Code), size))
	default:
		return s.centred(charBox(char))
	}
}

func isExtensible(char *node.Char) bool { return char.Font.Chars[char.Code].Tag == tfm.ExtTag }

// variant searches the small and then the large form, each from the current
// size of its family up to the text size.
func (s setter) variant(d node.Delimiter, size scaled.Length) (best *node.Char) {
	var tallest scaled.Length
	for _, form := range [...]node.MathChar{d.Small, d.Large} {
		for fontSize := int(s.size()); fontSize >= int(Text) && form != (node.MathChar{}); fontSize-- {
			for char := s.env.Font(Size(fontSize), form.Family).Char(form.Code); char != nil; char = larger(char) {
				if isExtensible(char) {
					return char
				}
				if total := char.Height + char.Depth; total > tallest {
					if best, tallest = char, total; total >= size {
						return best
					}
				}
			}
		}
	}
	return best
}

// extended builds a character from pieces. Its baseline is that of the top one.
func extended(font *node.Font, recipe tfm.Recipe, size scaled.Length) *node.Box {
	var total scaled.Length
	optional := func(code byte) node.List {
		if code == 0 {
			return nil
		}
		box := charBox(font.Char(code))
		total += box.Height + box.Depth
		return node.List{box}
	}
	top, middle, bottom := optional(recipe.Top), optional(recipe.Middle), optional(recipe.Bottom)
	repeat := charBox(font.Char(recipe.Repeat))
	var run node.List
	for step := repeat.Height + repeat.Depth; step > 0 && total < size && len(run) < maxRepeats; {
		run, total = append(run, repeat), total+step*scaled.Length(1+len(middle))
	}
	list := slices.Concat(top, run, bottom)
	if middle != nil {
		list = slices.Concat(top, run, middle, run, bottom)
	}
	var height scaled.Length
	if len(list) > 0 {
		height = list[0].(*node.Box).Height
	}
	return stack(list, repeat.Width, height, total-height)
}
