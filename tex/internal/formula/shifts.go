package formula

import (
	"fmt"
	"slices"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/math"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// The numbers of parameters that the fonts of families 2 and 3 must have.
const (
	symbolParameters    = 22
	extensionParameters = 13
)

// shifts starts and ends formulas at their dollar signs.
type shifts struct {
	*typeset.Shop
	displays *Displays
	env      math.Env
}

// An openFormula owns the group between dollar signs, or that of an equation's number.
type openFormula struct {
	opening  string
	isNumber bool
	left     bool
	lastLine *node.Box // before a display
}

// Close implements [state.Owner]. No brace can end this group.
func (*openFormula) Close() {}

// Opening implements [state.Owner].
func (o *openFormula) Opening() string { return o.opening }

func installShifts(shop *typeset.Shop) *Displays {
	s := &shifts{Shop: shop, displays: &Displays{shop}}
	s.env = math.Env{
		Font: func(size math.Size, family byte) *node.Font {
			return s.State.Fonts.Get(state.FamilySlot(int32(size), int32(family)))
		},
		MissingChar: s.Text.MissingChar,
		UndefinedFamily: func(size math.Size, c node.MathChar) {
			s.Errors.Error("The family has no font in this size, so the character is left out.", `\%sfont %d is undefined (character %s)`,
				[...]string{"text", "script", "scriptscript"}[size], c.Family, []byte{c.Code})
		},
	}
	s.Primitives.Set(command.Op(token.MathShift), s.Modes.ForHorizontal(command.Primitive{Horizontal: s.start, Math: s.end}))
	for _, name := range []string{"eqno", "leqno"} {
		s.Primitives.Add(command.Primitive{Name: name, Math: func(c command.Command) {
			if s.displays.Allow(c) {
				s.startText(&openFormula{opening: s.Show.Esc(name), isNumber: true, left: name == "leqno"})
			}
		}})
	}
	return s.displays
}

func (s *shifts) start(command.Command) {
	if c := s.In.Next(); c.Kind != command.MathShift || s.Nest.Inner {
		s.In.Back(c.Token)
		s.startText(&openFormula{opening: "$"})
		return
	}
	s.displays.start()
}

func (s *shifts) startText(open *openFormula) {
	begin(s.Shop, state.MathShiftGroup, open)
	s.State.SetInt(state.Fam, -1)
	s.In.PushParameter(state.EveryMath)
}

func (s *shifts) open() *openFormula { return s.State.Groups.Current().Owner.(*openFormula) }

func (s *shifts) end(c command.Command) {
	if s.Group() != state.MathShiftGroup {
		s.Modes.CloseGroup(c)
		return
	}
	source := s.Nest.Source
	open, inText := s.open(), s.Nest.Inner
	hasFonts := s.checkFonts()
	list, display := finish(s.Shop), node.Display{Source: source}
	if inText && !open.isNumber {
		s.endInText(list)
		return
	}
	if s.displays.SecondDollar(); open.isNumber {
		display.Number, display.NumberLeft = s.NaturalH(s.convert(list, node.TextStyle, false)), open.left
		display.Number.Display = s.Extended
		s.LeaveGroup()
		hasFonts, list = s.checkFonts(), finish(s.Shop)
	}
	display.Formula, display.NumberApart = s.convert(list, node.DisplayStyle, false), !hasFonts
	display.Gap = s.env.Font(math.Text, 2).Param(node.Quad)
	s.displays.finish(&display, s.open().lastLine)
}

func (s *shifts) endInText(list node.List) {
	surround := s.State.Length(state.MathSurround)
	s.Nest.Append(&node.Math{Kind: node.MathOn, Width: surround})
	s.Nest.Append(s.convert(list, node.TextStyle, !s.Nest.Inner)...)
	s.Nest.Append(&node.Math{Kind: node.MathOff, Width: surround})
	s.Nest.SpaceFactor = 1000
	s.LeaveGroup()
}

// checkFonts reports whether formulas can be set, and empties the current one if not.
func (s *shifts) checkFonts() bool {
	for _, need := range [...]struct {
		family     byte
		parameters int
		name       string
	}{{2, symbolParameters, "symbol"}, {3, extensionParameters, "extension"}} {
		for size := math.Text; size <= math.ScriptScript; size++ {
			if len(s.env.Font(size, need.family).Params) < need.parameters {
				s.Errors.Error(fmt.Sprintf("The three fonts of family %d need %d parameters each.", need.family, need.parameters),
					"Math formula deleted: Insufficient %s fonts", need.name)
				Discard(s.Shop)
				return false
			}
		}
	}
	return true
}

func (s *shifts) convert(list node.List, style node.Style, penalties bool) node.List {
	env, now := &s.env, s.State
	env.ThinMuSkip, env.MedMuSkip, env.ThickMuSkip = now.Skip(node.ThinMuSkip), now.Skip(node.MedMuSkip), now.Skip(node.ThickMuSkip)
	env.ScriptSpace, env.NullDelimiterSpace = now.Length(state.ScriptSpace), now.Length(state.NullDelimiterSpace)
	env.DelimiterShortfall, env.DelimiterFactor = now.Length(state.DelimiterShortfall), now.Int(state.DelimiterFactor)
	env.BinOpPenalty, env.RelPenalty = now.Int(state.BinOpPenalty), now.Int(state.RelPenalty)
	if slices.ContainsFunc(list, isPacked) {
		s.ForgetBadness()
	}
	return math.Convert(list, style, penalties, env)
}

// isPacked reports whether TeX packs a box, if only to measure it, when it sets an item of a math list.
func isPacked(item node.Node) bool {
	switch item.(type) {
	case *node.Atom, *node.Fraction, *node.Choice:
		return true
	}
	return false
}
