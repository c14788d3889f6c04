package core

import (
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// MaxFonts bounds the fonts of one run.
const MaxFonts = 20_000

// Fonts is the fonts that have been loaded, by number.
type Fonts struct {
	All []*node.Font

	state    *state.State
	selector command.Meaning // of \nullfont; the others differ in their Value
}

func newFonts(s *state.State, primitives *command.Table) *Fonts {
	f := &Fonts{state: s}
	f.selector = primitives.Add(command.Primitive{
		Name:     "nullfont",
		Describe: func(m command.Meaning) string { return "select font " + show.FontName(f.All[m.Value]) },
		Font:     func(c command.Command) *node.Font { return f.All[c.Value] },
		Assign: func(c command.Command, prefixes command.Prefixes) {
			s.Fonts.Set(state.CurrentFont, f.All[c.Value], prefixes.Global())
		},
	})
	null := NullFont()
	f.Add(null)
	f.Identify(null, "nullfont")
	for slot := range s.Fonts.All() {
		s.Fonts.Replace(int32(slot), null)
	}
	return f
}

// NullFont returns a font without characters.
func NullFont() *node.Font {
	font := node.NewFont("nullfont", &tfm.Font{First: 1, Boundary: tfm.NoBoundary, Params: make([]scaled.Length, node.ExtraSpace)})
	font.HyphenChar, font.SkewChar = '-', -1
	return font
}

// Add gives a font its number.
func (f *Fonts) Add(font *node.Font) { font.Number, f.All = len(f.All), append(f.All, font) }

// Selector returns the meaning of a control sequence that selects a font.
func (f *Fonts) Selector(font *node.Font) command.Meaning {
	m := f.selector
	m.Value = int32(font.Number)
	return m
}

// Identify gives a font the name under which \the\font and \showbox show it.
func (f *Fonts) Identify(font *node.Font, name string) {
	if font.Identifier == token.None || string(f.state.Names.Name(font.Identifier)) != name {
		font.Identifier = f.state.Names.Private([]byte(name))
		f.state.Meanings.Replace(int32(font.Identifier), f.Selector(font))
	}
}

// Define makes a token select a font, and names the font after it.
func (f *Fonts) Define(t token.Token, font *node.Font, global bool) {
	f.state.Define(t, f.Selector(font), global)
	switch {
	case t.IsActive():
		f.Identify(font, "FONT"+string([]byte{t.Code()}))
	case len(f.state.Names.Name(t)) == 0:
		f.Identify(font, "FONT")
	default:
		f.Identify(font, string(f.state.Names.Name(t)))
	}
}

func (f *Fonts) saver() rewind.Saver {
	each := map[*node.Font]rewind.Saver{}
	return rewind.All(rewind.Log(&f.All), func() func() {
		current, savers := make(map[*node.Font]rewind.Saver, len(f.All)), make([]rewind.Saver, len(f.All))
		for i, font := range f.All {
			if savers[i] = each[font]; savers[i] == nil {
				savers[i] = fontSaver(font)
			}
			current[font] = savers[i]
		}
		each = current
		return rewind.All(savers...)()
	})
}

// fontSaver saves what a document can assign to a font.
func fontSaver(font *node.Font) rewind.Saver {
	return rewind.All(
		rewind.Value(&font.Assigned), rewind.Table(&font.Params),
		rewind.Targets(slices.Values([]*[256]tfm.Char{&font.Chars})),
		rewind.Targets(func(yield func(*node.Protrusion) bool) {
			if font.Protrusion != nil {
				yield(font.Protrusion)
			}
		}))
}
