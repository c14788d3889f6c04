package panel

import (
	"fmt"
	"image"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// A Toolbar is the row of buttons at the top. The zero value is ready for use.
type Toolbar struct{ ui.Widget }

// Layout draws the toolbar. While the search is on, it returns the room that it has left for that.
func (t *Toolbar) Layout(c *ui.Canvas, bar image.Rectangle, state State) (search image.Rectangle) {
	t.Area(c, ui.ID{Name: "toolbar"}, bar, ui.Handler{})
	c.Fill(bar, c.Bar)
	c.Fill(ui.CutBottom(&bar, c.Hairline()), c.Line)
	searching, inside := state.On(command.StartSearch), ui.Pad(bar, c.Dp(3), c.Dp(3))
	if searching && bar.Dx() < c.Dp(700) {
		return inside
	}
	middle := t.layoutButtons(c, inside, state)
	if searching {
		return ui.Centre(middle, c.Dp(520), middle.Dy())
	}
	if state.Reader != nil && middle.Dx() > c.Dp(90) {
		title, style := state.Reader.Book().Title(), ui.Style{Colour: c.Text, Ground: c.Bar}
		middle = middle.Inset(c.Dp(8))
		c.Label(ui.Within(ui.Centre(bar, min(c.Width(title, style), middle.Dx()), middle.Dy()), middle), title, style)
	}
	return image.Rectangle{}
}

// layoutButtons returns the room between the buttons. A narrow window leaves out what the menu has too.
func (t *Toolbar) layoutButtons(c *ui.Canvas, bar image.Rectangle, state State) image.Rectangle {
	width := c.Metric.PxToDp(c.Window().Dx())
	roomy, side, gap := width >= 460, c.Dp(34), c.Dp(6)
	if width < 340 {
		side, gap = c.Dp(29), 0
	}
	place := func(r image.Rectangle, a command.Action, b ui.Button) {
		b.On, b.Disabled = state.On(a), !state.Can(a)
		b.Layout(c, &t.Widget, ui.Centre(r, r.Dx(), side), barStyle(c))
	}
	left := func(a command.Action, icon []byte) { place(ui.CutLeft(&bar, side), a, button(&t.Widget, a, icon)) }
	right := func(a command.Action, icon []byte) { place(ui.CutRight(&bar, side), a, button(&t.Widget, a, icon)) }

	contents := button(&t.Widget, command.ToggleContents, icons.ActionList)
	if !state.On(command.ToggleContents) { // who opens the panel with the mouse has no hand on the keys
		contents.Click = t.Asking(command.ToggleContents, command.OnPage)
	}
	place(ui.CutLeft(&bar, side), command.ToggleContents, contents)
	if roomy {
		left(command.OpenBook, icons.FileFolderOpen)
	}
	ui.CutLeft(&bar, gap)
	left(command.Back, icons.NavigationArrowBack)
	left(command.Forward, icons.NavigationArrowForward)

	right(command.ShowMenu, icons.NavigationMoreVert)
	right(command.ShowHelp, icons.ActionHelpOutline)
	if roomy {
		right(command.ToggleDark, icons.ImageBrightness2)
	}
	right(command.StartSearch, icons.ActionSearch)
	ui.CutRight(&bar, gap)
	right(command.ZoomIn, icons.ContentAdd)
	reset := button(&t.Widget, command.ZoomReset, nil)
	if reset.Label = "100%"; state.Reader != nil {
		reset.Label = fmt.Sprintf("%.0f%%", state.Reader.View().Zoom)
	}
	place(ui.CutRight(&bar, side+c.Dp(10)), command.ZoomReset, reset)
	right(command.ZoomOut, icons.ContentRemove)
	return bar
}
