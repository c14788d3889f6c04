package browser

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"path"
	"strings"
	"syscall/js"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/load"
	"github.com/hintread/hintread/viewer/reader"
)

// onDevice starts the name of a book that the user has picked or dropped.
const onDevice = "device:///"

// A library gets books from the web and from the user's files.
type library struct {
	files map[string]js.Value // by name

	latest   string // the name of the book that was read last, which Back often opens again
	document *hint.Document
}

// take returns the name for the first of a list of files.
func (l *library) take(files js.Value) (name string, given bool) {
	if files.Length() == 0 {
		return "", false
	}
	if l.files == nil {
		l.files = map[string]js.Value{}
	}
	name = onDevice + url.PathEscape(files.Index(0).Get("name").String())
	l.files[name], l.latest = files.Index(0), ""
	return name, true
}

func (l *library) source(name string) reader.Source {
	if name == "" {
		return reader.File("")
	}
	return source{l, name}
}

func (l *library) read(ctx context.Context, name string) (*hint.Document, error) {
	if name == l.latest {
		return l.document, nil
	}
	ctx, cancel := context.WithCancel(ctx) // which ends a download that is no book
	defer cancel()
	body, err := l.open(ctx, name)
	if err != nil {
		return nil, err
	}
	doc, err := load.Read(body)
	if err != nil {
		return nil, err
	}
	// No frame can wait for the content to be inflated, since that needs the same thread.
	doc.SectionData(hint.ContentSection) // damage is reported where the reader meets it
	if ctx.Err() == nil {
		l.latest, l.document = name, doc
	}
	return doc, nil
}

func (l *library) open(ctx context.Context, name string) (*stream, error) {
	if !strings.HasPrefix(name, onDevice) {
		return download(ctx, name)
	}
	file, given := l.files[name]
	if !given {
		return nil, errors.New("this book is a file on a device, which a page can read only when you pick or drop it")
	}
	return newStream(ctx, file.Call("stream"), fileName(name), file.Get("size").Int()), nil
}

func fileName(address string) string {
	if parsed, err := url.Parse(address); err == nil && parsed.Path != "" {
		address = path.Base(parsed.Path)
	}
	return fmt.Sprintf("%.100s", hint.Printable(address))
}

type source struct {
	library *library
	name    string
}

func (s source) Name() string                { return s.name }
func (source) Lasting() bool                 { return true }
func (source) Watch(context.Context, func()) {}

func (s source) Read(ctx context.Context) (*hint.Document, error) {
	doc, err := s.library.read(ctx, s.name)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", fileName(s.name), err)
	}
	return doc, nil
}
