package language

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/state"
)

// installCodes adds the tables with an entry for each character, and the primitives that change case by them.
func installCodes(c *core.Core) {
	for code, limit := range [state.CodeCount]int32{
		state.CatCode: 15, state.LowerCode: 255, state.UpperCode: 255,
		state.SpaceFactorCode: 1<<15 - 1, state.MathCode: 1 << 15, state.DelimiterCode: 1<<24 - 1,
	} {
		addCode(c, state.Code(code), limit)
	}
	c.Command("lowercase", func(cmd command.Command) { changeCase(c, cmd, state.LowerCode) })
	c.Command("uppercase", func(cmd command.Command) { changeCase(c, cmd, state.UpperCode) })
}

func addCode(c *core.Core, code state.Code, limit int32) {
	c.Primitives.Add(command.Primitive{
		Name: code.String(),
		Int:  func(command.Command) int32 { return c.State.Code(code, c.Scan.Char()) },
		Assign: func(_ command.Command, prefixes command.Prefixes) {
			char := c.Scan.Char()
			c.Scan.OptionalEquals()
			value := c.Scan.Int()
			if code == state.DelimiterCode && value > limit {
				c.Errors.Error("0 is taken.", "Invalid code (%d), should be at most %d", value, limit)
				value = 0
			} else if code != state.DelimiterCode && (value < 0 || value > limit) {
				c.Errors.Error("0 is taken.", "Invalid code (%d), should be in the range 0..%d", value, limit)
				value = 0
			}
			c.State.Codes[code].Set(int32(char), value, prefixes.Global())
		},
	})
}

func changeCase(c *core.Core, cmd command.Command, code state.Code) {
	text := c.Scan.Buffered(cmd.Token, false)
	for i, t := range text.Tokens {
		if t.Definable() && !t.IsActive() {
			continue
		}
		if changed := c.State.Code(code, t.Code()); changed != 0 {
			text.Tokens[i] = t.WithCode(byte(changed))
		}
	}
	c.In.PushBuffer(input.BackedUp, text)
}
