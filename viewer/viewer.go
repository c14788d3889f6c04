package viewer

import (
	"context"
	"image"

	"gioui.org/layout"
	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/session"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

const (
	toolbarHeight unit.Dp = 38
	statusHeight  unit.Dp = 32

	// dpPerPoint takes the screen, after its scale, to have 96 pixels to the inch.
	dpPerPoint = 96 / 72.27
)

// focus is the part of the window that gets the keys, unless a dialog is open.
type focus uint8

const (
	onPage focus = iota
	onContents
	onSearch
)

// A viewer is all that the window shows. It knows nothing of the platform, so tests can drive it.
type viewer struct {
	ui.Kit
	session  *session.Session
	settings *state.Window
	mail     *mail.Box
	commands []command

	pages    pageView
	contents contentsPanel
	search   searchBar
	status   statusLine
	toasts   []toast
	dialog   dialog // nil if none is open
	focus    focus

	clipboard string // to be handed to the platform in the next frame

	systemDialog     func(ctx context.Context, folder string) (string, error)
	choosing         bool
	fullscreen, quit bool
}

func newViewer(options Options, store *state.Store, wake func(), systemDialog func(context.Context, string) (string, error)) *viewer {
	v := &viewer{
		session:      session.New(store, !options.NoReload, wake),
		mail:         mail.NewBox(wake),
		commands:     commands(),
		systemDialog: systemDialog,
	}
	v.settings = &v.session.Window
	v.fullscreen = v.settings.Fullscreen
	if options.Mode != LastMode {
		v.settings.Dark = options.Mode == Dark
	}
	width, height := v.windowSize()
	if v.settings.Contents = v.settings.Contents && width >= dockingWidth; v.settings.Contents {
		width -= contentsWidth
	}
	v.pages.room = [2]unit.Dp{width, height - toolbarHeight - statusHeight}
	v.session.Open(session.Request{
		Path: options.Path, Zoom: options.Zoom, Template: options.Template, Home: options.Home,
		View: v.view(reader.View{}),
	})
	return v
}

// reader returns the reader of the open book, or nil.
func (v *viewer) reader() *reader.Reader { return v.session.Reader }

// view fills in the parts of a view that belong to the window rather than the book.
func (v *viewer) view(view reader.View) reader.View {
	view.Width, view.Height = float64(v.pages.room[0])/dpPerPoint, float64(v.pages.room[1])/dpPerPoint
	view.Dark, view.FullWidth, view.SinglePage = v.settings.Dark, v.settings.FullWidth, v.settings.SinglePage
	return view
}

func (v *viewer) open(path string) {
	v.session.Open(session.Request{Path: path, View: v.view(reader.View{})})
}

func (v *viewer) title() string {
	if r := v.reader(); r != nil {
		return r.Book().Title() + " – hintread"
	}
	return "hintread"
}

// update takes in the results of background work, and reports whether there were any.
func (v *viewer) update() bool {
	before := v.reader()
	changed := v.session.Update()
	if v.reader() != before {
		v.search.open, v.contents, v.status, v.focus = false, contentsPanel{}, statusLine{}, onPage
	}
	return v.mail.Deliver() || changed
}

// frame handles the input since the last frame, and draws the window.
func (v *viewer) frame(gtx layout.Context) {
	v.Begin(gtx)
	v.readKeys()
	if v.clipboard != "" {
		v.Copy(v.clipboard)
		v.clipboard = ""
	}
	if v.Theme = ui.Light(); v.settings.Dark {
		v.Theme = ui.Dark()
	}

	window := image.Rectangle{Max: gtx.Constraints.Max}
	body := window
	toolbar, status := ui.CutTop(&body, v.Dp(toolbarHeight)), ui.CutBottom(&body, v.Dp(statusHeight))
	if v.reader() == nil {
		v.drawBlank(body.Union(status))
		v.drawToolbar(toolbar)
	} else {
		panel := v.placeContents(&body)
		v.drawPages(body)
		v.drawContents(panel)
		v.drawToolbar(toolbar)
		v.drawStatus(status)
		v.drawPreview(body)
	}
	v.drawToasts(body)
	if v.dialog != nil {
		v.dialog.draw(v, window)
	}
	v.End()
}

// settle does what can wait until the frame is on screen.
func (v *viewer) settle() {
	v.session.Remember()
	if v.reader() != nil {
		v.warm(v.reader().Prepare())
	}
}

// close saves the place. It returns why there was no book, or else why saving failed.
func (v *viewer) close() error {
	v.mail.Close()
	err := v.session.Close()
	if v.session.Failure != nil {
		return v.session.Failure
	}
	return err
}
