package formula

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// A fenced is \left, \middle or \right. The first two own the group that follows them.
type fenced struct {
	*typeset.Shop
	side node.Side
	name string
}

func installFences(s *typeset.Shop) {
	for side, name := range []string{node.Left: "left", node.Middle: "middle", node.Right: "right"} {
		add(s, name, (&fenced{s, node.Side(side), name}).obey)
	}
	s.State.Meanings.Replace(int32(token.FrozenRight), s.Primitives.Named("right"))
}

func (f *fenced) obey(c command.Command) {
	switch {
	case f.side == node.Left || f.Group() == state.MathLeftGroup:
	case f.Group() == state.MathShiftGroup:
		scanDelimiter(f.Shop)
		f.Errors.Error("It matches no \\left, and is skipped.", `Extra \%s`, f.name)
		return
	default:
		f.Modes.CloseGroup(c)
		return
	}
	fence := &node.Fence{Side: f.side, Delimiter: scanDelimiter(f.Shop)}
	var list node.List
	if f.side != node.Left {
		list = finish(f.Shop)
		f.LeaveGroup()
	}
	if list = append(list, fence); f.side == node.Right {
		f.Nest.Append(&node.Atom{Class: node.Inner, Nucleus: node.Field{Kind: node.ListField, List: list}})
		return
	}
	begin(f.Shop, state.MathLeftGroup, f)
	f.Nest.Append(list...)
}

// Close implements [state.Owner]. No brace can end this group.
func (*fenced) Close() {}

// Opening implements [state.Owner].
func (f *fenced) Opening() string { return f.Show.Esc(f.name) }
