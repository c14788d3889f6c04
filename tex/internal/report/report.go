// Package report tells the user about errors, and ends a run that cannot go on.
package report

import (
	"bytes"
	"fmt"
	"strings"

	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/transcript"
)

// maxErrors is the number of errors in one paragraph at which TeX gives up.
const maxErrors = 100

// maxDiagnostics bounds what is kept for the caller. The log has everything.
const maxDiagnostics = 1000

// Severity tells how bad a [Diagnostic] is.
type Severity uint8

const (
	Warning Severity = iota
	Error
)

// A Diagnostic is a message about a place in a source.
type Diagnostic struct {
	Severity               Severity
	File                   string
	Line                   int
	Message, Context, Help string
}

// Input is what a report needs of the input.
type Input interface {
	// Context returns the pairs of lines that show where reading stands.
	Context() []string
	// Location returns the innermost file and its line.
	Location() (file string, line int32)
	// InsertLine makes a line the next thing to be read.
	InsertLine(line []byte)
	// Discard drops the next tokens.
	Discard(count int)
}

// Stop is the value of the panic that unwinds a run which cannot go on. Scanning
// is recursive and knows no way to fail, so the run recovers it at the top.
type Stop struct{ Cause error }

// A Reporter prints errors and keeps them for the caller.
type Reporter struct {
	Input         Input
	HaltOnError   bool
	FileLineError bool

	Diagnostics []Diagnostic
	Count       int // of all errors

	text   show.Text
	out    *transcript.Transcript
	recent int // errors since the last paragraph ended
}

// New returns a reporter, whose Input is still to be set.
func New(text show.Text, out *transcript.Transcript) *Reporter {
	return &Reporter{text: text, out: out}
}

// Error reports an error from which TeX recovers as help says. Backslashes in
// the format stand for \escapechar.
func (r *Reporter) Error(help, format string, values ...any) {
	message := r.text.Sprintf(format, values...)
	r.headline(message)
	r.finish(message, help)
}

// Custom reports the error of \errmessage. Its help is the document's.
func (r *Reporter) Custom(message, help string) {
	r.headline(message)
	r.finish(message, help)
}

// Pause ends the output of \show and its kin, which counts as an error only if it stops the run.
func (r *Reporter) Pause() {
	r.out.Print(".")
	r.showContext()
	if r.out.Interaction == transcript.ErrorStopMode {
		r.ask("This is no error: you asked to be shown something.")
		return
	}
	r.logHelp("")
}

// PauseAfterDiagnostic is [Reporter.Pause] for what may have gone only to the log.
func (r *Reporter) PauseAfterDiagnostic() {
	r.headline("OK")
	if r.out.HasLog() && r.text.State.Int(state.TracingOnline) <= 0 {
		r.out.Only(transcript.Terminal, func() { r.out.Print(" (see the transcript file)") })
	}
	r.Pause()
}

// Warn keeps a warning for the caller, and prints nothing.
func (r *Reporter) Warn(message string) {
	r.keep(Diagnostic{Severity: Warning, Message: strings.TrimSpace(r.withLineEnds(message))})
}

// ParagraphEnded forgives the errors so far.
func (r *Reporter) ParagraphEnded() { r.recent = 0 }

// Fatal ends the run.
func (r *Reporter) Fatal(reason string) { r.Abort("Emergency stop", reason) }

// Overflow ends the run because something has outgrown its limit.
func (r *Reporter) Overflow(what string, limit int) {
	r.Abort(fmt.Sprintf("TeX capacity exceeded, sorry [%s=%d]", what, limit),
		"Most likely a macro calls itself without end.")
}

// Abort ends the run with a message.
func (r *Reporter) Abort(message, help string) {
	r.out.NeedLog()
	r.out.Interaction, r.HaltOnError, r.recent = min(r.out.Interaction, transcript.ScrollMode), false, 0
	r.Custom(message, help)
	panic(Stop{})
}

func (r *Reporter) headline(message string) {
	if file, line := r.Input.Location(); r.FileLineError && file != "" {
		r.out.FreshLine(fmt.Sprintf("%s:%d: %s", file, line, message))
	} else {
		r.out.FreshLine("! " + message)
	}
}

