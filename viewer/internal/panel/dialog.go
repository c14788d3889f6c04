package panel

import (
	"image"

	"gioui.org/unit"
	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// A Dialog lies over the whole window, and gets the keys first.
type Dialog interface {
	Update(*ui.Canvas) (command.Request, bool)
	Layout(*ui.Canvas)
	Key(name string) (used bool)
	Field() *ui.Field // nil if it takes no text
}

// layoutCard draws a titled card in the middle of the dimmed window, and returns its inside.
func layoutCard(c *ui.Canvas, w *ui.Widget, title string, width unit.Dp, insideHeight int) image.Rectangle {
	dismiss := w.Asking(command.Dismiss{})
	c.Fill(c.Window(), c.Backdrop)
	w.Area(c, ui.ID{Name: "backdrop"}, c.Window(), ui.Handler{Click: dismiss})
	card := ui.Centre(c.Window().Inset(c.Dp(12)), c.Dp(width), insideHeight+c.Dp(56))
	c.Raise(card, c.Card)
	w.Area(c, ui.ID{Name: "dialog"}, card, ui.Handler{})
	head := ui.CutTop(&card, c.Dp(46))
	ui.CutBottom(&card, c.Dp(10))
	cross := ui.Button{Name: "close the dialog", Icon: icons.NavigationClose, Click: dismiss}
	cross.Layout(c, w, ui.CutRight(&head, head.Dy()).Inset(c.Dp(6)), ui.Style{Colour: c.Quiet, Ground: c.Card})
	c.Label(ui.Pad(head, c.Dp(20), 0), title, ui.Style{Colour: c.Text, Ground: c.Card, Size: 16, Strong: true})
	return card
}

// layoutChoice draws a button of words at the foot of a card, on the side that cut takes it from.
func layoutChoice(c *ui.Canvas, w *ui.Widget, foot *image.Rectangle, cut func(*image.Rectangle, int) image.Rectangle, label string, click func()) {
	style := ui.Style{Colour: c.Accent, Ground: c.Card}
	ui.Button{Name: label, Label: label, Click: click}.Layout(c, w, cut(foot, c.Width(label, style)+c.Dp(24)), style)
}
