// Package sidebutton hears the mouse's back and forward buttons on X11, where Gio drops them.
// On the other platforms they arrive as ordinary pointer events.
package sidebutton

// A Button is one of the two buttons on the side of a mouse.
type Button int

// The values are the numbers of the buttons in X11.
const (
	Back    Button = 8
	Forward Button = 9
)
