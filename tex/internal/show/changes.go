package show

import (
	"fmt"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// Changes prints the lines of \tracingassigns and \tracingrestores.
type Changes struct{ Lists }

// abridgedLength is how much of a list of tokens a trace shows.
const abridgedLength = 32

// Trace prints what happened to an entry of a table, and the entry's value.
func (s Changes) Trace(event string, table state.TableID, index int32) {
	s.Out.Diagnostic(func() {
		s.Out.Print("{" + event + " " + s.Slot(table, index) + "=" + s.value(table, index))
		if box := s.State.Boxes.Get(index); table == state.BoxTable && box != nil {
			lister{s.Lists, 0, 1}.list("", node.List{box})
		}
		s.Out.Print("}")
	})
}

// Slot returns the name of an entry of a table.
func (s Changes) Slot(table state.TableID, index int32) string {
	switch {
	case table == state.MeaningTable:
		return s.Name(token.Token(index))
	case table == state.BoxTable:
		return s.Sprintf(`\box%d`, index)
	case table == state.FontTable && index == state.CurrentFont:
		return "current font"
	case table == state.FontTable:
		return s.Sprintf(`\%sfont%d`, [...]string{"text", "script", "scriptscript"}[(index-1)/16], (index-1)%16)
	case table == state.ShapeTable:
		return s.Esc("parshape")
	case table == state.PenaltiesTable:
		return s.Esc(state.PenaltyList(index).String())
	case table >= state.CodeTables:
		return s.Sprintf(`\%s%d`, state.Code(table-state.CodeTables), index)
	case index < state.FirstRegister:
		return s.Esc(s.State.ParameterNames[table][index])
	}
	register := [...]string{
		state.IntTable: "count", state.DimenTable: "dimen", state.GlueTable: "skip", state.MuGlueTable: "muskip", state.TokensTable: "toks",
	}[table]
	return s.Sprintf(`\%s%d`, register, index-state.FirstRegister)
}

func (s Changes) value(table state.TableID, index int32) string {
	switch table {
	case state.MeaningTable:
		m := s.State.Meanings.Get(index)
		if m.Kind.IsMacro() {
			return s.Command(m) + ":" + s.Abridged(m.Text.Tokens(), abridgedLength)
		}
		return s.Command(m) + when(m.Kind == command.EndTemplate, ":")
	case state.IntTable:
		return fmt.Sprint(s.State.Ints.Get(index))
	case state.DimenTable:
		return scaled.Format(s.State.Dimens.Get(index).Print) + "pt"
	case state.GlueTable:
		return Glue(s.State.Glues.Get(index), "pt")
	case state.MuGlueTable:
		return Glue(s.State.MuGlues.Get(index), "mu")
	case state.TokensTable:
		return s.Abridged(s.State.Tokens.Get(index), abridgedLength)
	case state.BoxTable:
		return when(s.State.Boxes.Get(index) == nil, "void")
	case state.FontTable:
		return s.Font(s.State.Fonts.Get(index))
	case state.ShapeTable:
		return fmt.Sprint(len(s.State.Shape.Get(0)))
	case state.PenaltiesTable:
		list := s.State.Penalties.Get(index)
		if len(list) == 0 {
			return "0"
		}
		return fmt.Sprint(len(list), list[0]) + when(len(list) > 1, s.Esc("ETC."))
	}
	return fmt.Sprint(s.State.Codes[table-state.CodeTables].Get(index))
}
