package formula

import (
	"strings"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// installStyles adds what depends on the style: its changes, \mathchoice, and space in mu.
func installStyles(s *typeset.Shop) {
	for i, name := range []string{"display", "text", "script", "scriptscript"} {
		add(s, name+"style", func(command.Command) { s.Nest.Append(&node.StyleChange{Style: node.Style(2 * i)}) })
	}
	add(s, "mathchoice", func(command.Command) {
		open := &openChoice{Shop: s, choice: &node.Choice{}}
		s.Nest.Append(open.choice)
		open.beginPart()
	})
	add(s, "nonscript", func(command.Command) { s.Nest.Append(&node.Glue{NonScript: true}) })
	add(s, "mskip", func(command.Command) { s.Nest.Append(&node.Glue{Spec: s.Scan.Glue(true)}) })
	add(s, "mkern", func(command.Command) { s.Nest.Append(&node.Kern{Width: s.Scan.MuLength(), Kind: node.MuKern}) })
}

// An openChoice owns the four groups of a \mathchoice, one after the other.
type openChoice struct {
	*typeset.Shop
	choice *node.Choice
	part   int
}

func (o *openChoice) beginPart() {
	begin(o.Shop, state.MathChoiceGroup, o)
	o.Scan.LeftBrace()
}

// Close implements [state.Owner].
func (o *openChoice) Close() {
	o.LeaveGroup()
	o.choice.Lists[o.part] = finish(o.Shop)
	if o.part++; o.part < len(o.choice.Lists) {
		o.beginPart()
	}
}

// Opening implements [state.Owner].
func (o *openChoice) Opening() string {
	return o.Show.Esc("mathchoice") + strings.Repeat("{}", o.part) + "{"
}
