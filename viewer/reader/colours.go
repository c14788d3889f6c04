package reader

import "github.com/hintread/hintread/hint"

// markColours are the colours of the marks that the document has no say in, or has not defined.
type markColours struct {
	hit, currentHit                    hint.ColourPair
	selection, target, link, highlight hint.Colour
}

func marksFor(dark bool) markColours {
	if dark {
		return markColours{
			hit:        hint.ColourPair{Foreground: 0xFFFFFFFF, Background: 0x665410FF},
			currentHit: hint.ColourPair{Foreground: 0x000000FF, Background: 0xFFA840FF},
			selection:  0x3F7FE080, target: 0xFFD24A38, link: 0x8AB4F8FF, highlight: 0x3FBF6F58,
		}
	}
	return markColours{
		hit:        hint.ColourPair{Foreground: 0x000000FF, Background: 0xFFEE8CFF},
		currentHit: hint.ColourPair{Foreground: 0x000000FF, Background: 0xFFA840FF},
		selection:  0x3F8CFF55, target: 0xFFD23C48, link: 0x2A62B0FF, highlight: 0x5FD97A60,
	}
}

func (c markColours) ofHit(current bool) hint.ColourPair {
	if current {
		return c.currentHit
	}
	return c.hit
}

// hitColours returns the colours of a search hit in a colour set. The format's defaults, red
// and a green that can hardly be read on white, count as not defined.
func hitColours(sets []hint.ColourSet, set hint.ColourNumber, dark, current bool) hint.ColourPair {
	choose := func(set hint.ColourSet) (normal, hit hint.ColourPair) {
		palette := set.Day
		if dark {
			palette = set.Night
		}
		if current {
			return palette.Normal, palette.Focus
		}
		return palette.Normal, palette.Marked
	}
	if int(set) < len(sets) {
		normal, own := choose(sets[set])
		_, standard := choose(hint.DefaultColours()[hint.PageColour])
		visible := own.Background&0xFF != 0 || own.Foreground&0xFF != 0 && own.Foreground != standard.Foreground
		if visible && own != normal && (own.Foreground != standard.Foreground || own.Background != normal.Background) {
			return own
		}
	}
	return marksFor(dark).ofHit(current)
}
