// Package chooser finds a book to open: by the system's file dialog where there is one,
// and otherwise by folder listings for the window's own.
package chooser

import "errors"

var (
	// ErrCancelled means that the user closed the dialog without choosing.
	ErrCancelled = errors.New("no file was chosen")
	// ErrUnavailable means that the system has no dialog, so the window should show its own.
	ErrUnavailable = errors.New("the system has no file dialog")
)

// bookExtensions returns the endings, in lower case, of files that may hold a book.
func bookExtensions() []string { return []string{".hnt", ".hint", ".hnt.gz", ".hint.gz", ".zip"} }
