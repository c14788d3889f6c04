package expand

import (
	"fmt"
	"slices"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// A Tracer prints what \tracingcommands, \tracingifs and \tracingnesting ask for.
type Tracer struct {
	in         *input.Reader
	text       show.Text
	out        *transcript.Transcript
	conditions *Conditions
	mode       func() string
	shownMode  string
}

// Command prints a command, after the mode if that has changed.
func (t *Tracer) Command(c command.Command) {
	line := t.text.Command(c.Meaning)
	if mode := t.mode(); mode != t.shownMode {
		line, t.shownMode = mode+": "+line, mode
	}
	if open := t.conditions.Open; t.text.State.Int(state.TracingIfs) > 0 {
		switch {
		case c.Kind == command.If:
			line += fmt.Sprintf(": (level %d)%s", len(open)+1, enteredOn(t.in.Line()))
		case c.Kind == command.IfEnd && len(open) > 0:
			last := open[len(open)-1]
			line += fmt.Sprintf(": %s (level %d)%s", t.text.Command(last.Meaning), len(open), enteredOn(last.Line))
		case c.Kind == command.IfEnd:
			line += t.text.Sprintf(`: \if (level 0)`)
		}
	}
	t.outcome(line)
}

func (t *Tracer) condition(c command.Command) {
	if t.text.State.Int(state.TracingIfs) > 0 && t.text.State.Int(state.TracingCommands) <= 1 {
		t.Command(c)
	}
}

func (t *Tracer) outcome(text string) { t.out.Diagnostic(func() { t.out.FreshLine("{" + text + "}") }) }

func (t *Tracer) warnsOf(source *input.Source) bool {
	return source.Kind >= input.Scanned && t.text.State.Int(state.TracingNesting) > 0
}

func (t *Tracer) endWarning() {
	t.out.EndLine()
	if t.text.State.Int(state.TracingNesting) > 1 {
		for _, line := range t.in.Context() {
			t.out.FreshLine("")
			t.out.Verbatim(line)
		}
	}
	t.out.Warned = true
}

// foreignEnding takes what is about to end off the count of each source that
// was opened within it, and warns of it.
func (t *Tracer) foreignEnding(depth int, count func(*input.Source) *int, describe func() string) {
	warn := false
	for _, source := range slices.Backward(t.in.Sources()) {
		if *count(source) != depth {
			break
		}
		*count(source), warn = depth-1, warn || t.warnsOf(source)
	}
	if warn {
		t.out.FreshLine("Warning: end of " + describe() + " of a different file")
		t.endWarning()
	}
}

func (t *Tracer) foreignConditionEnding() {
	open := t.conditions.Open
	t.foreignEnding(len(open), func(s *input.Source) *int { return &s.Conditions }, func() string {
		return t.text.Command(open[len(open)-1].Meaning) + enteredOn(open[len(open)-1].Line)
	})
}

// GroupEnded is told of the end of a group that was open at a depth.
func (t *Tracer) GroupEnded(group state.Group, depth int) {
	if t.text.State.Int(state.TracingGroups) > 0 {
		t.out.Diagnostic(func() { t.out.Print("{leaving " + show.Group(group, depth, "entered at line") + "}") })
	}
	if sources := t.in.Sources(); sources[len(sources)-1].Groups == depth {
		t.foreignEnding(depth, func(s *input.Source) *int { return &s.Groups }, func() string {
			return show.Group(group, depth, "entered at line")
		})
	}
}

func (t *Tracer) sourceEnding(source *input.Source) {
	groups, conditions := t.text.State.Groups.Open(), t.conditions.Open
	if !t.warnsOf(source) || len(groups) == source.Groups && len(conditions) == source.Conditions {
		return
	}
	for level := len(groups); level > source.Groups; level-- {
		t.out.FreshLine("Warning: end of file when " + show.Group(groups[level-1], level, "entered at line") + " is incomplete")
	}
	for _, c := range slices.Backward(conditions[source.Conditions:]) {
		t.out.FreshLine("Warning: end of file when " + t.conditions.Describe(c) + " is incomplete")
	}
	t.endWarning()
}
