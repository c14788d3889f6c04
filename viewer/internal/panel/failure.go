package panel

import (
	"image"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// A Failure fills a window that has no book, and says why. The zero value is ready for use.
type Failure struct{ ui.Widget }

// Layout draws the reason, with ways to go on.
func (f *Failure) Layout(c *ui.Canvas, body image.Rectangle, reason error) {
	c.Fill(body, c.Desk)
	style, lineHeight := ui.Style{Colour: c.Quiet, Ground: c.Desk, Size: 14, Align: ui.Middle}, c.Dp(21)
	width := min(body.Dx()-c.Dp(32), c.Dp(480))
	lines := c.Wrap(hint.Printable(reason.Error()), style, width)
	column := ui.Centre(body, width, c.Dp(170)+len(lines)*lineHeight)
	if body.Dy() > c.Dp(300) {
		c.Icon(ui.CutTop(&column, c.Dp(48)), icons.AlertErrorOutline, 36, c.Quiet, c.Desk)
	}
	c.Label(ui.CutTop(&column, c.Dp(40)), "This file cannot be opened", ui.Style{Colour: c.Text, Ground: c.Desk, Size: 17, Strong: true, Align: ui.Middle})
	for _, line := range lines {
		c.Label(ui.CutTop(&column, lineHeight), line, style)
	}
	ui.CutTop(&column, c.Dp(14))
	buttons := ui.Centre(ui.CutTop(&column, c.Dp(36)), c.Dp(250), c.Dp(36))
	style.Colour, style.Ground, style.Size = c.Accent, c.Card, 13
	for _, b := range []ui.Button{
		{Name: "open another", Label: "Open a book…", Click: f.Asking(command.OpenBook)},
		{Name: "open the guide", Label: "Read the guide", Click: f.Asking(command.Open{})},
	} {
		r := ui.CutLeft(&buttons, c.Dp(125))
		c.Rounded(r.Inset(c.Dp(3)), 5, c.Card)
		b.Layout(c, &f.Widget, r, style)
	}
}
