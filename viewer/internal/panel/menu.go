package panel

import (
	"cmp"
	"image"
	"path/filepath"

	"gioui.org/io/pointer"
	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A Menu is the dialog under the toolbar's last button, or at a point of the page.
type Menu struct {
	ui.Widget
	picker picker
	state  State
	at     *image.Point
}

// NewMenu returns the menu for a state of the window.
func NewMenu(s State) *Menu {
	m := &Menu{picker: picker{cursor: -1}, state: s}
	m.picker.heading("View")
	m.offer(command.ToggleScroll, command.ToggleTwoPages, command.ToggleComfort, command.ToggleFit, command.ToggleFullscreen)
	m.offer(command.ToggleDark, command.ToggleSepia, command.ToggleBlackNight)
	if s.Reader != nil {
		m.picker.heading("Margins")
		m.offer(command.NarrowMargins, command.OwnMargins, command.WideMargins)
	}
	if s.Reader != nil && len(s.Reader.Book().Templates()) > 1 {
		m.offerTemplates(s.Reader)
	}
	m.picker.heading("Book")
	m.offer(command.OpenBook, command.ReloadBook, command.HomePage, command.CopySelection, command.ListMarks, command.ListProblems, command.SaveBook, command.SavePDF, command.Print)
	m.add(item{text: "Read the guide", run: m.Asking(command.Open{})}, false)
	m.offer(command.Quit)
	return m
}

// NewContextMenu returns the menu for a right click.
func NewContextMenu(s State, at image.Point) *Menu {
	m := &Menu{picker: picker{cursor: -1}, state: s, at: &at}
	if m.offer(command.CopySelection); s.Reader.HasSelection() {
		m.add(item{text: "Search for this", note: command.StartSearch.Key(), run: m.Asking(command.StartSearch)}, false)
	}
	m.offer(command.Highlight, command.WriteNote, command.ToggleBookmark, command.Back)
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
			m.add(item{text: a.Text(), note: a.Key(), run: m.Asking(a)}, m.state.On(a))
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

// IsMain reports whether this is the toolbar's menu.
func (m *Menu) IsMain() bool { return m.at == nil }

// Field returns nil.
func (m *Menu) Field() *ui.Field { return nil }

// Key moves through the items, and picks one.
func (m *Menu) Key(name string) bool { return m.picker.key(name) }

// Layout draws the menu.
func (m *Menu) Layout(c *ui.Canvas) {
	room, pad := c.Window(), c.Dp(6)
	m.Area(c, ui.ID{Name: "backdrop"}, room, ui.Handler{Drag: func(e pointer.Event) {
		if e.Kind == pointer.Press {
			m.Ask(command.Dismiss{})
		}
	}})
	ui.CutTop(&room, c.Dp(ToolbarHeight-4))
	room = room.Inset(c.Dp(8))
	corner := image.Pt(room.Max.X, room.Min.Y)
	if m.at != nil {
		corner = *m.at
	}
	size := image.Pt(min(c.Dp(290), room.Dx()), min(len(m.picker.items)*c.Dp(rowHeight)+2*pad, room.Dy()))
	card := ui.Within(image.Rectangle{corner, corner.Add(size)}, room)
	c.Raise(card, c.Card)
	m.Area(c, ui.ID{Name: "menu card"}, card, ui.Handler{})
	ui.CutTop(&card, pad)
	ui.CutBottom(&card, pad)
	m.picker.layout(c, &m.Widget, "menu", card)
}
