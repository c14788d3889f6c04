package viewer

import (
	"image"
	"math"
	"time"

	"gioui.org/f32"
	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/reader"
)

const doubleClickTime = 400 * time.Millisecond

// mouse is what is known of the buttons over the pages.
type mouse struct {
	pressed  pointer.Event // the latest press
	clicks   int           // before that one, in a row
	dragging bool
	last     image.Point
}

func (v *viewer) pointAtPages(e pointer.Event) {
	m, at := &v.pages.mouse, e.Position.Round()
	moved := func() bool {
		distance := e.Position.Sub(m.pressed.Position)
		return math.Hypot(float64(distance.X), float64(distance.Y)) > float64(v.Dp(4))
	}
	switch {
	case e.Kind == pointer.Press:
		if m.clicks++; e.Time-m.pressed.Time > doubleClickTime || moved() {
			m.clicks = 0
		}
		m.pressed, m.dragging, v.focus, v.status.typing = e, false, onPage, false
		v.pressOnPages(e)
	case e.Kind == pointer.Release && e.Source == pointer.Touch:
		if swipe := m.pressed.Position.Sub(e.Position); max(swipe.X, -swipe.X) > float32(v.Dp(40)) && !m.dragging {
			v.reader().Turn(int(math.Copysign(1, float64(swipe.X))))
		}
	case e.Kind != pointer.Drag:
	case e.Source == pointer.Touch || e.Buttons == pointer.ButtonTertiary:
		m.dragging = v.pan(m.last.Sub(at)) || m.dragging
	case e.Buttons == pointer.ButtonPrimary && (m.dragging || moved()):
		m.dragging = true
		v.reader().Extend(v.pointOnPage(e.Position))
	}
	m.last = at
}

func (v *viewer) pressOnPages(e pointer.Event) {
	switch {
	case e.Buttons == pointer.ButtonQuaternary || e.Buttons == pointer.ButtonQuinary:
		v.sideButton(e.Buttons == pointer.ButtonQuinary)
	case e.Source != pointer.Touch && e.Buttons != pointer.ButtonPrimary:
	case e.Modifiers.Contain(key.ModShift):
		v.reader().Extend(v.pointOnPage(e.Position))
	default:
		v.reader().Select(v.pointOnPage(e.Position), min(reader.Unit(v.pages.mouse.clicks%4), reader.Paragraphs))
	}
}

// pointOnPage converts a position in the window to one on the nearest page.
func (v *viewer) pointOnPage(at f32.Point) (point reader.Point) {
	for i := range v.pages.columns {
		c := &v.pages.columns[i]
		if c.page.List != nil && (point == reader.Point{} || int(at.X) >= c.frame.Min.X) {
			scaled := func(pixels float32, origin int) hint.Scaled {
				return hint.Round((float64(pixels) - float64(origin)) / c.scale * float64(hint.Pt))
			}
			point = reader.Point{Column: i, X: scaled(at.X, c.origin().X), Y: scaled(at.Y, c.origin().Y)}
		}
	}
	return point
}

// pan moves within the pages that are too large, and reports whether any moved.
func (v *viewer) pan(by image.Point) (moved bool) {
	for i := range v.pages.columns {
		c := &v.pages.columns[i]
		across, down := c.panX.By(by.X), c.panY.By(by.Y)
		moved = moved || across || down
	}
	return moved
}

// panKey pans by the arrows with Shift. Up and down also pan alone, until the page's edge is reached.
func (v *viewer) panKey(e key.Event) bool {
	step := arrow(e.Name).Mul(v.Dp(60))
	if e.Modifiers == key.ModShift && step != (image.Point{}) {
		v.pan(step)
		return true
	}
	return e.Modifiers == 0 && step.Y != 0 && v.pan(step)
}

func (v *viewer) scrollPages(e pointer.Event) {
	p, distance := &v.pages, e.Scroll.Y
	by := image.Pt(0, v.WheelDistance(e.Scroll.Y))
	sideways := max(e.Scroll.X, -e.Scroll.X) > max(e.Scroll.Y, -e.Scroll.Y)
	if sideways {
		distance, by = e.Scroll.X, image.Pt(v.WheelDistance(e.Scroll.X), 0)
	}
	switch {
	case e.Modifiers&(key.ModCtrl|key.ModCommand) != 0:
		if step := p.zooming.Step(e.Time, distance); step != 0 {
			v.zoom(-step)
		}
	case v.pan(by) || sideways && p.tooWide():
		p.turning.Spend(e.Time, distance)
	default:
		if step := p.turning.Turn(e.Time, distance); step != 0 {
			v.reader().Turn(step)
		}
	}
	v.Unrest()
}

func (p *pageView) tooWide() bool {
	for _, c := range p.columns {
		if c.page.List != nil && c.extent.Dx() > c.frame.Dx() {
			return true
		}
	}
	return false
}
