package panel

import (
	"image"

	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/ui"
)

const (
	sidebarWidth unit.Dp = 270

	// dockingWidth is the narrowest window in which the sidebar stands beside the page and not over it.
	dockingWidth unit.Dp = 640
)

// A Sidebar is the frame of the contents. In a wide window it stands beside the page, and stays
// until it is closed. In a narrow one it lies over the page, and only while it is being used;
// narrowing the window puts it away, and widening brings it back.
type Sidebar struct {
	ui.Widget
	Docked bool // it is open in a wide window

	narrow, floating bool
}

// IsOpen reports whether the sidebar is shown.
func (s *Sidebar) IsOpen() bool { return s.floating || s.Docked && !s.narrow }

// Floats reports whether the sidebar lies over the page.
func (s *Sidebar) Floats() bool { return s.floating }

// SetOpen opens or closes the sidebar.
func (s *Sidebar) SetOpen(open bool) {
	if s.narrow {
		s.floating = open
	} else {
		s.Docked = open
	}
}

// Sink closes the sidebar if it lies over the page.
func (s *Sidebar) Sink() { s.floating = false }

// Fit adapts to the width of the window, and returns how much of that the sidebar takes from the page.
func (s *Sidebar) Fit(window unit.Dp) unit.Dp {
	if s.narrow = window < dockingWidth; !s.narrow && s.floating {
		s.Docked, s.floating = true, false
	}
	if s.narrow || !s.Docked {
		return 0
	}
	return sidebarWidth
}

// Layout draws the frame at the left of the window's body, and returns its inside.
func (s *Sidebar) Layout(c *ui.Canvas, body image.Rectangle) image.Rectangle {
	inside := ui.CutLeft(&body, c.Dp(sidebarWidth))
	if s.floating {
		c.Fill(body, c.Backdrop)
		s.Area(c, ui.ID{Name: "beside the sidebar"}, body, ui.Handler{Click: s.Sink})
	}
	s.Area(c, ui.ID{Name: "sidebar"}, inside, ui.Handler{})
	c.Fill(inside, c.Bar)
	c.Fill(ui.CutRight(&inside, c.Hairline()), c.Line)
	return inside
}
