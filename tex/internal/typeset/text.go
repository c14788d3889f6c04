package typeset

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/language"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/word"
)

// maxListLength bounds a list that is being built.
const maxListLength = 30_000_000

// Text appends characters, spaces and accents to a horizontal list.
type Text struct {
	*Shop
	// InFormula appends a character to a math list.
	InFormula func(c command.Command, code byte)

	codes  []byte // of the word that is being read
	words  word.Builder
	space  *node.Glue  // the last one between words, which the next may share
	source node.Source // that was noted last
}

func installText(s *Shop) *Text {
	t := &Text{Shop: s, space: &node.Glue{}}
	s.Keep(rewind.Value(&t.space), rewind.Value(&t.source))
	character := s.Modes.ForHorizontal(command.Primitive{
		Horizontal: func(c command.Command) { t.word(c, false) },
		Math: func(c command.Command) {
			code, _ := t.Character(c)
			t.InFormula(c, code)
		},
	})
	s.Primitives.Set(command.Op(token.Letter), character)
	s.Primitives.Set(command.Op(token.Other), character)
	given := character
	given.Kind, given.Int = command.CharGiven, func(c command.Command) int32 { return c.Value }
	given.Describe = func(m command.Meaning) string { return s.Show.Sprintf(`\char"%X`, m.Value) }
	language.AddShorthand(s.Core, "chardef", given, func() int32 { return int32(s.Scan.Char()) })
	character.Name, character.Kind = "char", command.CharNumber
	s.Primitives.Add(character)

	nothing := func(command.Command) {}
	s.Primitives.Set(command.Op(token.Space), command.Primitive{Do: nothing, Horizontal: func(command.Command) { t.appendSpace(s.Nest.SpaceFactor) }})
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: " ", Do: func(command.Command) { t.appendSpace(1000) }}))
	s.Command("ignorespaces", func(command.Command) { s.Control.Again(s.Scan.NonBlank()) })
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: "noboundary", Kind: command.NoBoundary, Horizontal: t.noBoundary, Math: nothing}))
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: "accent", Horizontal: t.accent}))
	s.Primitives.Add(command.Primitive{Name: "/", Horizontal: t.italicCorrection, Math: func(command.Command) { s.Nest.Append(&node.Kern{}) }})
	s.Primitives.Add(command.Primitive{Name: "setlanguage", Horizontal: func(command.Command) { t.setLanguage(languageOf(s.Scan.Int())) }})
	for i, name := range []string{"beginL", "endL", "beginR", "endR"} {
		s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{
			Name: name, Math: s.Modes.InsertDollar, Horizontal: func(c command.Command) { t.direction(c, node.BeginL+node.MathKind(i)) },
		}))
	}
	return t
}

const characterKinds command.Kinds = 1<<command.Letter | 1<<command.Other | 1<<command.CharGiven | 1<<command.CharNumber

// Character returns the character that a command sets, if it sets one. After \char it reads the number.
func (t *Text) Character(c command.Command) (code byte, ok bool) {
	if c.Kind == command.CharNumber {
		return t.Scan.Char(), true
	}
	return byte(c.Value), characterKinds.Has(c.Kind)
}

// word reads characters as long as they come, and appends them with their ligatures and kerns.
func (t *Text) word(c command.Command, noBoundary bool) {
	list, font := t.Nest.Level, t.State.Font()
	code, more := t.Character(c)
	if now := languageOf(t.State.Int(state.Language)); !list.Inner && now != list.Language {
		t.setLanguage(now)
	}
	t.noteSource()
	codes := t.codes[:0]
	for ; more; code, more = t.Character(c) {
		codes = append(codes, code)
		t.adjustSpaceFactor(code)
		if font.Char(code) == nil {
			break
		}
		codes = t.appendTyped(codes, font)
		if c = t.In.Next(); c.Kind.Expands() {
			list.Append(font.Char(codes[len(codes)-1])) // a macro may ask for \lastskip
			c = t.Expander.NextFrom(c)
			list.DropLast()
			t.checkLength(len(codes))
		}
	}
	list.List = t.words.Append(list.List, font, codes, word.Options{
		NoLeftBoundary: noBoundary, NoRightBoundary: c.Kind == command.NoBoundary, Breakable: !list.Inner,
	})
	if t.codes = codes; more {
		t.MissingChar(font, code)
	} else {
		t.Control.Again(c)
	}
}

// appendTyped takes the characters that follow in a line of a file, without making tokens of them.
func (t *Text) appendTyped(codes []byte, font *node.Font) []byte {
	lexer := t.In.Runs().Lexer()
	if lexer == nil {
		return codes
	}
	before := len(codes)
	for _, code := range lexer.Text(t.State.Categories()) {
		if font.Char(code) == nil {
			break
		}
		codes = append(codes, code)
		t.adjustSpaceFactor(code)
	}
	lexer.Pass(len(codes) - before)
	return codes
}

// noteSource gives the line of the source to the list if this is its first word,
// or to the space before the word if that is the first of the line.
func (t *Text) noteSource() {
	list := t.Nest.List
	switch source := t.In.Source(); {
	case len(list) == 0:
		t.Nest.Source = source
	case source != t.source && list.Last() == node.Node(t.space):
		space := *t.space
		space.Source, t.source = source, source
		list[len(list)-1] = &space
	}
}

