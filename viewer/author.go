package viewer

import (
	"context"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/forward"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/panel"
	"github.com/hintread/hintread/viewer/live"
	"github.com/hintread/hintread/viewer/reader"
)

// An author joins the pages to the source that they are compiled from, in both directions.
type author struct {
	source   *live.Source
	problems panel.Problems
	listener io.Closer // nil if editors cannot reach the window

	reader *reader.Reader // nil until there are pages
	book   *reader.Book
	lines  *hint.SourceMap // of that book, once it has been needed

	// wanted is shown again in each new version while the compiler is busy, since an editor
	// counts the lines as they were last saved.
	wanted *forward.Request
}

func newAuthor(source *live.Source, box *mail.Box, notify func(string)) *author {
	a := &author{source: source}
	var err error
	a.listener, err = forward.Listen(func(ctx context.Context, request forward.Request) bool {
		taken := make(chan bool, 1)
		box.Post(func() { taken <- a.take(request) })
		select {
		case yes := <-taken:
			return yes
		case <-ctx.Done():
			return false
		}
	})
	if err != nil {
		notify("Editors cannot reach this window: " + err.Error())
	}
	return a
}

func (a *author) close() {
	if a.listener != nil {
		a.listener.Close()
	}
}

// update follows the compilation, and the reader of its book.
func (a *author) update(r *reader.Reader) {
	a.problems.Follow(a.source.Status())
	if a.reader = r; r != nil && r.Book() != a.book {
		a.book, a.lines = r.Book(), nil
		a.showWanted()
	}
	if a.book != nil && a.source.Settled(a.book.Document()) {
		a.wanted = nil
	}
}

// sourceMap is read only here, so a book that we have not compiled cannot name files for the editor.
func (a *author) sourceMap() *hint.SourceMap {
	if a.lines == nil {
		a.lines = new(a.book.Document().SourceMap())
	}
	return a.lines
}

func (a *author) pathOf(name string) string {
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(a.source.Status().Folder, name)
}

// lineAt returns the file and line that a place was set from.
func (a *author) lineAt(place hint.Place) (file string, line int, found bool) {
	name, line, found := a.sourceMap().Line(place)
	return a.pathOf(name), line, found && a.source.Status().Folder != ""
}

func sameFile(a, b string) bool {
	x, errX := os.Stat(a)
	y, errY := os.Stat(b)
	return errX == nil && errY == nil && os.SameFile(x, y)
}

// nameOf returns what the source map calls a file.
func (a *author) nameOf(file string) (string, bool) {
	if a.book == nil || a.source.Status().Folder == "" {
		return "", false
	}
	names := a.sourceMap().Files
	if i := slices.IndexFunc(names, func(name string) bool { return sameFile(a.pathOf(name), file) }); i >= 0 {
		return names[i], true
	}
	return "", false
}

// take reports whether a request is for this window.
func (a *author) take(request forward.Request) bool {
	if _, part := a.nameOf(request.File); request.Source == "" && !part || request.Source != "" && !sameFile(request.Source, a.source.Name()) {
		return false
	}
	a.wanted = &request
	a.showWanted()
	return true
}

func (a *author) showWanted() {
	if a.wanted == nil || a.book == nil || a.book.Partial() {
		return
	}
	name, _ := a.nameOf(a.wanted.File)
	if first, last, found := a.sourceMap().Span(name, a.wanted.Line); found {
		a.reader.Reveal(reader.Span{First: first, Last: last})
	}
}
