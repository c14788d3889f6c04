package timeslice

import (
	"syscall/js"
	"time"
)

const shared = true

// length leaves half of a frame at 60 Hz to the page.
const length = 8 * time.Millisecond

// thread is global because the browser's thread is: all work shares one slice of its time.
var thread = newSlice()

// A slice is the time that work has between two turns of the page. It needs no lock.
type slice struct {
	began time.Time
	port  js.Value      // a message to it comes back after the page's turn; a timer would idle for 4 ms
	next  chan struct{} // closed when the next slice begins; nil unless work waits for that
}

func newSlice() *slice {
	channel := js.Global().Get("MessageChannel").New()
	s := &slice{port: channel.Get("port1")}
	channel.Get("port2").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		close(s.next)
		s.began, s.next = time.Now(), nil
		return nil
	}))
	return s
}

func yield() {
	if time.Since(thread.began) < length {
		return
	}
	if thread.next == nil {
		thread.next = make(chan struct{})
		thread.port.Call("postMessage", nil)
	}
	<-thread.next // then each takes at least one step, so that none starves
}
