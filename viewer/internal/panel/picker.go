package panel

import (
	"image"

	"github.com/hintread/hintread/viewer/internal/ui"
)

// An item without a function is a heading.
type item struct {
	text, note string
	icon       []byte
	run        func()
}

// A picker is a list of items with a cursor, as in a menu or the file dialog.
type picker struct {
	items  []item
	cursor int // -1 until a key moves it
	scroll ui.Scroll
	chase  bool
}

func (p *picker) heading(text string) { p.items = append(p.items, item{text: text}) }

// move takes the cursor over a number of items, leaving out the headings.
func (p *picker) move(by int) {
	step := min(max(by, -1), 1)
	for i := p.cursor + step; by != 0 && i >= 0 && i < len(p.items); i += step {
		if p.items[i].run != nil {
			p.cursor, p.chase, by = i, true, by-step
		}
	}
}

func (p *picker) key(name string) bool {
	switch name {
	case "↓", "Tab":
		p.move(+1)
	case "↑", "Shift+Tab":
		p.move(-1)
	case "PgDn":
		p.move(+10)
	case "PgUp":
		p.move(-10)
	case "Enter":
		if p.cursor >= 0 && p.cursor < len(p.items) && p.items[p.cursor].run != nil {
			p.items[p.cursor].run()
		}
	default:
		return false
	}
	return true
}

func (p *picker) layout(c *ui.Canvas, w *ui.Widget, name string, view image.Rectangle) {
	height := c.Dp(rowHeight)
	p.scroll.Measure(view.Dy(), len(p.items)*height)
	if p.chase {
		p.scroll.Reveal((p.cursor-1)*height, (p.cursor+1)*height)
		p.chase = false
	}
	p.scroll.Rows(c, w, name, view, len(p.items), height, func(i int, r image.Rectangle) {
		if it := p.items[i]; it.run == nil {
			it.layoutHeading(c, r, i > 0)
		} else {
			row := ui.Row{ID: ui.ID{Name: name + " item", Index: i}, Chosen: i == p.cursor, Click: it.run}
			it.layout(c, r, row.Layout(c, w, r, ui.Style{Colour: c.Text, Ground: c.Card}))
		}
	})
}

func (it item) layoutHeading(c *ui.Canvas, r image.Rectangle, ruled bool) {
	if ruled {
		c.Fill(image.Rect(r.Min.X, r.Min.Y+c.Dp(3), r.Max.X, r.Min.Y+c.Dp(3)+c.Hairline()), c.Line)
	}
	ui.CutTop(&r, c.Dp(6))
	c.Label(ui.Pad(r, c.Dp(16), c.Dp(12)), it.text, ui.Style{Colour: c.Quiet, Ground: c.Card, Size: 12})
}

func (it item) layout(c *ui.Canvas, r image.Rectangle, style ui.Style) {
	r = ui.Pad(r, c.Dp(12), c.Dp(16))
	if icon := ui.CutLeft(&r, c.Dp(22)); it.icon != nil {
		c.Icon(icon, it.icon, 16, c.Quiet, style.Ground)
	}
	ui.CutLeft(&r, c.Dp(4))
	ui.CutLeft(&r, c.Label(r, it.text, style)+c.Dp(12))
	c.Label(r, it.note, ui.Style{Colour: c.Quiet, Ground: style.Ground, Size: 12, Align: ui.Right})
}
