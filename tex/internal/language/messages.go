package language

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// installMessages adds the primitives with which a document talks to its user.
func installMessages(c *core.Core) {
	c.Command("message", func(cmd command.Command) {
		text := c.Scan.Expanded(cmd.Token)
		c.Out.MakeRoom(len(text))
		c.Out.Print(text)
		c.Out.FlushTerminal()
	})
	c.Command("errmessage", func(cmd command.Command) {
		text, help := c.Scan.Expanded(cmd.Token), "The document made this error with \\errmessage, and offers no help."
		if own := c.State.TokenList(state.ErrHelp); len(own) > 0 {
			help = c.Show.Tokens(own)
		}
		c.Errors.Custom(text, help)
	})

	setInteraction := func(mode transcript.Interaction) {
		c.Out.EndLine()
		c.Out.Interaction = mode
	}
	for mode, name := range []string{"batchmode", "nonstopmode", "scrollmode", "errorstopmode"} {
		c.Primitives.Add(command.Primitive{Name: name, Assign: func(command.Command, command.Prefixes) {
			setInteraction(transcript.Interaction(mode))
		}})
	}
	c.Primitives.Add(command.Primitive{
		Name: "interactionmode",
		Int:  func(command.Command) int32 { return int32(c.Out.Interaction) },
		Assign: func(command.Command, command.Prefixes) {
			c.Scan.OptionalEquals()
			if mode := c.Scan.Int(); 0 <= mode && mode <= int32(transcript.ErrorStopMode) {
				setInteraction(transcript.Interaction(mode))
			} else {
				c.Errors.Error("The modes are 0 (batch), 1 (nonstop), 2 (scroll) and 3 (errorstop).", "Bad interaction mode (%d)", mode)
			}
		},
	})
}
