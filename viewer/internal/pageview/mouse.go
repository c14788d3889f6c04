package pageview

import (
	"image"
	"math"
	"time"

	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

const doubleClickTime = 400 * time.Millisecond

// A mouse follows the buttons, or a finger, over the pages.
type mouse struct {
	reader  *reader.Reader
	columns *columns
	widget  *ui.Widget

	pressed  pointer.Event // the latest press
	clicks   int           // before that one, in a row
	dragging bool
	last     image.Point
}

func (m *mouse) handle(c *ui.Canvas, e pointer.Event) {
	at, way := e.Position.Round(), e.Position.Sub(m.pressed.Position)
	moved := math.Hypot(float64(way.X), float64(way.Y)) > float64(c.Dp(4))
	switch {
	case e.Kind == pointer.Press:
		if m.clicks++; e.Time-m.pressed.Time > doubleClickTime || moved {
			m.clicks = 0
		}
		m.pressed, m.dragging = e, false
		m.press(e)
	case e.Kind == pointer.Release:
		if e.Source == pointer.Touch && max(way.X, -way.X) > float32(c.Dp(40)) && !m.dragging {
			m.reader.Turn(int(math.Copysign(1, float64(-way.X))))
		} else if m.pressed.Buttons == pointer.ButtonPrimary && m.reader.HasSelection() {
			m.widget.Ask(command.Selected{})
		}
	case e.Kind != pointer.Drag:
	case e.Source == pointer.Touch || e.Buttons == pointer.ButtonTertiary:
		m.dragging = m.columns.pan(m.last.Sub(at)) || m.dragging
	case e.Buttons == pointer.ButtonPrimary && (m.dragging || moved):
		m.dragging = true
		m.reader.Extend(m.columns.pointAt(e.Position))
	}
	m.last = at
}

func (m *mouse) press(e pointer.Event) {
	m.widget.Ask(command.OnPage)
	switch {
	case e.Buttons == pointer.ButtonQuaternary:
		m.widget.Ask(command.Back)
	case e.Buttons == pointer.ButtonQuinary:
		m.widget.Ask(command.Forward)
	case e.Source != pointer.Touch && e.Buttons != pointer.ButtonPrimary:
	case e.Modifiers.Contain(key.ModShift):
		m.reader.Extend(m.columns.pointAt(e.Position))
	default:
		m.reader.Select(m.columns.pointAt(e.Position), min(reader.Unit(m.clicks%4), reader.Paragraphs))
	}
}
