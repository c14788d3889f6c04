// Package x11 does through a second connection to the display what Gio leaves undone on X11:
// the mouse's side buttons, the window manager's modes and the primary selection.
package x11

// A Mode is how the window manager shows a window. The zero Mode is an ordinary window.
type Mode struct{ Maximized, Fullscreen bool }

// Handlers are called on a goroutine of the connection's.
type Handlers struct {
	Back, Forward func() // the side buttons
	ModeChanged   func()
}

// A Connection serves one window.
type Connection interface {
	Mode() Mode
	Request(Mode) // only the user ends maximising
	OfferPrimary(text string)
	Close()
}
