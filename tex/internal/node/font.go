package node

import (
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/token"
)

// A Font is a TFM file at one size, with what a document can assign to it.
type Font struct {
	*tfm.Font
	Number     int    // in the order of loading; \nullfont has 0
	Area, Name string // the folder as the document wrote it, and the file without .tfm
	Data       []byte // the TFM file
	Derived    bool   // it was made from another font, and \font never finds it
	Tracking   int32  // what \letterspacefont added to each width, half on each side, in thousandths of a quad
	Assigned

	chars [256]Char
}

// Assigned is what a document can change in a font, besides its parameters.
type Assigned struct {
	Identifier           token.Token // what \the\font gives
	HyphenChar, SkewChar int32
	LostTags             bool // \tagcode has changed Chars
	NoLigatures          bool
	Protrusion           *Protrusion // nil if no character protrudes
}

// Protrusion holds \lpcode and \rpcode, in thousandths of a quad.
type Protrusion struct{ Left, Right [256]int16 }

// The numbers of \fontdimen that every font has.
const (
	Slant = 1 + iota
	SpaceWidth
	SpaceStretch
	SpaceShrink
	XHeight
	Quad
	ExtraSpace
)

// NewFont returns a font that owns metrics: assignments change its Params.
func NewFont(name string, metrics *tfm.Font) *Font {
	f := &Font{Font: metrics, Name: name}
	for code := range f.chars {
		if c := &metrics.Chars[code]; c.Exists {
			f.chars[code] = Char{f, c.Width, c.Height, c.Depth, byte(code)}
		}
	}
	return f
}

// Char returns the node of a character, or nil if the font lacks it.
func (f *Font) Char(code byte) *Char {
	if c := &f.chars[code]; c.Font != nil {
		return c
	}
	return nil
}

// Param returns \fontdimen n, or 0 if the font has no such parameter.
func (f *Font) Param(n int) scaled.Length {
	if n > len(f.Params) {
		return 0
	}
	return f.Params[n-1]
}
