package viewer

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"strings"

	"github.com/hintread/hintread/internal/wholefile"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/web"
)

// errands are what the viewer has done outside the window. They run in the background, and tell
// the user how they have ended.
type errands struct {
	host   host
	mail   *mail.Box
	notify func(string)

	choosing bool // the system's file dialog is open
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

func (e *errands) save(path string, write func(context.Context, io.Writer) error) {
	e.run("Saved as "+path, "Not saved", func(ctx context.Context) error {
		return wholefile.Write(path, func(w io.Writer) error { return write(ctx, w) })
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
