// Package transcript writes to the terminal and the log as TeX does: in lines
// of limited length, and with ^^ notation for what cannot be printed.
package transcript

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strings"

	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/state"
)

// LineLength is the length at which a line is broken.
const LineLength = 79

// Interaction tells whether TeX stops for errors. The numbers are those of \interactionmode.
type Interaction uint8

const (
	BatchMode Interaction = iota
	NonstopMode
	ScrollMode
	ErrorStopMode
)

// Targets is a set of the places that text goes to.
type Targets uint8

const (
	Terminal Targets = 1 << iota
	Log
)

// A Transcript is the terminal and the log.
type Transcript struct {
	Interaction Interaction
	// EightBit lets tabs and the characters from 128 on stand for themselves.
	EightBit bool
	// OpenLog is called once, when there must be a log.
	OpenLog func()
	// Warned tells that the log holds a diagnostic which the terminal did not get.
	Warned bool

	state         *state.State
	terminal, log column
	muted         Targets
	keyboard      *bufio.Reader
	logFile       io.Writer
}

// A column is an output that knows how long its last line is.
type column struct {
	*bufio.Writer
	length int
}

func (c *column) write(text string) {
	for c.length+len(text) >= LineLength {
		fits := LineLength - c.length
		c.WriteString(text[:fits])
		c.endLine()
		text = text[fits:]
	}
	c.WriteString(text)
	c.length += len(text)
}

func (c *column) endLine() {
	c.WriteByte('\n')
	c.length = 0
}

// New returns a transcript without a log. The keyboard may be nil.
func New(s *state.State, terminal io.Writer, keyboard io.Reader) *Transcript {
	t := &Transcript{Interaction: ErrorStopMode, state: s, terminal: column{Writer: bufio.NewWriter(terminal)}}
	if keyboard != nil {
		t.keyboard = bufio.NewReader(keyboard)
	}
	return t
}

// StartLog makes w the log.
func (t *Transcript) StartLog(w io.Writer) { t.log, t.logFile = column{Writer: bufio.NewWriter(w)}, w }

// Saver returns the saver of a transcript that has been flushed.
func (t *Transcript) Saver() rewind.Saver {
	return func() func() {
		saved := *t
		return func() {
			if *t = saved; t.HasLog() {
				t.log.Writer = bufio.NewWriter(t.logFile)
			}
		}
	}
}

// NeedLog opens the log if that has not happened yet.
func (t *Transcript) NeedLog() {
	if open := t.OpenLog; open != nil {
		t.OpenLog = nil
		open()
	}
}

// HasLog reports whether the log is open.
func (t *Transcript) HasLog() bool { return t.log.Writer != nil }

// Flush writes out what is buffered, and returns the log's first error.
func (t *Transcript) Flush() error {
	if t.terminal.Flush(); t.HasLog() {
		return t.log.Flush()
	}
	return nil
}

// FlushTerminal shows the user what has been printed.
func (t *Transcript) FlushTerminal() { t.terminal.Flush() }

func (t *Transcript) toTerminal() bool { return t.Interaction != BatchMode && t.muted&Terminal == 0 }
func (t *Transcript) toLog() bool      { return t.HasLog() && t.muted&Log == 0 }

// Only sends what print prints to some of the targets.
func (t *Transcript) Only(targets Targets, print func()) {
	defer func(before Targets) { t.muted = before }(t.muted)
	t.muted |= ^targets
	print()
}

// Diagnostic sends what print prints to the log, and with \tracingonline to the terminal too.
func (t *Transcript) Diagnostic(print func()) {
	targets := Terminal | Log
	if t.state.Int(state.TracingOnline) <= 0 && t.toTerminal() && t.toLog() {
		targets, t.Warned = Log, true
	}
	t.Only(targets, func() {
		print()
		t.FreshLine("")
	})
}

// Paragraph is a [Transcript.Diagnostic] that ends with a blank line.
func (t *Transcript) Paragraph(print func()) {
	t.Diagnostic(func() {
		print()
		t.FreshLine("")
		t.EndLine()
	})
}

// Print prints text, in which \newlinechar ends a line.
func (t *Transcript) Print(text string) {
	for newLine := t.state.NewLine(); newLine != ""; {
		end := strings.Index(text, newLine)
		if end < 0 {
			break
		}
		t.Verbatim(t.Visible(text[:end]))
		t.EndLine()
		text = text[end+1:]
	}
	t.Verbatim(t.Visible(text))
}

// Printf is [Transcript.Print] with a format.
func (t *Transcript) Printf(format string, values ...any) { t.Print(fmt.Sprintf(format, values...)) }

// Verbatim prints text that is already visible.
func (t *Transcript) Verbatim(text string) {
	if t.toTerminal() {
		t.terminal.write(text)
	}
	if t.toLog() {
		t.log.write(text)
	}
}

// EndLine ends the line, even an empty one.
func (t *Transcript) EndLine() {
	if t.toTerminal() {
		t.terminal.endLine()
	}
	if t.toLog() {
		t.log.endLine()
	}
}

// FreshLine prints text at the start of a line.
func (t *Transcript) FreshLine(text string) {
	if t.toTerminal() && t.terminal.length > 0 || t.toLog() && t.log.length > 0 {
		t.EndLine()
	}
	t.Print(text)
}

// MakeRoom starts a line if the terminal's has no room for length more characters, and else prints a space.
func (t *Transcript) MakeRoom(length int) {
	if t.terminal.length+length > LineLength-2 {
		t.EndLine()
	} else if t.terminal.length > 0 || t.log.length > 0 {
		t.Print(" ")
	}
}

func (t *Transcript) printable(c byte) bool {
	return ' ' <= c && c <= '~' || t.EightBit && (c >= 128 || '\t' <= c && c <= '\v')
}

// Visible returns text with ^^ notation for what cannot be printed.
func (t *Transcript) Visible(text string) string {
	plain := 0
	for plain < len(text) && t.printable(text[plain]) {
		plain++
	}
	if plain == len(text) {
		return text
	}
	visible := []byte(text[:plain])
	for _, c := range []byte(text[plain:]) {
		switch {
		case t.printable(c):
			visible = append(visible, c)
		case c < 128:
			visible = append(visible, '^', '^', c^64)
		default:
			visible = fmt.Appendf(visible, "^^%02x", c)
		}
	}
	return string(visible)
}

// Ask prints a prompt and returns the line that the user types, or false if there is none.
func (t *Transcript) Ask(prompt string) ([]byte, bool) {
	t.Print(prompt)
	if t.terminal.Flush(); t.keyboard == nil {
		return nil, false
	}
	line, err := t.keyboard.ReadBytes('\n')
	if err != nil && len(line) == 0 {
		return nil, false
	}
	line, t.terminal.length = bytes.TrimRight(line, " \r\n"), 0
	t.Only(Log, func() {
		t.Print(string(line))
		t.EndLine()
	})
	return line, true
}
