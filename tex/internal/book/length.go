package book

import (
	"math"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// A Length is Base scaled points, plus Wide times the width and Tall times the
// height of the reader's text area.
type Length struct{ Base, Wide, Tall float64 }

// Fixed returns a length that is the same in every window.
func Fixed(length scaled.Length) Length { return Length{Base: float64(length)} }

// Plus adds two lengths.
func (l Length) Plus(m Length) Length {
	return Length{l.Base + m.Base, l.Wide + m.Wide, l.Tall + m.Tall}
}

// Minus subtracts a length.
func (l Length) Minus(m Length) Length { return l.Plus(m.Times(-1)) }

// Times multiplies a length.
func (l Length) Times(factor float64) Length {
	return Length{l.Base * factor, l.Wide * factor, l.Tall * factor}
}

// At returns the length in a text area of the given width and no height.
func (l Length) At(width scaled.Length) scaled.Length {
	return scaled.Round(l.Base + l.Wide*float64(width))
}

// IsFixed reports whether the length is the same in every window.
func (l Length) IsFixed() bool { return l.xdimen().Fixed() }

// IsZero reports whether the length is zero in every window.
func (l Length) IsZero() bool { return l.xdimen() == hint.Xdimen{} }

func (l Length) xdimen() hint.Xdimen {
	factor := func(f float64) float32 {
		const noise, most = 1e-6, 1e4
		if !(math.Abs(f) > noise) {
			return 0
		}
		return float32(max(-most, min(f, most)))
	}
	return hint.Xdimen{W: scaled.Round(l.Base), H: factor(l.Wide), V: factor(l.Tall)}
}

// target returns the length by reference if the format defines one for it.
func (l Length) target() hint.Xdimen {
	x := l.xdimen()
	for number, fixed := range [...]hint.Xdimen{{}, {H: 1}, {V: 1}} {
		if x == fixed {
			x.Ref = reference(uint8(number))
		}
	}
	return x
}

func reference(number uint8) hint.Ref { return hint.Ref{Number: number, Used: true} }

// legal brings a length that has overflowed into the range of the format.
func legal(length scaled.Length) scaled.Length { return scaled.Sum(length).Scaled() }

// A Space is the value of glue whose width may follow the window.
type Space struct {
	Width                     Length
	Stretch, Shrink           scaled.Length
	StretchOrder, ShrinkOrder scaled.Order
}

// SpaceOf returns glue as it was printed.
func SpaceOf(spec *node.Spec) Space {
	return Space{Fixed(spec.Width), spec.Stretch, spec.Shrink, spec.StretchOrder, spec.ShrinkOrder}
}

func (s Space) glue() hint.Glue {
	flex := func(amount scaled.Length, order scaled.Order) hint.Stretch {
		if amount == 0 {
			return hint.Stretch{}
		}
		return hint.Stretch{Amount: float32(amount.Points()), Order: order}
	}
	return hint.Glue{Width: s.Width.xdimen(), Plus: flex(s.Stretch, s.StretchOrder), Minus: flex(s.Shrink, s.ShrinkOrder)}
}

func glueOf(spec *node.Spec) hint.Glue { return SpaceOf(spec).glue() }
