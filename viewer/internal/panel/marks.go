package panel

import (
	"cmp"
	"image"
	"strings"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/notebook"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// Marks lists the bookmarks and highlights, with their notes.
type Marks struct {
	ui.Widget
	reader   *reader.Reader
	notebook *notebook.Notebook
	list     list
}

// NewMarks returns the list of a notebook.
func NewMarks(r *reader.Reader, n *notebook.Notebook) *Marks { return &Marks{reader: r, notebook: n} }

// Field returns nil.
func (m *Marks) Field() *ui.Field { return nil }

// Reset puts the cursor on the first mark from the page on.
func (m *Marks) Reset() {
	entries, row := m.notebook.Entries(), 0
	for row < len(entries) && entries[row].Span.First.At < m.reader.Top().At {
		row++
	}
	m.list.moveTo(row, len(entries))
}

func (m *Marks) pick(e notebook.Entry) {
	if !m.notebook.Placed(e) {
		m.Ask(command.Notify("The words of this mark are no longer in the book."))
		return
	}
	label := hint.Label{Place: e.Span.First, Placement: hint.AtTop}
	if e.Highlight {
		label.Placement = hint.InMiddle
	}
	m.reader.Follow(label)
	m.Ask(command.Picked{})
}

// Key moves the cursor, and acts on its mark: Enter goes there, Ctrl+N edits its note and Delete removes it.
func (m *Marks) Key(name string) bool {
	entries := m.notebook.Entries()
	if m.list.cursor >= len(entries) {
		return false
	}
	switch e := entries[m.list.cursor]; name {
	case "Enter":
		m.pick(e)
	case command.WriteNote.Key():
		m.Ask(command.EditNote(e.ID))
	case "Delete":
		m.notebook.Remove(e)
		m.list.moveTo(m.list.cursor, len(entries)-1)
	default:
		return m.list.key(name, len(entries))
	}
	return true
}

// Layout draws the list, and under it the button that exports it.
func (m *Marks) Layout(c *ui.Canvas, r image.Rectangle, focused bool) {
	const advice = "Ctrl+B bookmarks a page. Select some words and right-click to highlight them or to write a note."
	entries := m.notebook.Entries()
	if len(entries) > 0 {
		foot := ui.CutBottom(&r, c.Dp(40))
		c.Fill(ui.CutTop(&foot, c.Hairline()), c.Line)
		ui.CutBottom(&foot, c.Dp(6))
		export := ui.Button{Name: "export", Label: command.ExportMarks.Text(), Click: m.Asking(command.ExportMarks)}
		export.Layout(c, &m.Widget, foot, ui.Style{Colour: c.Accent, Ground: c.Bar})
	}
	m.list.layout(c, &m.Widget, "marks", r, len(entries), c.Dp(68), advice, func(i int, r image.Rectangle) {
		m.layoutEntry(c, r, i, entries[i], focused && i == m.list.cursor)
	})
}

func (m *Marks) layoutEntry(c *ui.Canvas, r image.Rectangle, index int, e notebook.Entry, atCursor bool) {
	row := ui.Row{ID: ui.ID{Name: "mark", Index: index}, Chosen: atCursor, Tip: hint.Printable(e.Note), Click: func() { m.pick(e) }}
	style := row.Layout(c, &m.Widget, r, ui.Style{Colour: c.Text, Ground: c.Bar})
	r = ui.Pad(r, c.Dp(12), c.Dp(12))
	ui.CutTop(&r, c.Dp(3))

	head, small := ui.CutTop(&r, c.Dp(24)), ui.Style{Colour: c.Quiet, Ground: style.Ground, Size: 11}
	for _, b := range []ui.Button{
		{Name: "remove", Icon: icons.NavigationClose, Tip: "Remove  (Delete)", Click: func() { m.notebook.Remove(e) }},
		{Name: "note", Icon: icons.EditorModeEdit, Tip: "Write a note", Click: m.Asking(command.EditNote(e.ID))},
	} {
		b.Index, b.Small = index, true
		b.Layout(c, &m.Widget, ui.CutRight(&head, c.Dp(24)), small)
	}
	icon, where := icons.ActionBookmark, cmp.Or(hint.Printable(e.Section), e.Made.Local().Format("2 January 2006"))
	if e.Highlight {
		icon = icons.EditorFormatQuote
	}
	c.Icon(ui.CutLeft(&head, c.Dp(16)), icon, 14, c.Accent, style.Ground)
	if e.Lost {
		where, small.Colour, style.Colour = "No longer in the book", c.Warning, c.Quiet
	}
	c.Label(ui.Pad(head, c.Dp(4), 0), where, small)

	r = ui.Pad(r, c.Dp(2), 0)
	text := cmp.Or(oneLine(e.Text), "A page without words")
	if first := c.Wrap(text, style, r.Dx())[0]; e.Note == "" {
		c.Label(ui.CutTop(&r, c.Dp(18)), first, style)
		text = strings.TrimSpace(strings.TrimPrefix(text, first))
	} else {
		c.Label(ui.CutTop(&r, c.Dp(18)), text, style)
		text, style.Colour = oneLine(e.Note), c.Accent
	}
	c.Label(ui.CutTop(&r, c.Dp(18)), text, style)
}

// oneLine returns the start of a text, for a label.
func oneLine(text string) string {
	const most = 400 // bytes
	return hint.Printable(strings.Join(strings.Fields(strings.ToValidUTF8(text[:min(len(text), most)], "")), " "))
}
