package panel

import (
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// A SaveDialog asks for the path of a file to write, and again before one is replaced.
type SaveDialog struct {
	ui.Widget
	mail   *mail.Box
	what   command.Action
	folder string // where a relative path starts from
	field  ui.Field

	warning   string
	confirmed string // the path that the user has been warned of
}

// NewSaveDialog returns the dialog for what an action writes, with a path to start from.
func NewSaveDialog(box *mail.Box, what command.Action, path string) *SaveDialog {
	d := &SaveDialog{mail: box, what: what, folder: filepath.Dir(path)}
	d.field.Set(path)
	return d
}

// Field returns the field for the path.
func (d *SaveDialog) Field() *ui.Field { return &d.field }

// Key saves by Enter.
func (d *SaveDialog) Key(name string) bool {
	if name == "Enter" {
		d.save()
	}
	return name == "Enter"
}

func (d *SaveDialog) save() {
	path := chooser.ParseQuery(d.field.Text(), d.folder).Path()
	mail.Fetch(d.mail, func() obstacle { return obstacleTo(path) }, func(o obstacle) {
		if d.warning = string(o); o == "" || o == fileExists && d.confirmed == path {
			d.Ask(command.Dismiss{}, command.Save{What: d.what, Path: path})
		}
		d.confirmed = path
	})
}

type obstacle string

const fileExists obstacle = "This file exists. Save again to replace it."

func obstacleTo(path string) obstacle {
	if info, err := os.Stat(path); err == nil && info.IsDir() {
		return "This is a folder."
	} else if err == nil {
		return fileExists
	} else if _, err := os.Stat(filepath.Dir(path)); err != nil {
		return "There is no such folder."
	}
	return ""
}

// Update forgets a warning when the path changes.
func (d *SaveDialog) Update(c *ui.Canvas) (command.Request, bool) {
	if d.field.Edited() {
		d.warning, d.confirmed = "", ""
	}
	return d.Widget.Update(c)
}

// Layout draws the dialog.
func (d *SaveDialog) Layout(c *ui.Canvas) {
	inside := layoutCard(c, &d.Widget, strings.TrimSuffix(d.what.Text(), "…"), 560, c.Dp(94))
	foot := ui.Pad(ui.CutBottom(&inside, c.Dp(34)), c.Dp(8), c.Dp(8))
	layoutChoice(c, &d.Widget, &foot, ui.CutRight, "Save", d.save)
	layoutChoice(c, &d.Widget, &foot, ui.CutRight, "Cancel", d.Asking(command.Dismiss{}))
	inside = ui.Pad(inside, c.Dp(20), c.Dp(20))
	d.field.Layout(c, &d.Widget, ui.Centre(ui.CutTop(&inside, c.Dp(34)), inside.Dx(), c.Dp(28)), ui.FieldLook{
		Name: "path field", Icon: icons.ContentSave, Hint: "The file’s path", Focused: true, Focus: func() {},
	})
	if d.warning != "" {
		d.Area(c, ui.ID{Name: "warning"}, inside, ui.Handler{})
		c.Label(inside, d.warning, ui.Style{Colour: c.Warning, Ground: c.Card, Size: 12})
	}
}
