package language

import (
	"fmt"
	"slices"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// showing holds \show and its kin, except those for lists that are being built.
type showing struct{ *core.Core }

func installShowing(c *core.Core) {
	s := showing{c}
	c.Command("show", s.meaning)
	c.Command("showthe", func(command.Command) { s.tokens(c.Primitives.Of(c.Primitives.Named("the")).Produce(nil)) })
	c.Command("showtokens", func(cmd command.Command) { s.tokens(c.Scan.Balanced(cmd.Token, false)) })
	c.Command("showbox", func(command.Command) {
		register := c.Scan.Register()
		ShowAtLength(c, func() { s.box(register) })
	})
	c.Command("showgroups", func(command.Command) { ShowAtLength(c, func() { ShowGroups(c) }) })
	c.Command("showifs", func(command.Command) { ShowAtLength(c, s.conditionals) })
	c.Integer("currentgrouplevel", func() int32 { return int32(c.State.Groups.Depth()) })
	c.Integer("currentgrouptype", func() int32 { return int32(c.Group()) })
}

// ShowAtLength prints something that may be long, and pauses.
func ShowAtLength(c *core.Core, print func()) {
	c.Out.Paragraph(print)
	c.Errors.PauseAfterDiagnostic()
}

func (s showing) meaning(command.Command) {
	c := s.In.Next()
	if s.Out.FreshLine("> "); c.Token.Definable() {
		s.Out.Print(s.Show.Name(c.Token) + "=")
	}
	kind, contents, hasContents := s.Show.Meaning(c.Meaning)
	if s.Out.Print(kind); hasContents {
		s.Out.EndLine()
		s.Out.Print(s.Show.Tokens(contents))
	}
	s.Errors.Pause()
}

func (s showing) tokens(list []token.Token) {
	s.Out.FreshLine("> " + s.Show.Tokens(list))
	s.Errors.Pause()
}

func (s showing) box(register int32) {
	s.Out.FreshLine(fmt.Sprintf(`> \box%d=`, register))
	if box := s.State.Boxes.Get(register); box != nil {
		s.Show.Box(box)
	} else {
		s.Out.Print("void")
	}
}

// ShowGroups prints the open groups.
func ShowGroups(s *core.Core) {
	s.Out.FreshLine("")
	s.Out.EndLine()
	for i, group := range slices.Backward(s.State.Groups.Open()) {
		opening := "{"
		if group.Owner != nil {
			opening = group.Owner.Opening()
		} else if group.Kind == state.SemiSimpleGroup {
			opening = s.Show.Esc("begingroup")
		}
		s.Out.FreshLine("### " + show.Group(group, i+1, "entered at line") + " (" + opening + ")")
	}
	s.Out.FreshLine("### bottom level")
}

func (s showing) conditionals() {
	s.Out.FreshLine("")
	s.Out.EndLine()
	conditions := &s.Expander.Conditions
	if len(conditions.Open) == 0 {
		s.Out.FreshLine("### no active conditionals")
	}
	for i, c := range slices.Backward(conditions.Open) {
		s.Out.FreshLine(fmt.Sprintf("### level %d: %s", i+1, conditions.Describe(c)))
	}
}
