package pdfnode

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/node"
)

// ColourCommand is what \pdfcolorstack does.
type ColourCommand uint8

const (
	Set ColourCommand = iota
	Push
	Pop
	Current
)

// A ColourChange is \pdfcolorstack.
type ColourChange struct {
	node.Extension
	Stack   int
	Command ColourCommand
	Text    Text // of Set and Push
}

// Describe implements [node.Whatsit].
func (c *ColourChange) Describe(d node.Describer) string {
	line := fmt.Sprint(d.Esc("pdfcolorstack "), c.Stack, [...]string{" set ", " push ", " pop", " current"}[c.Command])
	if c.Command <= Push {
		line += d.Braced(c.Text.Tokens)
	}
	return line
}

// A ColourStack is declared by \pdfcolorstackinit.
type ColourStack struct {
	Mode    LiteralMode
	Initial string
}

// Colours is the state of the colour stacks at a place in a document. It is a value: applying a
// change gives a new one. The zero Colours is that at the start, in which text is black.
type Colours struct {
	tops []*colourEntry // by stack; nil while a stack has its initial value
	ink  color.NRGBA
}

type colourEntry struct {
	operators string
	ink       color.NRGBA
	below     *colourEntry
}

// Apply returns the state after a change.
func (c Colours) Apply(change *ColourChange) Colours {
	tops := make([]*colourEntry, max(len(c.tops), change.Stack+1))
	copy(tops, c.tops)
	top := &tops[change.Stack]
	switch change.Command {
	case Set, Push:
		entry := &colourEntry{operators: change.Text.String, ink: LastFill(change.Text.String), below: *top}
		switch {
		case change.Command == Set && *top != nil:
			entry.below = (*top).below
		case change.Stack == 0 && entry.ink.A == 0 && *top != nil:
			entry.ink = (*top).ink
		}
		*top = entry
	case Pop:
		if *top != nil {
			*top = (*top).below
		}
	}
	next := Colours{tops, c.ink}
	if *top != nil && (*top).ink.A != 0 {
		next.ink = (*top).ink
	} else if *top == nil && change.Stack == 0 {
		next.ink = color.NRGBA{}
	}
	return next
}

// Ink returns the colour of text and rules. It is opaque.
func (c Colours) Ink() color.NRGBA {
	c.ink.A = 0xFF
	return c.ink
}

// Operators returns the top of a stack. It reports false while that is the initial value.
func (c Colours) Operators(stack int) (string, bool) {
	if stack >= len(c.tops) || c.tops[stack] == nil {
		return "", false
	}
	return c.tops[stack].operators, true
}

// LastFill returns the last colour for filling that operators set, or a transparent one.
func LastFill(operators string) (ink color.NRGBA) {
	for operator, operands := range pdf.Operations([]byte(operators)) {
		if slices.Contains([]pdf.Operator{"g", "rg", "k", "sc", "scn"}, operator) {
			ink = Colour(operator, operands)
		}
	}
	return ink
}

// Colour returns the colour that an operator such as rg sets; that of a pattern is transparent.
// The tint of a spot colour becomes a grey.
func Colour(operator pdf.Operator, operands pdf.Array) color.NRGBA {
	parts := operands.Floats(len(operands))
	for i, part := range parts {
		parts[i] = min(max(part, 0), 1)
	}
	switch len(parts) {
	case 1:
		if operator != "g" && operator != "G" {
			parts[0] = 1 - parts[0]
		}
		return opaque([3]float64{parts[0], parts[0], parts[0]})
	case 3:
		return opaque([3]float64(parts))
	case 4:
		return opaque(printed([4]float64(parts)))
	}
	return color.NRGBA{}
}

func opaque(rgb [3]float64) color.NRGBA {
	level := func(part float64) uint8 { return uint8(math.Round(part * 0xFF)) }
	return color.NRGBA{level(rgb[0]), level(rgb[1]), level(rgb[2]), 0xFF}
}

// printed returns how cyan, magenta, yellow and black look on paper, as PDF viewers show them. It
// interpolates between the sixteen overprints of full inks. Black ink alone stays plain black.
func printed(inks [4]float64) (rgb [3]float64) {
	if inks == [4]float64{3: 1} {
		return rgb
	}
	overprints := [16]uint32{ // the bits of an index are cyan (8), magenta, yellow and black (1)
		0xFFFFFF, 0x231F20, 0xFFF200, 0x1C1A00, 0xEC008C, 0x240000, 0xED1C24, 0x220000,
		0x00ADEF, 0x000F24, 0x00A650, 0x001300, 0x2E3192, 0x000002, 0x363639, 0x000000,
	}
	for corner, overprint := range overprints {
		weight := 1.0
		for i, ink := range inks {
			if corner&(8>>i) == 0 {
				ink = 1 - ink
			}
			weight *= ink
		}
		for i := range rgb {
			rgb[i] += weight * float64(overprint>>(16-8*i)&0xFF) / 0xFF
		}
	}
	return rgb
}
