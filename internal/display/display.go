// Package display holds TeX's arithmetic for placing a displayed formula.
package display

import "github.com/hintread/hintread/internal/scaled"

// A Formula is a displayed formula with its number.
type Formula struct {
	Width      scaled.Sum // the natural one
	Shrink     scaled.Flex
	Positioned bool // it starts with glue, by which the author positions it

	Number, Gap scaled.Sum // the number's width and least distance; both 0 if there is none
}

// A Position tells where a formula stands, as if its number were on the right.
type Position struct {
	Left, Width  scaled.Sum
	Squeezed     bool // Width is less than the natural one
	NumberBeside bool
	Between      scaled.Sum // the formula and a number beside it
}

// Place centres the formula. A formula that is too wide is shrunk to leave
// room for its number; failing that, the number needs a line of its own.
func (f *Formula) Place(available scaled.Sum) Position {
	width, number, reserved := f.Width, f.Number, f.Number+f.Gap
	if width+reserved > available {
		shrinksEnough := f.Shrink.Order() != scaled.Finite || width-f.Shrink[scaled.Finite]+reserved <= available
		if number != 0 && shrinksEnough {
			width = available - reserved
		} else {
			number, width = 0, min(width, available)
		}
	}
	left := (available - width).Half()
	if number > 0 && left < 2*number {
		if left = (available - width - number).Half(); f.Positioned {
			left = 0
		}
	}
	return Position{left, width, width != f.Width, number != 0, available - width - number - left}
}