func (t *Text) checkLength(more int) {
	if len(t.Nest.List)+more > maxListLength {
		t.Errors.Overflow("nodes in a list", maxListLength)
	}
}

func (t *Text) noBoundary(command.Command) {
	c := t.Expander.Next()
	if !characterKinds.Has(c.Kind) {
		t.Control.Again(c)
		return
	}
	if t.State.Int(state.TracingCommands) > 0 {
		t.Expander.Tracer.Command(c)
	}
	t.word(c, true)
}

func (t *Text) adjustSpaceFactor(code byte) {
	switch factor := t.State.Code(state.SpaceFactorCode, code); {
	case factor > 1000 && t.Nest.SpaceFactor < 1000:
		t.Nest.SpaceFactor = 1000
	case factor > 0:
		t.Nest.SpaceFactor = factor
	}
}

// MissingChar reports a character that a font lacks, as \tracinglostchars asks.
func (t *Text) MissingChar(font *node.Font, code byte) {
	level, char := t.State.Int(state.TracingLostChars), t.Out.Visible(string([]byte{code}))
	if level > 2 {
		t.Errors.Error("The character is left out.", `Missing character: There is no %s ("%02X) in font %s`, char, code, font.Name)
		return
	}
	tell := func() { t.Out.FreshLine("Missing character: There is no " + char + " in font " + font.Name + "!") }
	if level == 2 && t.Extended {
		tell()
		t.Out.FreshLine("")
	} else if level > 0 {
		t.Out.Diagnostic(tell)
	}
}

// Char returns a character of the current font, or nil if it is missing.
func (t *Text) Char(code byte) *node.Char {
	char := t.State.Font().Char(code)
	if char == nil {
		t.MissingChar(t.State.Font(), code)
	}
	return char
}

func (t *Text) appendSpace(factor int32) {
	const afterSentence = 2000
	font, glue := t.State.Font(), node.Glue{Spec: t.State.Skip(node.SpaceSkip), Param: node.SpaceSkip}
	if glue.IsZero() {
		glue = node.Glue{Spec: node.Spec{
			Width: font.Param(node.SpaceWidth), Stretch: font.Param(node.SpaceStretch), Shrink: font.Param(node.SpaceShrink), Written: true,
		}}
	}
	if extra := t.State.Skip(node.XSpaceSkip); factor >= afterSentence && !extra.IsZero() {
		glue = node.Glue{Spec: extra, Param: node.XSpaceSkip}
	} else if factor != 1000 {
		if factor >= afterSentence {
			glue.Width += font.Param(node.ExtraSpace)
		}
		stretch, _ := scaled.Ratio(glue.Stretch, factor, 1000)
		shrink, _ := scaled.Ratio(glue.Shrink, 1000, max(factor, 1))
		glue.Stretch, glue.Shrink, glue.Param, glue.Written = scaled.Length(stretch), scaled.Length(shrink), node.NoSkip, true
	}
	if glue.Spec != t.space.Spec || glue.Param != t.space.Param {
		t.space = new(glue)
	}
	t.Nest.Append(t.space)
}

func (t *Text) accent(command.Command) {
	accent := t.Char(t.Scan.Char())
	if accent == nil {
		return
	}
	xHeight, slant := accent.Font.Param(node.XHeight), accent.Font.Param(node.Slant).Points()
	var base *node.Char
	c := t.Control.AfterAssignments()
	if code, isCharacter := t.Character(c); isCharacter {
		base = t.Char(code)
	} else {
		t.In.Back(c.Token)
	}
	if t.Nest.SpaceFactor = 1000; base == nil {
		t.Nest.Append(accent)
		return
	}
	var raised node.Node = accent
	if base.Height != xHeight {
		raised = t.NaturalH(node.List{accent}).Shifted(node.Fixed(xHeight - base.Height))
	}
	// The conversions forbid fused operations, which would round differently.
	lean, accentLean := float64(float64(base.Height)*base.Font.Param(node.Slant).Points()), float64(float64(xHeight)*slant)
	offset := scaled.Round(float64(base.Width-accent.Width)/2 + lean - accentLean)
	t.Nest.Append(&node.Kern{Width: offset, Kind: node.AccentKern}, raised, &node.Kern{Width: -accent.Width - offset, Kind: node.AccentKern}, base)
}

func (t *Text) italicCorrection(command.Command) {
	switch last := t.Nest.List.Last().(type) {
	case *node.Char:
		t.Nest.Append(&node.Kern{Width: last.Italic(), Kind: node.ExplicitKern})
	case *node.Ligature:
		t.Nest.Append(&node.Kern{Width: last.Char.Italic(), Kind: node.ExplicitKern})
	}
}

func (t *Text) setLanguage(number uint8) {
	rules := hyphenationOf(t.State)
	rules.Language, t.Nest.Language = number, number
	t.Nest.Append(&node.Language{Hyphenation: rules})
}

func (t *Text) direction(c command.Command, kind node.MathKind) {
	if t.State.Int(state.TeXXeTState) <= 0 {
		t.Errors.Error("It needs a positive \\TeXXeTstate.", "Improper %s", t.Show.Command(c.Meaning))
		return
	}
	t.Nest.Append(&node.Math{Kind: kind})
}
