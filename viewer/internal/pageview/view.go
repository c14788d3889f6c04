// Package pageview is the widget that shows a reader's pages, and turns the pointer over them
// into selections, links followed and pages turned.
package pageview

import (
	"image"
	"time"

	"gioui.org/io/key"
	"gioui.org/io/pointer"
	"gioui.org/layout"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ink"
	"github.com/hintread/hintread/viewer/internal/keyboard"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/internal/wheel"
	"github.com/hintread/hintread/viewer/live"
	"github.com/hintread/hintread/viewer/reader"
)

const (
	// DpPerPoint takes the screen, after its scale, to have 96 pixels to the inch.
	DpPerPoint = 96 / 72.27

	// PreviewDelay is how long the pointer must rest on a link.
	PreviewDelay = 450 * time.Millisecond

	// MarkTime is how long the target of a jump stays marked.
	MarkTime = 1500 * time.Millisecond
)

// A View shows the pages of one reader.
type View struct {
	ui.Widget
	reader *reader.Reader

	painter painter
	surface surface
	mouse   mouse
	fingers fingers
	preview preview

	turning, zooming wheel.Gesture

	marked      hint.Place // the target that is marked
	markedUntil time.Time
}

// New returns the view of a reader. Its background work goes through a box.
func New(r *reader.Reader, box *mail.Box) *View {
	v := &View{reader: r, painter: painter{reader: r, mail: box}}
	v.surface = surface{reader: r}
	_, editable := r.Book().Source().(*live.Source)
	v.mouse = mouse{reader: r, surface: &v.surface, widget: &v.Widget, editable: editable}
	v.fingers = fingers{reader: r, surface: &v.surface, widget: &v.Widget}
	return v
}

// Key pans by the arrows with Shift. Up and down also move alone: they scroll a continuous view,
// and pan a page until its edge is reached.
func (v *View) Key(c *ui.Canvas, k keyboard.Key) bool {
	step := k.Arrow().Mul(c.Dp(60))
	if k.Modifiers == key.ModShift && step != (image.Point{}) {
		v.surface.move(step)
		return true
	}
	return k.Modifiers == 0 && step.Y != 0 && (v.surface.move(step) || v.surface.scrolls())
}

// Update handles the pointer, and goes on with a selection that is held past the edge.
func (v *View) Update(c *ui.Canvas) (command.Request, bool) {
	request, more := v.Widget.Update(c)
	v.mouse.holdOn(c)
	v.fingers.holdOn(c)
	return request, more
}

// Layout draws the pages in the window's body. With fit, those that are too large are shrunk.
func (v *View) Layout(c *ui.Canvas, body image.Rectangle, fit bool) {
	v.expireMark(c)
	v.preview.owner = image.Rectangle{}
	v.painter.begin(float64(c.Metric.PxPerDp) * DpPerPoint * v.reader.Scale())
	v.surface.arrange(c, body, v.painter.scale, fit)

	// Painting the whole window in one colour costs nothing, as Gio clears it anyway.
	ground, filled := c.Desk, false
	if col := v.surface.columns[0]; len(v.surface.columns) == 1 && col.frame == body && col.page.List != nil {
		ground, filled = ink.Colour(col.page.List.Paper|0xFF), true
	}
	c.Fill(c.Window(), ground)
	defer c.Clip(body).Pop()
	v.Area(c, ui.ID{Name: "pages"}, body, ui.Handler{
		Drag: func(e pointer.Event) {
			if e.Source != pointer.Touch || !v.fingers.handle(c, e) {
				v.mouse.handle(c, e)
			} else {
				v.mouse.cancel()
			}
		},
		Scroll: func(e pointer.Event) { v.scroll(c, e) },
	})
	for i, col := range v.surface.columns.shown() {
		if !filled {
			c.Fill(col.frame, ink.Colour(col.page.List.Paper|0xFF))
		}
		v.painter.draw(c, col.page.List, col.scale, col.frame, col.origin())
		c.Outline(col.frame, c.Hairline(), c.Line)
		v.layoutLinks(c, i, col)
		col.panX.Bar(c, &v.Widget, ui.ID{Name: "pan across", Index: i}, col.frame, layout.Horizontal)
		col.panY.Bar(c, &v.Widget, ui.ID{Name: "pan down", Index: i}, col.frame, layout.Vertical)
	}
	v.painter.end()
}

