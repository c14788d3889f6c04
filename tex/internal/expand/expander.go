// Package expand replaces macros and expandable primitives by what they stand for.
package expand

import (
	"sync/atomic"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/report"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// maxDepth bounds expansions and scans within each other, and so the use of Go's stack.
const maxDepth = 10_000

// An Expander reads tokens and expands them.
type Expander struct {
	Conditions Conditions
	Tracer     *Tracer
	// Interruption may be set by another goroutine, and then ends the run.
	Interruption atomic.Pointer[error]

	in         *input.Reader
	state      *state.State
	primitives *command.Table
	errors     *report.Reporter
	arguments  matcher

	depth int
}

// New returns an expander. Mode returns the name of the current mode.
func New(in *input.Reader, text show.Text, out *transcript.Transcript, errors *report.Reporter, mode func() string) *Expander {
	x := &Expander{
		in: in, state: text.State, primitives: text.Primitives, errors: errors,
		arguments: matcher{in: in, text: text, out: out, errors: errors},
	}
	x.Tracer = &Tracer{in: in, text: text, out: out, mode: mode, conditions: &x.Conditions, shownMode: "no mode"}
	x.Conditions = Conditions{in: in, text: text, errors: errors, tracer: x.Tracer}
	in.SkippingEnded, in.SourceEnding = x.Conditions.interrupt, x.Tracer.sourceEnding
	return x
}

// Saver returns the saver of an expander.
func (x *Expander) Saver() rewind.Saver {
	return rewind.All(rewind.Value(&x.depth), rewind.Value(x.Tracer), rewind.Slice(&x.Conditions.Open))
}

// Next returns the next token that does not expand.
func (x *Expander) Next() command.Command {
	for {
		c := x.in.Next()
		switch {
		case !c.Kind.Expands():
			return c
		case c.Kind.IsMacro():
			x.call(c)
		case c.Kind == command.EndTemplate:
			return command.Command{Token: token.EndCell, Meaning: x.state.Meaning(token.EndCell)}
		default:
			x.Expand(c)
		}
	}
}

// NextFrom is [Expander.Next] after a token has been read.
func (x *Expander) NextFrom(c command.Command) command.Command {
	if !c.Kind.Expands() {
		return c
	}
	x.Expand(c)
	return x.Next()
}

// NextOrProtected is [Expander.Next] that leaves \protected macros alone.
func (x *Expander) NextOrProtected() command.Command {
	for {
		c := x.in.Next()
		if !c.Kind.Expands() || c.Kind.IsMacro() && c.Has(command.Protected) {
			return c
		}
		x.Expand(c)
	}
}

// Expand expands a token once.
func (x *Expander) Expand(c command.Command) {
	if c.Kind.IsMacro() {
		x.call(c)
		return
	}
	if c.Kind == command.EndTemplate {
		x.in.Back(token.EndCell)
		return
	}
	if x.state.Int(state.TracingCommands) > 1 {
		x.Tracer.Command(c)
	}
	x.Step()
	x.Descend()
	switch p := x.primitives.Of(c.Meaning); {
	case p.Expand != nil:
		p.Expand(c)
	case c.Kind == command.If:
		x.Conditions.begin(c, p)
	case c.Kind == command.IfEnd:
		x.Conditions.end(c)
	case p.Produce != nil:
		result := x.in.NewBuffer()
		result.Tokens = p.Produce(result.Tokens)
		x.in.PushBuffer(input.Inserted, result)
	default:
		x.errors.Error("The last word of the first line below has no meaning, and is skipped.", "Undefined control sequence")
	}
	x.Ascend()
}

// Descend and [Expander.Ascend] enclose a step that may lead to itself.
func (x *Expander) Descend() {
	if x.depth++; x.depth >= maxDepth {
		x.errors.Overflow("expansion depth", maxDepth)
	}
}

// Ascend ends what [Expander.Descend] began.
func (x *Expander) Ascend() { x.depth-- }

// Step ends the run if it has been interrupted. Every loop that a document can keep going must call it.
func (x *Expander) Step() {
	if cause := x.Interruption.Load(); cause != nil {
		panic(report.Stop{Cause: *cause})
	}
}

func (x *Expander) call(c command.Command) {
	x.Step()
	traced := x.state.Int(state.TracingMacros) > 0
	if traced {
		x.arguments.traceMacro(c)
	}
	if c.BodyStart() == 1 {
		x.in.PushMacro(c, nil)
	} else if arguments := x.arguments.match(c, traced); arguments != nil {
		x.in.PushMacro(c, arguments)
	}
}
