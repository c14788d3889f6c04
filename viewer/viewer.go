package viewer

import (
	"cmp"
	"fmt"
	"path/filepath"

	"gioui.org/layout"
	"gioui.org/unit"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/desktop"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/notebook"
	"github.com/hintread/hintread/viewer/internal/panel"
	"github.com/hintread/hintread/viewer/internal/session"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/live"
	"github.com/hintread/hintread/viewer/reader"
)

// A viewer joins the widgets of its face to a session, and serves their requests or passes those
// on to the desk. It knows nothing of the platform, so tests can drive it.
type viewer struct {
	face
	host     host
	session  *session.Session
	settings *state.Window
	mail     *mail.Box
	errands  errands
	sourceOf func(path string) reader.Source

	warned   bool     // of marks that are not saved
	nextTime []func() // what has to be done within a frame
}

func newViewer(options Options, store *state.Store, h host) *viewer {
	v := &viewer{host: h, session: session.New(store, !options.NoReload, h.Wake), mail: mail.NewBox(h.Wake)}
	v.settings, v.errands = &v.session.Window, errands{host: h, mail: v.mail, notify: v.session.Notify}
	v.settings.Scroll = v.settings.Scroll || options.Scroll
	if options.Mode != LastMode {
		v.settings.Dark = options.Mode == Dark
	}
	width, height := desktop.Size(v.settings)
	v.body = [2]unit.Dp{width, height - panel.ToolbarHeight - panel.StatusHeight}
	v.settings.Editor = cmp.Or(options.Editor, v.settings.Editor)
	v.sourceOf = func(path string) reader.Source {
		if options.Compiler != nil && options.Compiler.Takes(path) {
			return live.New(options.Compiler, reader.File(path).Name(), !options.NoReload, func() { v.mail.Post(func() {}) })
		}
		return reader.File(path)
	}
	if options.Source == nil && options.Path == "" {
		options.Path = v.session.LastPath()
	}
	if options.Source == nil {
		options.Source = v.sourceOf(options.Path)
	}
	v.session.Open(session.Request{
		Source: options.Source, Zoom: options.Zoom, Template: options.Template, Home: options.Home,
		View: expectedView(v.settings, v.body),
	})
	if v.follow(v.session, v.mail); v.author != nil && options.Forward.File != "" {
		v.author.wanted = new(options.Forward.request(options.Path))
	}
	return v
}

// Title returns the title for the window.
func (v *viewer) Title() string {
	if v.desk != nil {
		return v.desk.reader.Book().Title() + " – hintread"
	}
	return "hintread"
}

// Update takes in the results of background work, and reports whether there were any.
func (v *viewer) Update() bool {
	changed := v.session.Update()
	v.follow(v.session, v.mail)
	if v.desk != nil {
		v.desk.marking.notebook.Update()
	}
	return v.mail.Deliver() || changed
}

// MayClose warns once of marks that could not be saved.
func (v *viewer) MayClose() bool {
	if v.warned || !v.session.Keeper.Failing() {
		return true
	}
	v.warned = true
	v.session.Notify("Your latest marks could not be saved. Make room on the disk or export them, or close the window again to give them up.")
	return false
}

// Ask has an action done that the platform has heard of.
func (v *viewer) Ask(a command.Action) { v.trigger(a) }

func (v *viewer) inFrame(act func()) { v.nextTime = append(v.nextTime, act) }

// Frame handles the input since the last frame, and draws the window.
func (v *viewer) Frame(gtx layout.Context) {
	v.canvas.Begin(gtx)
	for ; len(v.nextTime) > 0; v.nextTime = v.nextTime[1:] {
		v.nextTime[0]()
	}
	v.serveAll()
	for e, more := v.keys.Next(gtx); more; e, more = v.keys.Next(gtx) {
		v.hear(e)
		v.serveAll()
	}
	for _, text := range v.session.Notices() {
		v.toasts.Add(gtx.Now, text)
	}
	v.layout(v.session, v.state())
	v.end()
}

// Settle does what can wait until the frame is on screen.
func (v *viewer) Settle() {
	v.session.Remember()
	if v.desk != nil {
		v.desk.pages.Prepare()
	}
}

// close saves the place. It returns why there was no book, or else why saving failed.
func (v *viewer) close() error {
	v.mail.Close()
	v.errands.writing.Wait()
	err := v.session.Close()
	if v.author != nil {
		v.author.close()
		if status := v.author.source.Status(); v.desk == nil && status.Failed() {
			return fmt.Errorf("%s: %s", v.session.Path(), status.Problems[0].Message)
		}
	}
	if v.session.Failure != nil {
		return v.session.Failure
	}
	return err
}

func (v *viewer) state() panel.State {
	return panel.State{Reader: v.session.Reader, Source: v.session.Live, On: v.isOn}
}

