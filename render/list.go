package render

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

// A List is everything that one page draws, in scaled points from its top left
// corner. Paint the paper, then backgrounds, images, rules and glyphs.
type List struct {
	Width, Height hint.Scaled
	Dark          bool        // the colours are the night's
	Paper         hint.Colour // opaque, whatever its alpha says
	Backgrounds   []Fill
	Images        []Image
	Rules         []Fill
	Glyphs        []Glyph
	Links         []Link

	// Bounds holds the page and whatever sticks out of it.
	Bounds Rect
}

// A Rect is a rectangle given by its top left corner and its size.
type Rect struct{ X, Y, Width, Height hint.Scaled }

// A Glyph is a glyph with its reference point.
type Glyph struct {
	X, Y hint.Scaled
	Code font.Glyph
	Font uint8

	Set    hint.ColourNumber
	Colour hint.Colour
	Place  hint.Place // At is hint.NoPos for what a template draws

	joints joints
}

// A Fill is a rule or a background.
type Fill struct {
	Rect
	Set    hint.ColourNumber
	Colour hint.Colour
	Place  hint.Place

	open openEnds
}

// An Image is a picture scaled to a rectangle.
type Image struct {
	Rect
	Section     hint.SectionNumber
	Description hint.List // to show if the picture cannot be decoded
	Place       hint.Place

	labelled bool // text lies on it, in the day's colours
}

// A Link is the part of a link that lies on one line.
type Link struct {
	Rect
	Label  uint16
	Target hint.Label
	Start  hint.Pos // of the link's first node: the same in all its parts
}
