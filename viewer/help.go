package viewer

import (
	"image"
	"slices"

	"gioui.org/unit"
	"golang.org/x/exp/shiny/materialdesign/icons"

	"github.com/hintread/hintread/viewer/internal/ui"
)

// help is the dialog that lists the keys.
type help struct {
	scroll ui.Scroll
}

func (v *viewer) toggleHelp() {
	if _, open := v.dialog.(*help); open {
		v.dialog = nil
	} else {
		v.dialog = &help{}
	}
}

func (h *help) key(v *viewer, name string) bool {
	switch step := v.Dp(50); name {
	case "↓":
		h.scroll.By(step)
	case "↑":
		h.scroll.By(-step)
	case "PgDn", "Space":
		h.scroll.By(4 * step)
	case "PgUp", "Shift+Space":
		h.scroll.By(-4 * step)
	default:
		return false
	}
	return true
}

// drawDialog draws a titled card in the middle of the dimmed window, and returns its inside.
func (v *viewer) drawDialog(window image.Rectangle, title string, width unit.Dp, insideHeight int) image.Rectangle {
	dismiss := func() { v.dialog = nil }
	v.Fill(window, v.Backdrop)
	v.Area(ui.ID{Name: "backdrop"}, window, ui.Handler{Click: dismiss})
	card := ui.Centre(window.Inset(v.Dp(12)), v.Dp(width), insideHeight+v.Dp(56))
	v.Raise(card, v.Card)
	v.Area(ui.ID{Name: "dialog"}, card, ui.Handler{})
	head := ui.CutTop(&card, v.Dp(46))
	ui.CutBottom(&card, v.Dp(10))
	v.Button(ui.CutRight(&head, head.Dy()).Inset(v.Dp(6)), ui.Button{Name: "close the dialog", Icon: icons.NavigationClose, Click: dismiss},
		ui.Style{Colour: v.Quiet, Ground: v.Card})
	ui.CutLeft(&head, v.Dp(20))
	v.Label(head, title, ui.Style{Colour: v.Text, Ground: v.Card, Size: 16, Strong: true})
	return card
}

// helpColumns returns the lines of each column. A line is a heading, a command or empty.
func helpColumns(commands []command, two bool) [][]command {
	columns := [][]command{nil}
	for a, c := range commands {
		if two && action(a) == zoomIn {
			columns = append(columns, nil)
		}
		column := &columns[len(columns)-1]
		if c.heading != "" {
			*column = append(*column, command{heading: c.heading})
		}
		*column = append(*column, command{text: c.text, keys: c.keys})
	}
	return columns
}

func (h *help) draw(v *viewer, window image.Rectangle) {
	const columnWidth = 344
	columns := helpColumns(v.commands, window.Dx() >= v.Dp(2*columnWidth))
	lines, height, footHeight := 0, v.Dp(25), v.Dp(40)
	for _, column := range columns {
		lines = max(lines, len(column))
	}
	inside := v.drawDialog(window, "Keys", unit.Dp(len(columns)*columnWidth+40), lines*height+footHeight)

	foot := ui.CutBottom(&inside, footHeight)
	ui.CutTop(&foot, v.Dp(8))
	guide, link := "Read the guide", ui.Style{Colour: v.Accent, Ground: v.Card}
	ui.CutLeft(&foot, v.Dp(8))
	v.Button(ui.CutLeft(&foot, v.Width(guide, link)+v.Dp(24)), ui.Button{Name: "guide", Label: guide, Click: func() {
		v.dialog = nil
		v.open("")
	}}, link)

	v.Rows("keys", inside, &h.scroll, lines, height, func(i int, r image.Rectangle) {
		width := r.Dx() / len(columns)
		for _, column := range columns {
			if cell := ui.CutLeft(&r, width); i < len(column) {
				ui.CutLeft(&cell, v.Dp(20))
				ui.CutRight(&cell, v.Dp(20))
				v.drawKeys(cell, column[i])
			}
		}
	})
}

func (v *viewer) drawKeys(r image.Rectangle, c command) {
	if c.heading != "" {
		ui.CutTop(&r, v.Dp(5))
		v.Label(r, c.heading, ui.Style{Colour: v.Accent, Ground: v.Card, Size: 12, Strong: true})
		return
	}
	keycap := ui.Style{Colour: v.Text, Ground: v.Hover, Size: 11, Align: ui.Middle}
	for _, name := range slices.Backward(c.keys) {
		width := max(v.Width(name, keycap)+v.Dp(10), v.Dp(19))
		shape := ui.Centre(ui.CutRight(&r, width), width, v.Dp(19))
		v.Rounded(shape, 4, keycap.Ground)
		v.Label(shape, name, keycap)
		ui.CutRight(&r, v.Dp(4))
	}
	v.Label(r, c.text, ui.Style{Colour: v.Text, Ground: v.Card})
}
