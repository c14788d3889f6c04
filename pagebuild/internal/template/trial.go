package template

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// A trial measures a template. The text may stand anywhere in it, in boxes of a
// fixed height or in boxes that grow with it. So the list is set twice, with a
// stand-in for the text that is once empty and once as large as the text area.
// The two results have the same items, and a box whose size differs has grown.
type trial struct {
	empty, full []box.Item
	placed      [256]bool // the streams that have a place
	err         error

	// The contents of the stand-ins, by which they are found again.
	text, inserts box.Contents
}

func newTrial(f *Frame, s *setter.Setter) *trial {
	t := new(trial)
	set := func(height hint.Scaled) (list []box.Item) {
		t.placed = [256]bool{}
		list, t.err = s.Fill(f.def.List, f.listArea, func(number uint8) setter.Filling {
			standIn := box.Item{Contents: &t.inserts}
			if stream := f.Streams[number]; stream != nil && stream.IsMark() {
				standIn = stream.Surrounded
			} else if number == Text && !t.placed[Text] {
				standIn = box.Item{Kind: box.VBox, Width: f.Area.HSize, Height: height, Contents: &t.text}
			}
			t.placed[number] = true
			return setter.Filling{Items: []box.Item{standIn}}
		})
		return list
	}
	t.empty, t.full = set(0), set(f.Area.VSize)
	return t
}

func (t *trial) hasText() bool { return t.err == nil && holder(t.empty, &t.text) >= 0 }

// holder returns the index of the item that is or holds a stand-in, or -1.
func holder(list []box.Item, standIn *box.Contents) int {
	for i := range list {
		it := &list[i]
		if it.Contents == standIn || isBox(it) && holder(it.Contents.List, standIn) >= 0 {
			return i
		}
	}
	return -1
}

func isBox(it *box.Item) bool {
	return (it.Kind == box.HBox || it.Kind == box.VBox) && it.Contents != nil
}

func size(it *box.Item) box.Sum { return box.Sum(it.Height) + box.Sum(it.Depth) }

// room returns how much of the height available to a vertical list is left for
// the text. Material of the template's own, such as a running head, takes from
// it. Boxes around other streams are part of the text area, not additions to it.
func (t *trial) room(empty, full []box.Item, available box.Sum) box.Sum {
	text := holder(empty, &t.text)
	var own box.Extent
	for i := range empty {
		if i != text && holder(empty[i:i+1], &t.inserts) < 0 {
			own.AddV(&empty[i])
		}
	}
	return t.roomIn(&empty[text], &full[text], available-own.Height-own.Depth)
}

// roomIn is room for the item that is or holds the text.
func (t *trial) roomIn(empty, full *box.Item, available box.Sum) box.Sum {
	if empty.Contents == &t.text {
		return available
	}
	list := empty.Contents.List
	if empty.Kind == box.HBox {
		text := holder(list, &t.text)
		return t.roomIn(&list[text], &full.Contents.List[text], available)
	}
	if size(empty) == size(full) {
		return t.room(list, full.Contents.List, size(empty))
	}
	natural := box.MeasureV(list)
	spread := size(empty) - natural.Height - natural.Depth
	return t.room(list, full.Contents.List, available-spread)
}

// boxed reports whether the text stands in a box that grows with it.
func (t *trial) boxed() bool {
	text := holder(t.empty, &t.text)
	return t.empty[text].Contents != &t.text && size(&t.empty[text]) != size(&t.full[text])
}

// pageColour returns the colour that a list has both at its very top and where
// the text stands, or else the one that it has inherited. An author who starts
// a template with a colour means the page, margins included.
func (t *trial) pageColour(list []box.Item, inherited hint.ColourNumber) hint.ColourNumber {
	top := 0
	for top < len(list) && !list[top].Solid() && list[top].Width == 0 {
		top++
	}
	text := holder(list, &t.text)
	if text < 0 {
		text = len(list)
	}
	colour := setter.Ink{}.After(list[:top]).Colour()
	if colour != (setter.Ink{}).After(list[:text]).Colour() {
		return inherited
	}
	if colour == hint.ColourOff {
		colour = inherited
	}
	if top == text && text < len(list) && list[text].Contents != &t.text {
		return t.pageColour(list[text].Contents.List, colour)
	}
	return colour
}
