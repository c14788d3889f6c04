// Package node holds the lists that TeX builds, and packs them into boxes.
//
// A node never changes once it stands in a finished list. Whoever needs another
// width or shift makes a changed copy of the one node. So lists can be shared:
// \copy costs nothing, and a paragraph can be remembered beside its lines.
//
// A length has two values. TeX computes with the printed one. Its [Share] tells
// how much of that came from the width and height of the text, and so must
// follow the reader's window.
package node

import "github.com/hintread/hintread/internal/scaled"

// A Share holds the parts of a printed length that are proportional to the
// width and to the height of the text. Of .5\hsize+2pt, Wide is .5\hsize.
type Share struct{ Wide, Tall scaled.Length }

// Plus adds two shares.
func (s Share) Plus(t Share) Share { return Share{s.Wide + t.Wide, s.Tall + t.Tall} }

// Times returns the share of a length that was multiplied by n/d.
func (s Share) Times(n, d int64) Share {
	if s == (Share{}) || d == 0 {
		return Share{}
	}
	factor := float64(n) / float64(d)
	return Share{scaled.Round(float64(s.Wide) * factor), scaled.Round(float64(s.Tall) * factor)}
}

// A Dimen is a printed length with its share.
type Dimen struct {
	Print scaled.Length
	Share Share
}

// Fixed returns a length that is the same in every window.
func Fixed(length scaled.Length) Dimen { return Dimen{Print: length} }

// Plus adds two lengths. As in TeX, nothing checks for overflow.
func (d Dimen) Plus(e Dimen) Dimen { return Dimen{d.Print + e.Print, d.Share.Plus(e.Share)} }

// Minus subtracts a length.
func (d Dimen) Minus(e Dimen) Dimen { return d.Plus(e.Negated()) }

// Negated returns -d.
func (d Dimen) Negated() Dimen { return Dimen{-d.Print, Share{-d.Share.Wide, -d.Share.Tall}} }

// A Spec is the value of glue.
type Spec struct {
	Width, Stretch, Shrink    scaled.Length
	Share                     Share // of Width
	StretchOrder, ShrinkOrder scaled.Order
	Mu                        bool // the unit is mu
	Written                   bool // the document spelled it out; TeX tells such a zero from its own
}

// IsZero reports whether the glue has no width, stretch or shrink.
func (s *Spec) IsZero() bool { return s.Width == 0 && s.Stretch == 0 && s.Shrink == 0 }

// ShrinksInfinitely reports whether the glue is unfit for a list that is to be broken.
func (s *Spec) ShrinksInfinitely() bool { return s.ShrinkOrder != scaled.Finite && s.Shrink != 0 }

// ShrinkingFinitely returns the glue as TeX mends it for breaking.
func (s *Spec) ShrinkingFinitely() Spec {
	mended := *s
	if s.Shrink != 0 {
		mended.ShrinkOrder = scaled.Finite
	}
	return mended
}

// Natural returns the width of the glue with its share.
func (s *Spec) Natural() Dimen { return Dimen{s.Width, s.Share} }

// Negated returns the glue with all its parts negated.
func (s *Spec) Negated() Spec {
	negated := *s
	negated.Width, negated.Stretch, negated.Shrink, negated.Share = -s.Width, -s.Stretch, -s.Shrink, s.Natural().Negated().Share
	return negated
}

// Part returns the stretch, or the negated shrink, with which the glue takes
// part in a setting.
func (s *Spec) Part(set scaled.GlueSet) scaled.Sum {
	switch {
	case set.Sign > 0 && s.StretchOrder == set.Order:
		return scaled.Sum(s.Stretch)
	case set.Sign < 0 && s.ShrinkOrder == set.Order:
		return -scaled.Sum(s.Shrink)
	}
	return 0
}

// Skip names one of TeX's glue parameters.
type Skip uint8

const (
	NoSkip Skip = iota // the glue comes from no parameter
	LineSkip
	BaselineSkip
	ParSkip
	AboveDisplaySkip
	BelowDisplaySkip
	AboveDisplayShortSkip
	BelowDisplayShortSkip
	LeftSkip
	RightSkip
	TopSkip
	SplitTopSkip
	TabSkip
	SpaceSkip
	XSpaceSkip
	ParFillSkip
	ThinMuSkip
	MedMuSkip
	ThickMuSkip
	SkipCount
)

// String returns the name of the parameter's primitive.
func (s Skip) String() string {
	return [SkipCount]string{
		"", "lineskip", "baselineskip", "parskip", "abovedisplayskip", "belowdisplayskip", "abovedisplayshortskip",
		"belowdisplayshortskip", "leftskip", "rightskip", "topskip", "splittopskip", "tabskip", "spaceskip",
		"xspaceskip", "parfillskip", "thinmuskip", "medmuskip", "thickmuskip",
	}[s]
}
