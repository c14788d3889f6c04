package panel

import (
	"image"
	"strings"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/notebook"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// A NoteDialog edits the note of a mark. The note is kept as it is typed, so closing the dialog in any way loses nothing.
type NoteDialog struct {
	ui.Widget
	notebook *notebook.Notebook
	entry    notebook.Entry
	field    ui.Field
	scroll   ui.Scroll
}

// NewNoteDialog returns the dialog for a mark.
func NewNoteDialog(n *notebook.Notebook, e notebook.Entry) *NoteDialog {
	d := &NoteDialog{notebook: n, entry: e}
	d.field.Set(e.Note)
	return d
}

// Field returns the field for the note.
func (d *NoteDialog) Field() *ui.Field { return &d.field }

// Key closes the dialog by Enter.
func (d *NoteDialog) Key(name string) bool {
	if name == "Enter" {
		d.Ask(command.Dismiss{})
	}
	return name == "Enter"
}

// Update keeps what has been typed.
func (d *NoteDialog) Update(c *ui.Canvas) (command.Request, bool) {
	if d.field.Edited() {
		d.notebook.SetNote(d.entry, strings.TrimSpace(d.field.Text()))
	}
	return d.Widget.Update(c)
}

// Layout draws the marked words, the field, and under that the whole of a note that is too long for it.
func (d *NoteDialog) Layout(c *ui.Canvas) {
	const width, mostLines = 520, 12
	style, line := ui.Style{Colour: c.Text, Ground: c.Card}, c.Dp(19)
	lines := c.Wrap(d.field.Text(), style, min(c.Dp(width), c.Window().Dx()-c.Dp(24))-c.Dp(76))
	if len(lines) == 1 {
		lines = nil
	}
	inside := layoutCard(c, &d.Widget, "Note", width, c.Dp(96)+min(len(lines), mostLines)*line)
	foot := ui.Pad(ui.CutBottom(&inside, c.Dp(34)), c.Dp(8), c.Dp(8))
	layoutChoice(c, &d.Widget, &foot, ui.CutRight, "Done", d.Asking(command.Dismiss{}))
	inside = ui.Pad(inside, c.Dp(20), c.Dp(20))
	c.Label(ui.CutTop(&inside, c.Dp(22)), oneLine(d.entry.Text), ui.Style{Colour: c.Quiet, Ground: c.Card})
	d.field.Layout(c, &d.Widget, ui.Centre(ui.CutTop(&inside, c.Dp(40)), inside.Dx(), c.Dp(28)), ui.FieldLook{
		Name: "note field", Icon: icons.EditorModeEdit, Hint: "Your note", Focused: true, Focus: func() {},
	})
	d.scroll.Rows(c, &d.Widget, "note", inside, len(lines), line, func(i int, r image.Rectangle) { c.Label(r, lines[i], style) })
}