func (r *Reporter) keep(d Diagnostic) {
	file, line := r.Input.Location()
	// Errors have their own allowance, so that warnings cannot crowd them out.
	if d.File, d.Line = file, int(line); len(r.Diagnostics) < maxDiagnostics || d.Severity == Error && r.Count < maxDiagnostics {
		r.Diagnostics = append(r.Diagnostics, d)
	}
}

// withLineEnds turns \newlinechar into what ends a line outside of TeX.
func (r *Reporter) withLineEnds(text string) string {
	if newLine := r.text.State.NewLine(); newLine != "" {
		return strings.ReplaceAll(text, newLine, "\n")
	}
	return text
}

func (r *Reporter) finish(message, help string) {
	r.out.Print(".")
	context := strings.Join(r.showContext(), "\n")
	r.Count++
	r.keep(Diagnostic{Severity: Error, Message: r.withLineEnds(message), Context: context, Help: r.withLineEnds(help)})
	switch r.recent++; {
	case r.HaltOnError:
		r.logHelp(help)
		panic(Stop{})
	case r.out.Interaction == transcript.ErrorStopMode:
		r.recent--
		r.ask(help)
	case r.recent == maxErrors:
		r.out.FreshLine("(That makes 100 errors; please try again.)")
		panic(Stop{})
	default:
		r.logHelp(help)
	}
}

func (r *Reporter) showContext() []string {
	lines := r.Input.Context()
	for _, line := range lines {
		r.out.FreshLine("")
		r.out.Verbatim(line)
	}
	return lines
}

func (r *Reporter) logHelp(help string) {
	r.out.Only(transcript.Log, func() {
		if help != "" {
			r.out.FreshLine(help)
		}
		r.out.EndLine()
	})
	r.out.EndLine()
}

// Prompt returns the line that the user types. Without one the run ends.
func (r *Reporter) Prompt(prompt string) []byte {
	line, typed := r.out.Ask(prompt)
	if !typed {
		r.Fatal("End of file on the terminal!")
	}
	return line
}

// AskForFile reports that a file cannot be opened, and returns the name of another.
func (r *Reporter) AskForFile(message, help, what string) string {
	r.headline(message + ".")
	context := strings.Join(r.showContext(), "\n")
	r.out.FreshLine("Please type another " + what)
	if r.out.Interaction >= transcript.ScrollMode && !r.HaltOnError {
		if line, typed := r.out.Ask(": "); typed {
			return strings.TrimSpace(string(line))
		}
	}
	r.keep(Diagnostic{Severity: Error, Message: message, Context: context, Help: help})
	r.Fatal("*** (job aborted, file error in nonstop mode)")
	return ""
}

// ask lets the user decide how to go on after an error.
func (r *Reporter) ask(help string) {
	for {
		r.out.EndLine()
		answer := r.Prompt("? ")
		if len(answer) == 0 {
			return
		}
		switch letter := bytes.ToUpper(answer[:1])[0]; letter {
		case '0', '1', '2', '3', '4', '5', '6', '7', '8', '9':
			count := 0
			fmt.Sscanf(string(answer), "%2d", &count)
			r.Input.Discard(count)
			r.showContext()
		case 'H':
			r.out.Print(help)
		case 'I':
			if answer = answer[1:]; len(answer) == 0 {
				answer = r.Prompt("insert>")
			}
			r.Input.InsertLine(answer)
			return
		case 'Q', 'R', 'S':
			mode := transcript.Interaction(letter - 'Q')
			r.out.Print(r.text.Sprintf(`OK, entering \%smode...`, [...]string{"batch", "nonstop", "scroll"}[mode]))
			r.out.EndLine()
			r.out.Interaction, r.recent = mode, 0
			return
		case 'X', 'E':
			r.out.Interaction = transcript.ScrollMode
			panic(Stop{})
		default:
			r.out.Print("Type <return> to go on, S to scroll past errors, R to run without stopping,")
			r.out.FreshLine("Q to run quietly, I to insert something, a number to drop that many tokens,")
			r.out.FreshLine("H for help, or X to quit.")
		}
	}
}
