package language

import (
	"cmp"
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/token"
)

// conditionTypes lists the conditionals in the order of \currentiftype.
const conditionTypes = `if ifcat ifnum ifdim ifodd ifvmode ifhmode ifmmode ifinner ifvoid ifhbox ifvbox ifx ifeof iftrue
	iffalse ifcase ifdefined ifcsname iffontchar ifincsname ifpdfprimitive ifpdfabsnum ifpdfabsdim`

// conditionals holds the tests that belong to no other family.
type conditionals struct{ *core.Core }

func installConditionals(c *core.Core) {
	t := conditionals{c}
	c.State.Meanings.Replace(int32(token.FrozenFi), c.Primitives.Set(command.FiOp, command.Primitive{Name: "fi", Kind: command.IfEnd}))
	c.Primitives.Set(command.ElseOp, command.Primitive{Name: "else", Kind: command.IfEnd})
	c.Primitives.Set(command.OrOp, command.Primitive{Name: "or", Kind: command.IfEnd})
	c.Primitives.Add(command.Primitive{Name: "ifcase", Case: c.Scan.Int})

	c.Condition("if", func() bool {
		first := t.character()
		return first.Value == t.character().Value
	})
	c.Condition("ifcat", func() bool {
		first := t.character()
		return first.Kind == t.character().Kind
	})
	c.Condition("ifx", func() bool { return c.In.NextAny().Same(c.In.NextAny().Meaning) })
	c.Condition("ifdefined", func() bool { return c.In.NextAny().Kind != command.Undefined })
	c.Condition("ifnum", func() bool { return Compare(c, "ifnum", c.Scan.Int) })
	c.Condition("ifdim", func() bool { return Compare(c, "ifdim", c.Scan.Length) })
	c.Condition("ifodd", func() bool { return c.Scan.Int()&1 != 0 })
	c.Condition("iftrue", func() bool { return true })
	c.Condition("iffalse", func() bool { return false })
	c.Condition("ifvmode", func() bool { return c.Nest.Mode == nest.Vertical })
	c.Condition("ifhmode", func() bool { return c.Nest.Mode == nest.Horizontal })
	c.Condition("ifmmode", func() bool { return c.Nest.Mode == nest.Math })
	c.Condition("ifinner", func() bool { return c.Nest.Inner && c.Nest.Mode != nest.NoMode })

	c.Integer("currentiflevel", func() int32 { return int32(len(c.Expander.Conditions.Open)) })
	c.Integer("currentiftype", t.currentType)
	c.Integer("currentifbranch", t.currentBranch)
}

// character returns the next token as \if and \ifcat see it. All that are no characters are alike.
func (t conditionals) character() command.Meaning {
	switch c := t.Expander.Next(); {
	case c.Kind.IsCharacter():
		return c.Meaning
	case c.Token.IsActive() && c.Meaning == command.Unexpanded():
		return command.Meaning{Kind: command.Ordinary, Value: int32(c.Token.Code())}
	}
	return command.Meaning{Kind: command.Relax, Value: 256}
}

// Compare reads two values with a relation between them, for the named conditional.
func Compare[T cmp.Ordered](c *core.Core, name string, value func() T) bool {
	left, relation := value(), c.Scan.NonBlank().Token
	switch relation {
	case token.Plain('<'):
		return left < value()
	case token.Plain('>'):
		return left > value()
	case token.Plain('='):
	default:
		c.In.Back(relation)
		c.Errors.Error("One of <, = and > must stand here.", `Missing = inserted for \%s`, name)
	}
	return left == value()
}

func (t conditionals) currentType() int32 {
	open := t.Expander.Conditions.Open
	if len(open) == 0 {
		return 0
	}
	m := open[len(open)-1].Meaning
	number := int32(slices.Index(strings.Fields(conditionTypes), t.Primitives.Of(m).Name)) + 1
	if m.Value == command.Negated {
		return -number
	}
	return number
}

func (t conditionals) currentBranch() int32 {
	switch open := t.Expander.Conditions.Open; {
	case len(open) == 0 || open[len(open)-1].Expects == 0:
		return 0
	case open[len(open)-1].Expects == command.FiOp:
		return -1
	}
	return 1
}
