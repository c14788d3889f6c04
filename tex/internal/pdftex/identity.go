package pdftex

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/token"
)

// identity tells a document which program it runs in, and what that program's primitives are.
type identity struct {
	*core.Core
	originals map[command.Op]token.Token // names of primitives that no document can define
}

func installIdentity(c *core.Core) {
	i := &identity{c, map[command.Op]token.Token{}}
	c.Keep(rewind.Map(&i.originals))
	c.Integer("pdftexversion", func() int32 { return 140 })
	c.Expansion("pdftexrevision", func(command.Command) string { return "24" })
	c.Expansion("pdftexbanner", func(command.Command) string { return "This is pdfTeX, Version 3.141592653-2.6-1.40.24 (hintread)" })
	c.Integer("pdfshellescape", func() int32 { return 0 })
	c.Primitives.Add(command.Primitive{Name: "pdfprimitive", Expand: i.primitive})
	c.Condition("ifpdfprimitive", func() bool {
		next := c.In.NextAny()
		original := i.original(next.Token)
		return original.Kind != command.Undefined && original.Same(next.Meaning)
	})
}

// original returns the meaning that a token has in INITEX.
func (i identity) original(t token.Token) command.Meaning {
	if !t.Definable() || t.IsActive() {
		return command.Meaning{}
	}
	return i.Primitives.Named(string(i.State.Names.Name(t)))
}

func (i identity) primitive(command.Command) {
	t := i.In.NextAny().Token
	switch meaning := i.original(t); {
	case meaning.Kind == command.Undefined:
	case meaning.Kind.Expands():
		i.Expander.Expand(command.Command{Token: t, Meaning: meaning})
	default:
		if i.originals[meaning.Op] == token.None {
			i.originals[meaning.Op] = i.State.Names.Private([]byte(i.Primitives.Of(meaning).Name))
		}
		i.State.Meanings.Replace(int32(i.originals[meaning.Op]), meaning)
		i.In.Back(i.originals[meaning.Op])
	}
}
