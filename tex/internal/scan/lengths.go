package scan

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// Lengths reads lengths and glue.
type Lengths struct {
	*Numbers
	magnification int32 // once it has been used; it must not change then
}

// A factor is the number before a unit, without its sign.
type factor struct {
	whole    scaled.Sum
	fraction scaled.Sum // in 65536ths
}

func (f factor) times(n, d int32) factor {
	product := f.whole * scaled.Sum(n)
	fraction := (scaled.Sum(n)*f.fraction + scaled.Sum(scaled.Pt)*(product%scaled.Sum(d))) / scaled.Sum(d)
	return factor{product/scaled.Sum(d) + fraction>>16, fraction & 0xFFFF}
}

func (f factor) points() scaled.Sum { return f.whole<<16 + f.fraction }

// Dimen reads a length with its share.
func (s *Lengths) Dimen() node.Dimen { return s.dimen(false, nil) }

// Length reads a length and returns its printed value.
func (s *Lengths) Length() scaled.Length { return s.dimen(false, nil).Print }

// MuLength reads a length in mu.
func (s *Lengths) MuLength() scaled.Length { return s.dimen(true, nil).Print }

// dimen reads a length. If there is an order to set, it may be infinite.
func (s *Lengths) dimen(mu bool, order *scaled.Order) node.Dimen {
	c, negative := s.signs()
	return s.dimenFrom(c, negative, mu, order)
}

func (s *Lengths) dimenFrom(c command.Command, negative, mu bool, order *scaled.Order) node.Dimen {
	if !s.isQuantity(c) {
		return s.withUnit(s.factor(c), negative, mu, order)
	}
	value, t := s.quantity(c)
	if t != IntType && mu != (t == MuGlueType) {
		s.Incompatible()
	}
	if t == IntType || mu && t != MuGlueType {
		return s.wholeWithUnit(int32(value.Width), negative, mu, order)
	}
	return s.checked(scaled.Sum(value.Width), value.Share, negative)
}

func (s *Lengths) wholeWithUnit(n int32, negative, mu bool, order *scaled.Order) node.Dimen {
	whole := scaled.Sum(n)
	return s.withUnit(factor{whole: max(whole, -whole)}, negative != (n < 0), mu, order)
}

func isPoint(t token.Token) bool { return t == token.Plain('.') || t == token.Plain(',') }

func (s *Lengths) factor(c command.Command) (f factor) {
	if !isPoint(c.Token) {
		if c.Meaning == command.Unexpanded() {
			s.in.Back(c.Token) // TeX reads it a second time, and then it expands
			return factor{whole: scaled.Sum(s.Int())}
		}
		whole, end := s.constant(c)
		if f.whole = scaled.Sum(whole); !isPoint(end) {
			return f
		}
		s.in.Next()
	}
	var room [17]byte // further digits cannot matter
	digits := room[:0]
	for c = s.expander.Next(); digitValue(c.Token) < 10; c = s.expander.Next() {
		if len(digits) < len(room) {
			digits = append(digits, byte(digitValue(c.Token)))
		}
	}
	if c.Kind != command.Space {
		s.in.Back(c.Token)
	}
	f.fraction = scaled.Sum(scaled.Fraction(digits))
	return f
}

func (s *Lengths) withUnit(f factor, negative, mu bool, order *scaled.Order) node.Dimen {
	if order != nil && s.Keyword("fil") {
		*order = s.infinity()
		s.OptionalSpace()
		return s.checked(f.points(), node.Share{}, negative)
	}
	c := s.NonBlank()
	if s.isQuantity(c) {
		unit, t := s.quantity(c)
		if mu != (t == MuGlueType) {
			s.Incompatible()
		}
		return s.multiple(f, unit.Natural(), negative)
	}
	s.in.Back(c.Token)
	// Most keywords can be ruled out by the letter that has just been seen.
	next := func(word string) bool { return (c.Token.Definable() || spells(c.Token, word[0])) && s.Keyword(word) }
	var size scaled.Sum
	switch {
	case mu:
		if size = f.points(); !next("mu") {
			s.errors.Error("The unit in mathematical glue is mu.", "Illegal unit of measure (mu inserted)")
		}
	case next("em"):
		return s.fontMultiple(f, s.state.Font().Param(node.Quad), negative)
	case next("ex"):
		return s.fontMultiple(f, s.state.Font().Param(node.XHeight), negative)
	case next("px"):
		return s.fontMultiple(f, s.state.Length(state.PDFPxDimen), negative)
	case next("true"):
		size = s.physical(f.times(1000, s.Magnification()), s.Keyword)
	default:
		size = s.physical(f, next)
	}
	s.OptionalSpace()
	return s.checked(size, node.Share{}, negative)
}

