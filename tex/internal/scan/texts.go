package scan

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/token"
)

// Texts reads lists of tokens in braces. The name that its methods take is that
// of the command which wants the text, for error messages.
type Texts struct{ *Syntax }

// Balanced reads a text in braces, which it may expand as \edef does.
func (s *Texts) Balanced(name token.Token, expanded bool) []token.Token {
	return s.keep(s.Buffered(name, expanded))
}

// Expanded reads a text in braces, expands it, and returns it as \message prints it.
func (s *Texts) Expanded(name token.Token) string {
	b := s.Buffered(name, true)
	defer s.in.Release(b)
	return s.text.Tokens(b.Tokens)
}

// Buffered is [Texts.Balanced] for a text that is needed only briefly. The buffer must be pushed or released.
func (s *Texts) Buffered(name token.Token, expanded bool) *input.Buffer {
	outer, b := s.in.Absorbing, s.in.NewBuffer()
	s.in.Absorbing = input.Absorption{What: input.Text, Name: name, Buffer: b}
	s.LeftBrace()
	s.body(b, expanded, noDefinition)
	s.in.Absorbing = outer
	return b
}

func (s *Texts) keep(b *input.Buffer) (list []token.Token) {
	if len(b.Tokens) > 0 {
		list = make([]token.Token, len(b.Tokens))
		copy(list, b.Tokens)
	}
	s.in.Release(b)
	return list
}

// Macro reads the parameter text and the body of a macro.
func (s *Texts) Macro(name token.Token, expanded bool, prefixes command.Prefixes) command.Meaning {
	outer, b := s.in.Absorbing, s.in.NewBuffer()
	s.in.Absorbing = input.Absorption{What: input.Definition, Name: name, Buffer: b}
	parameters, end := s.parameterText(b)
	b.Tokens = append(b.Tokens, token.EndMatch)
	bodyStart := len(b.Tokens)
	if end.Is(token.EndGroup) {
		s.in.Balance++
		s.errors.Error("The definition has no body, so an empty one is taken.", "Missing { inserted")
	} else {
		s.body(b, expanded, parameters)
	}
	if bodyStart > 1 && b.Tokens[bodyStart-2].Is(token.BeginGroup) {
		b.Tokens = append(b.Tokens, end) // #{ puts its brace back
	}
	s.in.Absorbing = outer
	text := command.NewText(b.Tokens)
	s.in.Release(b)
	return command.NewMacro(text, bodyStart, prefixes)
}

// parameterText returns the number of parameters, and the brace that ended them.
func (s *Texts) parameterText(b *input.Buffer) (parameters int, end token.Token) {
	for {
		c := s.in.Next()
		if c.Token.Is(token.BeginGroup) || c.Token.Is(token.EndGroup) {
			return parameters, c.Token
		}
		if c.Kind != command.Parameter {
			b.Tokens = append(b.Tokens, c.Token)
			continue
		}
		switch number := s.in.Next().Token; {
		case number.Is(token.BeginGroup):
			b.Tokens = append(b.Tokens, number)
			return parameters, number
		case parameters == 9:
			s.errors.Error("This one is skipped.", "You already have nine parameters")
		default:
			if parameters++; number != token.Plain(byte('0'+parameters)) {
				s.in.Back(number)
				s.errors.Error("The right digit is inserted.", "Parameters must be numbered consecutively")
			}
			b.Tokens = append(b.Tokens, token.Char(token.Match, byte(c.Value)))
		}
	}
}

// noDefinition is the number of parameters of a text in which # is nothing special.
const noDefinition = -1

// body reads up to the brace that matches one which has been read.
func (s *Texts) body(b *input.Buffer, expanded bool, parameters int) {
	var stop command.Kinds
	if expanded {
		stop = command.AllExpanding
	}
	if parameters != noDefinition {
		stop |= 1 << command.Parameter
	}
	for depth := int32(1); ; {
		if b.Tokens, depth = s.in.Runs().AppendGroup(b.Tokens, depth, stop, token.None); depth == 0 {
			b.Tokens = b.Tokens[:len(b.Tokens)-1]
			return
		}
		s.in.CheckLength(b.Tokens)
		c := s.in.Next()
		switch t := c.Token; {
		case expanded && c.Kind == command.The:
			b.Tokens = s.primitives.Of(c.Meaning).Produce(b.Tokens)
			continue
		case expanded && c.Kind.Expands() && !(c.Kind.IsMacro() && c.Has(command.Protected)):
			s.expander.Expand(c)
			continue
		case t.Is(token.BeginGroup):
			depth++
		case t.Is(token.EndGroup):
			if depth--; depth == 0 {
				return
			}
		case c.Kind == command.Parameter && parameters != noDefinition:
			c.Token = s.afterParameterChar(t, expanded, parameters)
		}
		b.Tokens = append(b.Tokens, c.Token)
	}
}

// afterParameterChar returns what # and the next token stand for in the body of a macro.
func (s *Texts) afterParameterChar(first token.Token, expanded bool, parameters int) token.Token {
	c := s.in.Next()
	if expanded {
		c = s.expander.NextFrom(c)
	}
	if c.Kind == command.Parameter {
		return c.Token
	}
	if number := digitValue(c.Token); 1 <= number && number <= int64(parameters) {
		return token.Char(token.Argument, byte(number))
	}
	s.in.Back(c.Token)
	s.errors.Error("The macro has no such parameter. ## is taken.",
		"Illegal parameter number in definition of %s", s.text.Name(s.in.Absorbing.Name))
	return first
}
