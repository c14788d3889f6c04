package panel

import (
	"cmp"
	"path/filepath"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A Menu is the dialog under the toolbar's last button.
type Menu struct {
	ui.Widget
	picker picker
	state  State
}

// NewMenu returns the menu for a state of the window.
func NewMenu(s State) *Menu {
	m := &Menu{picker: picker{cursor: -1}, state: s}
	m.picker.heading("View")
	m.offer(command.ToggleDark, command.ToggleTwoPages, command.ToggleComfort, command.ToggleFit, command.ToggleFullscreen)
	if s.Reader != nil && len(s.Reader.Book().Templates()) > 1 {
		m.offerTemplates(s.Reader)
	}
	m.picker.heading("Book")
	m.offer(command.OpenBook, command.ReloadBook, command.HomePage, command.CopySelection)
	m.add(item{text: "Read the guide", run: m.Asking(command.Open{})}, false)
	m.offer(command.Quit)
	return m
}

// AddRecent offers the books that were read last.
func (m *Menu) AddRecent(books []state.Book) {
	if len(books) > 0 {
		m.picker.heading("Recent")
	}
	for _, book := range books {
		m.add(item{text: recentTitle(book), run: m.Asking(command.Open{Path: book.Path})}, false)
	}
}

func recentTitle(book state.Book) string {
	return hint.Printable(cmp.Or(book.Title, filepath.Base(book.Path)))
}

func (m *Menu) add(it item, checked bool) {
	run := it.run
	it.run = func() {
		m.Ask(command.Dismiss{})
		run()
	}
	if checked {
		it.icon = icons.NavigationCheck
	}
	m.picker.items = append(m.picker.items, it)
}

func (m *Menu) offer(actions ...command.Action) {
	for _, a := range actions {
		if m.state.Can(a) {
			m.add(item{text: a.Text(), note: a.Keys()[0], run: m.Asking(a)}, m.state.On(a))
		}
	}
}

func (m *Menu) offerTemplates(r *reader.Reader) {
	m.picker.heading("Page template")
	for _, name := range append([]string{""}, r.Book().Templates()...) {
		m.add(item{text: cmp.Or(hint.Printable(name), "The book’s choice"), run: func() {
			view := r.View()
			view.Template = name
			r.SetView(view)
		}}, r.View().Template == name)
	}
}

// Field returns nil.
func (m *Menu) Field() *ui.Field { return nil }

// Key moves through the items, and picks one.
func (m *Menu) Key(name string) bool { return m.picker.key(name) }

// Layout draws the menu at the window's top right.
func (m *Menu) Layout(c *ui.Canvas) {
	room := c.Window()
	m.Area(c, ui.ID{Name: "backdrop"}, room, ui.Handler{Click: m.Asking(command.Dismiss{})})
	ui.CutTop(&room, c.Dp(ToolbarHeight-4))
	room = room.Inset(c.Dp(8))
	card := ui.CutRight(&room, c.Dp(290))
	card = ui.CutTop(&card, len(m.picker.items)*c.Dp(rowHeight)+c.Dp(6))
	c.Raise(card, c.Card)
	ui.CutBottom(&card, c.Dp(6))
	m.picker.layout(c, &m.Widget, "menu", card)
}
