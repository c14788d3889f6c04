package setter

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// An Ink is the link or the colour that is on at some point of a list. Where
// the list is broken, the rest must start with it again. The zero Ink is neither.
type Ink struct{ start box.Item }

// On reports whether a link or a colour is on.
func (k Ink) On() bool { return k.start.Kind != box.Nothing }

// Start returns the item that puts the ink on. Without ink it is a [box.Nothing].
func (k Ink) Start() box.Item { return k.start }

// Colour returns the colour of the ink, or [hint.ColourOff].
func (k Ink) Colour() hint.ColourNumber {
	if !k.On() {
		return hint.ColourOff
	}
	return k.start.Colour
}

// After returns the ink at the end of a list that starts with k.
func (k Ink) After(list []box.Item) Ink {
	for i := range list {
		switch it := &list[i]; {
		case !changesColour(it):
		case it.StartsLink():
			k.start = *it
		case it.Kind == box.Colour && k.start.Kind == box.Link:
			k.start.Colour = it.Colour
		case it.Colour == hint.ColourOff:
			k = Ink{}
		default:
			k.start = box.Item{Kind: box.Colour, Colour: it.Colour}
		}
	}
	return k
}

// End returns the item that ends the ink, and puts a colour in force.
func (k Ink) End(colour hint.ColourNumber) box.Item {
	if k.start.Kind == box.Link {
		return box.NewLink(hint.Link{Colour: colour})
	}
	return box.Item{Kind: box.Colour, Colour: colour}
}

func changesColour(it *box.Item) bool { return it.Kind == box.Colour || it.Kind == box.Link }
