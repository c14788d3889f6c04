package language

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// Assignments reads the prefixes of an assignment, and keeps the token of \afterassignment.
type Assignments struct {
	*core.Core
	prefixes map[command.Op]command.Prefixes
	after    token.Token
}

func installAssignments(c *core.Core) *Assignments {
	a := &Assignments{Core: c, prefixes: map[command.Op]command.Prefixes{}}
	c.Keep(rewind.Value(&a.after))
	for i, name := range []string{"long", "outer", "protected", "global"} {
		a.prefixes[c.Primitives.Add(command.Primitive{Name: name, Kind: command.Prefix, Do: a.Execute}).Op] = 1 << i
	}
	c.Command("afterassignment", func(command.Command) { a.after = c.In.Next().Token })
	c.Command("aftergroup", func(command.Command) { c.State.Groups.After(c.In.Next().Token) })
	return a
}

// Is reports whether a command starts an assignment.
func (a *Assignments) Is(c command.Command) bool {
	return c.Kind == command.Prefix || a.Primitives.Of(c.Meaning).Assign != nil
}

// Execute carries out the assignment that a command starts.
func (a *Assignments) Execute(c command.Command) {
	var prefixes command.Prefixes
	for c.Kind == command.Prefix {
		prefixes |= a.prefixes[c.Op]
		if c = a.Scan.NonRelax(); !a.Is(c) {
			a.In.Back(c.Token)
			a.Errors.Error("Only an assignment can have a prefix.", "You can't use a prefix with `%s'", a.Show.Command(c.Meaning))
			return
		}
		if a.State.Int(state.TracingCommands) > 2 && a.Extended {
			a.Expander.Tracer.Command(c)
		}
	}
	if prefixes&^command.Global != 0 && c.Kind != command.Definition {
		a.misplacedPrefix(c)
	}
	if globalDefs := a.State.Int(state.GlobalDefs); globalDefs > 0 {
		prefixes |= command.Global
	} else if globalDefs < 0 {
		prefixes &^= command.Global
	}
	a.Primitives.Of(c.Meaning).Assign(c, prefixes)
	if after := a.after; after != token.None {
		a.after = token.None
		a.In.Back(after)
	}
}

func (a *Assignments) misplacedPrefix(c command.Command) {
	format := "You can't use `\\long' or `\\outer' with `%s'"
	if a.Extended {
		format = "You can't use `\\long' or `\\outer' or `\\protected' with `%s'"
	}
	a.Errors.Error("Only the definition of a macro can have this prefix.", format, a.Show.Command(c.Meaning))
}
