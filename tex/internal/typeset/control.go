package typeset

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/language"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// Control is the main loop: it reads a command, and calls its primitive's action for the current mode.
type Control struct {
	*core.Core
	controlState
	// AtRest, if set, is called before each command in the main vertical list, where a checkpoint can be taken.
	AtRest func()

	assignments *language.Assignments
}

type controlState struct {
	// Ended tells that \end or \dump has been obeyed, and Dumping that it was \dump.
	Ended, Dumping bool
	// BoxesBarred holds while assignments are obeyed in the middle of another command.
	BoxesBarred bool
	// Commands counts those that have been obeyed.
	Commands int64

	pending command.Command
}

// Run obeys commands until the job ends.
func (k *Control) Run() {
	for !k.Ended {
		if k.Expander.Step(); k.AtRest != nil && k.Nest.IsMain() && !k.State.Groups.Owned() {
			k.AtRest()
		}
		k.Commands++
		c := k.pending
		if c.Token == token.None {
			c = k.Expander.Next()
		} else {
			k.pending.Token = token.None
		}
		if k.State.Int(state.TracingCommands) > 0 {
			k.Expander.Tracer.Command(c)
		}
		p := k.Primitives.Of(c.Meaning)
		switch action := p.In(int(k.Nest.Mode)); {
		case action != nil:
			action(c)
		case p.Assign != nil:
			k.assignments.Execute(c)
		default:
			k.Illegal(c)
		}
	}
}

// Again makes a command that has been read and expanded the next to be obeyed.
func (k *Control) Again(c command.Command) { k.pending = c }

// AfterAssignments obeys assignments, and returns the first command that is none.
func (k *Control) AfterAssignments() command.Command {
	for {
		c := k.Scan.NonRelax()
		if !k.assignments.Is(c) {
			return c
		}
		k.BoxesBarred = true
		k.assignments.Execute(c)
		k.BoxesBarred = false
	}
}
