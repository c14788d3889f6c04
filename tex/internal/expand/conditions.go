package expand

import (
	"fmt"
	"strconv"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// A Condition is a conditional that has begun and not yet met its \fi.
type Condition struct {
	Meaning command.Meaning
	Line    int32
	// Expects is the last of FiOp, ElseOp and OrOp that may come next, or 0 while the test is being read.
	Expects command.Op
}

// Conditions is the stack of open conditionals.
type Conditions struct {
	Open []Condition

	skipLine int32 // where the text that is being skipped began
	in       *input.Reader
	text     show.Text
	errors   *report.Reporter
	tracer   *Tracer
}

// maxConditions bounds the conditionals that are open at once.
const maxConditions = 1_000_000

// begin evaluates a conditional and skips to the branch that it selects. Its
// test may open others and leave them open; skipping then closes those first.
func (s *Conditions) begin(c command.Command, p *command.Primitive) {
	s.tracer.condition(c)
	this := len(s.Open)
	if this == maxConditions {
		s.errors.Overflow("open conditionals", maxConditions)
	}
	s.Open = append(s.Open, Condition{Meaning: c.Meaning, Line: s.in.Line()})
	if p.Case != nil {
		s.selectCase(this, p.Case())
		return
	}
	holds := p.Test() != (c.Value == command.Negated)
	if s.text.State.Int(state.TracingCommands) > 1 {
		s.tracer.outcome(strconv.FormatBool(holds))
	}
	if holds {
		s.Open[this].Expects = command.ElseOp
		return
	}
	end := s.skipBranch(this)
	for ; end == command.OrOp; end = s.skipBranch(this) {
		s.errors.Error("It belongs to no \\ifcase, and is skipped.", `Extra \or`)
	}
	s.enterLastBranch(end)
}

func (s *Conditions) selectCase(this int, number int32) {
	if s.text.State.Int(state.TracingCommands) > 1 {
		s.tracer.outcome(fmt.Sprint("case ", number))
	}
	for ; number != 0; number-- {
		if end := s.skipBranch(this); end != command.OrOp {
			s.enterLastBranch(end)
			return
		}
	}
	s.Open[this].Expects = command.OrOp
}

func (s *Conditions) enterLastBranch(end command.Op) {
	if end == command.FiOp {
		s.close()
	} else {
		s.Open[len(s.Open)-1].Expects = command.FiOp
	}
}

// skipBranch skips to the next \or, \else or \fi of the conditional at an index.
func (s *Conditions) skipBranch(this int) command.Op {
	for {
		end := s.skip()
		if len(s.Open)-1 == this {
			return end
		}
		if end == command.FiOp {
			s.close()
		}
	}
}

// skip skips to the next \or, \else or \fi that belongs to no conditional on the way.
func (s *Conditions) skip() command.Op {
	what := s.in.Absorbing.What
	s.in.Absorbing.What, s.skipLine = input.Skipped, s.in.Line()
	for depth := 0; ; {
		s.in.Runs().Skip(1<<command.If | 1<<command.IfEnd)
		switch c := s.in.Next(); {
		case c.Kind == command.If:
			depth++
		case c.Kind != command.IfEnd:
		case depth == 0:
			if s.in.Absorbing.What = what; s.text.State.Int(state.TracingIfs) > 0 {
				s.tracer.Command(c)
			}
			return c.Op
		case c.Op == command.FiOp:
			depth--
		}
	}
}

// end expands \or, \else or \fi.
func (s *Conditions) end(c command.Command) {
	s.tracer.condition(c)
	switch last := len(s.Open) - 1; {
	case last >= 0 && s.Open[last].Expects == 0:
		s.in.Back(c.Token) // the test still waits for the end of a number
		s.in.Insert(token.FrozenRelax)
	case last < 0 || c.Op > s.Open[last].Expects:
		s.errors.Error("It matches no conditional, and is skipped.", "Extra %s", s.text.Command(c.Meaning))
	default:
		for end := c.Op; end != command.FiOp; {
			end = s.skip()
		}
		s.close()
	}
}

func (s *Conditions) close() {
	if sources := s.in.Sources(); sources[len(sources)-1].Conditions == len(s.Open) {
		s.tracer.foreignConditionEnding()
	}
	s.Open = s.Open[:len(s.Open)-1]
}

func (s *Conditions) interrupt(byToken bool) {
	help := "The file ended in text that a conditional skips. \\fi is inserted."
	if byToken {
		help = "An \\outer macro stands in text that a conditional skips. \\fi is inserted."
	}
	s.in.Insert(token.FrozenFi)
	s.errors.Error(help, "Incomplete %s; all text was ignored after line %d", s.text.Command(s.Open[len(s.Open)-1].Meaning), s.skipLine)
}

// Describe returns the name of a conditional with its branch and line.
func (s *Conditions) Describe(c Condition) string {
	text := s.text.Command(c.Meaning)
	if c.Expects == command.FiOp {
		text += s.text.Esc("else")
	}
	return text + enteredOn(c.Line)
}

func enteredOn(line int32) string {
	if line == 0 {
		return ""
	}
	return fmt.Sprint(" entered on line ", line)
}
