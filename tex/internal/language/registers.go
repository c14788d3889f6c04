package language

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
)

// installRegisters adds TeX's own parameters, the five kinds of register and their shorthands.
func installRegisters(c *core.Core) {
	variables := core.Variables{Core: c}
	for _, table := range []state.TableID{state.IntTable, state.DimenTable, state.TokensTable} {
		for slot := range c.State.ParameterNames[table] {
			variables.Parameter(table, int32(slot))
		}
	}
	for skip := node.LineSkip; skip < node.ThinMuSkip; skip++ {
		variables.Parameter(state.GlueTable, int32(skip))
	}
	for skip := node.ThinMuSkip; skip < node.SkipCount; skip++ {
		variables.Parameter(state.MuGlueTable, int32(skip))
	}

	scanSlot := func() int32 { return state.FirstRegister + c.Scan.Register() }
	for i, name := range []string{"count", "dimen", "skip", "muskip", "toks"} {
		table := state.IntTable + state.TableID(i)
		register := variables.Primitive(table, func(command.Command) int32 { return scanSlot() })
		register.Name = name
		c.Primitives.Add(register)

		named := variables.Primitive(table, func(cmd command.Command) int32 { return cmd.Value })
		named.Describe = func(m command.Meaning) string { return c.Show.Slot(table, m.Value) }
		AddShorthand(c, name+"def", named, scanSlot)
	}
}
