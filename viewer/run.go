// Package viewer is hintread's window. It draws what package reader shows, and turns keys and
// the pointer into calls on it.
package viewer

import "github.com/hintread/hintread/viewer/reader"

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
}
