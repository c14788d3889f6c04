package pageview

import (
	"image"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/ink"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// A preview shows the target of a link, or its address.
type preview struct {
	owner  image.Rectangle // of the link; empty if there is none
	wanted render.Link

	label hint.Label // what the list was made for
	book  *reader.Book
	view  reader.View
	list  *render.List
}

func (p *preview) layout(c *ui.Canvas, w *ui.Widget, body image.Rectangle, r *reader.Reader, painter *painter) {
	if p.owner.Empty() {
		return
	}
	if address, outward := r.Book().Address(p.wanted); outward {
		c.Bubble(image.Pt((p.owner.Min.X+p.owner.Max.X)/2, p.owner.Max.Y+c.Dp(18)), hint.Printable(address))
		return
	}
	if p.label != p.wanted.Target || p.book != r.Book() || p.view != r.View() {
		p.label, p.book, p.view, p.list = p.wanted.Target, r.Book(), r.View(), r.Preview(p.wanted.Target)
	}
	if p.list == nil {
		return
	}
	gap, edge := c.Dp(8), c.Dp(4)
	room := body.Inset(gap)
	above := p.owner.Min.Y-room.Min.Y > room.Max.Y-p.owner.Max.Y
	if above {
		room.Max.Y = p.owner.Min.Y - gap
	} else {
		room.Min.Y = p.owner.Max.Y + gap
	}
	part := p.list.Bounds
	scale := min(painter.scale, float64(room.Dx()-2*edge)/part.Width.Points(), float64(room.Dy()-2*edge)/part.Height.Points())
	if scale <= 0 {
		return
	}
	pixels := part.Pixels(scale)
	size := pixels.Size().Add(image.Pt(2*edge, 2*edge))
	corner := image.Pt((p.owner.Min.X+p.owner.Max.X-size.X)/2, room.Min.Y)
	if above {
		corner.Y = room.Max.Y - size.Y
	}
	card := ui.Within(image.Rectangle{corner, corner.Add(size)}, room)
	w.Area(c, ui.ID{Name: "preview"}, card, ui.Handler{Pass: true})
	c.Raise(card, ink.Colour(p.list.Paper|0xFF))
	painter.draw(c, p.list, scale, card.Inset(edge), card.Inset(edge).Min.Sub(pixels.Min))
}
