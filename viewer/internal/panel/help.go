package panel

import (
	"image"
	"slices"

	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
)

// Help is the dialog that lists the keys and gestures. The zero value is ready for use.
type Help struct {
	ui.Widget
	scroll ui.Scroll
	line   int // its height in pixels
}

// A helpLine without keys is a heading.
type helpLine struct {
	text string
	keys []string
}

// Field returns nil.
func (h *Help) Field() *ui.Field { return nil }

// Key scrolls.
func (h *Help) Key(name string) bool {
	lines, scrolls := map[string]int{"↓": 2, "↑": -2, "PgDn": 8, "Space": 8, "PgUp": -8, "Shift+Space": -8}[name]
	h.scroll.By(lines * h.line)
	return scrolls
}

func helpLines() (lines []helpLine) {
	for a := range command.Actions() {
		if a.Heading() != "" {
			lines = append(lines, helpLine{text: a.Heading()})
		}
		if a.Key() != "" {
			lines = append(lines, helpLine{a.Text(), a.Keys()})
		}
	}
	return append(lines, []helpLine{
		{text: "Mouse and touch"},
		{"Turn the page", []string{"wheel", "click a margin", "swipe"}},
		{"Zoom", []string{"Ctrl+wheel", "pinch"}},
		{"Preview a link", []string{"rest on it"}},
		{"Back and forward", []string{"side buttons"}},
		{"Select", []string{"drag", "double click", "triple click"}},
		{"Select over several pages", []string{"drag past the edge"}},
		{"Copy, search or mark", []string{"right click", "long press"}},
		{"Edit the source there", []string{"Ctrl+click"}},
		{"Pan an oversize page", []string{"middle button", "finger"}},
		{"Widen the sidebar", []string{"drag its edge"}},
	}...)
}

// helpColumns returns the lines of one column, or of two that are divided at a heading.
func helpColumns(two bool) [][]helpLine {
	lines := helpLines()
	if !two {
		return [][]helpLine{lines}
	}
	cut := len(lines) * 9 / 20
	for lines[cut].keys != nil {
		cut++
	}
	return [][]helpLine{lines[:cut], lines[cut:]}
}

// Layout draws the list, in two columns where they fit.
func (h *Help) Layout(c *ui.Canvas) {
	const columnWidth = 344
	columns := helpColumns(c.Window().Dx() >= c.Dp(2*columnWidth))
	lines, footHeight := 0, c.Dp(40)
	for _, column := range columns {
		lines = max(lines, len(column))
	}
	h.line = c.Dp(25)
	inside := layoutCard(c, &h.Widget, "Keys and gestures", unit.Dp(len(columns)*columnWidth+40), lines*h.line+footHeight)

	foot := ui.Pad(ui.CutBottom(&inside, footHeight), c.Dp(8), 0)
	ui.CutTop(&foot, c.Dp(8))
	layoutChoice(c, &h.Widget, &foot, ui.CutLeft, "Read the guide", h.Asking(command.Dismiss{}, command.Open{}))

	h.scroll.Rows(c, &h.Widget, "keys", inside, lines, h.line, func(i int, r image.Rectangle) {
		width := r.Dx() / len(columns)
		for _, column := range columns {
			if cell := ui.CutLeft(&r, width); i < len(column) {
				column[i].layout(c, ui.Pad(cell, c.Dp(20), c.Dp(20)))
			}
		}
	})
}

func (l helpLine) layout(c *ui.Canvas, r image.Rectangle) {
	if l.keys == nil {
		ui.CutTop(&r, c.Dp(5))
		c.Label(r, l.text, ui.Style{Colour: c.Accent, Ground: c.Card, Size: 12, Strong: true})
		return
	}
	keycap := ui.Style{Colour: c.Text, Ground: c.Hover, Size: 11, Align: ui.Middle}
	for _, name := range slices.Backward(l.keys) {
		width := max(c.Width(name, keycap)+c.Dp(10), c.Dp(19))
		shape := ui.Centre(ui.CutRight(&r, width), width, c.Dp(19))
		c.Rounded(shape, 4, keycap.Ground)
		c.Label(shape, name, keycap)
		ui.CutRight(&r, c.Dp(4))
	}
	c.Label(r, l.text, ui.Style{Colour: c.Text, Ground: c.Card})
}
