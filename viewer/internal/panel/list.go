package panel

import (
	"image"

	"github.com/hintread/hintread/viewer/internal/ui"
)

// A list is equal rows in the sidebar, with a cursor.
type list struct {
	scroll  ui.Scroll
	cursor  int
	visible int  // rows
	chase   bool // the cursor has to be scrolled into view
}

func (l *list) moveTo(row, count int) { l.cursor, l.chase = max(0, min(row, count-1)), true }

func (l *list) key(name string, count int) bool {
	page := max(l.visible-1, 1)
	rows, moves := map[string]int{"↓": 1, "↑": -1, "PgDn": page, "PgUp": -page, "Home": -count, "End": count}[name]
	if moves {
		l.moveTo(l.cursor+rows, count)
	}
	return moves
}

// layout draws the rows that can be seen, or some advice if there are none at all.
func (l *list) layout(c *ui.Canvas, w *ui.Widget, name string, view image.Rectangle, count, height int, advice string, row func(int, image.Rectangle)) {
	l.visible, l.cursor = view.Dy()/height, max(0, min(l.cursor, count-1))
	if l.scroll.Measure(view.Dy(), count*height); l.chase {
		l.scroll.Reveal(l.cursor*height, (l.cursor+1)*height)
		l.chase = false
	}
	if style := (ui.Style{Colour: c.Quiet, Ground: c.Bar, Align: ui.Middle}); count == 0 {
		text := view.Inset(c.Dp(16))
		for _, line := range c.Wrap(advice, style, text.Dx()) {
			c.Label(ui.CutTop(&text, c.Dp(20)), line, style)
		}
	}
	l.scroll.Rows(c, w, name, view, count, height, row)
}
