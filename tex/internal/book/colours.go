package book

import (
	"image/color"
	"math"

	"github.com/hintread/hintread/hint"
)

// Colours returns the set for ink on a ground, which may be transparent. At
// night, light and dark change places and hues stay.
func Colours(ink, ground color.NRGBA) *hint.ColourSet {
	set := hint.DefaultColours()[hint.PageColour]
	set.Day.Normal.Foreground, set.Night.Normal.Foreground = packed(ink), packed(lifted(atNight(ink), ink))
	if ground.A != 0 {
		set.Day.Normal.Background, set.Night.Normal.Background = packed(ground), packed(atNight(ground))
	}
	return &set
}

func packed(c color.NRGBA) hint.Colour {
	return hint.Colour(c.R)<<24 | hint.Colour(c.G)<<16 | hint.Colour(c.B)<<8 | hint.Colour(c.A)
}

func atNight(c color.NRGBA) color.NRGBA {
	shift := 0xFF - max(c.R, c.G, c.B) - min(c.R, c.G, c.B) // it may wrap; the sums do not
	return color.NRGBA{c.R + shift, c.G + shift, c.B + shift, c.A}
}

// Luma returns how light a colour looks, from 0 to 1.
func Luma(c color.NRGBA) float64 {
	return (0.299*float64(c.R) + 0.587*float64(c.G) + 0.114*float64(c.B)) / 0xFF
}

// lifted mixes white into a colour that is dark by day and by night, such as pure blue.
func lifted(night, day color.NRGBA) color.NRGBA {
	const legible = 0.55
	if Luma(day) > 0.5 || Luma(night) >= legible {
		return night
	}
	white := (legible - Luma(night)) / (1 - Luma(night))
	mix := func(level uint8) uint8 { return level + uint8(white*float64(0xFF-level)) }
	return color.NRGBA{mix(night.R), mix(night.G), mix(night.B), night.A}
}

// A colourTable numbers colour sets from 2 on. Past the last number, the nearest set stands in.
type colourTable struct {
	sets    []hint.ColourSet
	numbers map[hint.ColourSet]hint.ColourNumber
}

const firstColour = hint.LinkColour + 1

func (t *colourTable) number(set *hint.ColourSet) hint.ColourNumber {
	if set == nil {
		return hint.PageColour
	}
	number, found := t.numbers[*set]
	if found {
		return number
	}
	if number = firstColour + hint.ColourNumber(len(t.sets)); number == hint.ColourOff {
		number = t.nearest(set)
	} else {
		t.sets = append(t.sets, *set)
	}
	if t.numbers == nil {
		t.numbers = map[hint.ColourSet]hint.ColourNumber{}
	}
	t.numbers[*set] = number
	return number
}

func (t *colourTable) nearest(set *hint.ColourSet) (number hint.ColourNumber) {
	apart := func(a, b hint.Colour) (sum int) {
		for shift := 0; shift < 32; shift += 8 {
			step := int(a>>shift&0xFF) - int(b>>shift&0xFF)
			sum += step * step
		}
		return sum
	}
	least := math.MaxInt
	for i := range t.sets {
		a, b := set.Day.Normal, t.sets[i].Day.Normal
		if distance := apart(a.Foreground, b.Foreground) + apart(a.Background, b.Background); distance < least {
			least, number = distance, firstColour+hint.ColourNumber(i)
		}
	}
	return number
}

// hasGround reports whether a set paints what lies behind the ink.
func (t *colourTable) hasGround(number hint.ColourNumber) bool {
	if number < firstColour || number == hint.ColourOff {
		return false
	}
	set := &t.sets[number-firstColour]
	return (set.Day.Normal.Background|set.Night.Normal.Background)&0xFF != 0
}

func (t *colourTable) define(w *hint.Draft, page, link *hint.ColourSet) {
	for number, set := range []*hint.ColourSet{hint.PageColour: page, hint.LinkColour: link} {
		if set != nil {
			w.Definition(&hint.Definition{Kind: hint.KindColour, Number: uint16(number), Colour: *set})
		}
	}
	for i, set := range t.sets {
		w.Definition(&hint.Definition{Kind: hint.KindColour, Number: uint16(firstColour) + uint16(i), Colour: set})
	}
}
