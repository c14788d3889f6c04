package panel

import (
	"fmt"
	"image"
	"strings"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// Hits lists the hits of the search, each under its section and among its words. Only the rows
// that are in sight are looked up, so their number costs nothing.
type Hits struct {
	ui.Widget
	reader   *reader.Reader
	list     list
	followed int // the current hit when the cursor was last moved to it
}

// NewHits returns the list for a book.
func NewHits(r *reader.Reader) *Hits { return &Hits{reader: r} }

// Field returns nil.
func (h *Hits) Field() *ui.Field { return nil }

// Reset puts the cursor on the current hit.
func (h *Hits) Reset() { h.followed = -1 }

func (h *Hits) pick(index int) {
	if _, count, _ := h.reader.Hits(); index < count {
		h.reader.PickHit(index)
		h.Ask(command.Picked{})
	}
}

// Key moves the cursor, and goes to its hit by Enter.
func (h *Hits) Key(name string) bool {
	if name == "Enter" {
		h.pick(h.list.cursor)
		return true
	}
	_, count, _ := h.reader.Hits()
	return h.list.key(name, count)
}

// Layout draws the list, which follows the current hit.
func (h *Hits) Layout(c *ui.Canvas, r image.Rectangle, focused bool) {
	current, count, _ := h.reader.Hits()
	if current != h.followed {
		h.followed = current
		h.list.moveTo(current-1, count)
	}
	h.list.layout(c, &h.Widget, "hits", r, count, c.Dp(44), "The hits of a search are listed here.", func(i int, r image.Rectangle) {
		row := ui.Row{ID: ui.ID{Name: "hit", Index: i}, Chosen: i == h.list.cursor && (focused || i == current-1), Click: func() { h.pick(i) }}
		style := row.Layout(c, &h.Widget, r, ui.Style{Colour: c.Text, Ground: c.Bar})
		hit, contents := h.reader.Hit(i), h.reader.Contents()
		r = ui.Pad(r, c.Dp(14), c.Dp(14))
		ui.CutTop(&r, c.Dp(4))
		where := sectionTitle(c, contents, contents.SectionAt(hit.Place.At), r.Dx())
		if where == "" {
			where = fmt.Sprintf("at %.0f%%", 100*h.reader.Book().Share(hit.Place))
		}
		c.Label(ui.CutTop(&r, c.Dp(16)), where, ui.Style{Colour: c.Quiet, Ground: style.Ground, Size: 11})
		layoutInContext(c, ui.CutTop(&r, c.Dp(20)), hit, style)
	})
}

// layoutInContext draws a hit with as many whole words before it as leave room for those after.
func layoutInContext(c *ui.Canvas, r image.Rectangle, hit reader.Hit, plain ui.Style) {
	const mostBefore = 120 // bytes
	strong := plain
	strong.Colour, strong.Strong = c.Accent, true
	line := strings.NewReplacer("\t", " ").Replace
	before, room := line(hit.Before), (r.Dx()-c.Width(hit.Text, strong))*2/5
	for before != "" && before != "…" && (len(before) > mostBefore || c.Width(before, plain) > room) {
		_, rest, _ := strings.Cut(before[max(0, len(before)-mostBefore):], " ")
		before = "…" + rest
	}
	ui.CutLeft(&r, c.Label(r, before, plain))
	ui.CutLeft(&r, c.Label(r, line(hit.Text), strong))
	c.Label(r, line(hit.After), plain)
}
