package long

import (
	"math"

	"github.com/hintread/hintread/hint"
)

func (s *scanner) dimen() hint.Scaled {
	start := s.next()
	sp := s.number() * float64(hint.Pt)
	sp = math.Round(sp * [...]float64{1, 72.27, 72.27 / 25.4}[s.choice("pt", "in", "mm")])
	if math.Abs(sp) > float64(hint.MaxDimen) {
		s.failAt(start, "a length must be less than 16384pt")
		return 0
	}
	return hint.Scaled(sp)
}

func (s *scanner) float() float32 {
	start := s.next()
	value := float32(s.number())
	if math.IsInf(float64(value), 0) {
		s.failAt(start, "the number is too large")
	}
	if value == 0 {
		return 0 // not negative zero
	}
	return value
}

// xdimen reads a length that may depend on the page, and reports whether any
// factor was written, even as zero.
func (s *scanner) xdimen() (x hint.Xdimen, hasFactor bool) {
	if x.W = s.dimen(); !s.atNumber() {
		return x, false
	}
	factor := s.float()
	if s.choice("h", "v") == 1 {
		x.V = factor
	} else if x.H = factor; s.atNumber() {
		x.V = s.float()
		s.choice("v")
	}
	return x, true
}

func (s *scanner) xdimenOrRef() (x hint.Xdimen, extended bool) {
	if x.Ref = s.optionalRef(); x.Ref.Used {
		return x, true
	}
	return s.xdimen()
}

func (s *scanner) xdimenNode() hint.Xdimen {
	s.begin("xdimen")
	x, _ := s.xdimen()
	s.expect('>')
	return x
}

// target reads the size that a box is set to.
func (s *scanner) target() hint.Xdimen {
	if ref := s.optionalRef(); ref.Used {
		return hint.Xdimen{Ref: ref}
	}
	return s.xdimenNode()
}

// goal reads "to" or "add" and a target.
func (s *scanner) goal() (target hint.Xdimen, additional bool) {
	additional = s.choice("to", "add") == 1
	return s.target(), additional
}

var orderNames = [...]string{hint.Finite: "pt", hint.Fil: "fil", hint.Fill: "fill", hint.Filll: "filll"}

func (s *scanner) stretch() hint.Stretch {
	return hint.Stretch{Amount: s.float(), Order: hint.Order(s.choice(orderNames[:]...))}
}

// flexibility reads the optional "plus" and "minus" parts.
func (s *scanner) flexibility() (plus, minus hint.Stretch) {
	if s.acceptWord("plus") {
		plus = s.stretch()
	}
	if s.acceptWord("minus") {
		minus = s.stretch()
	}
	return plus, minus
}

func (s *scanner) glue() (g hint.Glue) {
	if g.Ref = s.optionalRef(); !g.Ref.Used {
		g.Width, _ = s.xdimen()
		g.Plus, g.Minus = s.flexibility()
	}
	return g
}

func (s *scanner) glueNode() hint.Glue {
	s.begin("glue")
	g := s.glue()
	s.expect('>')
	return g
}

func (s *scanner) ruleSide() hint.Scaled {
	if s.accept('|') || s.accept('_') {
		return hint.Running
	}
	return s.dimen()
}
