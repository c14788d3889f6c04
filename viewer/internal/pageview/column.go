package pageview

import (
	"image"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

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

// show lays a page into a frame. With fit, one that is too large is shrunk.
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
	c.measure(remarked)
}

// showScrolled lays a screenful into the middle of a frame. The text stays where it is while wide things scroll by.
func (c *column) showScrolled(page reader.Page, frame image.Rectangle, scale float64) {
	refocused := page.Focus != nil && (c.page.Focus == nil || c.page.Focus.X != page.Focus.X)
	panned := c.panX.Offset + c.extent.Min.X
	same := c.page.Same(page) && c.frame == frame
	if c.page, c.frame, c.scale = page, frame, scale; page.List == nil {
		return
	}
	centred := (int(page.List.Width.Points()*scale+.5) - frame.Dx()) / 2
	c.extent = image.Rect(centred, 0, centred+frame.Dx(), frame.Dy())
	if page.List.Bounds.Width > page.List.Width {
		whole := reach(page.List).Pixels(scale)
		c.extent.Min.X, c.extent.Max.X = min(c.extent.Min.X, whole.Min.X), max(c.extent.Max.X, whole.Max.X)
	}
	if !same {
		panned = centred
	}
	c.panX.Offset = panned - c.extent.Min.X
	c.measure(refocused)
}

// measure fits the panning to the extent, and can bring the page's focus into sight.
func (c *column) measure(reveal bool) {
	c.panX.Measure(c.frame.Dx(), c.extent.Dx())
	c.panY.Measure(c.frame.Dy(), c.extent.Dy())
	if reveal && c.page.Focus != nil {
		focus := c.page.Focus.Pixels(c.scale).Sub(c.extent.Min).Inset(-int(12 * c.scale))
		c.panX.Reveal(focus.Min.X, focus.Max.X)
		c.panY.Reveal(focus.Min.Y, focus.Max.Y)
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
