package typeset

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// groups opens and closes the groups that belong to no construction, and hands other right braces to their owners.
type groups struct{ *Shop }

func installGroups(s *Shop) {
	g := groups{s}
	s.Primitives.Set(command.Op(token.BeginGroup), command.Primitive{Do: func(command.Command) { s.EnterGroup(state.SimpleGroup, nil) }})
	s.Primitives.Set(command.Op(token.EndGroup), command.Primitive{Do: g.rightBrace})
	s.Command("begingroup", func(command.Command) { s.EnterGroup(state.SemiSimpleGroup, nil) })
	s.Command("endgroup", g.endGroup)
	s.State.Meanings.Replace(int32(token.FrozenEndGroup), s.Primitives.Named("endgroup"))
}

func (g groups) endGroup(c command.Command) {
	if g.Group() == state.SemiSimpleGroup {
		g.LeaveGroup()
	} else {
		g.Modes.CloseGroup(c)
	}
}

func (g groups) rightBrace(command.Command) {
	switch group := g.State.Groups.Current(); group.Kind {
	case state.SimpleGroup:
		g.LeaveGroup()
	case state.BottomLevel:
		g.Errors.Error("There is no group for it to end.", "Too many }'s")
	case state.SemiSimpleGroup:
		g.extraBrace(`\endgroup`)
	case state.MathShiftGroup:
		g.extraBrace("$")
	case state.MathLeftGroup:
		g.extraBrace(`\right`)
	default:
		group.Owner.Close()
	}
}

func (g groups) extraBrace(expected string) {
	g.Errors.Error("The brace is skipped, since the group was not opened by one.", "Extra }, or forgotten "+expected)
	g.In.Balance++
}
