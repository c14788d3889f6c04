package setter

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// Slots supplies the material for the places of streams in a template.
type Slots func(stream uint8) Filling

// A Filling is the items of a stream, between two lists that are still to be set.
type Filling struct {
	Before hint.List
	Items  []box.Item
	After  hint.List
}

// Fill sets the list of a template, with all its boxes open.
func (s *Setter) Fill(template hint.List, area Area, slots Slots) ([]box.Item, error) {
	s.begin(area)
	s.slots = slots
	list := s.vlist(template)
	s.slots = nil
	return list, s.err
}

// slot returns what stands in a stream's place. Outside a template that is nothing.
func (s *Setter) slot(stream uint8) []box.Item {
	if s.slots == nil {
		return nil
	}
	filling := s.slots(stream)
	return append(append(s.vlist(filling.Before), filling.Items...), s.vlist(filling.After)...)
}

// confineColours makes a stream behave like a box in the list above it, although
// it is unboxed: where its own colour goes off, and after its end, the colour of
// that list is in force.
func confineColours(stream, above []box.Item) []box.Item {
	outer, own := Ink{}.After(above).Colour(), Ink{}.After(stream)
	for i := range stream {
		if it := &stream[i]; changesColour(it) && it.Colour == hint.ColourOff {
			it.Colour = outer
		}
	}
	if own.On() {
		stream = append(stream, own.End(outer))
	}
	return stream
}
