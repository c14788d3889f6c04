// Package state remembers, between runs, the window, and the place and the marks in each book.
//
// All windows share the files. To save, a window takes a lock, reads the file again, changes
// its own entry and renames a complete new file over the old. So windows keep each other's
// places, and a crash leaves either the old file or the new. docs/state.md gives the format.
package state

import (
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hintread/hintread/hint"
)

// State is all that is remembered.
type State struct {
	Window Window
	Books  []Book // most recently read first
}

// Window is the size and the modes of the window. The zero value means the defaults.
type Window struct {
	Width      int    `json:"width,omitempty"` // in device-independent pixels
	Height     int    `json:"height,omitempty"`
	Maximized  bool   `json:"maximized,omitempty"`
	Fullscreen bool   `json:"fullscreen,omitempty"`
	Dark       bool   `json:"dark,omitempty"`
	SinglePage bool   `json:"singlePage,omitempty"` // never two pages side by side
	FullWidth  bool   `json:"fullWidth,omitempty"`  // lines as long as the window allows
	Contents   bool   `json:"contents,omitempty"`   // the contents panel is open
	Fit        bool   `json:"fit,omitempty"`        // pages with oversize content are shrunk
	Scroll     bool   `json:"scroll,omitempty"`     // one column in place of pages
	Sepia      bool   `json:"sepia,omitempty"`
	BlackNight bool   `json:"blackNight,omitempty"` // white on pure black
	Margins    int    `json:"margins,omitempty"`    // -1 for narrow, 1 for wide
	Sidebar    int    `json:"sidebar,omitempty"`    // its width
	Editor     string `json:"editor,omitempty"`     // the command that opens a source
}

// Book is where and how a book was last read.
type Book struct {
	Path     string // empty for the guide
	Title    string
	Length   hint.Pos   // of the content; 0 if not known
	Place    hint.Place // not to be trusted: the book may have changed since
	Words    string     // the text at Place, to find it again in a changed book
	Zoom     float64    // in percent; 0 if not set
	Template string
	Read     time.Time // set by SaveBook
}

// Book returns what is remembered of the book at path, however the path is spelled.
func (s State) Book(path string) (Book, bool) {
	path = canonical(path)
	i := slices.IndexFunc(s.Books, func(b Book) bool { return b.Path == path })
	if i < 0 {
		return Book{}, false
	}
	return s.Books[i], true
}

// Recognise is like Book, but also knows a book that has been renamed, moved or copied: fits
// tells whether an entry was saved for its content. A copy keeps its own place once it has one.
func (s State) Recognise(path string, fits func(Book) bool) (Book, bool) {
	own, known := s.Book(path)
	for _, b := range s.Books {
		if known && b.Path == own.Path && fits(b) {
			break
		}
		if b.Path != "" && (!known || b.Path != own.Path) && fits(b) && (!known || !exists(b.Path)) {
			return b, true
		}
	}
	return own, known
}

// Recent returns the n most recently read books whose files are still there.
func (s State) Recent(n int) []Book {
	var recent []Book
	for _, b := range s.Books {
		if len(recent) >= n {
			break
		}
		if exists(b.Path) {
			recent = append(recent, b)
		}
	}
	return recent
}

// canonical gives each file one name. The file may be missing for a moment while it is rebuilt.
func canonical(path string) string {
	if path == "" || strings.Contains(path, "://") { // the guide, or an address
		return path
	}
	if resolved, err := filepath.EvalSymlinks(path); err == nil {
		path = resolved
	}
	absolute, err := filepath.Abs(path)
	if err != nil {
		return path
	}
	if folder, err := filepath.EvalSymlinks(filepath.Dir(absolute)); err == nil {
		return filepath.Join(folder, filepath.Base(absolute))
	}
	return absolute
}
