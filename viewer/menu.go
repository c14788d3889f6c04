package viewer

import (
	"context"
	"image"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// A menuItem without a function is a heading.
type menuItem struct {
	text, note string
	icon       []byte
	run        func()
}

// A picker is a list of items with a cursor, as in the menu and the file dialog.
type picker struct {
	items  []menuItem
	cursor int // -1 until a key moves it
	scroll ui.Scroll
	chase  bool
}

// move takes the cursor over a number of items, leaving out the headings.
func (p *picker) move(by int) {
	step := min(max(by, -1), 1)
	for i := p.cursor + step; by != 0 && i >= 0 && i < len(p.items); i += step {
		if p.items[i].run != nil {
			p.cursor, p.chase, by = i, true, by-step
		}
	}
}

func (p *picker) key(name string) bool {
	switch name {
	case "↓", "Tab":
		p.move(+1)
	case "↑", "Shift+Tab":
		p.move(-1)
	case "PgDn":
		p.move(+10)
	case "PgUp":
		p.move(-10)
	case "Enter":
		if p.cursor >= 0 && p.cursor < len(p.items) && p.items[p.cursor].run != nil {
			p.items[p.cursor].run()
		}
	default:
		return false
	}
	return true
}

func (p *picker) draw(v *viewer, name string, view image.Rectangle) {
	height := v.Dp(rowHeight)
	p.scroll.Measure(view.Dy(), len(p.items)*height)
	if p.chase {
		p.scroll.Reveal((p.cursor-1)*height, (p.cursor+1)*height)
		p.chase = false
	}
	v.Rows(name, view, &p.scroll, len(p.items), height, func(i int, r image.Rectangle) {
		item, style := p.items[i], ui.Style{Colour: v.Text, Ground: v.Card}
		if item.run != nil {
			style = v.Row(ui.ID{Name: name + " item", Index: i}, r, style, i == p.cursor, item.run)
		} else if i > 0 {
			v.Fill(image.Rect(r.Min.X, r.Min.Y+v.Dp(3), r.Max.X, r.Min.Y+v.Dp(3)+v.Hairline()), v.Line)
		}
		ui.CutLeft(&r, v.Dp(12))
		ui.CutRight(&r, v.Dp(16))
		quiet := ui.Style{Colour: v.Quiet, Ground: style.Ground, Size: 12}
		if item.run == nil {
			ui.CutTop(&r, v.Dp(6))
			v.Label(r.Add(image.Pt(v.Dp(4), 0)), item.text, quiet)
			return
		}
		if icon := ui.CutLeft(&r, v.Dp(22)); item.icon != nil {
			v.Icon(icon, item.icon, 16, v.Quiet, style.Ground)
		}
		ui.CutLeft(&r, v.Dp(4))
		ui.CutLeft(&r, v.Label(r, item.text, style)+v.Dp(12))
		quiet.Align = ui.Right
		v.Label(r, item.note, quiet)
	})
}

// menu is the dialog under the toolbar's last button.
type menu struct {
	picker
	recent []state.Book
}

func (v *viewer) toggleMenu() {
	if _, open := v.dialog.(*menu); open {
		v.dialog = nil
		return
	}
	m := &menu{picker: picker{cursor: -1}}
	v.dialog = m
	m.fill(v)
	v.withRecent(5, func(recent []state.Book) { m.recent = recent })
}

// withRecent looks the recent books up in the background, since their disks may be slow.
func (v *viewer) withRecent(most int, use func([]state.Book)) {
	open := v.path()
	v.mail.Go(func(_ context.Context, post func(func())) {
		recent := v.session.Recent(most, open)
		post(func() { use(recent) })
	})
}

func (m *menu) key(_ *viewer, name string) bool { return m.picker.key(name) }

func (m *menu) fill(v *viewer) {
	m.items = m.items[:0]
	add := func(text, note string, checked bool, run func()) {
		item := menuItem{text: text, note: note, run: func() {
			v.dialog = nil
			run()
		}}
		if checked {
			item.icon = icons.NavigationCheck
		}
		m.items = append(m.items, item)
	}
	heading := func(text string) { m.items = append(m.items, menuItem{text: text}) }
	offer := func(a action, checked bool) {
		if v.can(a) {
			add(v.commands[a].text, v.commands[a].keys[0], checked, func() { v.do(a) })
		}
	}

	heading("View")
	offer(toggleDark, v.settings.Dark)
	offer(toggleTwoPages, !v.settings.SinglePage)
	offer(toggleComfort, !v.settings.FullWidth)
	offer(toggleFit, v.settings.Fit)
	offer(toggleFullscreen, v.fullscreen)
	if r := v.reader(); r != nil && len(r.Book().Templates()) > 1 {
		heading("Page template")
		template := func(text, name string) {
			add(text, "", r.View().Template == name, func() {
				view := r.View()
				view.Template = name
				r.SetView(view)
			})
		}
		template("The book’s choice", "")
		for _, name := range r.Book().Templates() {
			template(hint.Printable(name), name)
		}
	}
	heading("Book")
	offer(openBook, false)
	offer(reloadBook, false)
	offer(homePage, false)
	if r := v.reader(); r != nil && r.HasSelection() {
		offer(copySelection, false)
	}
	add("Read the guide", "", false, func() { v.open("") })
	offer(quit, false)
	if len(m.recent) > 0 {
		heading("Recent")
	}
	for _, book := range m.recent {
		add(recentTitle(book), "", false, func() { v.open(book.Path) })
	}
}

func (m *menu) draw(v *viewer, window image.Rectangle) {
	m.fill(v)
	v.Area(ui.ID{Name: "backdrop"}, window, ui.Handler{Click: func() { v.dialog = nil }})
	ui.CutTop(&window, v.Dp(toolbarHeight-4))
	window = window.Inset(v.Dp(8))
	card := ui.CutRight(&window, v.Dp(290))
	card = ui.CutTop(&card, len(m.items)*v.Dp(rowHeight)+v.Dp(6))
	v.Raise(card, v.Card)
	ui.CutBottom(&card, v.Dp(6))
	m.picker.draw(v, "menu", card)
}
