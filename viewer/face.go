package viewer

import (
	"strings"

	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/keyboard"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/panel"
	"github.com/hintread/hintread/viewer/internal/session"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// A widget has requests for the window.
type widget interface {
	Update(*ui.Canvas) (command.Request, bool)
}

// A face is all the widgets of the window. It lays them out, hands each key to the right one, and
// collects their requests.
type face struct {
	canvas ui.Canvas
	keys   keyboard.Listener
	body   [2]unit.Dp // the width and height between the bars
	own    ui.Widget  // asks for the actions of keys

	toolbar panel.Toolbar
	curtain panel.Curtain
	desk    *desk   // nil without a book
	author  *author // nil unless the book is compiled
	failure panel.Failure
	toasts  panel.Toasts
	dialog  panel.Dialog // nil if none is open
}

// follow gives a new reader its desk, and a new source its author.
func (f *face) follow(s *session.Session, box *mail.Box) {
	query := ""
	if f.desk != nil && f.desk.reader != s.Reader {
		f.desk.marking.notebook.Close()
		query, f.desk, f.dialog = f.desk.search.Field().Text(), nil, nil
	}
	if r := s.Reader; r != nil && f.desk == nil {
		f.desk = newDesk(r, s.Notebook(), &s.Window, box, query)
	}
	if f.author != nil && f.author.source != s.Live {
		f.author.close()
		f.author = nil
	}
	if f.author == nil && s.Live != nil {
		f.author = newAuthor(s.Live, box, s.Notify)
	}
	if f.author != nil {
		f.author.update(s.Reader)
	}
}

// requests updates the widgets until one has requests, and returns all of those: a dialog asks
// for its own end before it asks for its work.
func (f *face) requests() (all []command.Request) {
	widgets := []widget{&f.own, &f.toolbar, &f.curtain, &f.failure, &f.toasts}
	if f.desk != nil {
		widgets = append(widgets, f.desk)
	}
	if f.author != nil {
		widgets = append(widgets, &f.author.problems)
	}
	if f.dialog != nil {
		widgets = append(widgets, f.dialog)
	}
	for _, w := range widgets {
		for request, more := w.Update(&f.canvas); more; request, more = w.Update(&f.canvas) {
			all = append(all, request)
		}
		if all != nil {
			break
		}
	}
	return all
}

func (f *face) layout(s *session.Session, state panel.State) {
	c := &f.canvas
	c.Theme = themeOf(&s.Window)
	body, curtained := c.Window(), s.Window.Fullscreen && f.desk != nil
	toolbar, status := ui.CutTop(&body, c.Dp(panel.ToolbarHeight)), ui.CutBottom(&body, c.Dp(panel.StatusHeight))
	if curtained { // the bars then lie over the page, so that showing them does not reflow it
		body = c.Window()
	}
	f.body = sizeInDp(c, body)
	switch {
	case f.desk != nil:
		f.desk.layout(c, body, f.dialog == nil)
	case f.author != nil:
		body = body.Union(status)
		f.author.problems.LayoutWaiting(c, body, s.Path())
	case s.Failure != nil:
		f.failure.Layout(c, body.Union(status), s.Failure)
	default:
		c.Fill(c.Window(), c.Paper)
	}
	summary := ""
	if f.author != nil {
		f.author.problems.Layout(c, body)
		summary = f.author.problems.Summary()
	}
	if !curtained || f.curtain.Open(c) || f.desk.search.IsOpen() || f.desk.status.Typing() {
		if room := f.toolbar.Layout(c, toolbar, state); f.desk != nil {
			f.desk.search.Layout(c, room, state, f.field() == f.desk.search.Field())
			f.desk.status.Layout(c, status, summary)
		}
	}
	if curtained {
		f.curtain.Layout(c)
	}
	f.toasts.Layout(c, body)
	if f.dialog != nil {
		f.dialog.Layout(c)
	}
}

// end finishes a frame, and tells the input method where the caret is.
func (f *face) end() {
	f.canvas.End()
	var caret *keyboard.Caret
	if field := f.field(); field != nil {
		before, at := field.Caret()
		caret = &keyboard.Caret{Before: before, At: at}
	}
	f.keys.Layout(f.canvas.Context, caret)
}

// field returns the field that typing goes to, or nil.
func (f *face) field() *ui.Field {
	switch {
	case f.dialog != nil:
		return f.dialog.Field()
	case f.desk != nil:
		return f.desk.field()
	}
	return nil
}

func (f *face) hear(e keyboard.Event) {
	switch e := e.(type) {
	case keyboard.Key:
		f.press(e)
	case keyboard.Typed:
		f.write(e)
	case keyboard.Pasted:
		if field := f.field(); field != nil {
			field.Insert(string(e), 0)
		}
	}
}

// press offers a key to what has the focus, then to its field, and last to the commands.
func (f *face) press(k keyboard.Key) {
	switch field := f.field(); {
	case field != nil && strings.TrimPrefix(k.Name, "Shift+") == "Space": // it comes as text too
	case f.dialog != nil && f.dialog.Key(k.Name):
	case f.dialog == nil && f.desk != nil && f.desk.key(&f.canvas, k):
	case field != nil && k.Name == "Ctrl+V":
		f.keys.Paste(f.canvas.Context)
	case field != nil && field.Key(&f.canvas, k.Event):
	default:
		f.triggerKey(k.Name)
	}
}

// write handles text. Keys such as + and ? are known by their text, since that is the same on
// every keyboard layout.
func (f *face) write(e keyboard.Typed) {
	if field := f.field(); field != nil {
		field.Insert(e.Text, e.TakenBack)
		return
	}
	for _, r := range strings.ReplaceAll(e.Text, "=", "+") {
		if f.dialog != nil || f.desk == nil || !f.desk.digit(r) {
			f.triggerKey(string(r))
		}
	}
}

func (f *face) triggerKey(name string) {
	if a, bound := command.ForKey(name); bound {
		f.trigger(a)
	}
}

// trigger asks for an action, unless a dialog is in its way.
func (f *face) trigger(a command.Action) {
	if f.dialog == nil || a.Anytime() {
		f.own.Ask(a)
	}
}

// escape undoes one thing, the most fleeting first, and reports whether there was any.
func (f *face) escape() bool {
	switch {
	case f.dialog != nil:
		f.dialog = nil
	case f.desk != nil && f.desk.escape():
	case f.author != nil && f.author.problems.IsOpen():
		f.author.problems.Toggle()
	case f.toasts.Len() > 0:
		f.toasts.Clear()
	default:
		return false
	}
	return true
}

func (f *face) toggleHelp() {
	if _, open := f.dialog.(*panel.Help); open {
		f.dialog = nil
	} else {
		f.dialog = new(panel.Help)
	}
}
