package scan

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/expand"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// Syntax reads the tokens that stand between values.
type Syntax struct {
	in         *input.Reader
	expander   *expand.Expander
	state      *state.State
	primitives *command.Table
	text       show.Text
	errors     *report.Reporter
}

// NonBlank returns the next token that neither expands nor is a space.
func (s *Syntax) NonBlank() command.Command {
	for {
		if c := s.expander.Next(); c.Kind != command.Space {
			return c
		}
	}
}

// NonRelax is [Syntax.NonBlank] that also skips \relax.
func (s *Syntax) NonRelax() command.Command {
	for {
		if c := s.expander.Next(); c.Kind != command.Space && c.Kind != command.Relax {
			return c
		}
	}
}

// OptionalSpace skips one space.
func (s *Syntax) OptionalSpace() {
	if c := s.expander.Next(); c.Kind != command.Space {
		s.in.Back(c.Token)
	}
}

// OptionalEquals skips spaces and an equals sign.
func (s *Syntax) OptionalEquals() {
	if c := s.NonBlank(); c.Token != token.Plain('=') {
		s.in.Back(c.Token)
	}
}

// LeftBrace reads a left brace that must come next.
func (s *Syntax) LeftBrace() {
	if c := s.NonRelax(); c.Kind != command.LeftBrace {
		s.in.Back(c.Token)
		s.errors.Error("A left brace must stand here. Its right brace may be missing too.", "Missing { inserted")
		s.in.Balance++
	}
}

// Keyword skips spaces and a word of small letters, in either case, and reports whether it was there.
func (s *Syntax) Keyword(word string) bool {
	var room [16]token.Token
	for read := room[:0]; len(read) < len(word); {
		c := s.expander.Next()
		switch {
		case spells(c.Token, word[len(read)]):
			read = append(read, c.Token)
		case c.Kind != command.Space || len(read) > 0:
			if s.in.Back(c.Token); len(read) > 0 {
				s.in.PushCopy(input.BackedUp, read...)
			}
			return false
		}
	}
	return true
}

func spells(t token.Token, letter byte) bool {
	return !t.Definable() && (t.Code() == letter || t.Code() == letter-'a'+'A')
}

// Definable returns the control sequence or active character that is to be defined.
func (s *Syntax) Definable() token.Token {
	for {
		c := s.in.Next()
		switch {
		case c.Token == token.Blank:
			continue
		case !c.Token.Definable():
			s.in.Back(c.Token)
		case !s.state.Names.Frozen(c.Token) && !s.isFontIdentifier(c):
			return c.Token
		}
		s.in.Insert(token.Inaccessible)
		s.errors.Error("Only a control sequence or an active character can be defined.", "Missing control sequence inserted")
	}
}

func (s *Syntax) isFontIdentifier(c command.Command) bool {
	return c.Kind == command.Ordinary && s.primitives.Of(c.Meaning).Font != nil && !c.Token.IsActive() &&
		s.state.Names.Lookup(s.state.Names.Name(c.Token)) != c.Token
}

// Font reads something that stands for a font.
func (s *Syntax) Font() *node.Font {
	c := s.NonBlank()
	font := s.primitives.Of(c.Meaning).Font
	if font == nil {
		s.in.Back(c.Token)
		s.errors.Error("A font's name must stand here. \\nullfont is taken.", "Missing font identifier")
		c.Meaning = s.primitives.Named("nullfont")
		font = s.primitives.Of(c.Meaning).Font
	}
	return font(c)
}