func (v *viewer) isOn(a command.Action) bool {
	if s, found := settingOf(a, v.settings); found {
		return s.on
	}
	switch a {
	case command.ToggleFullscreen:
		return v.settings.Fullscreen
	case command.ListProblems:
		return v.author != nil && v.author.problems.IsOpen()
	case command.ShowMenu:
		menu, open := v.dialog.(*panel.Menu)
		return open && menu.IsMain()
	}
	return v.desk != nil && v.desk.isOn(a)
}

func (v *viewer) serveAll() {
	for requests := v.requests(); requests != nil; requests = v.requests() {
		for _, request := range requests {
			v.serve(request)
		}
	}
}

func (v *viewer) serve(request command.Request) {
	switch r := request.(type) {
	case command.Action:
		v.do(r)
	case command.Open:
		v.open(r.Path)
	case command.Visit:
		v.visit(r.Address)
	case command.Browse:
		v.errands.browse(r.Address)
	case command.Copy:
		v.canvas.Copy(string(r))
	case command.ContextMenu:
		v.dialog = panel.NewContextMenu(v.state(), r.At)
	case command.EditNote:
		v.editNote(string(r))
	case command.Save:
		v.exports().save(r)
	case command.EditPlace:
		if file, line, found := v.author.lineAt(hint.Place(r)); found {
			v.errands.edit(v.settings.Editor, file, line)
		} else {
			v.session.Notify("The source of this cannot be edited. If it is in an archive, unpack that first.")
		}
	case command.EditLine:
		v.errands.edit(v.settings.Editor, r.File, r.Line)
	case command.Dismiss:
		v.dialog = nil
	case command.Notify:
		v.session.Notify(string(r))
	case command.Selected:
		v.withSelection(v.host.OfferSelection)
	default:
		if v.desk != nil {
			v.desk.serve(request)
		}
	}
}

func (v *viewer) do(a command.Action) {
	if !v.state().Can(a) {
		return
	}
	v.canvas.Unrest()
	if s, found := settingOf(a, v.settings); found {
		s.change()
		return
	}
	switch a {
	case command.CopySelection:
		v.withSelection(func(text string) { v.inFrame(func() { v.canvas.Copy(text) }) })
	case command.ExportMarks, command.SaveBook, command.SavePDF:
		v.dialog = v.exports().begin(a)
	case command.ListProblems:
		v.author.problems.Toggle()
	case command.Print:
		v.errands.print(v.desk.reader)
	case command.ToggleFullscreen:
		v.host.SetFullscreen(!v.settings.Fullscreen)
	case command.OpenBook:
		v.chooseBook()
	case command.ReloadBook:
		v.session.Reload()
	case command.ShowMenu:
		v.toggleMenu()
	case command.ShowHelp:
		v.toggleHelp()
	case command.Escape:
		if !v.escape() && v.settings.Fullscreen {
			v.host.SetFullscreen(false)
		}
	case command.Quit:
		if v.MayClose() {
			v.host.Quit()
		}
	default:
		v.desk.do(a)
	}
}

func (v *viewer) exports() exports { return exports{v.session, v.desk.marking.notebook, &v.errands} }

// withSelection gathers the selected text in the background, since it may be much of the book.
func (v *viewer) withSelection(use func(string)) { mail.Fetch(v.mail, v.desk.reader.Selection(), use) }

func (v *viewer) visit(text string) {
	if address, err := web.Parse(text); err != nil {
		v.session.Notify(fmt.Sprintf("This link is not opened: %v. It leads to %.200s", err, text))
	} else {
		v.dialog = panel.NewAddressDialog(address, v.canvas.Now)
	}
}

func (v *viewer) toggleMenu() {
	if v.isOn(command.ShowMenu) {
		v.dialog = nil
		return
	}
	menu := panel.NewMenu(v.state())
	v.dialog = menu
	v.session.Recent(5, menu.AddRecent)
}

func (v *viewer) open(path string) {
	v.session.Open(session.Request{Source: v.sourceOf(path), View: expectedView(v.settings, v.body)})
	v.follow(v.session, v.mail)
}

func (v *viewer) chooseBook() {
	folder, _ := filepath.Abs(filepath.Dir(v.session.Path())) // without it, both dialogs use the working folder
	v.errands.chooseBook(folder, v.open, func() {
		files := panel.NewFiles(v.mail, folder)
		v.dialog = files
		v.session.Recent(6, files.AddRecent)
	})
}

func (v *viewer) editNote(id string) {
	marks := v.desk.marking.notebook
	if entry, found := marks.Find(func(e notebook.Entry) bool { return e.ID == id }); found {
		v.dialog = panel.NewNoteDialog(marks, entry)
	}
}
