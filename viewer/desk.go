package viewer

import (
	"image"

	"gioui.org/unit"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/keyboard"
	"github.com/hintread/hintread/viewer/internal/mail"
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

	pages    *pageview.View
	sidebar  panel.Sidebar
	contents *panel.Contents
	search   *panel.SearchBar
	status   *panel.StatusLine

	focus  command.Focus
	anchor hint.Place // of the reader, when the focus was last looked at
}

// newDesk keeps the query of the previous desk, which may be nil.
func newDesk(r *reader.Reader, settings *state.Window, box *mail.Box, previous *desk) *desk {
	query := ""
	if previous != nil {
		query = previous.search.Field().Text()
	}
	return &desk{
		reader: r, settings: settings,
		pages: pageview.New(r, box), sidebar: panel.Sidebar{Docked: settings.Contents}, contents: panel.NewContents(r),
		search: panel.NewSearchBar(r, query), status: panel.NewStatusLine(r),
	}
}

// windowView fills in the parts of a view that belong to the window rather than the book.
func windowView(view reader.View, settings *state.Window, room [2]unit.Dp) reader.View {
	view.Width, view.Height = float64(room[0])/pageview.DpPerPoint, float64(room[1])/pageview.DpPerPoint
	view.Dark, view.FullWidth, view.SinglePage = settings.Dark, settings.FullWidth, settings.SinglePage
	return view
}

// expectedView guesses the view that a book will get in a body, so that its first page can be made ahead.
func expectedView(settings *state.Window, body [2]unit.Dp) reader.View {
	sidebar := panel.Sidebar{Docked: settings.Contents}
	body[0] -= sidebar.Fit(body[0])
	return windowView(reader.View{}, settings, body)
}

// Update returns the requests of the desk and of all its widgets.
func (d *desk) Update(c *ui.Canvas) (command.Request, bool) {
	for _, w := range []widget{d.pages, &d.sidebar, d.contents, d.search, d.status, &d.Widget} {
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
	if d.focus == command.OnSearch && !d.search.IsOpen() || d.focus == command.OnContents && (!d.sidebarOpen() || d.reader.Anchor() != d.anchor) {
		d.focus = command.OnPage
	}
	d.anchor, d.settings.Contents = d.reader.Anchor(), d.sidebar.Docked
}

// sidebarOpen reports whether the sidebar is shown. The setting outlasts a book without an outline.
func (d *desk) sidebarOpen() bool { return d.sidebar.IsOpen() && d.reader.Contents().Len() > 0 }

// layout draws all but the search bar. The desk is active unless a dialog lies over it.
func (d *desk) layout(c *ui.Canvas, body, status image.Rectangle, active bool) {
	room := body
	if taken := d.sidebar.Fit(c.Metric.PxToDp(body.Dx())); d.sidebarOpen() {
		ui.CutLeft(&room, c.Dp(taken))
	}
	d.settleFocus()
	d.reader.SetView(windowView(d.reader.View(), d.settings, sizeInDp(c, room)))
	d.pages.Layout(c, room, d.settings.Fit)
	if d.sidebarOpen() {
		d.contents.Layout(c, d.sidebar.Layout(c, body), active && d.focus == command.OnContents)
	}
	d.status.Layout(c, status)
	if active {
		d.pages.LayoutPreview(c, room)
	}
}

func (d *desk) field() *ui.Field {
	switch d.focus {
	case command.OnSearch:
		return d.search.Field()
	case command.OnContents:
		return d.contents.Field()
	}
	return nil
}

// key offers a key to the widget that has the focus.
func (d *desk) key(c *ui.Canvas, k keyboard.Key) bool {
	switch {
	case d.focus == command.OnContents && (k.Name == "Tab" || k.Name == "Shift+Tab"):
		d.focus = command.OnPage
		return true
	case d.focus == command.OnContents:
		return d.contents.Key(k.Name)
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
		return d.sidebarOpen()
	case command.StartSearch:
		return d.search.IsOpen()
	case command.ToggleTwoPages:
		return !d.settings.SinglePage
	case command.ToggleComfort:
		return !d.settings.FullWidth
	case command.ToggleFit:
		return d.settings.Fit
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
		d.toggleContents()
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
	case command.ToggleTwoPages:
		toggle(&d.settings.SinglePage)
	case command.ToggleComfort:
		toggle(&d.settings.FullWidth)
	case command.ToggleFit:
		toggle(&d.settings.Fit)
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

func (d *desk) toggleContents() {
	if d.reader.Contents().Len() == 0 {
		d.Ask(command.Notify("This book has no table of contents."))
		return
	}
	if d.sidebar.SetOpen(!d.sidebar.IsOpen()); d.sidebar.IsOpen() {
		d.contents.Reset()
		d.setFocus(command.OnContents)
	}
}

func (d *desk) focusContents() {
	switch {
	case !d.sidebarOpen():
		d.toggleContents()
	case d.focus == command.OnContents:
		d.setFocus(command.OnPage)
	default:
		d.setFocus(command.OnContents)
		d.contents.Field().SelectAll()
	}
}

// escape undoes one thing, the most fleeting first, and reports whether there was any.
func (d *desk) escape() bool {
	switch _, linkChosen := d.reader.ChosenLink(); {
	case d.focus == command.OnContents || d.sidebar.Floats():
		d.sidebar.SetOpen(false)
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
