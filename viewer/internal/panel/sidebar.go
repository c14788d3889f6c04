package panel

import (
	"image"

	"gioui.org/io/pointer"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/notebook"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A Tab is one of the lists in the sidebar.
type Tab uint8

// The tabs, from left to right.
const (
	ContentsTab Tab = iota
	MarksTab
	HitsTab
	tabCount
)

type tabbed interface {
	Update(*ui.Canvas) (command.Request, bool)
	Layout(c *ui.Canvas, r image.Rectangle, focused bool)
	Key(name string) bool
	Field() *ui.Field
	Reset() // it is about to be shown
}

// A Sidebar shows the contents, the marks or the hits.
type Sidebar struct {
	ui.Widget
	reader *reader.Reader
	dock   dock
	tab    Tab
	tabs   [tabCount]tabbed
}

// NewSidebar returns the sidebar of a book. It keeps in the settings whether it is open, and its width.
func NewSidebar(r *reader.Reader, marks *notebook.Notebook, settings *state.Window) *Sidebar {
	return &Sidebar{reader: r, dock: dock{settings: settings}, tabs: [...]tabbed{NewContents(r), NewMarks(r, marks), NewHits(r)}}
}

func (s *Sidebar) has(tab Tab) bool { return tab != ContentsTab || s.reader.Contents().Len() > 0 }

// IsOpen reports whether the sidebar is shown. The setting outlasts a book without an outline.
func (s *Sidebar) IsOpen() bool { return s.dock.isOpen() && s.has(s.tab) }

// Shows reports whether the sidebar is open at a tab.
func (s *Sidebar) Shows(tab Tab) bool { return s.IsOpen() && s.tab == tab }

// Floats reports whether the sidebar lies over the page.
func (s *Sidebar) Floats() bool { return s.IsOpen() && s.dock.floating }

// Close closes the sidebar.
func (s *Sidebar) Close() { s.dock.setOpen(false) }

// Sink closes the sidebar if it lies over the page.
func (s *Sidebar) Sink() { s.dock.floating = false }

// Toggle opens a tab, or closes the sidebar if it shows that. It reports whether the tab is shown now.
func (s *Sidebar) Toggle(tab Tab) bool {
	switch {
	case s.Shows(tab) || s.IsOpen() && !s.has(tab):
		s.Close()
	case !s.has(tab):
		s.Ask(command.Notify("This book has no table of contents."))
	default:
		s.show(tab)
	}
	return s.Shows(tab)
}

func (s *Sidebar) show(tab Tab) {
	s.tab = tab
	s.dock.setOpen(true)
	s.tabs[tab].Reset()
}

// Key passes a key on to the tab.
func (s *Sidebar) Key(name string) bool { return s.tabs[s.tab].Key(name) }

// Field returns the tab's field, or nil.
func (s *Sidebar) Field() *ui.Field { return s.tabs[s.tab].Field() }

// Update returns the requests of the sidebar and of its tabs.
func (s *Sidebar) Update(c *ui.Canvas) (command.Request, bool) {
	for _, tab := range s.tabs {
		if request, more := tab.Update(c); more {
			return request, true
		}
	}
	return s.Widget.Update(c)
}

// Fit adapts to the window's body, and returns what is left of that for the page.
func (s *Sidebar) Fit(c *ui.Canvas, body image.Rectangle) image.Rectangle {
	if s.dock.fit(c.Metric.PxToDp(body.Dx())); s.IsOpen() {
		ui.CutLeft(&body, c.Dp(s.dock.taken()))
	}
	return body
}

// Layout draws the sidebar at the left of the body, if it is open.
func (s *Sidebar) Layout(c *ui.Canvas, body image.Rectangle, focused bool) {
	if !s.IsOpen() {
		return
	}
	inside := ui.CutLeft(&body, c.Dp(s.dock.width()))
	if s.dock.floating {
		c.Fill(body, c.Backdrop)
		s.Area(c, ui.ID{Name: "beside the sidebar"}, body, ui.Handler{Click: s.Sink})
	} else {
		s.Area(c, ui.ID{Name: "sidebar's edge"}, ui.CutLeft(&body, c.Dp(6)), ui.Handler{Cursor: pointer.CursorColResize, Drag: func(e pointer.Event) {
			if e.Kind == pointer.Drag {
				s.dock.settings.Sidebar = int(max(c.Metric.PxToDp(int(e.Position.X)), narrowestSidebar))
			}
		}})
	}
	s.Area(c, ui.ID{Name: "sidebar"}, inside, ui.Handler{})
	c.Fill(inside, c.Bar)
	c.Fill(ui.CutRight(&inside, c.Hairline()), c.Line)
	s.layoutTabs(c, ui.CutTop(&inside, c.Dp(32)))
	s.tabs[s.tab].Layout(c, inside, focused)
}

func (s *Sidebar) layoutTabs(c *ui.Canvas, row image.Rectangle) {
	line := row
	c.Fill(ui.CutBottom(&line, c.Hairline()), c.Line)
	width := row.Dx() / int(tabCount)
	for i, name := range [tabCount]string{"Contents", "Marks", "Hits"} {
		tab, r := Tab(i), ui.CutLeft(&row, width)
		b := ui.Button{Name: name + " tab", Label: name, On: tab == s.tab, Disabled: !s.has(tab), Click: func() { s.show(tab) }}
		if b.Layout(c, &s.Widget, r, barStyle(c)); b.On {
			c.Fill(ui.Pad(ui.CutBottom(&r, c.Dp(2)), c.Dp(10), c.Dp(10)), c.Accent)
		}
	}
}
