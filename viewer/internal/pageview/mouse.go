package pageview

import (
	"image"
	"math"
	"time"

	"gioui.org/f32"
	"gioui.org/io/key"
	"gioui.org/io/pointer"

	"github.com/hintread/hintread/viewer/internal/command"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

const (
	doubleClickTime = 400 * time.Millisecond

	// A selection that is held past the edge turns a page after a while, or scrolls at once.
	turnInterval   = 700 * time.Millisecond
	scrollInterval = 30 * time.Millisecond
)

// A mouse follows the buttons over the pages. A finger's taps count as clicks.
type mouse struct {
	reader   *reader.Reader
	surface  *surface
	widget   *ui.Widget
	editable bool // Ctrl and a click ask for the source

	pressed   pointer.Event // the latest press
	clicks    int           // before that one, in a row
	margin    int           // the direction in which its release turns the page, or 0
	selecting bool
	last      f32.Point
	due       time.Time // of the next step past the edge; zero within it
}

// moved reports whether a pointer has gone further than one that is meant to be still.
func moved(c *ui.Canvas, from, to f32.Point) bool {
	return math.Hypot(float64(to.X-from.X), float64(to.Y-from.Y)) > float64(c.Dp(4))
}

func (m *mouse) handle(c *ui.Canvas, e pointer.Event) {
	away := moved(c, m.pressed.Position, e.Position)
	switch {
	case e.Kind == pointer.Press:
		if m.clicks++; e.Time-m.pressed.Time > doubleClickTime || away || e.Buttons != m.pressed.Buttons {
			m.clicks = 0
		}
		m.cancel()
		m.pressed = e
		m.press(e)
	case e.Kind == pointer.Release && m.margin != 0 && !away && !m.selecting:
		m.reader.Turn(m.margin)
		m.cancel()
	case e.Kind != pointer.Drag:
		if m.cancel(); m.pressed.Buttons == pointer.ButtonPrimary && m.reader.HasSelection() {
			m.widget.Ask(command.Selected{})
		}
	case e.Buttons == pointer.ButtonTertiary:
		m.surface.move(m.last.Round().Sub(e.Position.Round()))
	case e.Source != pointer.Touch && e.Buttons == pointer.ButtonPrimary && (m.selecting || away):
		m.selecting = true
		m.reader.Extend(m.surface.columns.pointAt(e.Position))
	}
	m.last = e.Position
}

// plainClick reports whether the latest press was meant for what lies under it.
func (m *mouse) plainClick() bool {
	return !m.reader.HasSelection() && !(m.editable && m.pressed.Modifiers.Contain(key.ModShortcut))
}

// cancel forgets what the latest press has begun.
func (m *mouse) cancel() { m.margin, m.selecting, m.due = 0, false, time.Time{} }

func (m *mouse) press(e pointer.Event) {
	at, margin := m.surface.columns.pointAt(e.Position), m.surface.columns.marginAt(int(e.Position.X), m.reader.Margin())
	m.widget.Ask(command.OnPage)
	switch {
	case e.Buttons == pointer.ButtonQuaternary:
		m.widget.Ask(command.Back)
	case e.Buttons == pointer.ButtonQuinary:
		m.widget.Ask(command.Forward)
	case e.Buttons == pointer.ButtonSecondary:
		if !m.reader.HasSelection() && margin == 0 {
			m.reader.Select(at, reader.Words)
		}
		m.widget.Ask(command.ContextMenu{At: e.Position.Round()})
	case e.Source != pointer.Touch && e.Buttons != pointer.ButtonPrimary:
	case m.editable && e.Modifiers.Contain(key.ModShortcut):
		if place, found := m.reader.PlaceAt(at); found {
			m.widget.Ask(command.EditPlace(place))
		}
	case e.Modifiers.Contain(key.ModShift):
		m.reader.Extend(at)
	case margin != 0: // a click that ends a selection does nothing more
		if !m.reader.HasSelection() {
			m.margin = margin
		}
		m.reader.Select(at, reader.Characters)
	default:
		m.reader.Select(at, min(reader.Unit(m.clicks%4), reader.Paragraphs))
	}
}

// holdOn moves on while a selection is dragged past the edge.
func (m *mouse) holdOn(c *ui.Canvas) {
	direction, interval := m.surface.beyond(m.last.Round()), turnInterval
	if !m.selecting || direction == 0 {
		m.due = time.Time{}
		return
	}
	if m.surface.scrolls() {
		interval = scrollInterval
	}
	if !m.due.IsZero() && c.Before(m.due) {
		return
	}
	switch {
	case m.due.IsZero():
	case m.surface.scrolls():
		m.surface.move(image.Pt(0, direction*c.Dp(14)))
	default:
		m.reader.Turn(direction)
	}
	m.reader.Extend(m.surface.columns.pointAt(m.last))
	m.due = c.Now.Add(interval)
	c.Before(m.due)
}
