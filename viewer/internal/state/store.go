package state

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"time"

	"github.com/gofrs/flock"
)

const (
	fileName = "state.json"

	// maxBooks keeps the file small enough to read at every start.
	maxBooks = 1000

	// A window that was stopped while it held the lock must not hang the others.
	lockPatience = 5 * time.Second
	lockRetry    = 5 * time.Millisecond
)

// ErrDamaged means that the state file could not be understood and has been renamed.
var ErrDamaged = errors.New("damaged")

// A Store is the state file in one folder. It is safe for concurrent use.
type Store struct {
	dir string
	err error // why there is no folder
}

// In returns the store in dir, which is made when something is first saved.
func In(dir string) *Store { return &Store{dir: dir} }

// Default returns the store in the platform's usual folder.
func Default() *Store {
	base, err := baseFolder()
	if err != nil {
		return &Store{err: fmt.Errorf("no folder to save places in: %w", err)}
	}
	return In(filepath.Join(base, "hintread"))
}

func baseFolder() (string, error) {
	if dir := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}

func (s *Store) path() string { return filepath.Join(s.dir, fileName) }

// Load returns the saved state. With an error it returns the empty state, which is fit for use.
func (s *Store) Load() (State, error) {
	if s.err != nil {
		return State{}, s.err
	}
	// The file is replaced whole, so reading needs no lock. Setting it aside does.
	state, err := s.read()
	if !errors.Is(err, ErrDamaged) {
		return state, err
	}
	lock, lockErr := s.lock()
	if lockErr != nil {
		return State{}, fmt.Errorf("%s: %w", s.path(), err)
	}
	defer lock.Close()
	return s.readOrSetAside()
}

// SaveBook remembers b as the most recently read book.
// An error that wraps ErrDamaged is only a notice: b has been saved.
func (s *Store) SaveBook(b Book) error {
	b.Path = canonical(b.Path)
	b.Read = time.Now().UTC().Truncate(time.Second)
	return s.update(func(state *State) {
		others := slices.DeleteFunc(state.Books, func(old Book) bool { return old.Path == b.Path })
		state.Books = append([]Book{b}, others[:min(len(others), maxBooks-1)]...)
	})
}

// SaveWindow remembers w for the next window. Its errors are those of SaveBook.
func (s *Store) SaveWindow(w Window) error {
	return s.update(func(state *State) { state.Window = w })
}

func (s *Store) update(change func(*State)) error {
	if s.err != nil {
		return s.err
	}
	lock, err := s.lock()
	if err != nil {
		return err
	}
	defer lock.Close()

	state, notice := s.readOrSetAside()
	if notice != nil && !errors.Is(notice, ErrDamaged) {
		return notice
	}
	change(&state)
	if err := s.write(state); err != nil {
		return fmt.Errorf("cannot save the place: %w", err)
	}
	return notice
}

func (s *Store) lock() (*flock.Flock, error) {
	if err := os.MkdirAll(s.dir, 0o700); err != nil {
		return nil, fmt.Errorf("cannot save the place: %w", err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	lock := flock.New(s.path() + ".lock")
	if _, err := lock.TryLockContext(ctx, lockRetry); err != nil {
		return nil, fmt.Errorf("cannot lock %s: %w", s.path(), err)
	}
	return lock, nil
}

func (s *Store) read() (State, error) {
	data, err := os.ReadFile(s.path())
	if errors.Is(err, fs.ErrNotExist) {
		return State{}, nil
	} else if err != nil {
		return State{}, fmt.Errorf("cannot read the saved places: %w", err)
	}
	state, err := decode(data)
	if errors.Is(err, ErrNewer) {
		return State{}, fmt.Errorf("%s: %w", s.path(), err)
	} else if err != nil {
		return State{}, fmt.Errorf("%w (%v)", ErrDamaged, err)
	}
	return state, nil
}

// readOrSetAside reports ErrDamaged only once the file is safe under another name.
// The caller holds the lock.
func (s *Store) readOrSetAside() (State, error) {
	state, damage := s.read()
	if !errors.Is(damage, ErrDamaged) {
		return state, damage
	}
	for n := 1; ; n++ {
		aside := fmt.Sprintf("%s.damaged-%d", s.path(), n)
		if _, err := os.Lstat(aside); err == nil {
			continue
		}
		if err := os.Rename(s.path(), aside); err != nil {
			return State{}, fmt.Errorf("cannot set the damaged state file aside: %w", err)
		}
		return State{}, fmt.Errorf("the file of saved places was %w and is kept as %s", damage, aside)
	}
}

// write replaces the file. The caller holds the lock, so one name does for the new copy.
func (s *Store) write(state State) error {
	data, err := encode(state)
	if err != nil {
		return err
	}
	fresh, err := os.OpenFile(s.path()+".new", os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = fresh.Write(data)
	if err = errors.Join(err, fresh.Sync(), fresh.Close()); err == nil {
		err = os.Rename(fresh.Name(), s.path())
	}
	if err != nil {
		os.Remove(fresh.Name())
	}
	return err
}
