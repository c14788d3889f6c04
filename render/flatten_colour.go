package render

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// The format's colour for links at night cannot be read on black.
const formatNightLink, nightLink hint.Colour = 0x1111FFFF, 0x8AB4F8FF

func (f *flattener) colours(set hint.ColourNumber) hint.ColourPair {
	colours := &f.doc.Defs.Colours[set]
	if !f.list.Dark {
		return colours.Day.Normal
	}
	pair := colours.Night.Normal
	if pair.Foreground == formatNightLink {
		pair.Foreground = nightLink
	}
	return pair
}

// paper returns the book's paper under the background of a page's own colour set.
func (f *flattener) paper(set hint.ColourNumber) hint.Colour {
	under, over := f.colours(hint.PageColour).Background, f.colours(set).Background
	alpha := over & 0xFF
	if set == hint.PageColour || alpha == 0 {
		return under
	}
	paper := hint.Colour(0xFF)
	for shift := 8; shift < 32; shift += 8 {
		paper |= ((over>>shift&0xFF)*alpha + (under>>shift&0xFF)*(0xFF-alpha) + 0x7F) / 0xFF << shift
	}
	return paper
}

// spans follows the colours and links of one list. Each background and link
// runs along the list to the node that ends it, and across the whole box.
type spans struct {
	*flattener
	in                inherited
	horizontal        bool
	across, thickness box.Sum

	background, link           int // indexes of the open ones in the list, or -1
	backgroundFrom, linkedFrom box.Sum
}

func newSpans(f *flattener, in inherited, horizontal bool, across, thickness box.Sum) spans {
	return spans{flattener: f, in: in, horizontal: horizontal, across: across, thickness: thickness, background: -1, link: -1}
}

func (s *spans) between(from, to box.Sum) Rect {
	if s.horizontal {
		return rect(from, s.across, to-from, s.thickness)
	}
	return rect(s.across, from, s.thickness, to-from)
}

// change takes a colour or link item and returns the colour set that follows it.
func (s *spans) change(it *box.Item, at box.Sum) hint.ColourNumber {
	s.endBackground(at)
	if it.Kind == box.Link {
		if s.endLink(at); it.StartsLink() {
			s.link, s.linkedFrom = len(s.list.Links), at
			s.list.Links = append(s.list.Links, Link{Label: it.Label(), Target: s.doc.Defs.Labels[it.Label()], Start: it.Pos})
		}
	}
	if it.Colour == hint.ColourOff {
		return s.in.colour
	}
	const alpha = 0xFF
	if colour := s.colours(it.Colour).Background; it.Colour != s.in.colour && colour&alpha != 0 {
		s.background, s.backgroundFrom = len(s.list.Backgrounds), at
		s.list.Backgrounds = append(s.list.Backgrounds, Fill{Set: it.Colour, Colour: colour, Place: s.placeOf(it, s.in)})
	}
	return it.Colour
}

func (s *spans) endBackground(at box.Sum) {
	if s.background >= 0 {
		s.list.Backgrounds[s.background].Rect, s.background = s.between(s.backgroundFrom, at), -1
	}
}

func (s *spans) endLink(at box.Sum) {
	if s.link >= 0 {
		s.list.Links[s.link].Rect, s.link = s.between(s.linkedFrom, at), -1
	}
}

func (s *spans) finish(at box.Sum) {
	s.endBackground(at)
	s.endLink(at)
}
