package panel

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// Files is our own file dialog: recent books, then the books and folders in one folder.
// Folders are read in the background, since their disks may be slow.
type Files struct {
	ui.Widget
	mail   *mail.Box
	field  ui.Field
	picker picker
	recent []state.Book

	folder  string // where a relative name starts from
	listing listing
	cancel  context.CancelFunc // set while a listing is on its way
	held    []func()           // what the user has typed ahead of that listing
}

type listing struct {
	folder  string
	hidden  bool
	entries []chooser.Entry
	problem error
}

// NewFiles returns the dialog at a folder.
func NewFiles(box *mail.Box, folder string) *Files {
	f := &Files{mail: box, folder: folder}
	f.refresh()
	return f
}

// AddRecent offers the books that were read last.
func (f *Files) AddRecent(books []state.Book) {
	f.recent = books
	f.fill()
}

// Field returns the field for a name or a path.
func (f *Files) Field() *ui.Field { return &f.field }

func (f *Files) query() chooser.Query { return chooser.ParseQuery(f.field.Text(), f.folder) }

// refresh lists the folder that the query names, unless that is listed already.
func (f *Files) refresh() {
	q := f.query()
	if wanted := (listing{folder: q.Folder, hidden: q.WantsHidden()}); wanted.folder != f.listing.folder || wanted.hidden != f.listing.hidden {
		if f.cancel != nil {
			f.cancel()
		}
		f.listing = wanted
		f.cancel = f.mail.Go(func(_ context.Context, post func(func())) {
			wanted.entries, wanted.problem = chooser.List(wanted.folder, wanted.hidden)
			post(func() { f.receive(wanted) })
		})
	}
	f.fill()
}

func (f *Files) receive(l listing) {
	f.cancel()
	f.listing, f.cancel = l, nil
	f.fill()
	held := f.held
	f.held = nil
	for _, act := range held {
		f.whenListed(act)
	}
}

func (f *Files) whenListed(act func()) {
	if f.cancel != nil {
		f.held = append(f.held, act)
	} else {
		act()
	}
}

func (f *Files) fill() {
	q := f.query()
	f.picker = picker{cursor: -1}
	for _, book := range f.recent {
		if name := hint.Printable(filepath.Base(book.Path)); q.Lead == "" && (q.Fits(name) || q.Fits(book.Title)) {
			if len(f.picker.items) == 0 {
				f.picker.heading("Recent")
			}
			f.picker.items = append(f.picker.items, item{text: recentTitle(book), note: name, icon: icons.ActionHistory, run: func() { f.open(book.Path) }})
		}
	}
	f.picker.heading(hint.Printable(q.Folder))
	for _, entry := range q.Matches(f.listing.entries) {
		it := item{text: entry.Name, icon: icons.ActionDescription, run: func() { f.open(entry.Path) }}
		if entry.Folder {
			it.icon, it.run = icons.FileFolderOpen, func() { f.enter(entry.Path) }
		}
		f.picker.items = append(f.picker.items, it)
	}
	if q.Lead == "" || q.Part != "" { // else Enter goes to the folder that has been typed
		f.picker.move(+1)
	}
}

func (f *Files) open(path string) { f.Ask(command.Dismiss{}, command.Open{Path: path}) }

func (f *Files) enter(folder string) {
	f.folder, f.recent = folder, nil // the user is looking for something else
	f.setText("")
}

func (f *Files) setText(text string) {
	f.field.Set(text)
	f.refresh()
}

// accept takes the item at the cursor, or else the typed path, which may be a file that is not listed.
func (f *Files) accept() {
	if f.picker.cursor >= 0 {
		f.picker.key("Enter")
		return
	}
	path := f.query().Path()
	f.mail.Go(func(_ context.Context, post func(func())) {
		if info, err := os.Stat(path); err == nil && info.IsDir() {
			post(func() { f.enter(path) })
		} else if err == nil {
			post(func() { f.open(path) })
		}
	})
}

// Key moves through the list, completes the path by Tab, and goes up a folder.
func (f *Files) Key(name string) bool {
	switch {
	case name == "Enter":
		f.whenListed(f.accept)
	case name == "Tab":
		f.whenListed(func() { f.setText(f.query().Complete(f.listing.entries)) })
	case name == "Alt+↑" || name == "Backspace" && f.field.Text() == "":
		f.enter(filepath.Dir(f.query().Folder))
	default:
		return f.picker.key(name)
	}
	return true
}

// Update lists what fits the text.
func (f *Files) Update(c *ui.Canvas) (command.Request, bool) {
	if f.field.Edited() {
		f.refresh()
	}
	return f.Widget.Update(c)
}

// remark returns what there is to say of an empty list.
func (f *Files) remark() string {
	switch problem, empty := f.listing.problem, f.picker.items[len(f.picker.items)-1].run == nil; {
	case errors.Is(problem, fs.ErrNotExist):
		return "There is no such folder."
	case problem != nil:
		return hint.Printable(problem.Error())
	case f.cancel != nil || !empty:
		return ""
	case f.query().Part == "":
		return "There are no books or folders here."
	}
	return "No book or folder here matches."
}

// Layout draws the dialog.
func (f *Files) Layout(c *ui.Canvas) {
	inside := layoutCard(c, &f.Widget, "Open a book", 560, c.Dp(470))
	field := ui.CutTop(&inside, c.Dp(34))
	f.field.Layout(c, &f.Widget, ui.Centre(field, field.Dx()-c.Dp(32), c.Dp(28)), ui.FieldLook{
		Name: "file name", Icon: icons.ActionSearch, Hint: "Type part of a name, or a path; Tab completes it", Focused: true, Focus: func() {},
	})
	if remark := f.remark(); remark != "" {
		line := ui.Pad(ui.CutTop(&inside, c.Dp(rowHeight)), c.Dp(16), c.Dp(16))
		c.Label(line, remark, ui.Style{Colour: c.Warning, Ground: c.Card, Size: 12})
	}
	f.picker.layout(c, &f.Widget, "files", inside)
}
