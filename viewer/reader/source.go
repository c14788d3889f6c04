package reader

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"

	"github.com/hintread/hintread/assets"
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
	"github.com/hintread/hintread/viewer/internal/watch"
)

// A Source is where the versions of a book come from, such as a file, a download or a compiler.
// Its methods are called in the background, and may take their time, except for Name.
type Source interface {
	// Name returns the path or the address under which the reader's place is saved.
	Name() string

	// Read returns the present version, which must stay valid when the source changes.
	// Its errors are shown to the user, so they say which source is meant.
	Read(ctx context.Context) (*hint.Document, error)

	// Lasting reports whether the source can be read again, which a pipe cannot.
	Lasting() bool

	// Watch calls changed, from any goroutine, whenever there may be a new version, until the
	// context ends. It returns as soon as no change can be missed.
	Watch(ctx context.Context, changed func())
}

// A Growing source may give the beginning of a book before the rest has been made. The reader
// changes to such a version only if its place is in it.
type Growing interface {
	Source
	Partial(*hint.Document) bool
}

// File returns the source for a path, for standard input if that is "-", or for "" the guide.
// It keeps meaning the same file when the working folder changes, as Windows's file dialog makes it.
func File(path string) Source { return sourceAt(path, absolute(path)) }

func sourceAt(given, path string) Source {
	switch given {
	case "":
		return guide{}
	case "-":
		return standardInput{}
	}
	return file{given, path}
}

func absolute(path string) string {
	if runtime.GOOS == "windows" {
		if whole, err := filepath.Abs(path); err == nil {
			return whole
		}
	} else if folder, err := os.Getwd(); err == nil && !filepath.IsAbs(path) {
		return folder + "/" + path // filepath.Abs would take "link/.." for the folder of the link
	}
	return path
}

// A file has the name that the user gave, for messages, and the path by which it is opened.
type file struct{ given, path string }

func (f file) Name() string { return f.path }

func (f file) Read(context.Context) (*hint.Document, error) { return readPath(f.path, f.given) }

func (f file) Lasting() bool {
	info, err := os.Stat(f.path)
	return errors.Is(err, fs.ErrNotExist) || err == nil && info.Mode().IsRegular()
}

func (f file) Watch(ctx context.Context, changed func()) {
	if f.Lasting() {
		watch.Start(ctx, f.path, changed)
	}
}

func readPath(path, shown string) (*hint.Document, error) {
	doc, err := load.Open(path, load.Options{Copy: true})
	if failure := new(fs.PathError); errors.As(err, &failure) && failure.Path == path {
		err = failure.Err
	}
	if err != nil {
		return nil, fmt.Errorf("%s: %w", shown, err)
	}
	return doc, nil
}

type guide struct{}

func (guide) Name() string                                 { return "" }
func (guide) Read(context.Context) (*hint.Document, error) { return hint.Parse(assets.Guide) }
func (guide) Lasting() bool                                { return true }
func (guide) Watch(context.Context, func())                {}

type standardInput struct{}

func (standardInput) Name() string { return "-" }
func (standardInput) Read(context.Context) (*hint.Document, error) {
	return readPath("-", "standard input")
}
func (standardInput) Lasting() bool                 { return false }
func (standardInput) Watch(context.Context, func()) {}
