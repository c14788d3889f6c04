// Package chooser finds a book to open: by the system's file dialog where there is one,
// and otherwise by folder listings for the window's own. It also shows the system's dialog for printing.
package chooser

import (
	"cmp"
	"errors"
	"os"
	"strings"

	"github.com/hintread/hintread/viewer/reader"
)

var (
	// ErrCancelled means that the user closed the dialog without choosing.
	ErrCancelled = errors.New("nothing was chosen")
	// ErrUnavailable means that the system has no dialog, so the window should show its own.
	ErrUnavailable = errors.New("the system has no such dialog")
)

// UsualPaper guesses the paper in the user's printer from the locale.
func UsualPaper() reader.Paper {
	locale := cmp.Or(os.Getenv("LC_ALL"), os.Getenv("LC_PAPER"), os.Getenv("LANG"))
	if strings.Contains(locale, "_US") || strings.Contains(locale, "_CA") || strings.Contains(locale, "_MX") {
		return reader.Letter()
	}
	return reader.A4()
}

// bookExtensions returns the endings, in lower case, of files that may hold a book or its source.
func bookExtensions() []string {
	return []string{".hnt", ".hint", ".hnt.gz", ".hint.gz", ".zip", ".tex", ".ltx", ".tar.gz", ".tgz", ".tar"}
}
