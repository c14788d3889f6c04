package advice

import (
	"bytes"
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// lineWidth is where TeX breaks the lines of its log.
const lineWidth = 79

// A Log holds what macros printed in place of raising an error or a warning that TeX knows of.
type Log struct {
	stop       string // the last reason given for ending the run
	commands   []string
	references []string
	citations  []string
}

// ReadLog reads the log of a run.
func ReadLog(text []byte) Log {
	var log Log
	var whole []byte
	for line := range bytes.Lines(text) {
		line = bytes.TrimRight(line, "\r\n")
		if whole = append(whole, line...); len(line) != lineWidth {
			log.read(whole)
			whole = whole[:0]
		}
	}
	return log
}

func (l *Log) read(line []byte) {
	has := func(words string) bool { return bytes.Contains(line, []byte(words)) }
	quoted := func() string {
		_, rest, _ := strings.Cut(strings.Replace(string(line), "`", "'", 1), "'")
		name, _, _ := strings.Cut(rest, "'")
		return name
	}
	switch {
	case has("! LaTeX Error: File `") || has(" is required to compile this document"):
		l.stop = strings.Trim(string(line), "!*. ")
	case bytes.HasPrefix(line, []byte("runsystem(")):
		command, _, _ := strings.Cut(string(line[len("runsystem("):]), ")...")
		l.commands = append(l.commands, command)
	case has("Warning: Reference ") && has("undefined"):
		l.references = append(l.references, quoted())
	case has("Warning: Citation ") && has("undefined"):
		l.citations = append(l.citations, quoted())
	}
}

// Reason improves on an error's message. Some macros print their complaint and then ask the
// terminal, so that TeX itself only knows that nobody answered.
func (l Log) Reason(message, help string) string {
	if message == "Emergency stop" {
		if l.stop != "" && strings.Contains(help, "terminal") {
			return l.stop
		}
		return message + ": " + strings.Trim(help, "*() ")
	}
	// LaTeX pads its messages with advice for people at a terminal.
	message = regexp.MustCompile(`(?s)\.?\s*\n\s*(See the \S+ (manual|package|class)|For immediate help|Type <return>).*`).ReplaceAllString(message, "")
	return strings.Join(strings.Fields(regexp.MustCompile(`\n\(\S+\) `).ReplaceAllString(message, " ")), " ")
}

// TriedShell reports whether the document tried to run a program.
func (l Log) TriedShell() bool { return len(l.commands) > 0 }

// Warnings are those that a reader of the book would notice.
func (l Log) Warnings() []string {
	var warnings []string
	for i, names := range [][]string{l.references, l.citations, l.commands} {
		const mostNamed = 8
		if names = slices.Compact(slices.Sorted(slices.Values(names))); len(names) > mostNamed {
			names = append(names[:mostNamed], fmt.Sprintf("and %d more", len(names)-mostNamed))
		}
		if len(names) > 0 {
			what := [...]string{"undefined references", "undefined citations", "there is no shell escape, so these were not run"}[i]
			warnings = append(warnings, what+": "+strings.Join(names, ", "))
		}
	}
	return warnings
}
