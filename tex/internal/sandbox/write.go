package sandbox

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

// What one run may write, all files together. A bare run has room for a trace of everything.
const (
	maxStrictBytes = 256 << 20
	maxBareBytes   = 8 << 30
	maxFiles       = 10_000
)

// outputs are the files that a run has created.
type outputs struct {
	folder  string
	limit   int64
	written int64
	files   map[string]*output // by their clean path on disk
	err     error              // the first failure to write
}

func newOutputs(options Options) outputs {
	o := outputs{folder: cmp.Or(options.Output, options.Folder), limit: maxBareBytes, files: map[string]*output{}}
	if options.Strict {
		o.limit = maxStrictBytes
	}
	return o
}

func (o *outputs) has(disk string) bool { return o.files[filepath.Clean(disk)] != nil }

func (o *outputs) flush(disk string) {
	if out := o.files[filepath.Clean(disk)]; out != nil && out.file != nil {
		o.failed(out.buffer.Flush())
	}
}

func (o *outputs) failed(err error) error {
	if o.err == nil {
		o.err = err
	}
	return err
}

// Create starts a file in the output folder. The writer is buffered, and fails once the run has
// written too much. A name that is hidden or leaves the folder gets a [*Refusal].
func (f *Files) Create(name string) (io.WriteCloser, error) {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	name = strings.ReplaceAll(name, `"`, "")
	disk, err := f.destination(name)
	if err != nil {
		f.journal.refused(err)
		return nil, err
	}
	if earlier := f.outputs.files[disk]; earlier != nil {
		earlier.close()
	} else if len(f.outputs.files) >= maxFiles {
		return nil, f.outputs.failed(fmt.Errorf("the document writes more than %d files", maxFiles))
	}
	if f.options.Strict { // \include{part/one} writes part/one.aux
		if err := os.MkdirAll(filepath.Dir(disk), 0o700); err != nil {
			return nil, err
		}
	}
	file, err := os.Create(disk)
	if err != nil {
		return nil, err
	}
	out := &output{f, file, bufio.NewWriterSize(file, 32<<10)}
	f.outputs.files[disk] = out
	return out, nil
}

func (f *Files) destination(name string) (string, error) {
	anywhere := !f.options.Strict && strings.ContainsAny(f.options.Installation.Variable("openout_any"), "ay1")
	switch {
	case strings.HasPrefix(name, "|"):
		return "", &Refusal{name, "a document may not run programs"}
	case anywhere && filepath.IsAbs(name):
		return filepath.Clean(name), nil
	case anywhere:
	case !filepath.IsLocal(name) || slices.Contains(parts(name), ".."):
		return "", &Refusal{name, "a document may not write outside its output folder"}
	case isHidden(name) && (f.options.Strict || name != ".tex"): // TeX's name for a file without one
		return "", &Refusal{name, "a document may not write hidden files"}
	}
	return filepath.Join(f.outputs.folder, name), nil
}

// Written returns the names of the files that the run created, relative to the output folder.
func (f *Files) Written() []string {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	names := slices.Sorted(maps.Keys(f.outputs.files))
	for i, disk := range names {
		if name, err := filepath.Rel(f.outputs.folder, disk); err == nil {
			names[i] = filepath.ToSlash(name)
		}
	}
	return names
}

// Close closes the files that are still open, and returns the run's first failure to write.
// Files can still be read afterwards.
func (f *Files) Close() error {
	f.mutex.Lock()
	defer f.mutex.Unlock()
	for _, out := range f.outputs.files {
		out.close()
	}
	return f.outputs.err
}

type output struct {
	files  *Files
	file   *os.File // nil once closed
	buffer *bufio.Writer
}

func (o *output) Write(data []byte) (int, error) {
	o.files.mutex.Lock()
	defer o.files.mutex.Unlock()
	all := &o.files.outputs
	if o.file == nil {
		return 0, fs.ErrClosed
	}
	if all.written += int64(len(data)); all.written > all.limit {
		return 0, all.failed(fmt.Errorf("the document writes more than %d MB", all.limit>>20))
	}
	n, err := o.buffer.Write(data)
	return n, all.failed(err)
}

func (o *output) Close() error {
	o.files.mutex.Lock()
	defer o.files.mutex.Unlock()
	return o.close()
}

func (o *output) close() error {
	if o.file == nil {
		return nil
	}
	err := errors.Join(o.buffer.Flush(), o.file.Close())
	o.file, o.buffer = nil, nil
	return o.files.outputs.failed(err)
}
