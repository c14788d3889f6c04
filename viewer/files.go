package viewer

import (
	"cmp"
	"context"
	"errors"
	"image"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// path returns the path of the open book, which is empty if it has none.
func (v *viewer) path() string {
	if r := v.reader(); r != nil && r.Book().Path() != "-" {
		return r.Book().Path()
	}
	return ""
}

// chooseBook opens the system's file dialog, or failing that our own.
func (v *viewer) chooseBook() {
	if v.choosing {
		return
	}
	v.choosing = true
	folder, _ := filepath.Abs(filepath.Dir(v.path())) // without it, both dialogs use the working folder
	v.mail.Go(func(ctx context.Context, post func(func())) {
		path, err := v.systemDialog(ctx, folder)
		post(func() {
			switch v.choosing = false; {
			case err == nil:
				v.open(path)
			case !errors.Is(err, chooser.ErrCancelled):
				v.showFileDialog(folder)
			}
		})
	})
}

// fileDialog is our own chooser: recent books, then the books and folders in one folder.
type fileDialog struct {
	picker
	viewer  *viewer
	field   ui.Field
	query   string // the text that the items were made for
	recent  []state.Book
	folder  string
	entries []chooser.Entry
	problem error
	cancel  context.CancelFunc
}

func (v *viewer) showFileDialog(folder string) {
	d := &fileDialog{viewer: v, cancel: func() {}}
	v.dialog = d
	d.enter(folder)
	v.withRecent(6, func(recent []state.Book) {
		d.recent = recent
		d.fill()
	})
}

// enter goes to a folder, or opens a file.
func (d *fileDialog) enter(path string) {
	v := d.viewer
	d.cancel()
	d.cancel = v.mail.Go(func(_ context.Context, post func(func())) {
		info, err := os.Stat(path)
		if err == nil && !info.IsDir() {
			post(func() { d.open(path) })
			return
		}
		entries, err := chooser.List(path, false)
		post(func() {
			if d.problem = err; err == nil {
				if d.folder != "" {
					d.recent = nil // the user is looking for something else
					d.field.Set("")
				}
				d.folder, d.entries = path, entries
			}
			d.fill()
		})
	})
}

func (d *fileDialog) open(path string) {
	if d.viewer.dialog == dialog(d) {
		d.viewer.dialog = nil
		d.viewer.open(path)
	}
}

func (d *fileDialog) filter() {
	if d.field.Text() != d.query {
		d.problem = nil
		d.fill()
	}
}

func (d *fileDialog) fill() {
	d.query = d.field.Text()
	d.picker = picker{cursor: -1}
	matches := func(name string) bool { return strings.Contains(strings.ToLower(name), strings.ToLower(d.query)) }
	for _, book := range d.recent {
		if name := hint.Printable(filepath.Base(book.Path)); matches(name) || matches(book.Title) {
			if len(d.items) == 0 {
				d.items = append(d.items, menuItem{text: "Recent"})
			}
			d.items = append(d.items, menuItem{text: recentTitle(book), note: name, icon: icons.ActionHistory, run: func() { d.open(book.Path) }})
		}
	}
	d.items = append(d.items, menuItem{text: hint.Printable(d.folder)})
	for _, entry := range d.entries {
		icon := icons.ActionDescription
		if entry.Folder {
			icon = icons.FileFolderOpen
		}
		if matches(entry.Name) {
			d.items = append(d.items, menuItem{text: entry.Name, icon: icon, run: func() { d.enter(entry.Path) }})
		}
	}
	d.move(+1)
}

func recentTitle(book state.Book) string {
	return hint.Printable(cmp.Or(book.Title, filepath.Base(book.Path)))
}

// typedPath takes the text of the field as a path.
func (d *fileDialog) typedPath() string {
	path := d.field.Text()
	if home, err := os.UserHomeDir(); err == nil && (path == "~" || strings.HasPrefix(path, "~/")) {
		return filepath.Join(home, path[1:])
	}
	if filepath.IsAbs(path) {
		return filepath.Clean(path)
	}
	return filepath.Join(d.folder, path)
}

func (d *fileDialog) key(_ *viewer, name string) bool {
	switch {
	case name == "Enter" && d.cursor < 0:
		d.enter(d.typedPath())
	case name == "Alt+↑" || name == "Backspace" && d.field.Text() == "":
		d.enter(filepath.Dir(d.folder))
	default:
		return d.picker.key(name)
	}
	return true
}

func (d *fileDialog) draw(v *viewer, window image.Rectangle) {
	inside := v.drawDialog(window, "Open a book", 560, v.Dp(470))
	field := ui.CutTop(&inside, v.Dp(34))
	v.Input(ui.Centre(field, field.Dx()-v.Dp(32), v.Dp(28)), &d.field, ui.FieldLook{
		Name: "file name", Icon: icons.ActionSearch, Hint: "Type part of a name, or a path", Focused: true, Focus: func() {},
	})
	if d.problem != nil {
		line := ui.CutTop(&inside, v.Dp(rowHeight))
		v.Label(ui.Centre(line, line.Dx()-v.Dp(32), line.Dy()), hint.Printable(d.problem.Error()), ui.Style{Colour: v.Warning, Ground: v.Card, Size: 12})
	}
	d.picker.draw(v, "files", inside)
}
