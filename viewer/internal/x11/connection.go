//go:build linux && !android && !nox11

package x11

/*
#cgo pkg-config: x11 xcb
#include <X11/Xlib.h>
#include <xcb/xcb.h>
*/
import "C"

import (
	"slices"
	"sync/atomic"
	"unsafe"

	"gioui.org/app"
)

const (
	backButton, forwardButton = 8, 9

	wmState     = "_NET_WM_STATE"
	wmFull      = "_NET_WM_STATE_FULLSCREEN"
	wmWide      = "_NET_WM_STATE_MAXIMIZED_HORZ"
	wmTall      = "_NET_WM_STATE_MAXIMIZED_VERT"
	targetsAtom = "TARGETS"
	utf8Atom    = "UTF8_STRING"
	plainAtom   = "text/plain;charset=utf-8"
)

type connection struct {
	display *display
	window  C.xcb_window_t // Gio's
	own     C.xcb_window_t // never shown; it owns the selection, and its end is the relay's
	on      Handlers
	primary atomic.Pointer[string]
	done    chan struct{}
}

// Connect returns the connection for a window, or nil if that is not on X11.
// It must be called on the window's goroutine.
func Connect(view app.ViewEvent, on Handlers) Connection {
	window, onX11 := view.(app.X11ViewEvent)
	if !onX11 || !window.Valid() {
		return nil
	}
	gio := (*C.Display)(window.Display)
	ignoreKeyReleases(gio, C.Window(window.Window))
	d := openDisplay(C.XDisplayString(gio), C.xcb_window_t(C.XDefaultRootWindow(gio)), wmState, wmFull, wmWide, wmTall, targetsAtom, utf8Atom, plainAtom)
	if d == nil {
		return nil
	}
	c := &connection{display: d, window: C.xcb_window_t(window.Window), own: C.xcb_generate_id(d.xcb), on: on, done: make(chan struct{})}
	C.xcb_create_window(d.xcb, 0, c.own, d.root, 0, 0, 1, 1, 0, C.XCB_WINDOW_CLASS_INPUT_ONLY, 0, 0, nil)
	d.listen(c.own, C.XCB_EVENT_MASK_STRUCTURE_NOTIFY)
	d.listen(c.window, C.XCB_EVENT_MASK_PROPERTY_CHANGE)
	for _, button := range []C.uint8_t{backButton, forwardButton} {
		C.xcb_grab_button(d.xcb, 0, c.window, C.XCB_EVENT_MASK_BUTTON_PRESS, C.XCB_GRAB_MODE_ASYNC, C.XCB_GRAB_MODE_ASYNC,
			C.XCB_NONE, C.XCB_NONE, button, C.XCB_MOD_MASK_ANY)
	}
	d.flush()
	go c.relay()
	return c
}

// ignoreKeyReleases keeps releases from Gio, which would take them for more presses within a
// dead key's or Compose's sequence. It also waits until the server has mapped the window.
func ignoreKeyReleases(gio *C.Display, window C.Window) {
	var attributes C.XWindowAttributes
	if C.XGetWindowAttributes(gio, window, &attributes) != 0 {
		C.XSelectInput(gio, window, attributes.your_event_mask&^C.KeyReleaseMask)
	}
}

func (c *connection) Close() {
	C.xcb_destroy_window(c.display.xcb, c.own)
	c.display.flush()
	<-c.done
	c.display.close()
}

func (c *connection) relay() {
	defer close(c.done)
	for e, open := c.display.next(); open && e.kind() != C.XCB_DESTROY_NOTIFY; e, open = c.display.next() {
		switch kind := e.kind(); {
		case kind == C.XCB_BUTTON_PRESS && as[C.xcb_button_press_event_t](e).detail == backButton:
			c.on.Back()
		case kind == C.XCB_BUTTON_PRESS && as[C.xcb_button_press_event_t](e).detail == forwardButton:
			c.on.Forward()
		case kind == C.XCB_PROPERTY_NOTIFY && as[C.xcb_property_notify_event_t](e).atom == c.display.atoms[wmState]:
			c.on.ModeChanged()
		case kind == C.XCB_SELECTION_REQUEST:
			c.answer(as[C.xcb_selection_request_event_t](e))
		}
	}
}

func (c *connection) Mode() Mode {
	states := c.display.atomList(c.window, wmState)
	has := func(name string) bool { return slices.Contains(states, c.display.atoms[name]) }
	return Mode{Maximized: has(wmWide) && has(wmTall), Fullscreen: has(wmFull)}
}

func (c *connection) Request(mode Mode) {
	if !mode.Fullscreen {
		c.askManager(false, wmFull, "")
	}
	if mode.Maximized {
		c.askManager(true, wmWide, wmTall)
	}
	if mode.Fullscreen {
		c.askManager(true, wmFull, "")
	}
}

// askManager asks the window manager to add or remove two states.
func (c *connection) askManager(add bool, first, second string) {
	const fromApplication = 1
	var e event
	message, atoms := as[C.xcb_client_message_event_t](&e), c.display.atoms
	*message = C.xcb_client_message_event_t{response_type: C.XCB_CLIENT_MESSAGE, format: 32, window: c.window, _type: atoms[wmState]}
	data := (*[5]C.uint32_t)(unsafe.Pointer(&message.data))
	if *data = [5]C.uint32_t{0, atoms[first], atoms[second], fromApplication}; add {
		data[0] = 1
	}
	c.display.send(c.display.root, C.XCB_EVENT_MASK_SUBSTRUCTURE_NOTIFY|C.XCB_EVENT_MASK_SUBSTRUCTURE_REDIRECT, &e)
}

func (c *connection) OfferPrimary(text string) {
	c.primary.Store(&text)
	C.xcb_set_selection_owner(c.display.xcb, c.own, C.XCB_ATOM_PRIMARY, C.XCB_CURRENT_TIME)
	c.display.flush()
}

// answer gives another client the selection, or refuses the form that it asks for.
func (c *connection) answer(request *C.xcb_selection_request_event_t) {
	d, property, given := c.display, request.property, false
	if property == C.XCB_NONE { // as the oldest clients ask
		property = request.target
	}
	forms := []C.xcb_atom_t{d.atoms[targetsAtom], d.atoms[utf8Atom], d.atoms[plainAtom], C.XCB_ATOM_STRING}
	switch text := c.primary.Load(); {
	case text == nil || !slices.Contains(forms, request.target):
	case request.target == d.atoms[targetsAtom]:
		given = setProperty(d, request.requestor, property, C.XCB_ATOM_ATOM, forms)
	case request.target == C.XCB_ATOM_STRING:
		given = setProperty(d, request.requestor, property, request.target, latin1(*text))
	default:
		given = setProperty(d, request.requestor, property, request.target, []byte(*text))
	}
	if !given {
		property = C.XCB_NONE
	}
	var e event
	*as[C.xcb_selection_notify_event_t](&e) = C.xcb_selection_notify_event_t{
		response_type: C.XCB_SELECTION_NOTIFY, time: request.time, requestor: request.requestor,
		selection: request.selection, target: request.target, property: property,
	}
	d.send(request.requestor, C.XCB_EVENT_MASK_NO_EVENT, &e)
}

func latin1(text string) (bytes []byte) {
	for _, r := range text {
		if r > 0xFF {
			r = '?'
		}
		bytes = append(bytes, byte(r))
	}
	return bytes
}
