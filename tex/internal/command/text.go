package command

import (
	"unsafe"

	"github.com/hintread/hintread/tex/internal/token"
)

// Text is a macro's parameter text, [token.EndMatch] and body. It never changes.
//
// A *Text points to the number of its tokens, which follow in the same array.
// So a definition is one allocation without pointers, and a call touches memory in one place.
type Text token.Token

// NewText returns a text with a copy of some tokens.
func NewText(tokens []token.Token) *Text {
	stored := make([]token.Token, 1+len(tokens))
	stored[0] = token.Token(copy(stored[1:], tokens))
	return (*Text)(&stored[0])
}

// Tokens returns the tokens of a text.
func (t *Text) Tokens() []token.Token { return unsafe.Slice((*token.Token)(t), 1+*t)[1:] }

// AppendText stores a text at the end of an array.
func AppendText(stored []token.Token, t *Text) []token.Token {
	return append(append(stored, token.Token(*t)), t.Tokens()...)
}

// TextAt returns the text that is stored at an index, or nil if none can be there.
func TextAt(stored []token.Token, index int) *Text {
	if index >= len(stored) || int(stored[index]) >= len(stored)-index {
		return nil
	}
	return (*Text)(&stored[index])
}
