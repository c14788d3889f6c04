package scan

import (
	"math"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/token"
)

// Expressions reads e-TeX's \numexpr, \dimexpr, \glueexpr and \muexpr.
//
// An expression is a sum of terms, and a term a value that is multiplied and
// divided by integers. A multiplication with a division after it is one step,
// so that only the result must be in range. Division rounds. An integer or a
// length is the width of a [node.Spec].
type Expressions struct {
	*Lengths
	overflowed bool
}

// Expression reads an expression, and the \relax that may end it.
func (s *Expressions) Expression(t Type) node.Spec {
	outer := s.overflowed
	s.overflowed = false
	value := s.sum(t, false)
	if s.overflowed {
		s.errors.Error("The expression is out of range or divides by zero. 0 is taken.", "Arithmetic overflow")
		value = node.Spec{}
	}
	s.overflowed, value.Mu = outer, t == MuGlueType
	return value
}

// operator returns the next of + - * /, or 0 at the end.
func (s *Expressions) operator(inner bool) byte {
	c := s.NonBlank()
	switch c.Token {
	case token.Plain('+'), token.Plain('-'), token.Plain('*'), token.Plain('/'):
		return c.Token.Code()
	}
	if inner && c.Token != token.Plain(')') {
		s.in.Back(c.Token)
		s.errors.Error("An operator or a right parenthesis must stand here.", "Missing ) inserted for expression")
	} else if !inner && c.Kind != command.Relax {
		s.in.Back(c.Token)
	}
	return 0
}

func (s *Expressions) sum(t Type, inner bool) node.Spec {
	total, op := s.term(t, inner)
	for op != 0 {
		sign := scaled.Sum(1)
		if op == '-' {
			sign = -1
		}
		var term node.Spec
		term, op = s.term(t, inner)
		total.Width = s.inRange(t, scaled.Sum(total.Width)+sign*scaled.Sum(term.Width))
		total.Share = total.Share.Plus(term.Share.Times(int64(sign), 1))
		if t >= GlueType {
			s.addFlex(&total.Stretch, &total.StretchOrder, sign, term.Stretch, term.StretchOrder)
			s.addFlex(&total.Shrink, &total.ShrinkOrder, sign, term.Shrink, term.ShrinkOrder)
			normalise(&total)
		}
	}
	return total
}

func (s *Expressions) addFlex(total *scaled.Length, order *scaled.Order, sign scaled.Sum, amount scaled.Length, itsOrder scaled.Order) {
	if *order == itsOrder {
		*total = s.inRange(GlueType, scaled.Sum(*total)+sign*scaled.Sum(amount))
	} else if *order < itsOrder && amount != 0 {
		*total, *order = amount, itsOrder // e-TeX forgets the sign here
	}
}

func normalise(g *node.Spec) {
	if g.Stretch == 0 {
		g.StretchOrder = scaled.Finite
	}
	if g.Shrink == 0 {
		g.ShrinkOrder = scaled.Finite
	}
}

// term returns a term and the operator after it.
func (s *Expressions) term(t Type, inner bool) (node.Spec, byte) {
	value, op := s.operand(t), s.operator(inner)
	if t >= GlueType && op != 0 {
		normalise(&value)
		value.Written = true
	}
	for op == '*' || op == '/' {
		n, d := int32(1), int32(1)
		if op == '*' {
			n, op = int32(s.operand(IntType).Width), s.operator(inner)
		}
		if op == '/' {
			d, op = int32(s.operand(IntType).Width), s.operator(inner)
		}
		value.Width, value.Share = s.scale(t, value.Width, n, d), value.Share.Times(int64(n), int64(d))
		if t >= GlueType {
			value.Stretch, value.Shrink = s.scale(t, value.Stretch, n, d), s.scale(t, value.Shrink, n, d)
		}
	}
	return value, op
}

func (s *Expressions) scale(t Type, value scaled.Length, n, d int32) scaled.Length {
	switch d {
	case 0:
		s.overflowed = true
		return 0
	case 1:
		return s.inRange(t, scaled.Sum(value)*scaled.Sum(n))
	}
	return s.inRange(t, scaled.RoundedRatio(value, n, d))
}

func (s *Expressions) operand(t Type) (value node.Spec) {
	c := s.NonBlank()
	if c.Token == token.Plain('(') {
		s.expander.Descend()
		value = s.sum(t, true)
		s.expander.Ascend()
		return value
	}
	switch s.in.Back(c.Token); t {
	case IntType:
		value.Width = scaled.Length(s.Int())
	case DimenType:
		d := s.Dimen()
		value.Width, value.Share = d.Print, d.Share
	default:
		value = s.Glue(t == MuGlueType)
		value.Stretch, value.Shrink = s.inRange(t, scaled.Sum(value.Stretch)), s.inRange(t, scaled.Sum(value.Shrink))
	}
	value.Width = s.inRange(t, scaled.Sum(value.Width))
	return value
}

func (s *Expressions) inRange(t Type, value scaled.Sum) scaled.Length {
	limit := scaled.Sum(scaled.Max)
	if t == IntType {
		limit = math.MaxInt32
	}
	if value > limit || value < -limit {
		s.overflowed = true
		return 0
	}
	return scaled.Length(value)
}
