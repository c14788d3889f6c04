package viewer

import (
	"context"
	"image"
	"slices"
	"time"

	"gioui.org/io/pointer"
	"gioui.org/layout"
	"gioui.org/op"
	"gioui.org/unit"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/atlas"
	"github.com/hintread/hintread/viewer/internal/ink"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/internal/wheel"
	"github.com/hintread/hintread/viewer/reader"
)

const (
	previewDelay = 450 * time.Millisecond
	markTime     = 1500 * time.Millisecond
)

// pageView is the part of the window that shows the pages.
type pageView struct {
	room     [2]unit.Dp // its width and height
	book     *reader.Book
	atlas    *atlas.Atlas
	reported int     // of the problems in the book's cache
	scale    float64 // pixels per point, unless a page is shrunk
	columns  []column

	turning, zooming wheel.Gesture
	mouse            mouse
	preview          preview

	marked      hint.Place // the target that is marked
	markedUntil time.Time

	warmed     []*render.List
	stopWarmth context.CancelFunc
}

// A column is where a page lies in the window.
type column struct {
	page       reader.Page
	scale      float64
	frame      image.Rectangle // in the window
	extent     image.Rectangle // of all that the page draws, from its corner
	panX, panY ui.Scroll       // of the frame within the extent
}

// origin returns where the page's corner lies in the window.
func (c *column) origin() image.Point {
	return c.frame.Min.Sub(c.extent.Min).Sub(image.Pt(c.panX.Offset, c.panY.Offset))
}

func (c *column) pixels(r render.Rect) image.Rectangle { return r.Pixels(c.scale).Add(c.origin()) }

func (v *viewer) roomIn(body image.Rectangle) [2]unit.Dp {
	return [2]unit.Dp{v.Metric.PxToDp(body.Dx()), v.Metric.PxToDp(body.Dy())}
}

func (v *viewer) drawPages(body image.Rectangle) {
	r, p := v.reader(), &v.pages
	if p.book != r.Book() {
		*p = pageView{book: r.Book(), atlas: atlas.New(r.Book().Cache())}
	}
	p.room = v.roomIn(body)
	r.SetView(v.view(r.View()))
	v.expireMark()
	p.scale = float64(v.Metric.PxPerDp) * dpPerPoint * r.Scale()
	p.atlas.Begin()
	p.preview.owner = image.Rectangle{}
	v.arrangeColumns(body)

	// Painting the whole window in one colour costs nothing, as Gio clears it anyway.
	ground, filled := v.Desk, false
	if c := p.columns[0]; len(p.columns) == 1 && c.frame == body && c.page.List != nil {
		ground, filled = ink.Colour(c.page.List.Paper|0xFF), true
	}
	v.Fill(image.Rectangle{Max: v.Constraints.Max}, ground)
	defer v.Clip(body).Pop()
	v.Area(ui.ID{Name: "pages"}, body, ui.Handler{Drag: v.pointAtPages, Scroll: v.scrollPages})
	for i := range p.columns {
		if c := &p.columns[i]; c.page.List != nil {
			v.drawList(c.page.List, c.scale, c.frame, c.origin(), !filled)
			v.Outline(c.frame, v.Hairline(), v.Line)
			v.addLinks(i, c)
			v.Scrollbar(ui.ID{Name: "pan across", Index: i}, c.frame, layout.Horizontal, &c.panX)
			v.Scrollbar(ui.ID{Name: "pan down", Index: i}, c.frame, layout.Vertical, &c.panY)
		}
	}
	problems := p.book.Cache().Problems()
	for _, problem := range problems[p.reported:] {
		r.Report(problem)
	}
	p.reported = len(problems)
}

func (v *viewer) drawList(list *render.List, scale float64, frame image.Rectangle, origin image.Point, withPaper bool) {
	if withPaper {
		v.Fill(frame, ink.Colour(list.Paper|0xFF))
	}
	defer op.Offset(origin).Push(v.Ops).Pop()
	if err := v.pages.atlas.Draw(v.Ops, list, scale, frame.Sub(origin)); err != nil {
		v.reader().Report(err)
	}
}

