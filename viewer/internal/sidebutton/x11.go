//go:build linux && !android && !nox11

package sidebutton

/*
#cgo pkg-config: x11
#include <X11/Xlib.h>

// nextButton takes an event from the queue. It returns the button if that is a press, else 0.
static int nextButton(Display *display) {
	XEvent event;
	XNextEvent(display, &event);
	return event.type == ButtonPress ? event.xbutton.button : 0;
}
*/
import "C"

import (
	"errors"
	"os"

	"gioui.org/app"
	"golang.org/x/sys/unix"
)

// Listen calls pressed, on a goroutine of its own, for each press of a side button over the
// window. It grabs the two buttons through a second connection to the window's display.
func Listen(view app.ViewEvent, pressed func(Button)) (stop func()) {
	window, onX11 := view.(app.X11ViewEvent)
	if !onX11 || !window.Valid() {
		return func() {}
	}
	stopped, stopper, err := os.Pipe()
	if err != nil {
		return func() {}
	}
	display := C.XOpenDisplay(C.XDisplayString((*C.Display)(window.Display)))
	if display == nil {
		stopped.Close()
		stopper.Close()
		return func() {}
	}
	for _, button := range []Button{Back, Forward} {
		C.XGrabButton(display, C.uint(button), C.AnyModifier, C.Window(window.Window), C.False,
			C.ButtonPressMask, C.GrabModeAsync, C.GrabModeAsync, C.None, C.None)
	}
	C.XSync(display, C.False) // while the window is sure to exist
	done := make(chan struct{})
	go func() {
		defer close(done)
		defer stopped.Close()
		defer C.XCloseDisplay(display)
		relay(display, stopped, pressed)
	}()
	return func() {
		stopper.Close()
		<-done
	}
}

func relay(display *C.Display, stopped *os.File, pressed func(Button)) {
	sources := []unix.PollFd{
		{Fd: int32(C.XConnectionNumber(display)), Events: unix.POLLIN},
		{Fd: int32(stopped.Fd()), Events: unix.POLLIN},
	}
	for sources[1].Revents == 0 {
		for C.XPending(display) > 0 {
			if button := Button(C.nextButton(display)); button == Back || button == Forward {
				pressed(button)
			}
		}
		if _, err := unix.Poll(sources, -1); err != nil && !errors.Is(err, unix.EINTR) {
			return
		}
	}
}
