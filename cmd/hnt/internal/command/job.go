// Package command does the work of hnt's commands.
package command

import (
	"bufio"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"runtime"
	"runtime/debug"
	"strings"
	"syscall"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
)

// standardStream in place of a path stands for standard input or output.
const standardStream = "-"

// A Job is one command's run on one book.
type Job struct {
	path     string
	doc      *hint.Document
	out      *bufio.Writer // keeps its first error, so most writes need no check
	progress *progress
}

// Run opens the book at path and does the work on it. Any error is a [*Failure].
func Run(path string, work func(*Job) error) error {
	j := &Job{path: path, progress: newProgress(os.Stderr)}
	j.out = bufio.NewWriterSize(j.progress.around(os.Stdout), 64<<10)
	err := j.run(work)
	j.progress.clear()
	if flushErr := j.out.Flush(); err == nil {
		err = flushErr
	}
	if err != nil {
		return &Failure{j.name(), err}
	}
	return nil
}

func (j *Job) run(work func(*Job) error) (err error) {
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case interface{ Addr() uintptr }:
			err = errors.New("the file was cut short while it was being read")
		default:
			panic(cause)
		}
	}()
	// The document is not closed: the process ends next, and unmapping would only delay that.
	if j.doc, err = load.Open(j.path, load.Options{Copy: worthCopying(j.path)}); err != nil {
		return err
	}
	if j.doc.Version.Newer() {
		j.notice("HINT %v is newer than this program; what it does not know is left out", j.doc.Version)
	}
	return work(j)
}

// worthCopying reports whether to read a file rather than map it. HiTeX empties a file before
// it writes it again, and a goroutine that then touches the mapping kills the process. So only
// files that are write-protected, or too large to copy cheaply, are mapped.
func worthCopying(path string) bool {
	const cheap = 32 << 20
	info, err := os.Stat(path)
	return err != nil || info.Mode().Perm()&0o222 != 0 && info.Size() <= cheap
}

func (j *Job) name() string {
	if j.path == standardStream {
		return "standard input"
	}
	return j.path
}

func (j *Job) reached(work string, place hint.Place) {
	j.progress.step(work, int(place.Top), int(j.doc.End()))
}

func (j *Job) notice(format string, args ...any) {
	j.progress.clear()
	fmt.Fprintln(os.Stderr, "hnt:", hint.Printable(j.name()+": "+fmt.Sprintf(format, args...)))
}

// A Failure is what went wrong with a book.
type Failure struct {
	name string
	err  error
}

// Reported returns the failure of a program that has said all there is to say.
func Reported(name string) *Failure { return &Failure{name, problems{}} }

func (f *Failure) Error() string { return strings.Join(f.Lines(), "\n") }
func (f *Failure) Unwrap() error { return f.err }

// Lines returns one printable line for each problem. Each names the book, once.
func (f *Failure) Lines() []string {
	each := problems{f.err}
	errors.As(f.err, &each)
	lines := make([]string, len(each))
	for i, err := range each {
		if pathErr, ok := err.(*fs.PathError); ok && pathErr.Path == f.name {
			err = pathErr.Err
		}
		line := err.Error()
		if !strings.HasPrefix(line, f.name+":") {
			line = f.name + ": " + line
		}
		lines[i] = hint.Printable(line)
	}
	return lines
}

// problems is the error of a command that goes on after the first.
type problems []error

func (p problems) Error() string { return errors.Join(p...).Error() }

func (p problems) orNil() error {
	if len(p) == 0 {
		return nil
	}
	return p
}

// PipeClosed reports whether err only says that the reader of the output has had enough.
func PipeClosed(err error) bool {
	const windowsBrokenPipe, windowsNoData = syscall.Errno(109), syscall.Errno(232)
	return errors.Is(err, syscall.EPIPE) ||
		runtime.GOOS == "windows" && (errors.Is(err, windowsBrokenPipe) || errors.Is(err, windowsNoData))
}
