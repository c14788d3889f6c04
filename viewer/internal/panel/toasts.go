package panel

import (
	"image"
	"slices"
	"time"

	"github.com/hintread/hintread/viewer/internal/ui"
)

// Toasts are notices that lie over the foot of the page for a while. The zero value has none.
type Toasts struct {
	ui.Widget
	shown []toast
}

type toast struct {
	text  string
	until time.Time
}

// Add shows a notice for as long as it takes to read.
func (t *Toasts) Add(now time.Time, text string) {
	const most = 3
	t.remove(text)
	timeToRead := 1500*time.Millisecond + time.Duration(min(len(text), 200))*70*time.Millisecond
	t.shown = append(t.shown[max(0, len(t.shown)+1-most):], toast{text, now.Add(timeToRead)})
}

func (t *Toasts) remove(text string) {
	t.shown = slices.DeleteFunc(t.shown, func(old toast) bool { return old.text == text })
}

// Len returns the number of notices.
func (t *Toasts) Len() int { return len(t.shown) }

// Clear takes all notices away.
func (t *Toasts) Clear() { t.shown = nil }

// Layout draws the notices whose time is not up, the latest lowest.
func (t *Toasts) Layout(c *ui.Canvas, body image.Rectangle) {
	const longest = 5 // lines
	t.shown = slices.DeleteFunc(t.shown, func(old toast) bool { return !c.Before(old.until) })
	style, padding, lineHeight := ui.Style{Colour: c.Text, Ground: c.Card}, c.Dp(12), c.Dp(19)
	body = body.Inset(c.Dp(14))
	for i, notice := range slices.Backward(t.shown) {
		lines, width := c.Wrap(notice.text, style, min(body.Dx(), c.Dp(560))-2*padding), 0
		lines = lines[:min(len(lines), longest)]
		for _, line := range lines {
			width = max(width, c.Width(line, style))
		}
		strip := ui.CutBottom(&body, len(lines)*lineHeight+padding*3/2)
		ui.CutBottom(&body, c.Dp(8))
		card := ui.Centre(strip, width+2*padding, strip.Dy())
		c.Raise(card, c.Card)
		t.Area(c, ui.ID{Name: "toast", Index: i}, card, ui.Handler{Click: func() { t.remove(notice.text) }})
		text := ui.Centre(card, width, len(lines)*lineHeight)
		for _, line := range lines {
			c.Label(ui.CutTop(&text, lineHeight), line, style)
		}
	}
}
