package state

import (
	"slices"
	"time"

	"github.com/hintread/hintread/hint"
)

// marksVersion is that of the file of marks. Any new field needs a new one, since an older program would drop it.
const marksVersion = 1

// A Mark is a bookmark or a highlight, with or without a note.
type Mark struct {
	ID        string    `json:"id"`
	Highlight bool      `json:"highlight,omitempty"`
	Text      string    `json:"text"`
	Note      string    `json:"note,omitempty"`
	Section   string    `json:"section,omitempty"`
	Made      time.Time `json:"made"`

	// Where it was when it was made. The book may have changed since.
	Top    hint.Pos `json:"top"`
	At     hint.Pos `json:"at"`
	EndTop hint.Pos `json:"endTop"`
	EndAt  hint.Pos `json:"endAt"`
	Words  string   `json:"words"`
}

// A Change adds or replaces the mark with an ID, or removes it. Making it twice does no harm.
type Change struct {
	Mark
	Removed bool
}

// Apply returns the marks after the change.
func (c Change) Apply(marks []Mark) []Mark {
	others := slices.DeleteFunc(slices.Clone(marks), func(m Mark) bool { return m.ID == c.ID })
	if c.Removed {
		return others
	}
	return append(others, c.Mark)
}

// Piped is the path of a book that is known only by its content.
const Piped = "-"

// An Identity is what a book's marks are filed under.
type Identity struct {
	Path    string
	Length  hint.Pos // of the content
	Opening string   // its first words
}

type marksRecord struct {
	Version int          `json:"version"`
	Books   []markedBook `json:"books"`
}

type markedBook struct {
	pathRecord
	Length  hint.Pos `json:"length"`
	Opening string   `json:"opening"`
	Marks   []Mark   `json:"marks"`
}

func (id Identity) canonical() Identity {
	if id.Path != Piped {
		id.Path = canonical(id.Path)
	}
	return id
}

// find returns the index of a book, or -1. A recompiled book has kept its path, a renamed or
// copied one its content, and one that is both at least its opening.
func (r *marksRecord) find(id Identity) int {
	path := func(b markedBook) bool { return id.Path != Piped && b.path() == id.Path }
	opening := func(b markedBook) bool { return id.Opening != "" && b.Opening == id.Opening }
	content := func(b markedBook) bool { return opening(b) && b.Length == id.Length }
	for _, fits := range []func(markedBook) bool{
		func(b markedBook) bool { return path(b) && opening(b) },
		func(b markedBook) bool { return content(b) && !exists(b.path()) },
		path,
		content,
		func(b markedBook) bool { return opening(b) && !exists(b.path()) },
	} {
		if i := slices.IndexFunc(r.Books, fits); i >= 0 {
			return i
		}
	}
	return -1
}

// change also files the marks under the book's present identity. A copy gets marks of its own.
func (r *marksRecord) change(id Identity, changes []Change) {
	book, i := markedBook{recordPath(id.Path), id.Length, id.Opening, nil}, r.find(id)
	if i >= 0 {
		old := r.Books[i]
		if book.Marks = old.Marks; id.Path == Piped {
			book.pathRecord = old.pathRecord
		}
		if old.path() == book.path() || !exists(old.path()) {
			r.Books = slices.Delete(r.Books, i, i+1)
		}
	}
	for _, c := range changes {
		book.Marks = c.Apply(book.Marks)
	}
	r.Version, r.Books = marksVersion, slices.Insert(r.Books, 0, book)
}
