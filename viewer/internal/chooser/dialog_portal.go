//go:build (linux && !android) || freebsd || openbsd

package chooser

import (
	"context"
	"fmt"
	"net/url"
	"strings"
	"sync/atomic"
	"unicode"

	"gioui.org/app"
	"gioui.org/io/event"
	"github.com/godbus/dbus/v5"
)

// A Dialog shows the system's dialogs for one window.
type Dialog struct{ x11Window atomic.Uintptr }

// NewDialog returns the dialog of a window.
func NewDialog(*app.Window) *Dialog { return new(Dialog) }

// Event must be given every event of the window.
func (d *Dialog) Event(e event.Event) {
	if view, ok := e.(app.X11ViewEvent); ok {
		d.x11Window.Store(view.Window)
	}
}

func (d *Dialog) parent() string {
	if id := d.x11Window.Load(); id != 0 {
		return fmt.Sprintf("x11:%x", id)
	}
	return ""
}

// Choose shows the file dialog, at folder if that is not empty, and waits for the user or for ctx.
func (d *Dialog) Choose(ctx context.Context, folder string) (string, error) {
	p, err := connect(ctx)
	if err != nil {
		return "", err
	}
	defer p.close()
	given := options{"filters": dbus.MakeVariant(filters())}
	if folder != "" {
		given["current_folder"] = dbus.MakeVariant([]byte(folder + "\x00"))
	}
	results, err := p.ask("FileChooser.OpenFile", d.parent(), "Open a book", given)
	if err != nil {
		return "", err
	}
	uris, _ := results["uris"].Value().([]string)
	if len(uris) == 0 {
		return "", ErrCancelled
	}
	uri, err := url.Parse(uris[0])
	if err != nil || uri.Scheme != "file" {
		return "", fmt.Errorf("%q is not a local file", uris[0])
	}
	return uri.Path, nil
}

type filter struct {
	Name     string
	Patterns []pattern
}

type pattern struct {
	Kind uint32 // 0 for a glob
	Text string
}

func filters() []filter {
	books := filter{Name: "HINT books and TeX sources"}
	for _, extension := range bookExtensions() {
		var glob strings.Builder
		for _, r := range "*" + extension {
			if unicode.IsLetter(r) {
				fmt.Fprintf(&glob, "[%c%c]", r, unicode.ToUpper(r))
			} else {
				glob.WriteRune(r)
			}
		}
		books.Patterns = append(books.Patterns, pattern{Text: glob.String()})
	}
	return []filter{books, {Name: "All files", Patterns: []pattern{{Text: "*"}}}}
}
