package panel

import (
	"gioui.org/unit"

	"github.com/hintread/hintread/viewer/internal/state"
)

const (
	usualSidebar, narrowestSidebar unit.Dp = 270, 200

	// narrowestPage is what the sidebar leaves of a window at least.
	narrowestPage unit.Dp = 240

	// dockingWidth is the narrowest window in which the sidebar stands beside the page and not over it.
	dockingWidth unit.Dp = 640
)

// A dock is where the sidebar is. In a wide window it stands beside the page, and stays until it
// is closed. In a narrow one it lies over the page, and only while it is being used; narrowing the
// window puts it away, and widening brings it back.
type dock struct {
	settings *state.Window
	window   unit.Dp // its width
	floating bool
}

func (d *dock) narrow() bool { return d.window < dockingWidth }

func (d *dock) isOpen() bool { return d.floating || d.settings.Contents && !d.narrow() }

func (d *dock) setOpen(open bool) {
	if d.narrow() {
		d.floating = open
	} else {
		d.settings.Contents = open
	}
}

func (d *dock) fit(window unit.Dp) {
	if d.window = window; d.floating && !d.narrow() {
		d.settings.Contents, d.floating = true, false
	}
}

func (d *dock) width() unit.Dp {
	if d.settings.Sidebar == 0 || d.narrow() {
		return usualSidebar
	}
	return min(max(unit.Dp(d.settings.Sidebar), narrowestSidebar), d.window-narrowestPage)
}

// taken returns how much of the window's width the page does not get.
func (d *dock) taken() unit.Dp {
	if !d.isOpen() || d.floating {
		return 0
	}
	return d.width()
}

// SidebarWidth returns what the sidebar of a new book is likely to take from a window.
func SidebarWidth(settings *state.Window, window unit.Dp) unit.Dp {
	return (&dock{settings: settings, window: window}).taken()
}
