package command

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex"
)

// Later errors mostly follow from the first ones, and the log has them all.
const (
	mostErrors   = 5
	mostWarnings = 10
)

// CompileOptions are the flags of [Compile].
type CompileOptions struct {
	Output           string
	Allow            []string
	Timeout          time.Duration // zero for none
	Watch, KeepGoing bool
}

// Compile makes a book of a source. Any error is a [*Failure].
func Compile(source string, flags CompileOptions) error {
	ctx, stop := untilInterrupt()
	defer stop()
	if err := checkDestination(flags.Output); err != nil {
		return &Failure{source, err}
	}
	line := newProgress(os.Stderr)
	options := tex.Options{
		Allow: flags.Allow, Timeout: cmp.Or(flags.Timeout, -1), KeepGoing: flags.KeepGoing,
		Progress: func(p tex.Progress) { line.show(p.String(), p.Stage != tex.Typesetting) },
	}
	finish := func(result *tex.Result, err error) error {
		line.clear()
		printDiagnostics(source, result.Diagnostics)
		if err = deliver(source, result, err, flags); err != nil {
			return &Failure{source, err}
		}
		return nil
	}
	collectRarely()
	if !flags.Watch {
		return finish(tex.Compile(ctx, source, options))
	}
	if _, err := os.Stat(source); err != nil && !exists(source+".tex") {
		return &Failure{source, err}
	}
	started := false // the first book is not written before its references are right
	options.Preview = func(result *tex.Result) {
		if started && result.Book != nil && !result.Partial {
			_ = deliver(source, result, nil, flags) // the settled book will meet the same fault, and tell of it
		}
	}
	tex.Watch(ctx, source, options, func(result *tex.Result, err error) {
		started = true
		if err := finish(result, err); err != nil {
			say(err.Error())
		}
	})
	line.clear()
	return nil
}

// deliver writes the book if there is one, and returns what is left to say.
func deliver(source string, result *tex.Result, err error, flags CompileOptions) error {
	if errors.Is(err, tex.ErrDocument) {
		outcome := "no book was written"
		if result.Book != nil {
			outcome = "the book may be incomplete"
		}
		err = fmt.Errorf("%w, so %s; the log is %s", err, outcome, result.Log)
	}
	if result.Book == nil {
		return inLines(err)
	}
	path := cmp.Or(flags.Output, result.BookPath)
	if path == standardStream {
		_, writeErr := os.Stdout.Write(result.Book)
		return cmp.Or(writeErr, err)
	}
	// A link beside the source may be a stranger's, but one that the user names is meant.
	if target, linkErr := filepath.EvalSymlinks(path); linkErr == nil && flags.Output != "" {
		path = target
	}
	if writeErr := saveBook(path, result.Book); writeErr != nil {
		return fmt.Errorf("cannot write %s: %w", path, cmp.Or(errors.Unwrap(writeErr), writeErr))
	}
	if flags.Output == "" || flags.Watch {
		say(source + ": wrote " + path)
	}
	return err
}

// checkDestination fails before the work rather than after it.
func checkDestination(path string) error {
	info, err := os.Stat(path)
	switch {
	case path == "":
		return nil
	case path == standardStream:
		return refuseTerminal()
	case err != nil && !exists(filepath.Dir(path)):
		return fmt.Errorf("cannot write %s: there is no such folder", path)
	case err == nil && info.IsDir():
		return fmt.Errorf("cannot write %s: it is a folder", path)
	case err == nil && info.Size() > 0 && !strings.EqualFold(filepath.Ext(path), ".hnt") && !isBook(path):
		return fmt.Errorf("%s is in the way: it is not a book", path)
	}
	return nil
}

func isBook(path string) bool {
	data, _ := os.ReadFile(path)
	_, err := hint.Parse(data)
	return err == nil
}

// saveBook writes under another name and renames, so that a reader sees the old book or the new one.
func saveBook(path string, book []byte) error {
	mode := fs.FileMode(0o666)
	if info, err := os.Lstat(path); err == nil && info.Mode().IsRegular() {
		if old, _ := os.ReadFile(path); bytes.Equal(old, book) {
			return nil
		}
		mode = info.Mode().Perm()
	} else if err == nil && info.Mode()&(fs.ModeNamedPipe|fs.ModeCharDevice) != 0 {
		return os.WriteFile(path, book, mode)
	}
	temporary := filepath.Join(filepath.Dir(path), fmt.Sprintf(".hnt-%x", rand.Uint64()))
	defer os.Remove(temporary)
	if err := os.WriteFile(temporary, book, mode); err != nil {
		return err
	}
	return os.Rename(temporary, path)
}

// printDiagnostics prints the errors last, where they are seen.
func printDiagnostics(source string, diagnostics []tex.Diagnostic) {
	for _, severity := range []tex.Severity{tex.Warning, tex.Error} {
		list := slices.DeleteFunc(slices.Clone(diagnostics), func(d tex.Diagnostic) bool { return d.Severity != severity })
		list = slices.Compact(list)
		most := map[tex.Severity]int{tex.Warning: mostWarnings, tex.Error: mostErrors}[severity]
		for _, d := range list[:min(len(list), most)] {
			d.File = cmp.Or(d.File, source)
			fmt.Fprintln(os.Stderr, hint.Printable(d.String()))
			details := d.Advice
			if severity == tex.Error {
				details = d.Context + "\n" + d.Advice
			}
			for line := range strings.Lines(details) {
				if line = strings.TrimRight(strings.ReplaceAll(line, "\t", " "), " \n"); line != "" {
					fmt.Fprintln(os.Stderr, "   ", hint.Printable(line))
				}
			}
		}
		if len(list) > most {
			say(fmt.Sprintf("%s: and %s more", source, counted(len(list)-most, severity.String())))
		}
	}
}

// inLines keeps the stack of an internal error readable.
func inLines(err error) error {
	var lines problems
	for line := range strings.Lines(err.Error()) {
		lines = append(lines, errors.New(strings.TrimSpace(line)))
	}
	return lines
}
