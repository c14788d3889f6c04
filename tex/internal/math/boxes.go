package math

import (
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// box sets a field as an unshifted box, which the caller may change.
func (s setter) box(field *node.Field) *node.Box {
	var list node.List
	switch {
	case field.Kind == node.CharField:
		return s.charField(field.Char)
	case field.Kind == node.ListField:
		list = s.convert(field.List, false)
	case field.Kind == node.BoxField && field.Box != nil:
		list = node.List{field.Box}
	}
	var box *node.Box
	if only, ok := list.Last().(*node.Box); ok && len(list) == 1 && only.Shift == 0 {
		box = new(*only)
	} else {
		box = node.HBox(list)
	}
	// A lone character's italic correction counts in the width, but needs no node.
	if _, endsInKern := box.List.Last().(*node.Kern); endsInKern && len(box.List) == 2 {
		if _, isChar := box.List[0].(*node.Char); isChar {
			box.List = box.List[:1:1]
		}
	}
	return box
}

func (s setter) charField(c node.MathChar) *node.Box {
	char := s.fetch(c)
	if char == nil {
		return new(node.Box)
	}
	box := charBox(char)
	box.Height, box.Depth = max(box.Height, 0), max(box.Depth, 0)
	return box
}

// charBox returns a box of one character, with its italic correction.
func charBox(char *node.Char) *node.Box {
	both := &struct { // one allocation for the commonest box of all
		box  node.Box
		list [1]node.Node
	}{list: [1]node.Node{char}}
	both.box = node.Box{Width: char.Width + char.Italic(), Height: char.Height, Depth: char.Depth, List: both.list[:], Nesting: 1, Nodes: 1}
	return &both.box
}

// widened centres the contents of a box, which it may change, in another width.
func widened(box *node.Box, width scaled.Length) *node.Box {
	if box.Width == width || len(box.List) == 0 {
		box.Width = width
		return box
	}
	list := box.List
	if box.Vertical {
		list = node.List{box}
	} else if char, ok := list[0].(*node.Char); ok && len(list) == 1 && char.Width != box.Width {
		list = node.List{char, kern(box.Width - char.Width)}
	}
	hss := node.List{&node.Glue{Spec: node.Spec{Stretch: scaled.Pt, Shrink: scaled.Pt, StretchOrder: scaled.Fil, ShrinkOrder: scaled.Fil}}}
	box, _ = node.HPack(slices.Concat(hss, list, hss), node.To(node.Fixed(width)))
	return box
}

// stack returns a vertical box of the given size.
func stack(list node.List, width, height, depth scaled.Length) *node.Box {
	box := node.VBox(list)
	box.Width, box.Height, box.Depth = width, height, depth
	return box
}

func kern(width scaled.Length) *node.Kern { return &node.Kern{Width: width} }

func bar(thickness scaled.Length) *node.Rule {
	return &node.Rule{Width: scaled.Running, Height: thickness}
}

func overbar(box *node.Box, gap, thickness scaled.Length) *node.Box {
	return node.VBox(node.List{kern(thickness), bar(thickness), kern(gap), box})
}

func underbar(box *node.Box, thickness scaled.Length) *node.Box {
	both := node.VBox(node.List{box, kern(3 * thickness), bar(thickness)})
	both.Height, both.Depth = box.Height, both.Height+both.Depth+thickness-box.Height
	return both
}
