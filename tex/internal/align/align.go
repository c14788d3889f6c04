// Package align carries out \halign and \valign.
//
// An alignment is read as a conversation with the input. At the start of a cell
// the first part of its template is put in front of it. When the reader meets
// the cell's end, the second part is put in instead, and that ends with a token
// which makes the cell a box. The boxes stay unset until the last row is known.
// The names are those of \halign.
package align

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/formula"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/typeset"
)

// alignments holds the alignments that are being read, the innermost last.
type alignments struct {
	*typeset.Shop
	displays *formula.Displays
	open     []*alignment
}

// Install adds the primitives of alignments.
func Install(s *typeset.Shop, displays *formula.Displays) {
	a := &alignments{Shop: s, displays: displays}
	s.Keep(rewind.Slice(&a.open))
	s.Primitives.Add(s.Modes.ForVertical(command.Primitive{Name: "halign", Vertical: a.start, Math: a.startInDisplay}))
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: "valign", Horizontal: a.start, Math: s.Modes.InsertDollar}))
	s.Primitives.Set(command.Op(token.Tab), command.Primitive{Do: a.misplacedEnd})
	s.Primitives.Add(command.Primitive{Name: "span", Kind: command.Span, Do: a.misplacedEnd})
	s.Primitives.Add(command.Primitive{Name: "crcr", Kind: command.CrCr, Do: a.misplacedEnd})
	s.Primitives.Add(command.Primitive{Name: "omit", Kind: command.Omit, Do: a.misplaced})
	s.Primitives.Add(command.Primitive{Name: "noalign", Kind: command.NoAlign, Do: a.misplaced})
	s.State.Meanings.Replace(int32(token.FrozenCr), s.Primitives.Add(command.Primitive{Name: "cr", Kind: command.Cr, Do: a.misplacedEnd}))
	s.State.Meanings.Replace(int32(token.EndTemplate), command.Meaning{Kind: command.EndTemplate})
	s.State.Meanings.Replace(int32(token.EndCell), s.Primitives.Set(command.EndCellOp, command.Primitive{
		Kind: command.EndCell, Do: a.endCell, Math: s.Modes.InsertDollar,
		Describe: func(command.Meaning) string { return "end of alignment template" },
	}))
	s.In.CellEnded = func(c command.Command) {
		if s.In.Absorbing.What == input.Preamble {
			s.In.Interwoven()
		}
		a.current().insertTemplate(c)
	}
}

// current returns the innermost alignment. Its preamble must have been read.
func (a *alignments) current() *alignment {
	if len(a.open) == 0 || len(a.open[len(a.open)-1].columns) == 0 {
		a.In.Interwoven()
	}
	return a.open[len(a.open)-1]
}

func (a *alignments) startInDisplay(c command.Command) {
	if !a.displays.Allow(c) {
		return
	}
	if len(a.Nest.List) > 0 || a.Nest.Fraction != nil {
		a.Errors.Error("It must stand alone in its display. The formula before it is dropped.", `Improper \halign inside $$'s`)
		formula.Discard(a.Shop)
	}
	a.start(c)
}

func (a *alignments) start(c command.Command) {
	around := a.Nest.Level
	t := &alignment{Shop: a.Shop, outerBalance: a.In.Balance, finished: a.finished}
	t.Vertical, t.Display = around.Mode == nest.Horizontal, around.Mode == nest.Math
	if t.Display {
		around = a.Nest.Enclosing()
	}
	a.open, a.In.Balance = append(a.open, t), -input.NotInCell
	a.PushList(around.Mode, true)
	a.Nest.PrevDepth, a.Nest.SpaceFactor = around.PrevDepth, around.SpaceFactor
	t.begin(c.Token)
}

// finished puts the rows of the innermost alignment into the list around it.
func (a *alignments) finished(t *alignment) {
	a.open, a.In.Balance = a.open[:len(a.open)-1], t.outerBalance
	lastDepth, spaceFactor := a.Nest.PrevDepth, a.Nest.SpaceFactor
	rows := a.Nest.Pop()
	if t.Display {
		a.displays.FinishAlignment(rows, lastDepth)
		return
	}
	a.Nest.PrevDepth, a.Nest.SpaceFactor = lastDepth, spaceFactor
	if a.Nest.Append(rows...); a.Nest.IsMain() {
		a.Pages.Build()
	}
}

func (a *alignments) endCell(c command.Command) {
	if !a.In.AtEndOfCell() {
		a.In.Interwoven()
	}
	if a.Group() != state.AlignGroup {
		a.Modes.CloseGroup(c)
		return
	}
	a.Paragraphs.End()
	a.current().endCell()
}

func (a *alignments) misplaced(c command.Command) {
	a.Errors.Error("It can stand only at its own place in an alignment, and is skipped. For an ampersand, write \\&.",
		"Misplaced %s", a.Show.Command(c.Meaning))
}

// misplacedEnd recovers from the end of a cell that comes within braces, or outside of any cell.
func (a *alignments) misplacedEnd(c command.Command) {
	const nearly = 2
	if balance := a.In.Balance; balance < -nearly || balance > nearly {
		a.misplaced(c)
		return
	}
	a.In.Back(c.Token)
	brace := token.RightBrace
	if a.In.Balance < 0 {
		brace = token.LeftBrace
	}
	a.In.PushCopy(input.Inserted, brace)
	a.Errors.Error("The braces of this cell do not balance.", "Missing %c inserted", brace.Code())
}
