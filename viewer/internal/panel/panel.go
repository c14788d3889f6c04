// Package panel has the widgets around the page: bars, the side panel, notices and dialogs.
//
// Each owns its state. It acts on the reader that it was given, and asks the window for all else
// by the requests that its Update returns. One that can have the keys has a method Key, which
// reports whether it has used a key, and a method Field if it takes text.
package panel

import (
	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/live"
	"github.com/hintread/hintread/viewer/reader"
)

// The heights of the two bars.
const (
	ToolbarHeight unit.Dp = 38
	StatusHeight  unit.Dp = 32
)

const rowHeight unit.Dp = 27

// A State is what buttons and menus need to know of the window.
type State struct {
	Reader *reader.Reader            // nil without a book
	Source *live.Source              // nil unless the book is compiled
	On     func(command.Action) bool // whether what an action switches is on
}

// Can reports whether an action is possible now.
func (s State) Can(a command.Action) bool {
	switch {
	case !a.Exists():
		return false
	case a == command.ListProblems:
		return s.Source != nil
	case a == command.SaveBook:
		return s.Reader != nil && s.Source != nil && s.Source.Status().Book != nil
	case s.Reader == nil:
		return a.Anytime()
	case a == command.Back:
		return s.Reader.CanGoBack()
	case a == command.Forward:
		return s.Reader.CanGoForward()
	case a == command.CopySelection || a == command.Highlight:
		return s.Reader.HasSelection()
	}
	return true
}

func barStyle(c *ui.Canvas) ui.Style { return ui.Style{Colour: c.Quiet, Ground: c.Bar, Size: 12} }

// button returns the button with which a widget asks for an action.
func button(w *ui.Widget, a command.Action, icon []byte) ui.Button {
	return ui.Button{Name: a.Text(), Icon: icon, Tip: a.Text() + "  (" + a.Key() + ")", Click: w.Asking(a)}
}
