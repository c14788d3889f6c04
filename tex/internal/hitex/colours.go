package hitex

import (
	"math"
	"strconv"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/hintnode"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// colours reads specifications of colours.
type colours struct {
	*core.Core
	link *hint.ColourSet // \HINTlinkcolor; nil for the default
	used bool            // a colour has been derived from the defaults
}

func installColours(c *core.Core, document *hintnode.Document) *colours {
	k := &colours{Core: c}
	c.Keep(rewind.Value(k))
	defaults := func(set *hint.ColourSet, number hint.ColourNumber) hint.ColourSet {
		if set != nil {
			return *set
		}
		return hint.DefaultColours()[number]
	}
	c.Command("HINTcolor", func(command.Command) {
		k.used = true
		c.Nest.Append(&hintnode.Colour{Set: k.set(defaults(document.PageColours, hint.PageColour))})
	})
	c.Command("HINTendcolor", func(command.Command) { c.Nest.Append(&hintnode.Colour{}) })
	c.Command("HINTlinkcolor", func(command.Command) { k.link = k.set(defaults(document.LinkColours, hint.LinkColour)) })
	c.Command("HINTdefaultcolor", func(command.Command) {
		set := k.set(defaults(document.PageColours, hint.PageColour))
		if k.used {
			c.Errors.Error("Colours that have been used took their missing parts from the old defaults, which stay.",
				`You can't use \HINTdefaultcolor after \HINTcolor`)
			return
		}
		document.PageColours = set
	})
	c.Command("HINTdefaultlinkcolor", func(command.Command) {
		document.LinkColours = k.set(defaults(document.LinkColours, hint.LinkColour))
	})
	return k
}

// set reads a specification in braces. What it leaves out comes from the defaults.
func (k *colours) set(defaults hint.ColourSet) *hint.ColourSet {
	k.Scan.LeftBrace()
	if k.palette(&defaults.Day); k.Scan.Keyword("dark") {
		k.palette(&defaults.Night)
	}
	k.rightBrace()
	return &defaults
}

func (k *colours) rightBrace() {
	if next := k.Scan.NonRelax(); next.Kind != command.RightBrace {
		k.In.Back(next.Token)
		k.Errors.Error("A colour is written as in fg{1 0 0} or FG{255 0 0}.", "Missing } inserted")
	}
}

func (k *colours) palette(p *hint.Palette) {
	for _, pair := range []*hint.ColourPair{&p.Normal, &p.Marked, &p.Focus} {
		hasInk := k.colour("fg", &pair.Foreground)
		if hasGround := k.colour("bg", &pair.Background); !hasInk && !hasGround {
			return
		}
	}
}

// colour reads a keyword and its colour, if that is next. In capitals it takes integers up to 255, else fractions.
func (k *colours) colour(keyword string, into *hint.Colour) (found bool) {
	first := k.Scan.NonBlank()
	if k.In.Back(first.Token); !k.Scan.Keyword(keyword) {
		return false
	}
	k.Scan.LeftBrace()
	count := 3
	if k.Scan.Keyword("cmyk") {
		count = 4
	} else {
		k.Scan.Keyword("rgb")
	}
	parts := [5]float64{}
	for i := range count {
		parts[i] = k.part(first.Token.Code() < 'a')
	}
	if count == 4 {
		for i := range 3 {
			parts[i] = (1 - parts[i]) * (1 - parts[3])
		}
	}
	next := k.Scan.NonRelax()
	if k.In.Back(next.Token); next.Kind == command.RightBrace {
		parts[3] = 1
	} else {
		parts[3] = k.part(first.Token.Code() < 'a')
	}
	k.rightBrace()
	*into = 0
	for _, part := range parts[:4] {
		*into = *into<<8 | hint.Colour(math.Round(part*0xFF))
	}
	return true
}

// part reads one component of a colour, as a fraction.
func (k *colours) part(isInteger bool) float64 {
	if isInteger {
		return float64(k.Scan.Bounded(0xFF, "color component")) / 0xFF
	}
	var digits []byte
	next := k.Scan.NonBlank()
	for ; next.Kind == command.Other && len(digits) < 100; next = k.Expander.Next() {
		digits = append(digits, next.Token.Code())
	}
	k.In.Back(next.Token)
	value, err := strconv.ParseFloat(string(digits), 64)
	if err != nil || value < 0 || value > 1 {
		k.Errors.Error("It must be a number from 0 to 1, and is taken as 0.", "Bad color component (%s)", digits)
		return 0
	}
	return value
}