// expireMark takes the mark off the target of a jump once it has been seen.
func (v *viewer) expireMark() {
	r, p := v.reader(), &v.pages
	if r.Marked() && (p.markedUntil.IsZero() || p.marked != r.Anchor()) {
		p.marked, p.markedUntil = r.Anchor(), v.Now.Add(markTime)
	}
	if !r.Marked() || !v.Before(p.markedUntil) {
		r.Unmark()
		p.markedUntil = time.Time{}
	}
}

// arrangeColumns places the pages side by side in the middle. A page with content beyond its
// edges takes what room is left over; the rest of it is panned to, or else it is shrunk.
func (v *viewer) arrangeColumns(body image.Rectangle) {
	p, pages, size := &v.pages, v.reader().Pages(), v.reader().PageSize()
	if len(p.columns) != len(pages) {
		p.columns = make([]column, len(pages))
	}
	width := min(int(size.Width.Points()*p.scale+.5), body.Dx()/len(pages))
	shown := len(pages)
	if slices.ContainsFunc(pages, func(page reader.Page) bool { return page.List == nil }) {
		shown = 1
	}
	spare := body.Dx() - width*shown
	if spare < v.Dp(120) { // a thin strip of desk only adds lines
		width, spare = (body.Dx()+shown-1)/shown, 0
	}
	widths, total := make([]int, len(pages)), 0
	for i, page := range pages {
		if page.List == nil {
			continue
		}
		widths[i] = width
		if page.List.Bounds.Width > page.List.Width {
			extra := min(spare, max(0, reach(page.List).Pixels(p.scale).Dx()-width))
			widths[i], spare = width+extra, spare-extra
		}
		total += widths[i]
	}
	row := ui.Centre(body, total, body.Dy())
	for i, page := range pages {
		p.columns[i].show(page, ui.CutLeft(&row, widths[i]), p.scale, v.settings.Fit)
	}
}

// reach returns the page with what sticks out of it, and a margin around that.
func reach(list *render.List) render.Rect {
	const margin = 12 * hint.Pt
	side := func(start, length, page hint.Scaled) (hint.Scaled, hint.Scaled) {
		from, to := float64(start), float64(start)+float64(length)
		if from < 0 {
			from -= float64(margin)
		}
		if to > float64(page) {
			to += float64(margin)
		}
		return hint.Round(from), hint.Round(to - from)
	}
	var r render.Rect
	r.X, r.Width = side(list.Bounds.X, list.Bounds.Width, list.Width)
	r.Y, r.Height = side(list.Bounds.Y, list.Bounds.Height, list.Height)
	return r
}

func (c *column) show(page reader.Page, frame image.Rectangle, scale float64, fit bool) {
	turned, remarked := !c.page.Same(page), c.page.List != page.List
	c.page, c.frame, c.scale = page, frame, scale
	list := page.List
	if list == nil {
		c.panX, c.panY = ui.Scroll{}, ui.Scroll{}
		return
	}
	whole := reach(list)
	if fit && whole.Width > list.Width {
		c.scale = min(c.scale, float64(frame.Dx())/whole.Width.Points())
	}
	if fit && whole.Height > list.Height {
		c.scale = min(c.scale, float64(frame.Dy())/whole.Height.Points())
	}
	c.extent = whole.Pixels(c.scale)
	// Rounding must not make a page that fits one that pans.
	if slack := frame.Dx() - c.extent.Dx(); slack >= -1 {
		c.extent.Min.X -= max(slack, 0) / 2
		c.extent.Max.X = c.extent.Min.X + frame.Dx()
	}
	if c.extent.Dy() <= frame.Dy()+1 {
		c.extent.Max.Y = c.extent.Min.Y + frame.Dy()
	}
	if turned {
		c.panX.Offset, c.panY.Offset = -c.extent.Min.X, 0
	}
	c.panX.Measure(frame.Dx(), c.extent.Dx())
	c.panY.Measure(frame.Dy(), c.extent.Dy())
	if remarked && page.Focus != nil {
		focus := page.Focus.Pixels(c.scale).Sub(c.extent.Min).Inset(-int(12 * c.scale))
		c.panX.Reveal(focus.Min.X, focus.Max.X)
		c.panY.Reveal(focus.Min.Y, focus.Max.Y)
	}
}

