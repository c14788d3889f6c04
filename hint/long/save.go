package long

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"

	"github.com/hintread/hintread/hint"
)

// SaveOptions say how [Stretch] and [Shrink] write.
type SaveOptions struct {
	Force    bool // replace files that exist with other contents
	Compress bool // only for Shrink
}

// An ExistsError says that a file is in the way, which [SaveOptions.Force] would
// replace. It matches [fs.ErrExist].
type ExistsError struct{ Path string }

func (e *ExistsError) Error() string {
	return hint.Printable(e.Path) + " exists with other contents"
}

func (e *ExistsError) Unwrap() error { return fs.ErrExist }

// Shrink writes a document to a short-format file.
func Shrink(doc *hint.Document, path string, options SaveOptions) error {
	short, err := doc.Encode(options.Compress)
	if err != nil {
		return err
	}
	return save(path, writeBytes(short), nil, options.Force)
}

// Stretch writes a document to a long-format file NAME.hint, and its embedded
// files to the folders NAME.abs and NAME.rel beside that. It writes nowhere
// else, and nothing at all if the document is damaged or a file is in the way.
func Stretch(doc *hint.Document, path string, options SaveOptions) error {
	var files []hint.File
	for i, name := range fileNames(doc) {
		data, err := doc.SectionData(hint.SectionNumber(firstFile + i))
		if err != nil {
			return err
		}
		ending, inside := localName(name)
		files = append(files, hint.File{Name: filepath.Join(filepath.Base(Stem(path))+ending, inside), Data: data})
	}
	return save(path, func(w io.Writer) error { return Write(w, doc) }, files, options.Force)
}

func writeBytes(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

// save writes one file at path, which the user chose, and others relative to its
// folder. Every check comes before the first change.
func save(path string, write func(io.Writer) error, others []hint.File, force bool) error {
	if isStream(path) {
		return writeToStream(path, write)
	}
	root, err := os.OpenRoot(filepath.Dir(path))
	if err != nil {
		return err
	}
	defer root.Close()
	f, name := folder{root, force}, filepath.Base(path)

	var missing []hint.File
	for _, file := range others {
		if present, err := f.holds(file.Name, writeBytes(file.Data)); err != nil {
			return err
		} else if !present {
			missing = append(missing, file)
		}
	}
	present, err := f.holds(name, write)
	if err != nil {
		return err
	}
	if !present {
		if err := f.replace(name, write); err != nil {
			return err
		}
	}
	for _, file := range missing {
		if err := root.MkdirAll(filepath.Dir(file.Name), 0o777); err != nil {
			return f.explain(file.Name, err)
		}
		if err := f.replace(file.Name, writeBytes(file.Data)); err != nil {
			return err
		}
	}
	return nil
}

// isStream reports whether path is a pipe, a terminal or the like, which has
// nothing to lose and no folder. Only the system's own links count as one.
func isStream(path string) bool {
	info, err := os.Lstat(path)
	if err != nil {
		return false
	}
	if info.Mode()&fs.ModeSymlink != 0 {
		return slices.Contains([]string{"/dev", "/dev/fd", "/proc/self/fd"}, filepath.Dir(path))
	}
	return info.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice) != 0
}

func writeToStream(path string, write func(io.Writer) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return err
	}
	return errors.Join(write(file), file.Close())
}

// A folder is one that is written to.
type folder struct {
	root  *os.Root
	force bool
}

func (f folder) path(name string) string { return filepath.Join(f.root.Name(), name) }

func (f folder) explain(name string, err error) error {
	if cause, found := errors.AsType[*fs.PathError](err); found {
		return fmt.Errorf("cannot write %s: %w", hint.Printable(f.path(name)), cause.Err)
	}
	return err
}

// holds reports whether a file is there with the contents that write gives. It
// fails if the file cannot or may not be written.
func (f folder) holds(name string, write func(io.Writer) error) (bool, error) {
	// A link among the folders could lead to the user's files next to the book.
	for parent := filepath.Dir(name); parent != "."; parent = filepath.Dir(parent) {
		if info, err := f.root.Lstat(parent); err == nil && !info.IsDir() {
			return false, fmt.Errorf("%s is in the way: it is a link or a file, not a folder", hint.Printable(f.path(parent)))
		}
	}
	info, err := f.root.Lstat(name)
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return false, nil
	case err != nil:
		return false, f.explain(name, err)
	case info.IsDir():
		return false, fmt.Errorf("%s is in the way: it is a folder", hint.Printable(f.path(name)))
	case f.force:
		return false, nil
	case !info.Mode().IsRegular():
		return false, &ExistsError{f.path(name)}
	}
	file, err := f.root.Open(name)
	if err != nil {
		return false, f.explain(name, err)
	}
	defer file.Close()
	c := comparer{file: file, differs: &ExistsError{f.path(name)}}
	if err := write(&c); err != nil {
		return false, err
	}
	if c.matched != info.Size() {
		return false, c.differs
	}
	return true, nil
}

// A comparer accepts only the bytes that its file holds.
type comparer struct {
	file    io.Reader
	differs error
	matched int64
	buf     []byte
}

func (c *comparer) Write(want []byte) (int, error) {
	if len(c.buf) < len(want) {
		c.buf = make([]byte, len(want))
	}
	got := c.buf[:len(want)]
	if _, err := io.ReadFull(c.file, got); err != nil || !bytes.Equal(got, want) {
		return 0, c.differs
	}
	c.matched += int64(len(want))
	return len(want), nil
}

// replace writes under another name and renames. So a failure leaves the old
// file whole, and a link is replaced instead of being written through.
func (f folder) replace(name string, write func(io.Writer) error) error {
	temporary := filepath.Join(filepath.Dir(name), fmt.Sprintf(".hnt-%x", rand.Uint64()))
	file, err := f.root.OpenFile(temporary, os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return f.explain(name, err)
	}
	err = write(file)
	if closeErr := file.Close(); err == nil {
		err = closeErr
	}
	if err == nil {
		err = f.root.Rename(temporary, name)
	}
	if err != nil {
		_ = f.root.Remove(temporary) // the first error matters more
	}
	return f.explain(name, err)
}
