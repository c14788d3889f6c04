package input

import (
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// Purpose tells why tokens are being passed over or collected.
type Purpose uint8

const (
	Nothing Purpose = iota
	Skipped         // the branch of a conditional that is not taken
	Definition
	Arguments
	Preamble
	Text
)

// An Absorption is the reading of a text that must end before its file does.
type Absorption struct {
	What Purpose
	// Interrupted tells that a \par has been inserted to end a macro's arguments.
	Interrupted bool
	Name        token.Token // of the command that reads the text
	From        int32       // where the text starts in Buffer
	Buffer      *Buffer
}

// interrupt reports a forbidden token or the end of a file, and inserts what ends the text.
func (a *Absorption) interrupt(r *Reader, byToken bool) {
	if a.What == Skipped {
		r.SkippingEnded(byToken)
		return
	}
	a.Runaway(&r.Stack)
	switch a.What {
	case Arguments:
		r.PushCopy(Inserted, r.Par)
		a.Interrupted = true
	case Preamble:
		r.PushCopy(Inserted, token.FrozenCr, token.RightBrace)
		r.Balance = -NotInCell
	default:
		r.PushCopy(Inserted, token.RightBrace)
	}
	cause := "File ended"
	if byToken {
		cause = "Forbidden control sequence found"
	}
	what := [...]string{Definition: "definition", Arguments: "use", Preamble: "preamble", Text: "text"}[a.What]
	r.errors.Error("A right brace is probably missing further up.", "%s while scanning %s of %s", cause, what, r.text.Name(a.Name))
}

// Runaway prints the start of what has been collected.
func (a *Absorption) Runaway(s *Stack) {
	if a.What <= Skipped {
		return
	}
	s.out.FreshLine("Runaway " + [...]string{Definition: "definition", Arguments: "argument", Preamble: "preamble", Text: "text"}[a.What] + "?")
	s.out.EndLine()
	s.out.Print(s.text.Abridged(a.Buffer.Tokens[a.From:], transcript.LineLength-10))
}