// addLinks gives the text its cursor and makes the links clickable.
func (v *viewer) addLinks(index int, c *column) {
	defer v.Clip(c.frame).Pop()
	if glyphs := c.page.List.Glyphs; len(glyphs) > 0 {
		left, right, top, bottom := glyphs[0].X, glyphs[0].X, glyphs[0].Y, glyphs[0].Y
		for i := range glyphs {
			g := &glyphs[i]
			left, right, top, bottom = min(left, g.X), max(right, g.X), min(top, g.Y), max(bottom, g.Y)
		}
		text := render.Rect{X: left, Y: top - 9*hint.Pt, Width: right - left + 7*hint.Pt, Height: bottom - top + 12*hint.Pt}
		v.Area(ui.ID{Name: "text", Index: index}, c.pixels(text), ui.Handler{Pass: true, Cursor: pointer.CursorText})
	}
	const most = 5000 // more than a dense index has
	r := v.reader()
	for i, link := range c.page.List.Links[:min(len(c.page.List.Links), most)] {
		rect := c.pixels(link.Rect).Inset(-v.Dp(2))
		touch := v.Area(ui.ID{Name: "link", Index: 2*i + index}, rect, ui.Handler{
			Pass: true, Hover: true, Rest: true, Cursor: pointer.CursorPointer,
			Click: func() {
				if !r.HasSelection() {
					r.Follow(link.Target)
					v.Unrest()
				}
			},
		})
		if v.dialog == nil && v.Rested(touch, previewDelay) {
			v.pages.preview.owner, v.pages.preview.wanted = rect, link.Target
		}
	}
}

// A preview shows the target of the link on which the pointer rests.
type preview struct {
	owner  image.Rectangle // of the link; empty if there is none
	wanted hint.Label

	label hint.Label // what the list was made for
	view  reader.View
	list  *render.List
}

func (v *viewer) drawPreview(body image.Rectangle) {
	r, p := v.reader(), &v.pages.preview
	if p.owner.Empty() {
		return
	}
	if p.label != p.wanted || p.view != r.View() {
		p.label, p.view, p.list = p.wanted, r.View(), r.Preview(p.wanted)
	}
	if p.list == nil {
		return
	}
	gap, edge := v.Dp(8), v.Dp(4)
	room := body.Inset(gap)
	above := p.owner.Min.Y-room.Min.Y > room.Max.Y-p.owner.Max.Y
	if above {
		room.Max.Y = p.owner.Min.Y - gap
	} else {
		room.Min.Y = p.owner.Max.Y + gap
	}
	part := p.list.Bounds
	scale := min(v.pages.scale, float64(room.Dx()-2*edge)/part.Width.Points(), float64(room.Dy()-2*edge)/part.Height.Points())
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
	v.Raise(card, ink.Colour(p.list.Paper|0xFF))
	v.drawList(p.list, scale, card.Inset(edge), card.Inset(edge).Min.Sub(pixels.Min), false)
}

// warm rasterises in the background what the pages nearby need.
func (v *viewer) warm(lists []*render.List) {
	p := &v.pages
	if p.book != v.reader().Book() || slices.Equal(lists, p.warmed) {
		return
	}
	if p.stopWarmth != nil {
		p.stopWarmth()
	}
	textures, scale := p.atlas, p.scale
	p.warmed, p.stopWarmth = lists, v.mail.Go(func(ctx context.Context, _ func(func())) {
		for _, list := range lists {
			textures.Warm(list, scale, func() bool { return ctx.Err() != nil })
		}
	})
}
