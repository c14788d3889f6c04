package typeset

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
)

// installEnding adds \end and \dump. Until all pages are out, they force another and are read again.
func installEnding(s *Shop) {
	for _, name := range []string{"end", "dump"} {
		s.Primitives.Add(s.Modes.ForVertical(command.Primitive{Name: name, Vertical: func(c command.Command) {
			if !s.Modes.Outermost(c) {
				return
			}
			if s.Pages.Finished() {
				s.Control.Ended, s.Control.Dumping = true, name == "dump"
				return
			}
			const finalPenalty = -1 << 30
			s.In.Back(c.Token)
			s.Nest.Append(s.Empty(s.State.Dimen(state.Hsize)),
				&node.Glue{Spec: node.Spec{Stretch: scaled.Pt, StretchOrder: scaled.Fill}}, &node.Penalty{Value: finalPenalty})
			s.Pages.Build()
		}}))
	}
}
