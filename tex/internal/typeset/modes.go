package typeset

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// Modes brings about the mode that a command needs, or recovers if that cannot be done.
// Each of its actions reads the command again afterwards.
type Modes struct{ *Shop }

// ForHorizontal completes a primitive that starts a paragraph in vertical mode.
func (m Modes) ForHorizontal(p command.Primitive) command.Primitive {
	p.Vertical = func(c command.Command) {
		m.In.Back(c.Token)
		m.Paragraphs.Start(true)
	}
	return p
}

// ForVertical completes a primitive that ends a paragraph, and cannot stand in a formula.
func (m Modes) ForVertical(p command.Primitive) command.Primitive {
	if p.Horizontal = m.LeaveHorizontal; p.Math == nil {
		p.Math = m.InsertDollar
	}
	return p
}

// ForMath completes a primitive that can stand only in a formula.
func (m Modes) ForMath(p command.Primitive) command.Primitive {
	p.Vertical, p.Horizontal = m.InsertDollar, m.InsertDollar
	return p
}

// LeaveHorizontal ends the paragraph or the box.
func (m Modes) LeaveHorizontal(c command.Command) {
	switch {
	case !m.Nest.Inner:
		m.In.Back(c.Token)
		m.In.Insert(m.In.Par)
	case m.Primitives.Of(c.Meaning).Rule != nil:
		m.Errors.Error("In a horizontal box, use \\leaders or \\hrulefill.", "You can't use `\\hrule' here except with leaders")
	default:
		m.CloseGroup(c)
	}
}

// InsertDollar starts or ends a formula.
func (m Modes) InsertDollar(c command.Command) {
	m.In.Back(c.Token)
	m.In.Insert(token.Char(token.MathShift, '$'))
	m.Errors.Error("The command belongs into a formula, or cannot stand in one.", "Missing $ inserted")
}

// CloseGroup ends the innermost group, which a command cannot stand in.
func (m Modes) CloseGroup(c command.Command) {
	closer, name := []token.Token{token.RightBrace}, "}"
	switch m.Group() {
	case state.BottomLevel:
		m.Errors.Error("There is no group for it to end.", "Extra %s", m.Show.Command(c.Meaning))
		return
	case state.SemiSimpleGroup:
		closer, name = []token.Token{token.FrozenEndGroup}, `\endgroup`
	case state.MathShiftGroup:
		closer, name = []token.Token{token.Char(token.MathShift, '$')}, "$"
	case state.MathLeftGroup:
		closer, name = []token.Token{token.FrozenRight, token.Plain('.')}, `\right.`
	}
	m.In.Back(c.Token)
	m.In.Push(input.Inserted, closer)
	m.Errors.Error("A group is still open that must end before this command.", "Missing "+name+" inserted")
}

// Outermost reports whether the mode is not an inner one, and refuses the command if it is.
func (m Modes) Outermost(c command.Command) bool {
	if m.Nest.Inner {
		m.Illegal(c)
	}
	return !m.Nest.Inner
}
