package pdftex

import (
	"slices"
	"strconv"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
)

// fonts derives fonts from others, and hears how they are to be embedded.
type fonts struct {
	*backend
	numbers map[int]int32 // of their objects
}

func installFonts(b *backend) {
	f := &fonts{b, map[int]int32{}}
	b.Keep(rewind.Map(&f.numbers))
	f.addDerivation("letterspacefont", f.letterspaced)
	f.addDerivation("pdfcopyfont", copied)
	b.Primitives.Add(command.Primitive{Name: "pdfnoligatures", Assign: func(command.Command, command.Prefixes) { b.Scan.Font().NoLigatures = true }})
	b.Command("pdffontexpand", f.skipExpansion)

	b.Expansion("pdffontsize", func(command.Command) string { return scaled.Format(b.Scan.Font().Size) + "pt" })
	b.Expansion("pdffontname", func(command.Command) string { return strconv.Itoa(f.embedded().Number) })
	b.Expansion("pdffontobjnum", func(command.Command) string {
		font := f.embedded().Number
		if f.numbers[font] == 0 {
			f.numbers[font] = b.newNumber()
		}
		return strconv.Itoa(int(f.numbers[font]))
	})

	for _, name := range []string{"pdfmapfile", "pdfmapline"} {
		b.command(name, func(c command.Command) {
			change := pdfnode.FontMap{IsFile: name == "pdfmapfile", Text: b.Scan.Expanded(c.Token)}
			b.document.FontMaps = append(b.document.FontMaps, change)
		})
	}
	for _, name := range []string{"pdffontattr", "pdfincludechars"} {
		b.command(name, func(c command.Command) { f.real(); b.Scan.Expanded(c.Token) })
	}
	b.command("pdfnobuiltintounicode", func(command.Command) { f.real() })
	b.Command("pdfglyphtounicode", func(c command.Command) { b.Scan.Expanded(c.Token); b.Scan.Expanded(c.Token) })
}

// real reads a font other than \nullfont.
func (f fonts) real() *node.Font {
	font := f.Scan.Font()
	if font.Number == 0 {
		fail(f.Core, "font", "invalid font identifier")
	}
	return font
}

// embedded reads a font, and returns the first one with the same shapes.
func (f fonts) embedded() *node.Font {
	name := f.real().Name
	return f.Fonts.All[slices.IndexFunc(f.Fonts.All, func(font *node.Font) bool { return font.Name == name })]
}

func (f fonts) skipExpansion(command.Command) {
	f.real()
	f.Scan.OptionalEquals()
	for range 3 { // the stretch, the shrink and the step
		f.Scan.Int()
	}
	if f.Scan.Keyword("autoexpand") {
		f.Scan.OptionalSpace()
	}
}

func (f fonts) addDerivation(name string, derive func(base *node.Font) *node.Font) {
	f.Primitives.Add(command.Primitive{Name: name, Assign: func(_ command.Command, prefixes command.Prefixes) {
		target := f.Scan.Definable()
		f.State.Define(target, f.Fonts.Selector(f.Fonts.All[0]), prefixes.Global())
		f.Scan.OptionalEquals()
		base := f.Scan.Font()
		font := derive(base)
		if len(f.Fonts.All) == core.MaxFonts {
			f.Errors.Overflow("fonts", core.MaxFonts)
		}
		font.Area, font.Data, font.Derived = base.Area, base.Data, true
		f.Fonts.Add(font)
		f.Fonts.Define(target, font, prefixes.Global())
	}})
}

func copied(base *node.Font) *node.Font {
	metrics := *base.Font
	metrics.Params = slices.Clone(metrics.Params)
	font := node.NewFont(base.Name, &metrics)
	font.HyphenChar, font.SkewChar, font.Tracking = base.HyphenChar, base.SkewChar, base.Tracking
	return font
}

// letterspaced reads the base's file anew, as pdfTeX does, so no assignment carries over.
func (f fonts) letterspaced(base *node.Font) *node.Font {
	tracking := min(max(f.Scan.Int(), -wholeCode), wholeCode)
	metrics, err := tfm.Load(base.Data, func(scaled.Length) scaled.Length { return base.Size })
	if err != nil {
		fail(f.Core, "font", "invalid font identifier")
	}
	quad := &metrics.Params[node.Quad-1]
	if *quad == 0 {
		*quad = max(base.Param(node.Quad), 0)
	}
	for code := range metrics.Chars {
		if char := &metrics.Chars[code]; char.Exists {
			char.Width += scaled.RoundedRatio(*quad, tracking, wholeCode).Scaled()
		}
	}
	font := node.NewFont(base.Name, metrics)
	font.HyphenChar, font.SkewChar = f.State.Int(state.DefaultHyphenChar), f.State.Int(state.DefaultSkewChar)
	font.Tracking, font.NoLigatures = tracking, f.Scan.Keyword("nolig")
	return font
}
