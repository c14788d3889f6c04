package viewer

import (
	"fmt"
	"image"

	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/ui"
)

func (v *viewer) barStyle() ui.Style { return ui.Style{Colour: v.Quiet, Ground: v.Bar, Size: 12} }

// button returns the button for an action.
func (v *viewer) button(a action, icon []byte) ui.Button {
	c := v.commands[a]
	return ui.Button{Name: c.text, Icon: icon, Tip: c.text + "  (" + c.keys[0] + ")", Disabled: !v.can(a), Click: func() { v.do(a) }}
}

func (v *viewer) drawToolbar(bar image.Rectangle) {
	v.Fill(bar, v.Bar)
	v.Fill(ui.CutBottom(&bar, v.Hairline()), v.Line)
	whole, width := bar, v.Metric.PxToDp(bar.Dx())
	ui.CutLeft(&bar, v.Dp(3))
	ui.CutRight(&bar, v.Dp(3))
	if v.search.open && width < 660 {
		v.drawSearch(bar)
		return
	}

	// A narrow window leaves out what the menu has too.
	roomy, side, gap := width >= 460, v.Dp(34), v.Dp(6)
	if width < 340 {
		side, gap = v.Dp(29), 0
	}
	add := func(cut func(*image.Rectangle, int) image.Rectangle, a action, icon []byte, on bool) {
		b := v.button(a, icon)
		b.On = on
		v.Button(ui.Centre(cut(&bar, side), side, side), b, v.barStyle())
	}
	add(ui.CutLeft, toggleContents, icons.ActionList, v.contentsOpen())
	if roomy {
		add(ui.CutLeft, openBook, icons.FileFolderOpen, false)
	}
	ui.CutLeft(&bar, gap)
	add(ui.CutLeft, goBack, icons.NavigationArrowBack, false)
	add(ui.CutLeft, goForward, icons.NavigationArrowForward, false)

	_, menuOpen := v.dialog.(*menu)
	add(ui.CutRight, showMenu, icons.NavigationMoreVert, menuOpen)
	add(ui.CutRight, showHelp, icons.ActionHelpOutline, false)
	if roomy {
		add(ui.CutRight, toggleDark, icons.ImageBrightness2, v.settings.Dark)
	}
	add(ui.CutRight, startSearch, icons.ActionSearch, v.search.open)
	ui.CutRight(&bar, gap)
	add(ui.CutRight, zoomIn, icons.ContentAdd, false)
	reset := v.button(zoomReset, nil)
	if reset.Label = "100%"; v.reader() != nil {
		reset.Label = fmt.Sprintf("%.0f%%", v.reader().View().Zoom)
	}
	v.Button(ui.Centre(ui.CutRight(&bar, side+v.Dp(10)), side+v.Dp(10), side), reset, v.barStyle())
	add(ui.CutRight, zoomOut, icons.ContentRemove, false)

	if v.search.open {
		v.drawSearch(ui.Centre(bar, v.Dp(460), bar.Dy()))
	} else if v.reader() != nil && bar.Dx() > v.Dp(90) {
		title, style := v.reader().Book().Title(), ui.Style{Colour: v.Text, Ground: v.Bar}
		bar = bar.Inset(v.Dp(8))
		v.Label(ui.Within(ui.Centre(whole, min(v.Width(title, style), bar.Dx()), bar.Dy()), bar), title, style)
	}
}
