package language

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/token"
)

// expansion holds the primitives that control expansion, and those that make names.
type expansion struct {
	*core.Core
	letters []byte // of the names that are being read, the innermost last
	inNames int
}

func installExpansion(c *core.Core) {
	x := &expansion{Core: c}
	c.Keep(rewind.Value(x))
	c.Primitives.Add(command.Primitive{Name: "expandafter", Expand: x.expandAfter})
	c.Primitives.Add(command.Primitive{Name: "noexpand", Expand: x.noExpand})
	c.State.Meanings.Replace(int32(token.DontExpand), command.Meaning{Kind: command.DontExpand})
	c.Primitives.Add(command.Primitive{Name: "expanded", Expand: func(cmd command.Command) {
		c.In.PushBuffer(input.Inserted, c.Scan.Buffered(cmd.Token, true))
	}})
	c.Primitives.Add(command.Primitive{Name: "unless", Expand: x.unless})
	c.Primitives.Add(command.Primitive{Name: "csname", Expand: x.csName})
	c.Primitives.Add(command.Primitive{Name: "endcsname", Kind: command.EndCsname, Do: func(command.Command) {
		c.Errors.Error("It ends no \\csname, and is skipped.", `Extra \endcsname`)
	}})
	c.Condition("ifcsname", func() bool {
		t := c.State.Names.Lookup(x.name())
		return t != token.None && c.State.Meaning(t).Kind != command.Undefined
	})
	c.Condition("ifincsname", func() bool { return x.inNames > 0 })
}

func (x *expansion) expandAfter(command.Command) {
	first, second := x.In.Next(), x.In.Next()
	if second.Kind.Expands() {
		x.Expander.Expand(second)
	} else {
		x.In.Back(second.Token)
	}
	x.In.Back(first.Token)
}

func (x *expansion) noExpand(command.Command) {
	if t := x.In.NextAny().Token; t.Definable() && t != token.EndWrite {
		x.In.BackAll(token.DontExpand, t)
	} else {
		x.In.Back(t)
	}
}

func (x *expansion) unless(command.Command) {
	c := x.In.Next()
	if x.Primitives.Of(c.Meaning).Test == nil {
		x.In.Back(c.Token)
		x.Errors.Error("Only a conditional with two branches can follow it.", "You can't use `\\unless' before `%s'", x.Show.Command(c.Meaning))
		return
	}
	c.Value = command.Negated
	x.Expander.Expand(c)
}

func (x *expansion) csName(command.Command) {
	t := x.State.Names.Intern(x.name())
	if x.State.Meaning(t).Kind == command.Undefined {
		x.State.Define(t, x.State.Meaning(token.FrozenRelax), false)
	}
	x.In.Back(t)
}

// name reads up to \endcsname. The result is valid until the next call.
func (x *expansion) name() []byte {
	start := len(x.letters)
	x.inNames++
	for {
		x.letters = x.In.Runs().AppendCharacters(x.letters)
		c := x.Expander.Next()
		if !c.Token.Definable() {
			if x.letters = append(x.letters, c.Token.Code()); len(x.letters) > input.MaxTokens {
				x.Errors.Overflow("length of a name", input.MaxTokens)
			}
			continue
		}
		if c.Kind != command.EndCsname {
			x.In.Back(c.Token)
			x.Errors.Error("A name can hold only characters.", `Missing \endcsname inserted`)
		}
		name := x.letters[start:]
		x.letters, x.inNames = x.letters[:start], x.inNames-1
		return name
	}
}
