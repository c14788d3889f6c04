package language

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// definitions gives control sequences their meanings.
type definitions struct{ *core.Core }

func installDefinitions(c *core.Core) {
	d := definitions{c}
	for i, name := range []string{"def", "gdef", "edef", "xdef"} {
		global, expanded := i&1 != 0, i&2 != 0
		c.Primitives.Add(command.Primitive{Name: name, Kind: command.Definition, Assign: func(_ command.Command, prefixes command.Prefixes) {
			everywhere := prefixes.Global() || global && c.State.Int(state.GlobalDefs) >= 0
			name := c.Scan.Definable()
			c.State.Define(name, c.Scan.Macro(name, expanded, prefixes), everywhere)
		}})
	}
	c.Primitives.Add(command.Primitive{Name: "let", Assign: d.let})
	c.Primitives.Add(command.Primitive{Name: "futurelet", Assign: d.futureLet})
	c.Primitives.Add(command.Primitive{Name: "partokenname", Assign: func(command.Command, command.Prefixes) {
		if t := c.In.Next().Token; t.Definable() {
			c.In.Par = t
		}
	}})
	c.State.Meanings.Replace(int32(token.FrozenRelax),
		c.Primitives.Set(command.RelaxOp, command.Primitive{Name: "relax", Kind: command.Relax, Do: func(command.Command) {}}))
}

func (d definitions) let(_ command.Command, prefixes command.Prefixes) {
	name, c := d.Scan.Definable(), d.In.Next()
	for c.Kind == command.Space {
		c = d.In.Next()
	}
	if c.Token == token.Plain('=') {
		if c = d.In.Next(); c.Kind == command.Space {
			c = d.In.Next()
		}
	}
	d.State.Define(name, c.Meaning, prefixes.Global())
}

func (d definitions) futureLet(_ command.Command, prefixes command.Prefixes) {
	name, first, second := d.Scan.Definable(), d.In.Next(), d.In.Next()
	d.In.Back(second.Token)
	d.In.Back(first.Token)
	d.State.Define(name, second.Meaning, prefixes.Global())
}

// AddShorthand adds a primitive such as \chardef, which gives a name the
// meaning of another primitive with a number.
func AddShorthand(c *core.Core, name string, defined command.Primitive, number func() int32) {
	meaning := c.Primitives.Add(defined)
	c.Primitives.Add(command.Primitive{Name: name, Assign: func(_ command.Command, prefixes command.Prefixes) {
		target, m := c.Scan.Definable(), meaning
		c.State.Define(target, c.State.Meaning(token.FrozenRelax), prefixes.Global()) // it may end its own number
		c.Scan.OptionalEquals()
		m.Value = number()
		c.State.Define(target, m, prefixes.Global())
	}})
}