func (s *Lengths) infinity() scaled.Order {
	order := scaled.Fil
	for s.Keyword("l") {
		if order == scaled.Filll {
			s.errors.Error("There is nothing beyond filll.", "Illegal unit of measure (replaced by filll)")
		} else {
			order++
		}
	}
	return order
}

func (s *Lengths) physical(f factor, next func(string) bool) scaled.Sum {
	if next("pt") {
		return f.points()
	}
	for _, unit := range [...]struct {
		name        string
		points, per int32
	}{
		{"in", 7227, 100}, {"pc", 12, 1}, {"cm", 7227, 254}, {"mm", 7227, 2540}, {"bp", 7227, 7200},
		{"dd", 1238, 1157}, {"cc", 14856, 1157}, {"nd", 685, 642}, {"nc", 1370, 107},
	} {
		if next(unit.name) {
			return f.times(unit.points, unit.per).points()
		}
	}
	if next("sp") {
		return f.whole
	}
	s.errors.Error("A length needs a unit, such as pt, mm, cm, in, em or ex.", "Illegal unit of measure (pt inserted)")
	return f.points()
}

func (s *Lengths) fontMultiple(f factor, unit scaled.Length, negative bool) node.Dimen {
	s.OptionalSpace()
	return s.multiple(f, node.Fixed(unit), negative)
}

func (s *Lengths) multiple(f factor, unit node.Dimen, negative bool) node.Dimen {
	size := f.whole*scaled.Sum(unit.Print) + f.fraction*scaled.Sum(unit.Print)/scaled.Sum(scaled.Pt)
	return s.checked(size, unit.Share.Times(int64(f.points()), int64(scaled.Pt)), negative)
}

func (s *Lengths) checked(size scaled.Sum, share node.Share, negative bool) node.Dimen {
	d := node.Dimen{Print: scaled.Length(size), Share: share}
	if scaled.Sum(size.Scaled()) != size {
		s.errors.Error("The largest length is 16383.99999pt, which is taken.", "Dimension too large")
		d = node.Fixed(scaled.Max)
	}
	if negative {
		return d.Negated()
	}
	return d
}

// Magnification returns \mag, which must not change from then on.
func (s *Lengths) Magnification() int32 {
	mag := s.state.Int(state.Mag)
	if s.magnification > 0 && mag != s.magnification {
		s.errors.Error("A job can have only one magnification.", "Incompatible magnification (%d); the previous value will be retained (%d)", mag, s.magnification)
		mag = s.magnification
		s.state.Ints.Set(int32(state.Mag), mag, true)
	}
	if mag <= 0 || mag > 32768 {
		s.errors.Error("It must lie between 1 and 32768.", "Illegal magnification has been changed to 1000 (%d)", mag)
		mag = 1000
		s.state.Ints.Set(int32(state.Mag), mag, true)
	}
	s.magnification = mag
	return mag
}

// Glue reads glue, in mu or in the other units.
func (s *Lengths) Glue(mu bool) node.Spec {
	c, negative := s.signs()
	var width node.Dimen
	if !s.isQuantity(c) {
		width = s.dimenFrom(c, negative, mu, nil)
	} else if value, t := s.quantity(c); t == IntType {
		width = s.wholeWithUnit(int32(value.Width), negative, mu, nil)
	} else {
		if mu != (t == MuGlueType) {
			s.Incompatible()
		}
		if negative {
			value, value.Written = value.Negated(), true
		}
		if value.Mu = mu; t >= GlueType {
			return value
		}
		width = value.Natural()
	}
	glue := node.Spec{Width: width.Print, Share: width.Share, Mu: mu, Written: true}
	if s.Keyword("plus") {
		glue.Stretch = s.dimen(mu, &glue.StretchOrder).Print
	}
	if s.Keyword("minus") {
		glue.Shrink = s.dimen(mu, &glue.ShrinkOrder).Print
	}
	return glue
}

// Goal reads "to" or "spread" with a length, or neither.
func (s *Lengths) Goal() node.Goal {
	if s.Keyword("to") {
		return node.To(s.Dimen())
	}
	if s.Keyword("spread") {
		return node.Goal{Size: s.Dimen()}
	}
	return node.Goal{}
}
