package advice

import (
	"bytes"
	"regexp"
	"strings"
)

// lineWidth is where TeX breaks the lines of its log.
const lineWidth = 79

// A Log holds what macros printed in place of raising an error that TeX knows of.
type Log struct {
	stop       string // the last reason given for ending the run
	triedShell bool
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
	switch {
	case has("! LaTeX Error: File `") || has(" is required to compile this document"):
		l.stop = strings.Trim(string(line), "!*. ")
	case bytes.HasPrefix(line, []byte("runsystem(")):
		l.triedShell = true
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
	return oneLine(message)
}

// TriedShell reports whether the document tried to run a program.
func (l Log) TriedShell() bool { return l.triedShell }

// oneLine joins a message whose further lines start with the package's name in parentheses.
func oneLine(message string) string {
	lines := strings.Split(message, "\n")
	for i := 1; i < len(lines); i++ {
		if label, rest, found := strings.Cut(lines[i], ") "); found && strings.HasPrefix(label, "(") && !strings.Contains(label, " ") {
			lines[i] = rest
		}
	}
	return strings.Join(strings.Fields(strings.Join(lines, " ")), " ")
}

// A Sieve picks the warnings that bear on a book. The log has the others.
type Sieve struct{ printOnly, place *regexp.Regexp }

// NewSieve returns a sieve for any number of warnings.
func NewSieve() Sieve {
	return Sieve{
		printOnly: regexp.MustCompile(`^(LaTeX Font|Package (fancyhdr|balance|flushend|multicol|geometry|typearea|scrlayer\S*|microtype|` +
			`longtable|wrapfig|rerunfilecheck|epstopdf|shellesc)) Warning|^(Over|Under)full |^LaTeX Warning: (Float too large|Marginpar on|` +
			`Text page|\S+ float specifier|No positions in|Label\(s\) may|There were)|Rerun to|Please \(re\)run|There were undefined`),
		place: regexp.MustCompile(`^LaTeX Warning: | on page \S+ *( undefined)| on input line \d+\.?$`),
	}
}

// Keep returns the warning in one line and without its place, or "" if it concerns only the printed pages.
func (s Sieve) Keep(warning string) string {
	if s.printOnly.MatchString(warning) {
		return ""
	}
	return s.place.ReplaceAllString(oneLine(warning), "$1")
}
