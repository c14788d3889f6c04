// Package command says what tokens mean, and lists the primitives.
package command

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/token"
)

// Kind sorts meanings as far as anyone must tell them apart who looks ahead.
// What a primitive does is in its [Primitive].
type Kind uint8

const (
	Undefined Kind = iota
	Macro
	OuterMacro
	EndTemplate
	DontExpand // the mark that \noexpand leaves in the input
	Expandable
	If
	IfEnd // \fi, \else and \or
	The   // expands to tokens that \edef leaves alone

	// These follow the categories from 1 to 12.
	LeftBrace
	RightBrace
	MathShift
	Tab
	Argument
	Parameter
	Superscript
	Subscript
	_
	Space
	Letter
	Other

	Ordinary // every primitive that has no kind of its own
	Relax
	EndCsname
	Par
	CharGiven
	CharNumber
	MathCharGiven
	MathCharNumber
	Delimiter
	NoBoundary
	Span
	Cr
	CrCr
	EndCell
	Omit
	NoAlign
	HSkip
	VSkip
	Prefix
	Definition
)

// Expands reports whether a meaning of this kind is expanded, not executed.
func (k Kind) Expands() bool { return k <= The }

// IsMacro reports whether a meaning of this kind has a [Text].
func (k Kind) IsMacro() bool { return k == Macro || k == OuterMacro }

// IsCharacter reports whether a meaning of this kind is that of a character token.
func (k Kind) IsCharacter() bool { return LeftBrace <= k && k <= Other }

// Kinds is a set of kinds.
type Kinds uint64

// AllExpanding is the set of the kinds that expand.
const AllExpanding Kinds = 2<<The - 1

// Has reports whether a kind is in the set.
func (s Kinds) Has(k Kind) bool { return s>>(k&63)&1 != 0 }

// A Meaning is what a token stands for. The zero Meaning is undefined.
type Meaning struct {
	Kind Kind
	Op   Op
	// Value is a character, a register or a font. Of a macro it holds the prefixes
	// and the start of the body.
	Value int32
	Text  *Text
}

// Prefixes is a set of the prefixes of an assignment.
type Prefixes uint8

const (
	Long Prefixes = 1 << iota
	Outer
	Protected
	Global

	macroPrefixBits = 3
)

// Global reports whether the assignment outlasts all groups.
func (p Prefixes) Global() bool { return p&Global != 0 }

// NewMacro returns the meaning of a macro whose body starts at text[body].
func NewMacro(text *Text, body int, prefixes Prefixes) Meaning {
	m := Meaning{Kind: Macro, Value: int32(body)<<macroPrefixBits | int32(prefixes&^Global), Text: text}
	if prefixes&Outer != 0 {
		m.Kind = OuterMacro
	}
	return m
}

// Has reports whether a macro was defined with a prefix.
func (m Meaning) Has(prefix Prefixes) bool { return Prefixes(m.Value)&prefix != 0 }

// BodyStart returns the index of a macro's body in its text.
func (m Meaning) BodyStart() int { return int(m.Value >> macroPrefixBits) }

// Same reports whether \ifx finds two meanings equal.
func (m Meaning) Same(other Meaning) bool {
	if m.Kind != other.Kind || m.Op != other.Op || m.Value != other.Value {
		return false
	}
	return m.Text == other.Text || slices.Equal(m.Text.Tokens(), other.Text.Tokens())
}

// OfCharacter returns the meaning of a character token of a category from 1 to 12.
func OfCharacter(category token.Category, c byte) Meaning {
	return Meaning{Kind: LeftBrace + Kind(category-token.BeginGroup), Op: Op(category), Value: int32(c)}
}

// Unexpanded returns the meaning that \noexpand lends to an expandable token.
func Unexpanded() Meaning { return Meaning{Kind: Relax, Op: RelaxOp, Value: 1} }

// Negated is the Value of a conditional after \unless.
const Negated = 1

// A Command is a token with the meaning that it had when it was read.
type Command struct {
	Token token.Token
	Meaning
}
