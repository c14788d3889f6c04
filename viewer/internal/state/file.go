package state

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"unicode/utf8"
)

var (
	// ErrDamaged means that a file could not be understood and has been renamed.
	ErrDamaged = errors.New("damaged")

	// ErrNewer means that a later release wrote a file. It is then neither used nor changed.
	ErrNewer = errors.New("written by a newer hintread")
)

// A file holds one value that all windows share.
type file[T any] struct {
	path   string
	what   string // it holds, for messages
	err    error  // why there is no folder
	decode func([]byte) (T, error)
	encode func(T) ([]byte, error)
}

// load returns the value. With an error it returns the zero value, which is fit for use.
func (f file[T]) load() (T, error) {
	// The file is replaced whole, so reading needs no lock. Setting it aside does.
	value, err := f.read()
	if !errors.Is(err, ErrDamaged) {
		return value, err
	}
	lock, lockErr := f.lock()
	if lockErr != nil {
		return value, fmt.Errorf("%s: %v", f.path, err)
	}
	defer lock.Close()
	return f.readOrSetAside()
}

// update changes the value. An error that wraps ErrDamaged is only a notice: the change has been saved.
func (f file[T]) update(change func(*T)) error {
	if f.err != nil {
		return f.err
	}
	lock, err := f.lock()
	if err != nil {
		return err
	}
	defer lock.Close()

	value, notice := f.readOrSetAside()
	if notice != nil && !errors.Is(notice, ErrDamaged) {
		return notice
	}
	change(&value)
	if err := f.write(value); err != nil {
		return fmt.Errorf("cannot save the %s: %w", f.what, err)
	}
	return notice
}

func (f file[T]) read() (none T, _ error) {
	if f.err != nil {
		return none, f.err
	}
	data, err := readFile(f.path)
	if errors.Is(err, fs.ErrNotExist) {
		return none, nil
	} else if err != nil {
		return none, fmt.Errorf("cannot read the saved %s: %w", f.what, err)
	}
	value, err := f.decode(data)
	if errors.Is(err, ErrNewer) {
		return none, fmt.Errorf("%s: %w, so %s are not saved", f.path, err, f.what)
	} else if err != nil {
		return none, fmt.Errorf("%w (%v)", ErrDamaged, err)
	}
	return value, nil
}

// readOrSetAside reports ErrDamaged only once the file is safe under another name.
// The caller holds the lock.
func (f file[T]) readOrSetAside() (T, error) {
	value, damage := f.read()
	if !errors.Is(damage, ErrDamaged) {
		return value, damage
	}
	for n := 1; ; n++ {
		aside := fmt.Sprintf("%s.damaged-%d", f.path, n)
		if isTaken(aside) {
			continue
		}
		if err := rename(f.path, aside); err != nil {
			return value, fmt.Errorf("cannot set the damaged file of %s aside: %w", f.what, err)
		}
		return value, fmt.Errorf("the file of saved %s was %w and is kept as %s", f.what, damage, aside)
	}
}

func (f file[T]) write(value T) error {
	data, err := f.encode(value)
	if err != nil {
		return err
	}
	return replace(f.path, data)
}

func marshal[R any](record R) ([]byte, error) {
	data, err := json.MarshalIndent(record, "", "\t")
	return append(data, '\n'), err
}

// unmarshal reads a record that has a version, up to the latest one known.
func unmarshal[R any](data []byte, latest int) (record R, _ error) {
	data = bytes.TrimPrefix(data, []byte("\uFEFF"))

	// The version is read alone, since a later one may give the other fields other types.
	var header struct{ Version int }
	switch err := json.Unmarshal(data, &header); {
	case err != nil:
		return record, err
	case header.Version > latest:
		return record, ErrNewer
	case header.Version < 1:
		return record, errors.New("no version")
	}
	err := json.Unmarshal(data, &record)
	return record, err
}

// A pathRecord is a path in JSON, which can hold only UTF-8.
type pathRecord struct {
	Path      string `json:"path"`
	PathBytes []byte `json:"pathBytes,omitempty"`
}

func recordPath(path string) pathRecord {
	if utf8.ValidString(path) {
		return pathRecord{Path: path}
	}
	return pathRecord{path, []byte(path)}
}

func (r pathRecord) path() string { return cmp.Or(string(r.PathBytes), r.Path) }
