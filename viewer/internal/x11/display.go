//go:build linux && !android && !nox11

package x11

/*
#cgo pkg-config: xcb
#include <stdlib.h>
#include <xcb/xcb.h>
*/
import "C"

import (
	"slices"
	"unsafe"
)

// A display is a connection to the X server. It uses XCB, which unlike Xlib can be shared between
// goroutines, and does not end the program when another client's window has gone.
type display struct {
	xcb   *C.xcb_connection_t
	root  C.xcb_window_t
	atoms map[string]C.xcb_atom_t
}

// openDisplay returns nil if it cannot connect. Only the named atoms can be used later.
func openDisplay(name *C.char, root C.xcb_window_t, atoms ...string) *display {
	d := &display{xcb: C.xcb_connect(name, nil), root: root, atoms: map[string]C.xcb_atom_t{}}
	if C.xcb_connection_has_error(d.xcb) != 0 {
		d.close()
		return nil
	}
	var cookies []C.xcb_intern_atom_cookie_t
	for _, atom := range atoms {
		cookies = append(cookies, C.xcb_intern_atom(d.xcb, 0, C.uint16_t(len(atom)), (*C.char)(unsafe.Pointer(unsafe.StringData(atom)))))
	}
	for i, cookie := range cookies {
		if reply := C.xcb_intern_atom_reply(d.xcb, cookie, nil); reply != nil {
			d.atoms[atoms[i]] = reply.atom
			C.free(unsafe.Pointer(reply))
		}
	}
	return d
}

func (d *display) close() { C.xcb_disconnect(d.xcb) }

func (d *display) flush() { C.xcb_flush(d.xcb) }

func (d *display) listen(window C.xcb_window_t, mask C.uint32_t) {
	C.xcb_change_window_attributes(d.xcb, window, C.XCB_CW_EVENT_MASK, unsafe.Pointer(&mask))
}

// An event has the bytes of any of XCB's event types.
type event [8]uint32

func as[T any](e *event) *T { return (*T)(unsafe.Pointer(e)) }

func (e *event) kind() C.uint8_t {
	const sentByClient = 0x80
	return *as[C.uint8_t](e) &^ sentByClient
}

// next waits for an event, and fails when the connection has broken.
func (d *display) next() (*event, bool) {
	received := C.xcb_wait_for_event(d.xcb)
	if received == nil {
		return nil, false
	}
	defer C.free(unsafe.Pointer(received))
	e := *(*event)(unsafe.Pointer(received))
	return &e, true
}

func (d *display) send(to C.xcb_window_t, mask C.uint32_t, e *event) {
	C.xcb_send_event(d.xcb, 0, to, mask, (*C.char)(unsafe.Pointer(e)))
	d.flush()
}

// atomList returns a property that holds atoms.
func (d *display) atomList(window C.xcb_window_t, property string) []C.xcb_atom_t {
	const most = 64
	reply := C.xcb_get_property_reply(d.xcb, C.xcb_get_property(d.xcb, 0, window, d.atoms[property], C.XCB_ATOM_ATOM, 0, most), nil)
	if reply == nil {
		return nil
	}
	defer C.free(unsafe.Pointer(reply))
	return slices.Clone(unsafe.Slice((*C.xcb_atom_t)(C.xcb_get_property_value(reply)), C.xcb_get_property_value_length(reply)/4))
}

// setProperty reports whether the values fit into one request.
func setProperty[T byte | C.xcb_atom_t](d *display, window C.xcb_window_t, property, kind C.xcb_atom_t, values []T) bool {
	const header = 32
	size := int(unsafe.Sizeof(T(0)))
	if header+size*len(values) > 4*int(C.xcb_get_maximum_request_length(d.xcb)) {
		return false
	}
	C.xcb_change_property(d.xcb, C.XCB_PROP_MODE_REPLACE, window, property, kind,
		C.uint8_t(8*size), C.uint32_t(len(values)), unsafe.Pointer(unsafe.SliceData(values)))
	return true
}
