package state

import (
	"errors"
	"io"
	"io/fs"
	"strings"
	"syscall/js"

	"github.com/hintread/hintread/viewer/internal/dom"
)

// In a browser each file is an item of localStorage, with its path as the key.

var (
	errRefused = errors.New("the browser does not let this page store anything")
	errFull    = errors.New("the browser's storage for this site is full")
)

// Default returns the store in the browser's storage for the site.
func Default() *Store { return In("hintread") }

// lock has nothing to do, since an update reads and writes within one task of the page.
func (file[T]) lock() (io.Closer, error) { return io.NopCloser(nil), nil }

// exists takes a book on the web to be still there. One that the user has picked cannot be reached again.
func exists(path string) bool { return strings.HasPrefix(path, "http") }

func storage(method string, args ...any) (js.Value, error) {
	items, err := dom.TryGet(js.Global(), "localStorage")
	if err != nil || !items.Truthy() {
		return js.Null(), errRefused
	}
	result, err := dom.Try(items, method, args...)
	if dom.Is(err, "QuotaExceededError") {
		return js.Null(), errFull
	} else if err != nil {
		return js.Null(), errRefused
	}
	return result, nil
}

func isTaken(path string) bool {
	_, err := readFile(path)
	return err == nil
}

func readFile(path string) ([]byte, error) {
	item, err := storage("getItem", path)
	if err != nil {
		return nil, err
	} else if item.IsNull() {
		return nil, fs.ErrNotExist
	}
	return []byte(item.String()), nil
}

func rename(from, to string) error {
	data, err := readFile(from)
	if err == nil {
		err = replace(to, data)
	}
	if err == nil {
		_, err = storage("removeItem", from)
	}
	return err
}

func replace(path string, data []byte) error {
	_, err := storage("setItem", path, string(data))
	return err
}
