package viewer

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/internal/wholefile"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/editor"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/reader"
)

// errands are what the viewer has done outside the window. They run in the background, and tell
// the user how they have ended.
type errands struct {
	host   host
	mail   *mail.Box
	notify func(string)

	choosing bool // the system's file dialog is open
	printing atomic.Bool
	writing  sync.WaitGroup
}

func (e *errands) run(success, failure string, work func(context.Context) error) {
	e.mail.Go(func(ctx context.Context, post func(func())) {
		if err := work(ctx); err != nil {
			post(func() { e.notify(failure + ": " + err.Error()) })
		} else if success != "" {
			post(func() { e.notify(success) })
		}
	})
}

func (e *errands) browse(address web.Address) {
	e.run("", "The address could not be opened", func(context.Context) error { return e.host.Browse(address) })
}

func (e *errands) edit(command, file string, line int) {
	if command == "" {
		e.notify("No editor is set. Start hintread once with, for instance, --editor 'code -g {file}:{line}'.")
		return
	}
	e.run("", "The editor could not be opened", func(context.Context) error { return editor.Open(command, file, line) })
}

// save writes a file. Closing the window ends that early, and then waits until no part of it is left.
func (e *errands) save(path string, write func(context.Context, io.Writer) error) {
	e.writing.Add(1)
	e.run("Saved as "+path, "Not saved", func(ctx context.Context) error {
		defer e.writing.Done()
		store := wholefile.Write
		if d, downloads := e.host.(downloader); downloads {
			store = d.Download
		}
		return store(path, func(w io.Writer) error { return write(ctx, w) })
	})
}

func (e *errands) saveBytes(path string, data []byte) {
	e.save(path, func(_ context.Context, w io.Writer) error {
		_, err := w.Write(data)
		return err
	})
}

func (e *errands) savePDF(path string, r *reader.Reader, paper reader.Paper) {
	write := r.PDF()
	e.notify("Writing the PDF file…")
	e.save(path, func(ctx context.Context, w io.Writer) error { return write(ctx, w, reader.Sheets{Paper: paper}) })
}

func (e *errands) print(r *reader.Reader) {
	if e.printing.Swap(true) {
		return
	}
	title, write := r.Book().Title(), r.PDF()
	e.writing.Add(1)
	e.run("", "Not printed", func(ctx context.Context) error {
		defer e.writing.Done()
		done := sync.OnceFunc(func() { e.printing.Store(false) })
		defer done()
		return e.host.Print(ctx, title, func(w io.Writer, sheets reader.Sheets) error {
			defer done() // the system's viewer may stay open for long
			return write(ctx, w, sheets)
		})
	})
}

// chooseBook opens the system's file dialog. If there is none, or it fails, ours has to stand in.
func (e *errands) chooseBook(folder string, open func(path string), standIn func()) {
	if e.choosing {
		return
	}
	e.choosing = true
	e.mail.Go(func(ctx context.Context, post func(func())) {
		path, err := e.host.ChooseFile(ctx, folder)
		post(func() {
			if e.choosing = false; err == nil {
				open(path)
			} else if !errors.Is(err, chooser.ErrCancelled) {
				standIn()
			}
		})
	})
}

// pathBeside suggests a file named after a book, which need not have a path.
func pathBeside(book, ending string) string {
	if !filepath.IsAbs(book) {
		home, _ := os.UserHomeDir() // without one, the working folder will do
		book = filepath.Join(home, "book")
	}
	book = strings.TrimSuffix(book, ".gz")
	return strings.TrimSuffix(book, filepath.Ext(book)) + ending
}
