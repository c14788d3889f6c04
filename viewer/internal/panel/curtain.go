package panel

import (
	"image"
	"time"

	"gioui.org/io/pointer"

	"github.com/hintread/hintread/viewer/internal/ui"
)

// linger is how long the bars stay after the pointer has left them. A finger leaves at once.
const linger = 1500 * time.Millisecond

// A Curtain hides the bars in full screen, until the pointer goes to the top or the bottom edge.
// The zero value is closed.
type Curtain struct {
	ui.Widget
	open  bool
	until time.Time // zero while the pointer is at a bar
}

// Open reports whether the pointer asks for the bars.
func (k *Curtain) Open(c *ui.Canvas) bool {
	held := false
	for edge := range 2 {
		touch := k.Touch(ui.ID{Name: "edge", Index: edge})
		held = held || touch.Hovered || touch.Pressed && k.open
	}
	switch {
	case held:
		k.open, k.until = true, time.Time{}
	case k.open && k.until.IsZero():
		k.until = c.Now.Add(linger)
		fallthrough
	case k.open:
		k.open = c.Before(k.until)
	}
	return k.open
}

// Layout listens at the edges, or over the whole bars while they are shown. It comes after them.
func (k *Curtain) Layout(c *ui.Canvas) {
	window, depth := c.Window(), c.Dp(8)
	if k.open {
		depth += c.Dp(ToolbarHeight)
	}
	for edge, r := range []image.Rectangle{ui.CutTop(&window, depth), ui.CutBottom(&window, depth)} {
		k.Area(c, ui.ID{Name: "edge", Index: edge}, r, ui.Handler{Pass: true, Hover: true, Drag: func(pointer.Event) {}})
	}
}
