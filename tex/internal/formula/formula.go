// Package formula carries out the commands of math mode. They build a math
// list, which package math sets when the formula ends.
package formula

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// Install adds the primitives of math mode.
func Install(s *typeset.Shop) *Displays {
	installAtoms(s)
	installFractions(s)
	installFences(s)
	installStyles(s)
	return installShifts(s)
}

// add adds a primitive that can stand only in a formula.
func add(s *typeset.Shop, name string, do command.Action) {
	s.Primitives.Add(s.Modes.ForMath(command.Primitive{Name: name, Math: do}))
}

// begin starts a math list and its group.
func begin(s *typeset.Shop, kind state.GroupKind, owner state.Owner) {
	s.PushList(nest.Math, true)
	s.EnterGroup(kind, owner)
}

// finish ends the current math list, and completes the fraction in it if there is one.
// The fraction starts after the last \left or \middle.
func finish(s *typeset.Shop) node.List {
	fraction := s.Nest.Fraction
	list := s.Nest.Pop()
	if fraction == nil {
		return list
	}
	start := len(fraction.Numerator)
	for start > 0 && !isFence(fraction.Numerator[start-1]) {
		start--
	}
	before := fraction.Numerator[:start:start]
	fraction.Numerator, fraction.Denominator, fraction.Unfinished = fraction.Numerator[start:], list, false
	return append(before, fraction)
}

func isFence(n node.Node) bool {
	_, ok := n.(*node.Fence)
	return ok
}

// Discard empties the current math list.
func Discard(s *typeset.Shop) { s.Nest.List, s.Nest.Fraction = s.Nest.List[:0], nil }

func delimiterOf(code int32) node.Delimiter {
	return node.Delimiter{
		Small: node.MathChar{Family: byte(code >> 20 & 15), Code: byte(code >> 12)},
		Large: node.MathChar{Family: byte(code >> 8 & 15), Code: byte(code)},
	}
}

func scanDelimiter(s *typeset.Shop) node.Delimiter {
	c, code := s.Scan.NonRelax(), int32(-1)
	switch c.Kind {
	case command.Letter, command.Other:
		code = s.State.Code(state.DelimiterCode, byte(c.Value))
	case command.Delimiter:
		code = s.Scan.DelimiterCode()
	}
	if code < 0 {
		s.In.Back(c.Token)
		s.Errors.Error("A delimiter such as ( or \\{ must stand here.", "Missing delimiter (. inserted)")
		return node.Delimiter{}
	}
	return delimiterOf(code)
}
