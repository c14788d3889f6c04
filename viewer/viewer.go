package viewer

import (
	"cmp"
	"context"
	"fmt"
	"io"
	"path/filepath"
	"strings"

	"gioui.org/layout"
	"gioui.org/unit"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/web"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/desktop"
	"github.com/hintread/hintread/viewer/internal/keyboard"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/notebook"
	"github.com/hintread/hintread/viewer/internal/panel"
	"github.com/hintread/hintread/viewer/internal/session"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/live"
	"github.com/hintread/hintread/viewer/reader"
)

// A host is what the viewer asks of the platform.
type host interface {
	Wake() // from any goroutine
	ChooseFile(ctx context.Context, folder string) (string, error)
	Browse(web.Address) error
	Print(ctx context.Context, title string, write func(io.Writer, reader.Sheets) error) error
	OfferSelection(text string)
	SetFullscreen(bool)
	Quit()
}

// A downloader is a host that decides itself where files go.
type downloader interface {
	Download(name string, write func(io.Writer) error) error
}

// A widget has requests for the window.
type widget interface {
	Update(*ui.Canvas) (command.Request, bool)
}

// A viewer is all that the window shows. It hands input to the widgets and serves their requests,
// or passes those on to the desk. It knows nothing of the platform, so tests can drive it.
type viewer struct {
	host     host
	sourceOf func(path string) reader.Source
	session  *session.Session
	settings *state.Window
	mail     *mail.Box
	canvas   ui.Canvas
	keys     keyboard.Listener
	errands  errands

	toolbar panel.Toolbar
	curtain panel.Curtain
	desk    *desk   // nil without a book
	author  *author // nil unless the book is compiled
	failure panel.Failure
	toasts  panel.Toasts
	dialog  panel.Dialog // nil if none is open

	body     [2]unit.Dp // the width and height between the bars
	warned   bool       // of marks that are not saved
	nextTime []func()   // what has to be done within a frame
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
	if v.followSession(); v.author != nil && options.Forward.File != "" {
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
	v.followSession()
	if v.desk != nil {
		v.desk.marking.notebook.Update()
	}
	return v.mail.Deliver() || changed
}

// followSession gives a new reader its desk, and a new source its author.
func (v *viewer) followSession() {
	query := ""
	if v.desk != nil && v.desk.reader != v.session.Reader {
		v.desk.marking.notebook.Close()
		query, v.desk, v.dialog = v.desk.search.Field().Text(), nil, nil
	}
	if r := v.session.Reader; r != nil && v.desk == nil {
		v.desk = newDesk(r, v.session.Notebook(), v.settings, v.mail, query)
	}
	if v.author != nil && v.author.source != v.session.Live {
		v.author.close()
		v.author = nil
	}
	if v.author == nil && v.session.Live != nil {
		v.author = newAuthor(v.session.Live, v.mail, v.session.Notify)
	}
	if v.author != nil {
		v.author.update(v.session.Reader)
	}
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
func (v *viewer) Ask(a command.Action) { v.inFrame(func() { v.trigger(a) }) }

func (v *viewer) inFrame(act func()) { v.nextTime = append(v.nextTime, act) }

// Frame handles the input since the last frame, and draws the window.
func (v *viewer) Frame(gtx layout.Context) {
	v.canvas.Begin(gtx)
	for ; len(v.nextTime) > 0; v.nextTime = v.nextTime[1:] {
		v.nextTime[0]()
	}
	v.updateWidgets()
	for e, more := v.keys.Next(gtx); more; e, more = v.keys.Next(gtx) {
		v.hear(e)
		v.updateWidgets()
	}
	for _, text := range v.session.Notices() {
		v.toasts.Add(gtx.Now, text)
	}
	v.layout(&v.canvas)
	v.canvas.End()

	var caret *keyboard.Caret
	if field := v.field(); field != nil {
		before, at := field.Caret()
		caret = &keyboard.Caret{Before: before, At: at}
	}
	v.keys.Layout(gtx, caret)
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

func (v *viewer) layout(c *ui.Canvas) {
	c.Theme = themeOf(v.settings)
	body, curtained := c.Window(), v.settings.Fullscreen && v.desk != nil
	toolbar, status := ui.CutTop(&body, c.Dp(panel.ToolbarHeight)), ui.CutBottom(&body, c.Dp(panel.StatusHeight))
	if curtained { // the bars then lie over the page, so that showing them does not reflow it
		body = c.Window()
	}
	v.body = sizeInDp(c, body)
	switch {
	case v.desk != nil:
		v.desk.layout(c, body, v.dialog == nil)
	case v.author != nil:
		body = body.Union(status)
		v.author.problems.LayoutWaiting(c, body, v.session.Path())
	case v.session.Failure != nil:
		v.failure.Layout(c, body.Union(status), v.session.Failure)
	default:
		c.Fill(c.Window(), c.Paper)
	}
	summary := ""
	if v.author != nil {
		v.author.problems.Layout(c, body)
		summary = v.author.problems.Summary()
	}
	if !curtained || v.curtain.Open(c) || v.desk.search.IsOpen() || v.desk.status.Typing() {
		if room := v.toolbar.Layout(c, toolbar, v.state()); v.desk != nil {
			v.desk.search.Layout(c, room, v.state(), v.field() == v.desk.search.Field())
			v.desk.status.Layout(c, status, summary)
		}
	}
	if curtained {
		v.curtain.Layout(c)
	}
	v.toasts.Layout(c, body)
	if v.dialog != nil {
		v.dialog.Layout(c)
	}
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

// updateWidgets serves requests until no widget has one, since serving one may cause another.
func (v *viewer) updateWidgets() {
	for again := true; again; {
		widgets := []widget{&v.toolbar, &v.curtain, &v.failure, &v.toasts}
		if v.desk != nil {
			widgets = append(widgets, v.desk)
		}
		if v.author != nil {
			widgets = append(widgets, &v.author.problems)
		}
		if v.dialog != nil {
			widgets = append(widgets, v.dialog)
		}
		again = false
		for _, w := range widgets {
			for request, more := w.Update(&v.canvas); more; request, more = w.Update(&v.canvas) {
				v.serve(request)
				again = true
			}
		}
	}
}

// field returns the field that typing goes to, or nil.
func (v *viewer) field() *ui.Field {
	switch {
	case v.dialog != nil:
		return v.dialog.Field()
	case v.desk != nil:
		return v.desk.field()
	}
	return nil
}

func (v *viewer) hear(e keyboard.Event) {
	switch e := e.(type) {
	case keyboard.Key:
		v.press(e)
	case keyboard.Typed:
		v.write(e)
	case keyboard.Pasted:
		if field := v.field(); field != nil {
			field.Insert(string(e), 0)
		}
	}
}

// press offers a key to what has the focus, then to its field, and last to the commands.
func (v *viewer) press(k keyboard.Key) {
	switch field := v.field(); {
	case field != nil && strings.TrimPrefix(k.Name, "Shift+") == "Space": // it comes as text too
	case v.dialog != nil && v.dialog.Key(k.Name):
	case v.dialog == nil && v.desk != nil && v.desk.key(&v.canvas, k):
	case field != nil && k.Name == "Ctrl+V":
		v.keys.Paste(v.canvas.Context)
	case field != nil && field.Key(&v.canvas, k.Event):
	default:
		v.triggerKey(k.Name)
	}
}

// write handles text. Keys such as + and ? are known by their text, since that is the same on
// every keyboard layout.
func (v *viewer) write(e keyboard.Typed) {
	if field := v.field(); field != nil {
		field.Insert(e.Text, e.TakenBack)
		return
	}
	for _, r := range strings.ReplaceAll(e.Text, "=", "+") {
		if v.dialog != nil || v.desk == nil || !v.desk.digit(r) {
			v.triggerKey(string(r))
		}
	}
}

func (v *viewer) triggerKey(name string) {
	if a, bound := command.ForKey(name); bound {
		v.trigger(a)
	}
}

// trigger does an action, unless a dialog is in its way.
func (v *viewer) trigger(a command.Action) {
	if v.dialog == nil || a.Anytime() {
		v.do(a)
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
		v.save(r)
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
	case command.ExportMarks:
		v.exportMarks()
	case command.ListProblems:
		v.author.problems.Toggle()
	case command.SaveBook:
		v.dialog = panel.NewSaveDialog(v.mail, a, v.session.Live.Status().BookPath)
	case command.SavePDF:
		v.dialog = panel.NewSaveDialog(v.mail, a, pathBeside(v.session.Path(), "-reflowed.pdf"))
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
		v.escape()
	case command.Quit:
		if v.MayClose() {
			v.host.Quit()
		}
	default:
		v.desk.do(a)
	}
}

// escape undoes one thing, the most fleeting first.
func (v *viewer) escape() {
	switch {
	case v.dialog != nil:
		v.dialog = nil
	case v.desk != nil && v.desk.escape():
	case v.isOn(command.ListProblems):
		v.author.problems.Toggle()
	case v.toasts.Len() > 0:
		v.toasts.Clear()
	case v.settings.Fullscreen:
		v.host.SetFullscreen(false)
	}
}

// withSelection gathers the selected text in the background, since it may be much of the book.
func (v *viewer) withSelection(use func(string)) { mail.Fetch(v.mail, v.desk.reader.Selection(), use) }

func (v *viewer) visit(text string) {
	if address, err := web.Parse(text); err != nil {
		v.session.Notify(fmt.Sprintf("This link is not opened: %v. It leads to %.200s", err, text))
	} else {
		v.dialog = panel.NewAddressDialog(address, v.canvas.Now)
	}
}

func (v *viewer) toggleHelp() {
	if _, open := v.dialog.(*panel.Help); open {
		v.dialog = nil
	} else {
		v.dialog = new(panel.Help)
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
	v.followSession()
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

func (v *viewer) exportMarks() {
	path := pathBeside(v.session.Path(), "-marks.md")
	if _, downloads := v.host.(downloader); downloads {
		v.save(command.Save{What: command.ExportMarks, Path: filepath.Base(path)})
	} else {
		v.dialog = panel.NewSaveDialog(v.mail, command.ExportMarks, path)
	}
}

func (v *viewer) save(request command.Save) {
	switch request.What {
	case command.SaveBook:
		v.errands.saveBytes(request.Path, v.session.Live.Status().Book)
	case command.SavePDF:
		v.errands.savePDF(request.Path, v.desk.reader, request.Paper)
	case command.ExportMarks:
		v.errands.saveBytes(request.Path, []byte(notebook.Markdown(v.desk.reader.Book().Title(), v.desk.marking.notebook.Entries())))
	}
}
