// Package state stores what a document can assign to, and undoes local
// assignments at the end of their group.
package state

import (
	"strings"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/token"
)

// FirstRegister is the slot of register 0. The slots below it are for parameters.
const FirstRegister = 256

// CurrentFont is the slot of the current font. See [FamilySlot] for the others.
const CurrentFont = 0

// FamilySlot returns the slot of a family's font in the size 0 (text), 1 or 2.
func FamilySlot(size, family int32) int32 { return 1 + 16*size + family }

// State is everything that obeys groups.
type State struct {
	Names  *token.Names
	Groups Groups

	Meanings       Meanings
	Ints           Table[int32]
	Dimens         Table[node.Dimen]
	Glues, MuGlues Table[node.Spec]
	Tokens         Table[[]token.Token]
	Boxes          Table[*node.Box] // by register
	Fonts          Table[*node.Font]
	Shape          Table[[]node.ShapeLine] // of one entry
	Penalties      Table[[]int32]
	Codes          [CodeCount]Table[int32]

	// ParameterNames holds the name of each parameter's slot, by table.
	ParameterNames [tableCount][]string

	// Trace reports an entry for \tracingassigns and \tracingrestores.
	Trace func(event string, table TableID, index int32)
}

// New returns the state with which INITEX starts, except for primitives and fonts.
func New() *State {
	s := &State{Names: token.NewNames()}
	s.Meanings.init(s, int(s.Names.Limit()))
	s.Ints.init(s, IntTable, 2*FirstRegister, equalValues)
	s.Dimens.init(s, DimenTable, 2*FirstRegister, equalValues)
	s.Glues.init(s, GlueTable, 2*FirstRegister, sameGlue)
	s.MuGlues.init(s, MuGlueTable, 2*FirstRegister, sameGlue)
	s.Tokens.init(s, TokensTable, 2*FirstRegister, sameList)
	s.Boxes.init(s, BoxTable, 256, func(a, b *node.Box) bool { return a == nil && b == nil })
	s.Fonts.init(s, FontTable, int(FamilySlot(3, 0)), equalValues)
	s.Shape.init(s, ShapeTable, 1, sameList)
	s.Penalties.init(s, PenaltiesTable, int(PenaltyListCount), sameList)
	for code := range s.Codes {
		s.Codes[code].init(s, CodeTables+TableID(code), 256, equalValues)
	}
	s.ParameterNames[IntTable] = strings.Fields(intNames)
	s.ParameterNames[DimenTable] = strings.Fields(dimenNames)
	s.ParameterNames[TokensTable] = strings.Fields(tokensNames)
	for skip := range node.SkipCount {
		s.ParameterNames[GlueTable] = append(s.ParameterNames[GlueTable], skip.String())
	}
	s.ParameterNames[MuGlueTable] = s.ParameterNames[GlueTable]

	for param, value := range map[IntParam]int32{
		Mag: 1000, Tolerance: 10000, HangAfter: 1, MaxDeadCycles: 25, EscapeChar: '\\', EndLineChar: '\r', ShowStream: -1,
	} {
		s.Ints.values[param] = value
	}
	s.Dimens.values[PDFPxDimen] = node.Fixed(65782) // one big point
	s.initCharacters()
	return s
}

func (s *State) initCharacters() {
	const variableFamily, letterFamily = 0x7000, 0x100
	set := func(code Code, c, value int32) { s.Codes[code].values[c] = value }
	for c := range int32(256) {
		for category := token.BeginGroup; category <= token.Other; category++ {
			s.Meanings.Replace(int32(token.Char(category, byte(c))), command.OfCharacter(category, byte(c)))
		}
		set(CatCode, c, int32(token.Other))
		set(SpaceFactorCode, c, 1000)
		set(MathCode, c, c)
		set(DelimiterCode, c, -1)
	}
	for c, category := range map[int32]token.Category{
		'\r': token.EndOfLine, ' ': token.Space, '\\': token.Escape, '%': token.Comment, 127: token.Invalid, 0: token.Ignored,
	} {
		set(CatCode, c, int32(category))
	}
	for c := '0'; c <= '9'; c++ {
		set(MathCode, c, c+variableFamily)
	}
	for upper := 'A'; upper <= 'Z'; upper++ {
		lower := upper + 'a' - 'A'
		for _, c := range []int32{upper, lower} {
			set(CatCode, c, int32(token.Letter))
			set(MathCode, c, c+variableFamily+letterFamily)
			set(LowerCode, c, lower)
			set(UpperCode, c, upper)
		}
		set(SpaceFactorCode, upper, 999)
	}
	set(DelimiterCode, '.', 0)
}

// NewParameter gives a further parameter a slot in a table.
func (s *State) NewParameter(table TableID, name string) int32 {
	s.ParameterNames[table] = append(s.ParameterNames[table], name)
	return int32(len(s.ParameterNames[table]) - 1)
}

// Meaning returns what a token stands for.
func (s *State) Meaning(t token.Token) command.Meaning { return s.Meanings.Get(int32(t)) }

// Define gives a token a meaning.
func (s *State) Define(t token.Token, m command.Meaning, global bool) {
	s.Meanings.Set(int32(t), m, global)
}

// Int returns an integer parameter.
func (s *State) Int(p IntParam) int32 { return s.Ints.values[p] }

// SetInt assigns to an integer parameter locally.
func (s *State) SetInt(p IntParam, value int32) { s.Ints.Set(int32(p), value, false) }

// NewLine returns the character that ends a line of output, or "" if \newlinechar names none.
func (s *State) NewLine() string {
	if c := s.Int(NewLineChar); 0 <= c && c < 256 {
		return string([]byte{byte(c)})
	}
	return ""
}

// Count returns a \count register.
func (s *State) Count(register int32) int32 { return s.Ints.Get(FirstRegister + register) }

// Dimen returns a length parameter with its share.
func (s *State) Dimen(p DimenParam) node.Dimen { return s.Dimens.values[p] }

// SetDimen assigns to a length parameter locally.
func (s *State) SetDimen(p DimenParam, value node.Dimen) { s.Dimens.Set(int32(p), value, false) }

// Length returns the printed value of a length parameter.
func (s *State) Length(p DimenParam) scaled.Length { return s.Dimens.values[p].Print }

// Skip returns a glue parameter.
func (s *State) Skip(p node.Skip) node.Spec {
	if p >= node.ThinMuSkip {
		return s.MuGlues.values[p]
	}
	return s.Glues.values[p]
}

// Glue returns a new node for a glue parameter.
func (s *State) Glue(p node.Skip) *node.Glue { return &node.Glue{Spec: s.Skip(p), Param: p} }

// TokenList returns a parameter that is a list of tokens.
func (s *State) TokenList(p TokensParam) []token.Token { return s.Tokens.values[p] }

// Code returns a character's entry in a table of codes.
func (s *State) Code(code Code, c byte) int32 { return s.Codes[code].values[c] }

// Categories returns the table of category codes itself.
func (s *State) Categories() *token.Categories { return (*token.Categories)(s.Codes[CatCode].values) }

// Font returns the current font.
func (s *State) Font() *node.Font { return s.Fonts.values[CurrentFont] }

// TakeBox returns the box of a register and leaves the register void.
func (s *State) TakeBox(register int32) *node.Box {
	box := s.Boxes.Get(register)
	s.Boxes.Replace(register, nil)
	return box
}
