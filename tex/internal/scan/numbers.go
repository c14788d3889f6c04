package scan

import (
	"fmt"
	"math"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/token"
)

// Type is the type of a quantity. One of a later type can stand for an earlier one.
type Type uint8

const (
	IntType Type = iota
	DimenType
	GlueType
	MuGlueType
)

// Numbers reads integers, and the quantities that TeX keeps.
type Numbers struct {
	*Syntax
	lastRegister int32
}

// signs skips signs and spaces, and returns the token after them.
func (s *Numbers) signs() (next command.Command, negative bool) {
	for {
		switch c := s.expander.Next(); {
		case c.Token == token.Plain('-'):
			negative = !negative
		case c.Token != token.Plain('+') && c.Kind != command.Space:
			return c, negative
		}
	}
}

func (s *Numbers) isQuantity(c command.Command) bool {
	return c.Kind >= command.Ordinary && s.primitives.Of(c.Meaning).IsQuantity()
}

// quantity returns the value of a register, parameter or the like. That of an integer or a length is the width.
func (s *Numbers) quantity(c command.Command) (value node.Spec, t Type) {
	s.expander.Descend()
	switch p := s.primitives.Of(c.Meaning); {
	case p.Int != nil:
		value.Width = scaled.Length(p.Int(c))
	case p.Dimen != nil:
		d := p.Dimen(c)
		value.Width, value.Share, t = d.Print, d.Share, DimenType
	case p.Glue != nil:
		if value, t = p.Glue(c), GlueType; value.Mu {
			t = MuGlueType
		}
	default:
		s.missingNumber(c)
		t = DimenType
	}
	s.expander.Ascend()
	return value, t
}

func (s *Numbers) missingNumber(c command.Command) {
	s.in.Back(c.Token)
	s.errors.Error("A number must stand here.", "Missing number, treated as zero")
}

// Incompatible reports a mixture of mu and other units.
func (s *Numbers) Incompatible() {
	s.errors.Error("One mu is taken for one point.", "Incompatible glue units")
}

// Int reads an integer.
func (s *Numbers) Int() int32 {
	c, negative := s.signs()
	var n int32
	if c.Kind < command.Ordinary {
		n, _ = s.constant(c)
	} else if p := s.primitives.Of(c.Meaning); p.Int != nil {
		s.expander.Descend()
		n = p.Int(c)
		s.expander.Ascend()
	} else if !p.IsQuantity() {
		s.missingNumber(c)
	} else {
		value, t := s.quantity(c)
		if n = int32(value.Width); t == MuGlueType {
			s.Incompatible()
		}
	}
	if negative {
		return -n
	}
	return n
}

// constant reads a number that is spelled out from c on. After decimal digits
// it also returns the token that ended them, which it has put back unless it is a space.
func (s *Numbers) constant(c command.Command) (n int32, end token.Token) {
	switch c.Token {
	case token.Plain('`'):
		return s.characterCode(), token.None
	case token.Plain('\''):
		n, _ = s.digits(s.expander.Next(), 8)
		return n, token.None
	case token.Plain('"'):
		n, _ = s.digits(s.expander.Next(), 16)
		return n, token.None
	}
	return s.digits(c, 10)
}

func digitValue(t token.Token) int64 {
	switch c := t.Code(); {
	case token.Plain('0') <= t && t <= token.Plain('9'):
		return int64(c - '0')
	case 'A' <= c && c <= 'F' && (t.Is(token.Letter) || t.Is(token.Other)):
		return int64(c-'A') + 10
	}
	return math.MaxInt64
}

func (s *Numbers) digits(c command.Command, radix int64) (int32, token.Token) {
	if digitValue(c.Token) >= radix {
		s.missingNumber(c)
		return 0, c.Token
	}
	n, tooBig := int64(0), false
	for digit := digitValue(c.Token); digit < radix; digit = digitValue(c.Token) {
		if n = n*radix + digit; n > math.MaxInt32 {
			if n = math.MaxInt32; !tooBig {
				s.errors.Error("The largest number is 2147483647, which is taken.", "Number too big")
			}
			tooBig = true
		}
		c = s.expander.Next()
	}
	if c.Kind != command.Space {
		s.in.Back(c.Token)
	}
	return int32(n), c.Token
}

func (s *Numbers) characterCode() int32 {
	t := s.in.Next().Token
	code := t.Code()
	switch {
	case t.Is(token.BeginGroup):
		s.in.Balance--
	case t.Is(token.EndGroup):
		s.in.Balance++
	case t.Definable() && !t.IsActive():
		name := s.state.Names.Name(t)
		if len(name) != 1 || s.state.Names.Lookup(name) != t {
			s.in.Back(t)
			s.errors.Error("Only one character can follow a grave accent. 48 is taken.", "Improper alphabetic constant")
			return '0'
		}
		code = name[0]
	}
	s.OptionalSpace()
	return int32(code)
}

// Bounded reads an integer from 0 to limit. What names it in the error for any other.
func (s *Numbers) Bounded(limit int32, what string) int32 {
	n := s.Int()
	if n < 0 || n > limit {
		s.errors.Error(fmt.Sprintf("It must lie between 0 and %d. 0 is taken.", limit), "Bad %s (%d)", what, n)
		return 0
	}
	return n
}

// Register reads the number of a register.
func (s *Numbers) Register() int32 { return s.Bounded(s.lastRegister, "register code") }

// Char reads the code of a character.
func (s *Numbers) Char() byte { return byte(s.Bounded(255, "character code")) }

// FourBits reads the number of a family or a stream.
func (s *Numbers) FourBits() int32 { return s.Bounded(15, "number") }

// MathCharCode reads a class, a family and a character in one number.
func (s *Numbers) MathCharCode() int32 { return s.Bounded(1<<15-1, "mathchar") }

// DelimiterCode reads a class and two families and characters in one number.
func (s *Numbers) DelimiterCode() int32 { return s.Bounded(1<<27-1, "delimiter code") }
