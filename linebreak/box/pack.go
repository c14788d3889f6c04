package box

import "github.com/hintread/hintread/hint"

// An Extent is the natural size of a list, and the flexibility of its glue.
type Extent struct {
	Width, Height, Depth Sum
	Stretch, Shrink      Flex
}

func (e *Extent) addFlex(glue *Item) {
	e.Stretch[glue.StretchOrder&3] += Sum(glue.Stretch)
	e.Shrink[glue.ShrinkOrder&3] += Sum(glue.Shrink)
}

// AddH appends an item to a horizontal list.
func (e *Extent) AddH(it *Item) {
	e.Width += Sum(it.Width)
	if it.Kind == Glue {
		e.addFlex(it)
		if it.Contents == nil {
			return
		}
		leader := &it.Contents.List[0]
		e.Height, e.Depth = max(e.Height, Sum(leader.Height)), max(e.Depth, Sum(leader.Depth))
	} else if it.Solid() {
		e.Height = max(e.Height, Sum(it.Height)-Sum(it.Shift))
		e.Depth = max(e.Depth, Sum(it.Depth)+Sum(it.Shift))
	}
}

// AddV appends an item to a vertical list.
func (e *Extent) AddV(it *Item) {
	switch {
	case it.Solid():
		e.Height += e.Depth + Sum(it.Height)
		e.Depth = Sum(it.Depth)
		e.Width = max(e.Width, Sum(it.Width)+Sum(it.Shift))
	case it.Kind == Glue || it.Kind == Kern:
		e.Height += e.Depth + Sum(it.Width)
		e.Depth = 0
		e.addFlex(it)
		if it.Contents != nil {
			e.Width = max(e.Width, Sum(it.Contents.List[0].Width))
		}
	}
}

// LimitDepth moves what exceeds the limit from the depth to the height.
func (e *Extent) LimitDepth(limit hint.Scaled) {
	if excess := e.Depth - Sum(limit); excess > 0 {
		e.Height, e.Depth = e.Height+excess, Sum(limit)
	}
}

// MeasureH measures a horizontal list.
func MeasureH(list []Item) (e Extent) {
	for i := range list {
		e.AddH(&list[i])
	}
	return e
}

// MeasureV measures a vertical list.
func MeasureV(list []Item) (e Extent) {
	for i := range list {
		e.AddV(&list[i])
	}
	return e
}

// A Goal is the size that a box is packed to.
type Goal struct {
	Size       hint.Scaled
	Additional bool // Size adds to the natural size
}

// To returns the goal of an exact size.
func To(size hint.Scaled) Goal { return Goal{Size: size} }

// Natural returns the goal that leaves glue alone.
func Natural() Goal { return Goal{Additional: true} }

// Of returns the size of a box whose list has the given natural size.
func (g Goal) Of(natural Sum) Sum {
	if g.Additional {
		return natural + Sum(g.Size)
	}
	return Sum(g.Size)
}

// HPack makes a horizontal box that keeps list.
func HPack(list []Item, goal Goal) Item {
	e := MeasureH(list)
	width := goal.Of(e.Width)
	return Item{
		Kind: HBox, Width: width.Scaled(), Height: e.Height.Scaled(), Depth: e.Depth.Scaled(),
		Contents: &Contents{List: list, Glue: SetGlue(width-e.Width, &e.Stretch, &e.Shrink)},
	}
}

// VPack makes a vertical box that keeps list and is at most maxDepth deep.
func VPack(list []Item, goal Goal, maxDepth hint.Scaled) Item {
	e := MeasureV(list)
	e.LimitDepth(maxDepth)
	height := goal.Of(e.Height)
	return Item{
		Kind: VBox, Width: e.Width.Scaled(), Height: height.Scaled(), Depth: e.Depth.Scaled(),
		Contents: &Contents{List: list, Glue: SetGlue(height-e.Height, &e.Stretch, &e.Shrink)},
	}
}

// HangFromTop turns a vertical box into a \vtop, whose baseline is that of its
// first item if that is a box or a rule.
func (it *Item) HangFromTop() {
	var height hint.Scaled
	if list := it.Contents.List; len(list) > 0 && list[0].Solid() && list[0].Kind != Image {
		height = list[0].Height
	}
	it.Height, it.Depth = height, (Sum(it.Depth) + Sum(it.Height) - Sum(height)).Scaled()
}

// Above returns skip as it stands above a box of the given height at the top
// of a page: less that height, but not negative.
func Above(skip Item, height hint.Scaled) Item {
	skip.Width = max(0, Sum(skip.Width)-Sum(height)).Scaled()
	return skip
}
