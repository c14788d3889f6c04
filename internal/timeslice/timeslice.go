// Package timeslice lets long work share a browser's one thread. There Go interrupts no goroutine,
// and the page handles no event and draws no frame until all of them wait.
package timeslice

import "context"

// Yield is called between the short steps of long work, with no lock held. In a browser it waits
// for the page to have its turn, if that is due. Elsewhere it does nothing.
func Yield() { yield() }

// YieldIn is [Yield] for steps that a frame may need too, which must not wait. It takes work that
// can be cancelled to be in the background.
func YieldIn(ctx context.Context) {
	if shared && ctx.Done() != nil {
		yield()
	}
}
