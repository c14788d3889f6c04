package formula

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/language"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// A math code holds a class, a family and a character. Two classes are special.
const (
	variableFamily = 7 << 12 // the atom is ordinary, and takes \fam if that is a family
	activeChar     = 8 << 12 // the character acts like an active one
)

// atoms appends atoms, and reads their nuclei and scripts.
type atoms struct{ *typeset.Shop }

func installAtoms(s *typeset.Shop) {
	a := atoms{s}
	s.Text.InFormula = func(_ command.Command, code byte) { a.appendChar(s.State.Code(state.MathCode, code), code) }
	symbol := s.Modes.ForMath(command.Primitive{Math: func(c command.Command) {
		code, _ := a.symbolCode(c)
		a.appendChar(code, 0)
	}})
	given := symbol
	given.Kind, given.Int = command.MathCharGiven, func(c command.Command) int32 { return c.Value }
	given.Describe = func(m command.Meaning) string { return s.Show.Sprintf(`\mathchar"%X`, m.Value) }
	language.AddShorthand(s.Core, "mathchardef", given, s.Scan.MathCharCode)
	symbol.Name, symbol.Kind = "mathchar", command.MathCharNumber
	s.Primitives.Add(symbol)
	symbol.Name, symbol.Kind = "delimiter", command.Delimiter
	s.Primitives.Add(symbol)

	for class, name := range []string{"ord", "op", "bin", "rel", "open", "close", "punct", "inner"} {
		add(s, "math"+name, func(command.Command) { a.appendAtom(&node.Atom{Class: node.Class(class)}) })
	}
	add(s, "underline", func(command.Command) { a.appendAtom(&node.Atom{Form: node.Underlined}) })
	add(s, "overline", func(command.Command) { a.appendAtom(&node.Atom{Form: node.Overlined}) })
	add(s, "radical", func(command.Command) {
		a.appendAtom(&node.Atom{Form: node.Radical, Delimiter: delimiterOf(s.Scan.DelimiterCode())})
	})
	add(s, "mathaccent", a.accent)
	add(s, "vcenter", func(command.Command) { s.Boxes.Begin(state.VCenterGroup, centred{s}) })
	s.Primitives.Of(s.Primitives.Named("accent")).Math = func(c command.Command) {
		s.Errors.Error("It is taken for \\mathaccent.", `Please use \mathaccent for accents in math mode`)
		a.accent(c)
	}
	s.Primitives.Of(command.OfCharacter(token.BeginGroup, '{')).Math = func(c command.Command) {
		s.In.Back(c.Token)
		a.appendAtom(&node.Atom{})
	}
	a.addScript(token.Superscript, "superscript", func(atom *node.Atom) *node.Field { return &atom.Sup })
	a.addScript(token.Subscript, "subscript", func(atom *node.Atom) *node.Field { return &atom.Sub })
	for limits, name := range []string{node.DisplayLimits: "displaylimits", node.AlwaysLimits: "limits", node.NoLimits: "nolimits"} {
		add(s, name, func(command.Command) { a.setLimits(node.Limits(limits)) })
	}
}

// symbolCode returns the math code of a command that gives one by number.
func (a atoms) symbolCode(c command.Command) (code int32, ok bool) {
	switch c.Kind {
	case command.MathCharGiven:
		return c.Value, true
	case command.MathCharNumber:
		return a.Scan.MathCharCode(), true
	case command.Delimiter:
		return a.Scan.DelimiterCode() >> 12, true
	}
	return 0, false
}

func (a atoms) charOf(code int32) node.MathChar {
	char := node.MathChar{Family: byte(code >> 8 & 15), Code: byte(code)}
	if family := a.State.Int(state.Fam); code >= variableFamily && 0 <= family && family < 16 {
		char.Family = byte(family)
	}
	return char
}

// activate makes what an active character expands to the next thing to be read.
func (a atoms) activate(char byte) {
	t := token.Char(token.Active, char)
	a.In.Back(a.Expander.NextFrom(command.Command{Token: t, Meaning: a.State.Meaning(t)}).Token)
}

func (a atoms) appendChar(code int32, char byte) {
	if code >= activeChar {
		a.activate(char)
		return
	}
	atom := &node.Atom{Nucleus: node.Field{Kind: node.CharField, Char: a.charOf(code)}}
	if code < variableFamily {
		atom.Class = node.Class(code >> 12)
	}
	a.Nest.Append(atom)
}

func (a atoms) appendAtom(atom *node.Atom) {
	a.Nest.Append(atom)
	a.scanField(&atom.Nucleus)
}

func (a atoms) accent(command.Command) {
	a.appendAtom(&node.Atom{Form: node.Accented, Accent: a.charOf(a.Scan.MathCharCode())})
}

// scanField reads a character into a field, or starts the group that will fill it.
func (a atoms) scanField(field *node.Field) {
	for {
		c := a.Scan.NonRelax()
		code, found := a.symbolCode(c)
		if char, isCharacter := a.Text.Character(c); isCharacter {
			if code, found = a.State.Code(state.MathCode, char), true; code == activeChar {
				a.activate(char)
				a.Expander.Step()
				continue
			}
		}
		if found {
			*field = node.Field{Kind: node.CharField, Char: a.charOf(code)}
			return
		}
		a.In.Back(c.Token)
		a.Scan.LeftBrace()
		begin(a.Shop, state.MathGroup, &openField{a.Shop, field})
		return
	}
}

func (a atoms) addScript(category token.Category, name string, script func(*node.Atom) *node.Field) {
	a.Primitives.Set(command.Op(category), a.Modes.ForMath(command.Primitive{Math: func(command.Command) {
		atom, isAtom := a.Nest.List.Last().(*node.Atom)
		if !isAtom || script(atom).Kind != node.EmptyField {
			atom = &node.Atom{}
			if a.Nest.Append(atom); isAtom {
				a.Errors.Error("The second one goes on an empty atom. Braces can say what was meant.", "Double %s", name)
			}
		}
		a.scanField(script(atom))
	}}))
}

func (a atoms) setLimits(limits node.Limits) {
	if atom, isAtom := a.Nest.List.Last().(*node.Atom); isAtom && atom.Class == node.Op {
		atom.Limits = limits
		return
	}
	a.Errors.Error("The command is skipped.", "Limit controls must follow a math operator")
}

// An openField owns the group of a nucleus or script in braces.
type openField struct {
	*typeset.Shop
	field *node.Field
}

func isOrdinary(atom *node.Atom) bool { return atom.Class == node.Ord && atom.Form == node.Simple }

// Close implements [state.Owner]. Braces around one plain or accented atom vanish.
func (o *openField) Close() {
	o.LeaveGroup()
	list := finish(o.Shop)
	*o.field = node.Field{Kind: node.ListField, List: list}
	only, isAtom := list.Last().(*node.Atom)
	if len(list) != 1 || !isAtom {
		return
	}
	if isOrdinary(only) && only.Sub.Kind == node.EmptyField && only.Sup.Kind == node.EmptyField {
		*o.field = only.Nucleus
	} else if outer, ok := o.Nest.List.Last().(*node.Atom); ok && only.Form == node.Accented && isOrdinary(outer) && o.field == &outer.Nucleus {
		*outer = *only
	}
}

// Opening implements [state.Owner].
func (o *openField) Opening() string { return "{" }

// centred is the target of a \vcenter.
type centred struct{ *typeset.Shop }

func (c centred) Receive(box *node.Box, _ command.Migrants) {
	c.Nest.Append(&node.Atom{Form: node.VCentred, Nucleus: node.Field{Kind: node.BoxField, Box: box}})
}

func (centred) Opening() string { return "" }
