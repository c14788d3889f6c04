package panel

import (
	"image"
	"os"
	"path/filepath"
	"strings"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/chooser"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A SaveDialog asks for the path of a file to write, and again before one is replaced.
type SaveDialog struct {
	ui.Widget
	mail   *mail.Box
	what   command.Action
	folder string // where a relative path starts from
	field  ui.Field
	papers []namedPaper // to choose from, for a PDF file
	paper  int

	warning   string
	confirmed string // the path that the user has been warned of
}

type namedPaper struct {
	name string
	reader.Paper
}

// NewSaveDialog returns the dialog for what an action writes, with a path to start from.
func NewSaveDialog(box *mail.Box, what command.Action, path string) *SaveDialog {
	d := &SaveDialog{mail: box, what: what, folder: filepath.Dir(path)}
	if d.field.Set(path); what == command.SavePDF {
		d.papers = []namedPaper{{"As shown", reader.Paper{}}, {"6″ reader", reader.Paper{Width: 91, Height: 122}}, {"A5", reader.Paper{Width: 148, Height: 210}}, {"A4", reader.A4()}, {"Letter", reader.Letter()}}
	}
	return d
}

// Field returns the field for the path.
func (d *SaveDialog) Field() *ui.Field { return &d.field }

// Key saves by Enter, and chooses the paper by Tab or the arrows up and down.
func (d *SaveDialog) Key(name string) bool {
	step, steps := map[string]int{"Tab": +1, "↓": +1, "Shift+Tab": -1, "↑": -1}[name]
	if name == "Enter" {
		d.save()
	} else if steps && d.papers != nil {
		d.paper = (d.paper + step + len(d.papers)) % len(d.papers)
	}
	return name == "Enter" || steps
}

func (d *SaveDialog) save() {
	path := chooser.ParseQuery(d.field.Text(), d.folder).Path()
	request := command.Save{What: d.what, Path: path}
	if d.papers != nil {
		request.Paper = d.papers[d.paper].Paper
	}
	mail.Fetch(d.mail, func() obstacle { return obstacleTo(path) }, func(o obstacle) {
		if d.warning = string(o); o == "" || o == fileExists && d.confirmed == path {
			d.Ask(command.Dismiss{}, request)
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
	inside := layoutCard(c, &d.Widget, strings.TrimSuffix(d.what.Text(), "…"), 560, c.Dp(94)+min(len(d.papers), 1)*c.Dp(36))
	foot := ui.Pad(ui.CutBottom(&inside, c.Dp(34)), c.Dp(8), c.Dp(8))
	layoutChoice(c, &d.Widget, &foot, ui.CutRight, "Save", d.save)
	layoutChoice(c, &d.Widget, &foot, ui.CutRight, "Cancel", d.Asking(command.Dismiss{}))
	inside = ui.Pad(inside, c.Dp(20), c.Dp(20))
	d.field.Layout(c, &d.Widget, ui.Centre(ui.CutTop(&inside, c.Dp(34)), inside.Dx(), c.Dp(28)), ui.FieldLook{
		Name: "path field", Icon: icons.ContentSave, Hint: "The file’s path", Focused: true, Focus: func() {},
	})
	if d.papers != nil {
		d.layoutPapers(c, ui.CutTop(&inside, c.Dp(36)))
	}
	if d.warning != "" {
		d.Area(c, ui.ID{Name: "warning"}, inside, ui.Handler{})
		c.Label(inside, d.warning, ui.Style{Colour: c.Warning, Ground: c.Card, Size: 12})
	}
}

func (d *SaveDialog) layoutPapers(c *ui.Canvas, row image.Rectangle) {
	style, spare := ui.Style{Colour: c.Text, Ground: c.Card, Size: 12}, row.Dx()
	for _, paper := range d.papers {
		spare -= c.Width(paper.name, style)
	}
	for i, paper := range d.papers {
		r, look := ui.CutLeft(&row, c.Width(paper.name, style)+spare/len(d.papers)), style
		if i == d.paper {
			look.Ground = c.Chosen
			c.Rounded(r.Inset(c.Dp(3)), 5, look.Ground)
		}
		ui.Button{Name: paper.name, Label: paper.name, On: i == d.paper, Click: func() { d.paper = i }}.Layout(c, &d.Widget, r, look)
	}
}
