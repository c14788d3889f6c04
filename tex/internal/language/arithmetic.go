package language

import (
	"math"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/scan"
)

// arithmetic holds \advance, \multiply, \divide, and e-TeX's expressions and parts of glue.
type arithmetic struct{ core.Variables }

func installArithmetic(c *core.Core) {
	a := arithmetic{core.Variables{Core: c}}
	a.addOperation("advance", a.advance)
	a.addOperation("multiply", func(p *command.Primitive, slot int32, global bool) { a.scale(p, slot, c.Scan.Int(), 1, global) })
	a.addOperation("divide", func(p *command.Primitive, slot int32, global bool) { a.scale(p, slot, 1, c.Scan.Int(), global) })

	c.Integer("numexpr", func() int32 { return int32(c.Scan.Expression(scan.IntType).Width) })
	c.Length("dimexpr", func() node.Dimen {
		value := c.Scan.Expression(scan.DimenType)
		return value.Natural()
	})
	a.addGlue("glueexpr", false, func() node.Spec { return c.Scan.Expression(scan.GlueType) })
	a.addGlue("muexpr", true, func() node.Spec { return c.Scan.Expression(scan.MuGlueType) })
	a.addGlue("mutoglue", false, func() node.Spec { return c.Scan.Glue(true) })
	a.addGlue("gluetomu", true, func() node.Spec { return c.Scan.Glue(false) })
	c.Length("gluestretch", func() node.Dimen { return node.Fixed(c.Scan.Glue(false).Stretch) })
	c.Length("glueshrink", func() node.Dimen { return node.Fixed(c.Scan.Glue(false).Shrink) })
	c.Integer("gluestretchorder", func() int32 { return int32(c.Scan.Glue(false).StretchOrder) })
	c.Integer("glueshrinkorder", func() int32 { return int32(c.Scan.Glue(false).ShrinkOrder) })
}

func (a arithmetic) addGlue(name string, mu bool, value func() node.Spec) {
	a.Primitives.Add(command.Primitive{Name: name, Glue: func(command.Command) node.Spec {
		glue := value()
		glue.Mu = mu
		return glue
	}})
}

func (a arithmetic) addOperation(name string, operate func(variable *command.Primitive, slot int32, global bool)) {
	a.Primitives.Add(command.Primitive{Name: name, Assign: func(_ command.Command, prefixes command.Prefixes) {
		c := a.Expander.Next()
		variable := a.Primitives.Of(c.Meaning)
		if variable.Slot == nil || variable.Tokens != nil {
			a.Errors.Error("Nothing is changed.", "You can't use `%s' after \\%s", a.Show.Command(c.Meaning), name)
			return
		}
		slot := variable.Slot(c)
		a.Scan.Keyword("by")
		operate(variable, slot, prefixes.Global())
	}})
}

func (a arithmetic) advance(variable *command.Primitive, slot int32, global bool) {
	switch {
	case variable.Int != nil:
		n := a.Scan.Int()
		a.State.Ints.Set(slot, a.State.Ints.Get(slot)+n, global)
	case variable.Dimen != nil:
		d := a.Scan.Dimen()
		a.SetDimen(slot, a.State.Dimens.Get(slot).Plus(d), global)
	default:
		sum := a.Scan.Glue(variable.Mu)
		old := a.Glue(slot, variable.Mu)
		sum.Width, sum.Share = sum.Width+old.Width, sum.Share.Plus(old.Share)
		sum.Stretch, sum.StretchOrder = addFlex(sum.Stretch, sum.StretchOrder, old.Stretch, old.StretchOrder)
		sum.Shrink, sum.ShrinkOrder = addFlex(sum.Shrink, sum.ShrinkOrder, old.Shrink, old.ShrinkOrder)
		sum.Written = true
		a.SetGlue(slot, sum, global)
	}
}

// addFlex adds stretch or shrink, of which only the higher order counts.
func addFlex(amount scaled.Length, order scaled.Order, other scaled.Length, otherOrder scaled.Order) (scaled.Length, scaled.Order) {
	if amount == 0 {
		order = scaled.Finite
	}
	switch {
	case order == otherOrder:
		return amount + other, order
	case order < otherOrder && other != 0:
		return other, otherOrder
	}
	return amount, order
}

// scale multiplies a variable by n and divides it by d, of which one is 1.
func (a arithmetic) scale(variable *command.Primitive, slot, n, d int32, global bool) {
	limit, fits := scaled.Sum(scaled.Max), d != 0
	times := func(value scaled.Length) scaled.Length {
		if !fits {
			return 0
		}
		result, _ := scaled.Ratio(value, n, d)
		fits = n == 1 && d != 1 || -limit <= result && result <= limit
		return scaled.Length(result)
	}
	switch {
	case variable.Int != nil:
		limit = math.MaxInt32
		if result := times(scaled.Length(a.State.Ints.Get(slot))); fits {
			a.State.Ints.Set(slot, int32(result), global)
		}
	case variable.Dimen != nil:
		old := a.State.Dimens.Get(slot)
		if result := (node.Dimen{Print: times(old.Print), Share: old.Share.Times(int64(n), int64(d))}); fits {
			a.SetDimen(slot, result, global)
		}
	default:
		g := a.Glue(slot, variable.Mu)
		g.Width, g.Stretch, g.Shrink, g.Share = times(g.Width), times(g.Stretch), times(g.Shrink), g.Share.Times(int64(n), int64(d))
		if g.Written = true; fits {
			a.SetGlue(slot, g, global)
		}
	}
	if !fits {
		a.Errors.Error("The result is out of range, so nothing is changed.", "Arithmetic overflow")
	}
}
