package formula

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/math"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/paragraph"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// displayLines is how many lines of its paragraph a display counts for.
const displayLines = 3

// Displays interrupts a paragraph for a display, puts the display into the vertical list, and resumes the paragraph.
type Displays struct{ *typeset.Shop }

func (d *Displays) start() {
	s, open := d.State, &openFormula{opening: "$$", lastLine: d.Paragraphs.Break(true)}
	textEnd, direction := math.TextEnd(open.lastLine, s.Font().Param(node.Quad), d.Paragraphs.Directions(), s.Int(state.TeXXeTState) > 0)
	shape := node.ParagraphParams{Hsize: s.Dimen(state.Hsize), HangIndent: s.Dimen(state.HangIndent), HangAfter: s.Int(state.HangAfter), Shape: s.Shape.Get(0)}
	line := paragraph.Shape(&shape, d.Nest.PrevGraf+2)
	begin(d.Shop, state.MathShiftGroup, open)
	d.Nest.Inner = false
	s.SetInt(state.Fam, -1)
	s.SetDimen(state.PreDisplaySize, node.Fixed(textEnd))
	if d.Extended {
		s.SetInt(state.PreDisplayDirection, direction)
	}
	s.SetDimen(state.DisplayWidth, line.Width)
	s.SetDimen(state.DisplayIndent, line.Indent)
	d.In.PushParameter(state.EveryDisplay)
	d.Paragraphs.BuildPageAround()
}

// Allow reports whether a command stands right in a display, and recovers if it does not.
func (d *Displays) Allow(c command.Command) bool {
	if !d.Modes.Outermost(c) {
		return false
	}
	if d.Group() != state.MathShiftGroup {
		d.Modes.CloseGroup(c)
		return false
	}
	return true
}

// SecondDollar reads the second of the dollar signs that end a display.
func (d *Displays) SecondDollar() {
	if c := d.Expander.Next(); c.Kind != command.MathShift {
		d.In.Back(c.Token)
		d.Errors.Error("The second dollar sign is taken as read.", "Display math should end with $$")
	}
}

func (d *Displays) finish(display *node.Display, lastLine *node.Box) {
	s := d.State
	var migrants command.Migrants
	display.Formula, display.Interline = pack.Migrate(display.Formula, &migrants), d.Interline()
	display.Indent, display.Width = s.Dimen(state.DisplayIndent), s.Dimen(state.DisplayWidth)
	display.TextEnd, display.Direction = s.Length(state.PreDisplaySize), s.Int(state.PreDisplayDirection)
	display.PrePenalty, display.PostPenalty = s.Int(state.PreDisplayPenalty), s.Int(state.PostDisplayPenalty)
	display.Above, display.Below = s.Skip(node.AboveDisplaySkip), s.Skip(node.BelowDisplaySkip)
	display.AboveShort, display.BelowShort = s.Skip(node.AboveDisplayShortSkip), s.Skip(node.BelowDisplayShortSkip)
	placed := math.Place(display, lastLine, func(list node.List, goal node.Goal) *node.Box { return d.H(list, goal, pack.Site{}) })

	above, below := node.AboveDisplaySkip, node.BelowDisplaySkip
	if placed.ShortSkips {
		above, below = node.AboveDisplayShortSkip, node.BelowDisplayShortSkip
	}
	if d.Nest.Append(&node.Penalty{Value: display.PrePenalty}); placed.NumberAbove != nil {
		d.stack(placed.NumberAbove, &node.DisplayNumber{Display: display})
		d.Nest.Append(&node.Penalty{Value: scaled.NoBreak})
	} else {
		d.Nest.Append(s.Glue(above))
	}
	if d.stack(placed.Line, display); placed.NumberBelow != nil {
		d.Nest.Append(&node.Penalty{Value: scaled.NoBreak})
		d.stack(placed.NumberBelow, &node.DisplayNumber{Display: display})
	}
	d.Nest.Append(migrants.After...)
	d.Nest.Append(migrants.Before...)
	if d.Nest.Append(&node.Penalty{Value: display.PostPenalty}); placed.NumberBelow == nil {
		d.Nest.Append(s.Glue(below))
	}
	d.resume()
}

func (d *Displays) stack(line *node.Box, role node.Role) {
	line.Origin = d.Origin()
	line.Origin.Role = role
	d.Stack(line, line, command.Migrants{})
}

// FinishAlignment ends a display that consists of the rows of an alignment.
func (d *Displays) FinishAlignment(rows node.List, lastDepth scaled.Length) {
	if c := d.Control.AfterAssignments(); c.Kind == command.MathShift {
		d.SecondDollar()
	} else {
		d.In.Back(c.Token)
		d.Errors.Error("Nothing but assignments can follow an alignment in a display.", "Missing $$ inserted")
	}
	d.Nest.Pop()
	d.Nest.Append(&node.Penalty{Value: d.State.Int(state.PreDisplayPenalty)}, d.State.Glue(node.AboveDisplaySkip))
	d.Nest.Append(rows...)
	d.Nest.Append(&node.Penalty{Value: d.State.Int(state.PostDisplayPenalty)}, d.State.Glue(node.BelowDisplaySkip))
	d.Nest.PrevDepth = lastDepth
	d.resume()
}

func (d *Displays) resume() {
	d.LeaveGroup()
	d.Nest.PrevGraf += displayLines
	d.Paragraphs.Continue()
	d.Scan.OptionalSpace()
	d.Paragraphs.BuildPageAround()
}
