package viewer

import (
	"image"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/keyboard"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/notebook"
	"github.com/hintread/hintread/viewer/internal/pageview"
	"github.com/hintread/hintread/viewer/internal/panel"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A desk is the widgets of one open book, and knows which of them has the keys.
type desk struct {
	ui.Widget
	reader   *reader.Reader
	settings *state.Window
	marking  marking

	pages   *pageview.View
	sidebar *panel.Sidebar
	search  *panel.SearchBar
	status  *panel.StatusLine

	focus  command.Focus
	anchor hint.Place // of the reader, when the focus was last looked at
}

// newDesk offers the query of the previous desk again.
func newDesk(r *reader.Reader, marks *notebook.Notebook, settings *state.Window, box *mail.Box, query string) *desk {
	d := &desk{
		reader: r, settings: settings,
		pages: pageview.New(r, box), sidebar: panel.NewSidebar(r, marks, settings),
		search: panel.NewSearchBar(r, query), status: panel.NewStatusLine(r),
	}
	d.marking = marking{r, marks, d.Ask}
	return d
}

// Update returns the requests of the desk and of all its widgets.
func (d *desk) Update(c *ui.Canvas) (command.Request, bool) {
	for _, w := range []widget{d.pages, d.sidebar, d.search, d.status, &d.Widget} {
		if request, more := w.Update(c); more {
			return request, true
		}
	}
	d.settleFocus()
	return nil, false
}

// settleFocus gives the keys back to the page when what had them has closed,
// and takes them from the sidebar when the reader has moved on without it.
func (d *desk) settleFocus() {
	if d.focus == command.OnSearch && !d.search.IsOpen() || d.focus == command.OnSidebar && (!d.sidebar.IsOpen() || d.reader.Anchor() != d.anchor) {
		d.focus = command.OnPage
	}
	d.anchor = d.reader.Anchor()
}

// layout draws the pages and the sidebar. The desk is active unless a dialog lies over it.
func (d *desk) layout(c *ui.Canvas, body image.Rectangle, active bool) {
	room := d.sidebar.Fit(c, body)
	d.settleFocus()
	d.reader.SetView(windowView(d.reader.View(), d.settings, sizeInDp(c, room)))
	d.pages.Layout(c, room, d.settings.Fit)
	if active {
		d.pages.LayoutPreview(c, room)
	}
	d.sidebar.Layout(c, body, active && d.focus == command.OnSidebar)
}

func (d *desk) field() *ui.Field {
	switch d.focus {
	case command.OnSearch:
		return d.search.Field()
	case command.OnSidebar:
		return d.sidebar.Field()
	}
	return nil
}

// key offers a key to the widget that has the focus.
func (d *desk) key(c *ui.Canvas, k keyboard.Key) bool {
	switch {
	case d.focus == command.OnSidebar && (k.Name == "Tab" || k.Name == "Shift+Tab"):
		d.focus = command.OnPage
		return true
	case d.focus == command.OnSidebar:
		return d.sidebar.Key(k.Name)
	case d.focus == command.OnSearch:
		return d.search.Key(k.Name) || k.Arrow().Y != 0 && d.pages.Key(c, k)
	}
	return d.status.Key(k.Name) || d.search.IsOpen() && k.Name != "Enter" && d.search.Key(k.Name) || d.pages.Key(c, k)
}

func (d *desk) digit(r rune) bool { return d.status.Digit(r) }

func (d *desk) serve(request command.Request) {
	switch r := request.(type) {
	case command.Focus:
		d.setFocus(r)
	case command.Picked:
		d.sidebar.Sink()
		d.setFocus(command.OnPage)
	}
}

func (d *desk) setFocus(focus command.Focus) {
	d.focus, d.anchor = focus, d.reader.Anchor()
	d.status.CancelNumber()
}

func (d *desk) isOn(a command.Action) bool {
	switch a {
	case command.ToggleContents:
		return d.sidebar.Shows(panel.ContentsTab)
	case command.ListMarks:
		return d.sidebar.Shows(panel.MarksTab)
	case command.ListHits:
		return d.sidebar.Shows(panel.HitsTab)
	case command.ToggleBookmark:
		_, found := d.marking.notebook.BookmarkInSight()
		return found
	case command.Highlight:
		_, found := d.marking.selectedHighlight()
		return found
	case command.StartSearch:
		return d.search.IsOpen()
	}
	return false
}

func (d *desk) do(a command.Action) {
	switch r := d.reader; a {
	case command.NextPage:
		r.Turn(+1)
	case command.PreviousPage:
		r.Turn(-1)
	case command.FirstPage:
		r.First()
	case command.LastPage:
		r.Last()
	case command.HomePage:
		r.Home()
	case command.EnterNumber:
		d.setFocus(command.OnPage)
		d.status.StartNumber()
	case command.Back:
		r.Back()
	case command.Forward:
		r.Forward()
	case command.NextLink:
		d.chooseLink(+1)
	case command.PreviousLink:
		d.chooseLink(-1)
	case command.FollowLink:
		d.enter()
	case command.ToggleContents:
		d.toggleTab(panel.ContentsTab)
	case command.ListMarks:
		d.toggleTab(panel.MarksTab)
	case command.ListHits:
		d.listHits()
	case command.ToggleWholeWords:
		d.search.ToggleWholeWords()
	case command.ToggleBookmark:
		d.marking.toggleBookmark()
	case command.Highlight:
		d.marking.toggleHighlight()
	case command.WriteNote:
		d.marking.writeNote()
	case command.UndoRemoval:
		d.marking.notebook.Undo()
	case command.FocusContents:
		d.focusContents()
	case command.StartSearch:
		d.search.Open()
		d.setFocus(command.OnSearch)
	case command.NextHit:
		d.search.Step(+1)
	case command.PreviousHit:
		d.search.Step(-1)
	case command.ZoomIn:
		r.SetView(r.View().Zoomed(+1))
	case command.ZoomOut:
		r.SetView(r.View().Zoomed(-1))
	case command.ZoomReset:
		view := r.View()
		view.Zoom = 100
		r.SetView(view)
	}
}

func (d *desk) chooseLink(direction int) {
	d.setFocus(command.OnPage)
	d.reader.ChooseLink(direction)
}

func (d *desk) enter() {
	if link, chosen := d.reader.ChosenLink(); chosen {
		d.pages.Follow(link)
	} else if d.search.IsOpen() {
		d.search.Step(+1)
	}
}

func (d *desk) toggleTab(tab panel.Tab) {
	if d.sidebar.Toggle(tab) {
		d.setFocus(command.OnSidebar)
	}
}

// listHits leaves the keys with the query.
func (d *desk) listHits() {
	if d.sidebar.Toggle(panel.HitsTab) && !d.search.IsOpen() {
		d.do(command.StartSearch)
	}
}

func (d *desk) focusContents() {
	switch {
	case !d.sidebar.IsOpen():
		d.toggleTab(panel.ContentsTab)
	case d.focus == command.OnSidebar:
		d.setFocus(command.OnPage)
	default:
		d.setFocus(command.OnSidebar)
		if filter := d.sidebar.Field(); filter != nil {
			filter.SelectAll()
		}
	}
}

// escape undoes one thing, the most fleeting first, and reports whether there was any.
func (d *desk) escape() bool {
	switch _, linkChosen := d.reader.ChosenLink(); {
	case d.focus == command.OnSidebar || d.sidebar.Floats():
		d.sidebar.Close()
	case d.focus == command.OnPage && (linkChosen || d.reader.HasSelection()):
		d.reader.ChooseLink(0)
		d.reader.Deselect()
	case d.search.IsOpen():
		d.search.Close()
	default:
		return false
	}
	return true
}
