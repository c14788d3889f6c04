package desktop

import (
	"sync/atomic"
	"time"
)

const retryDelay = 50 * time.Millisecond

// A waker gets the window to look at its mail, and then to draw. Gio drops a request for a frame
// that comes at an unlucky moment of the frame before, so it is repeated until it has been heard.
type waker struct {
	invalidate func()
	waiting    atomic.Bool // background work has results
	outdated   atomic.Bool // results have been taken in since the latest frame
}

func (w *waker) wake() {
	if !w.waiting.Swap(true) {
		w.insist()
	}
}

func (w *waker) insist() {
	if w.waiting.Load() {
		w.invalidate()
		time.AfterFunc(retryDelay, w.insist)
	}
}

// deliver takes in results. That happens also without a frame, which a minimised window never gets.
func (w *waker) deliver(update func() bool) {
	if w.waiting.Store(false); update() {
		w.outdate()
	}
}

// outdate asks for a frame, unless one comes by itself.
func (w *waker) outdate() {
	w.outdated.Store(true)
	time.AfterFunc(retryDelay, func() {
		if w.outdated.Load() {
			w.wake()
		}
	})
}

func (w *waker) drawing() { w.outdated.Store(false) }

func (w *waker) stop() {
	w.outdated.Store(false)
	w.waiting.Store(false)
}
