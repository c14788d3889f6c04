package state

import (
	"path/filepath"
	"slices"
	"time"
)

// maxBooks keeps the file of places small enough to read at every start.
const maxBooks = 1000

// A Store is the files in one folder. It is safe for concurrent use.
// An error that wraps ErrDamaged is only a notice: what was to be saved has been.
type Store struct {
	places file[State]
	marks  file[marksRecord] // apart from the places, which are forgotten in time, and which older releases rewrite
}

// In returns the store in dir, which is made when something is first saved.
func In(dir string) *Store {
	return &Store{
		places: file[State]{path: filepath.Join(dir, "state.json"), what: "places", decode: decode, encode: encode},
		marks: file[marksRecord]{
			path: filepath.Join(dir, "marks.json"), what: "marks", encode: marshal[marksRecord],
			decode: func(data []byte) (marksRecord, error) { return unmarshal[marksRecord](data, marksVersion) },
		},
	}
}

// Load returns the saved state. With an error it returns the empty state, which is fit for use.
func (s *Store) Load() (State, error) { return s.places.load() }

// SaveBook remembers b as the most recently read book.
func (s *Store) SaveBook(b Book) error {
	b.Path = canonical(b.Path)
	b.Read = time.Now().UTC().Truncate(time.Second)
	return s.places.update(func(state *State) {
		others := slices.DeleteFunc(state.Books, func(old Book) bool { return old.Path == b.Path })
		state.Books = append([]Book{b}, others[:min(len(others), maxBooks-1)]...)
	})
}

// SaveWindow remembers w for the next window.
func (s *Store) SaveWindow(w Window) error {
	return s.places.update(func(state *State) { state.Window = w })
}

// Marks returns the marks of a book, and whether they are filed under its present identity.
func (s *Store) Marks(id Identity) (marks []Mark, current bool, err error) {
	record, err := s.marks.load()
	id = id.canonical()
	i := record.find(id)
	if i < 0 {
		return nil, true, err
	}
	book := record.Books[i]
	return book.Marks, id.Path == Piped || id == Identity{book.path(), book.Length, book.Opening}, err
}

// ChangeMarks applies changes to the marks as they are on the disk, which other windows change too.
func (s *Store) ChangeMarks(id Identity, changes []Change) error {
	return s.marks.update(func(record *marksRecord) { record.change(id.canonical(), changes) })
}

// MarksPath returns the file that holds the marks.
func (s *Store) MarksPath() string { return s.marks.path }
