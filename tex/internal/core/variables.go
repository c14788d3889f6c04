package core

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// Variables makes the primitives for parameters and registers, and assigns to them.
type Variables struct{ *Core }

// Parameter adds the primitive of the parameter in a slot.
func (v Variables) Parameter(table state.TableID, slot int32) {
	p := v.Primitive(table, func(command.Command) int32 { return slot })
	p.Name = v.State.ParameterNames[table][slot]
	v.Primitives.Add(p)
}

// Primitive returns a primitive that reads and assigns an entry of a table.
func (v Variables) Primitive(table state.TableID, slot func(command.Command) int32) command.Primitive {
	s, p := v.State, command.Primitive{Slot: slot, Mu: table == state.MuGlueTable}
	var assign func(c command.Command, slot int32, global bool)
	switch table {
	case state.IntTable:
		p.Int = func(c command.Command) int32 { return s.Ints.Get(slot(c)) }
		assign = func(_ command.Command, slot int32, global bool) { s.Ints.Set(slot, v.Scan.Int(), global) }
	case state.DimenTable:
		p.Dimen = func(c command.Command) node.Dimen { return s.Dimens.Get(slot(c)) }
		assign = func(_ command.Command, slot int32, global bool) { v.SetDimen(slot, v.Scan.Dimen(), global) }
	case state.GlueTable, state.MuGlueTable:
		mu := p.Mu
		p.Glue = func(c command.Command) node.Spec { return v.Glue(slot(c), mu) }
		assign = func(_ command.Command, slot int32, global bool) { v.SetGlue(slot, v.Scan.Glue(mu), global) }
	case state.TokensTable:
		p.Tokens = func(c command.Command) []token.Token { return s.Tokens.Get(slot(c)) }
		assign = v.assignTokens
	}
	p.Assign = func(c command.Command, prefixes command.Prefixes) {
		target := slot(c)
		v.Scan.OptionalEquals()
		assign(c, target, prefixes.Global())
	}
	return p
}

// SetDimen assigns a length. A constant that becomes the outermost \hsize or
// \vsize is the size of the text, which all other shares come from.
func (v Variables) SetDimen(slot int32, value node.Dimen, global bool) {
	if value.Share == (node.Share{}) && (global || v.State.Groups.Depth() == 0) {
		switch state.DimenParam(slot) {
		case state.Hsize:
			value.Share.Wide = value.Print
		case state.Vsize:
			value.Share.Tall = value.Print
		}
	}
	v.State.Dimens.Set(slot, value, global)
}

// Glue returns the glue in a slot.
func (v Variables) Glue(slot int32, mu bool) node.Spec {
	value := v.glues(mu).Get(slot)
	value.Mu, value.Written = mu, value.Written && value.IsZero()
	return value
}

// SetGlue assigns glue, to the table for its unit.
func (v Variables) SetGlue(slot int32, value node.Spec, global bool) {
	table := v.glues(value.Mu)
	if value.IsZero() {
		value = node.Spec{Share: value.Share}
	}
	table.Set(slot, value, global)
}

func (v Variables) glues(mu bool) *state.Table[node.Spec] {
	if mu {
		return &v.State.MuGlues
	}
	return &v.State.Glues
}

func (v Variables) assignTokens(c command.Command, slot int32, global bool) {
	first := v.Scan.NonRelax()
	if other := v.Primitives.Of(first.Meaning).Tokens; other != nil {
		v.State.Tokens.Set(slot, other(first), global)
		return
	}
	v.In.Back(first.Token)
	list := v.Scan.Balanced(c.Token, false)
	if state.TokensParam(slot) == state.Output && len(list) > 0 {
		list = slices.Concat([]token.Token{token.LeftBrace}, list, []token.Token{token.RightBrace})
	}
	v.State.Tokens.Set(slot, list, global)
}