// LayoutPreview draws the target of the link that is chosen or on which the pointer rests, over all else in the body.
func (v *View) LayoutPreview(c *ui.Canvas, body image.Rectangle) {
	v.preview.layout(c, &v.Widget, body, v.reader, &v.painter)
}

// Follow goes to the target of a link, or asks the window to if that is on the web.
func (v *View) Follow(link render.Link) {
	if address, outward := v.reader.Book().Address(link); outward {
		v.Ask(command.Visit{Address: address})
	} else {
		v.reader.Follow(link.Target)
	}
}

// Prepare does what can wait until the frame is on screen.
func (v *View) Prepare() { v.painter.warm(v.reader.Prepare()) }

// expireMark takes the mark off the target of a jump once it has been seen.
func (v *View) expireMark(c *ui.Canvas) {
	r := v.reader
	if r.Marked() && (v.markedUntil.IsZero() || v.marked != r.Anchor()) {
		v.marked, v.markedUntil = r.Anchor(), c.Now.Add(MarkTime)
	}
	if !r.Marked() || !c.Before(v.markedUntil) {
		r.Unmark()
		v.markedUntil = time.Time{}
	}
}

// layoutLinks gives the text its cursor and makes the links clickable.
func (v *View) layoutLinks(c *ui.Canvas, index int, col *column) {
	const most = 5000 // more than a dense index has
	defer c.Clip(col.frame).Pop()
	list := col.page.List
	chosen, choosing := v.reader.ChosenLink()
	v.Area(c, ui.ID{Name: "text", Index: index}, col.pixels(textArea(list)), ui.Handler{Pass: true, Cursor: pointer.CursorText})
	for i, link := range list.Links[:min(len(list.Links), most)] {
		rect := col.pixels(link.Rect).Inset(-c.Dp(2))
		touch := v.Area(c, ui.ID{Name: "link", Index: len(v.surface.columns)*i + index}, rect, ui.Handler{
			Pass: true, Hover: true, Rest: true, Cursor: pointer.CursorPointer,
			Click: func() {
				if v.mouse.plainClick() {
					v.Follow(link)
					c.Unrest()
				}
			},
		})
		if touch.Rested(c, PreviewDelay) || choosing && link == chosen && v.preview.owner.Empty() {
			v.preview.owner, v.preview.wanted = rect, link
		}
	}
}

// textArea returns the part of a page that has glyphs.
func textArea(list *render.List) render.Rect {
	if len(list.Glyphs) == 0 {
		return render.Rect{}
	}
	first := &list.Glyphs[0]
	left, right, top, bottom := first.X, first.X, first.Y, first.Y
	for i := range list.Glyphs {
		g := &list.Glyphs[i]
		left, right, top, bottom = min(left, g.X), max(right, g.X), min(top, g.Y), max(bottom, g.Y)
	}
	return render.Rect{X: left, Y: top - 9*hint.Pt, Width: right - left + 7*hint.Pt, Height: bottom - top + 12*hint.Pt}
}

func (v *View) scroll(c *ui.Canvas, e pointer.Event) {
	distance, by := e.Scroll.Y, image.Pt(0, ui.WheelDistance(c, e.Scroll.Y))
	sideways := max(e.Scroll.X, -e.Scroll.X) > max(e.Scroll.Y, -e.Scroll.Y)
	if sideways {
		distance, by = e.Scroll.X, image.Pt(ui.WheelDistance(c, e.Scroll.X), 0)
	}
	switch {
	case e.Modifiers&(key.ModCtrl|key.ModCommand) != 0:
		if step := v.zooming.Step(e.Time, distance); step < 0 {
			v.Ask(command.ZoomIn)
		} else if step > 0 {
			v.Ask(command.ZoomOut)
		}
	case v.surface.move(by) || v.surface.scrolls() || sideways && v.surface.columns.tooWide():
		v.turning.Spend(e.Time, distance)
	default:
		if step := v.turning.Turn(e.Time, distance); step != 0 {
			v.reader.Turn(step)
		}
	}
	c.Unrest()
}
