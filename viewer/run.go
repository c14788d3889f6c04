// Package viewer is hintread's window. It draws what package reader shows, and turns keys and
// the pointer into calls on it.
package viewer

import (
	"github.com/hintread/hintread/viewer/internal/editor"
	"github.com/hintread/hintread/viewer/internal/forward"
	"github.com/hintread/hintread/viewer/live"
	"github.com/hintread/hintread/viewer/reader"
)

// Mode chooses between the colours of the day and of the night.
type Mode uint8

const (
	LastMode Mode = iota // as the window was left
	Light
	Dark
)

// Options say what to open, and how. What is left unset is as it was the last time.
type Options struct {
	Path     string        // "-" for standard input; empty for the book that was read last, or else the guide
	Source   reader.Source // takes the place of Path, for a book that is not a file
	Zoom     float64       // in percent
	Template string        // the name of a page template
	Mode     Mode
	Home     bool // start at the author's home position
	Scroll   bool // continuously
	NoReload bool // do not watch the file

	Compiler live.Compiler // nil if only books can be opened
	Editor   string        // the command that opens a source at {file} and {line}; see [CheckEditor]
	Forward  SourceLine    // to be shown once the source is compiled
}

// A SourceLine is a line of a file, counted from 1.
type SourceLine struct {
	File string
	Line int
}

func (l SourceLine) request(source string) forward.Request {
	return forward.Request{Source: reader.File(source).Name(), File: reader.File(l.File).Name(), Line: l.Line}
}

// Forward shows a line in the window that has its source open, and reports whether there is one.
func Forward(source string, line SourceLine) bool { return forward.Ask(line.request(source)) }

// CheckEditor tells what is wrong with a command for [Options.Editor]. It is split at spaces outside quotes.
func CheckEditor(command string) error {
	_, err := editor.Words(command)
	return err
}
