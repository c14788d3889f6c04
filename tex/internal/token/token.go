// Package token turns lines of characters into TeX's tokens, and keeps the names
// of control sequences.
package token

// Category is a category code.
type Category uint8

const (
	Escape Category = iota
	BeginGroup
	EndGroup
	MathShift
	Tab
	EndOfLine
	Parameter
	Superscript
	Subscript
	Ignored
	Space
	Letter
	Other
	Active
	Comment
	Invalid
)

// The lexer never makes tokens of three categories, so macros use them as marks.
const (
	Argument   = EndOfLine // in a macro's body: where the argument with this number goes
	Match      = Ignored   // in its parameter text: a parameter, written with this character
	EndOfMatch = Comment   // the end of the parameter text
)

// A Token is a character with its category, or a control sequence. Tokens are
// small numbers, so a table of meanings can be indexed by them.
type Token uint32

const (
	None Token = 0

	Blank      = Token(Space)<<8 | ' '
	LeftBrace  = Token(BeginGroup)<<8 | '{'
	RightBrace = Token(EndGroup)<<8 | '}'
	EndMatch   = Token(EndOfMatch) << 8

	firstActive Token = 16 << 8
	firstNamed        = firstActive + 256
)

// Char returns the token of a character.
func Char(category Category, c byte) Token {
	if category == Active {
		return firstActive + Token(c)
	}
	return Token(category)<<8 | Token(c)
}

// Plain returns a character as \string does: as a space, or of category 12.
func Plain(c byte) Token {
	if c == ' ' {
		return Blank
	}
	return Token(Other)<<8 | Token(c)
}

// AppendText appends the [Plain] tokens of a text.
func AppendText[Text string | []byte](list []Token, text Text) []Token {
	for i := range len(text) {
		list = append(list, Plain(text[i]))
	}
	return list
}

// Definable reports whether t is a control sequence or an active character.
func (t Token) Definable() bool { return t >= firstActive }

// IsActive reports whether t is an active character.
func (t Token) IsActive() bool { return firstActive <= t && t < firstNamed }

// Is reports whether t is a character of a category other than Active.
func (t Token) Is(category Category) bool { return t>>8 == Token(category) }

// Category returns the category of a token that is not [Token.Definable].
func (t Token) Category() Category { return Category(t >> 8) }

// Code returns the character of a token that is no control sequence.
func (t Token) Code() byte { return byte(t) }

// WithCode returns a token of the same category for another character.
func (t Token) WithCode(c byte) Token { return t&^0xFF | Token(c) }

// IsText reports whether t is a space, a letter or a character of category 12.
func (t Token) IsText() bool { return Token(Space)<<8 <= t && t < Token(Active)<<8 }

// Nesting returns 1 for a left brace, -1 for a right one, and else 0. It compiles to code without a branch.
func (t Token) Nesting() int32 {
	var left, right int32
	if t.Is(BeginGroup) {
		left = 1
	}
	if t.Is(EndGroup) {
		right = 1
	}
	return left - right
}
