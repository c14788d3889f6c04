// Package mail brings the results of background work to the goroutine that owns the state.
package mail

import (
	"context"
	"sync"
)

// A Box collects functions from any goroutine, for its owner to run.
type Box struct {
	wake   func()
	ctx    context.Context
	cancel context.CancelFunc

	mu      sync.Mutex
	letters []letter
}

type letter struct {
	ctx context.Context
	act func()
}

// NewBox returns a box that calls wake, on the sender's goroutine, whenever something is posted.
func NewBox(wake func()) *Box {
	b := &Box{wake: wake}
	b.ctx, b.cancel = context.WithCancel(context.Background())
	return b
}

// Go runs work on a new goroutine, which may post functions for the owner. Once the work is
// cancelled or the box closed, its context ends and nothing that it posted will run.
func (b *Box) Go(work func(ctx context.Context, post func(func()))) context.CancelFunc {
	ctx, cancel := context.WithCancel(b.ctx)
	go work(ctx, func(act func()) { b.post(letter{ctx, act}) })
	return cancel
}

// Post leaves a function for the owner.
func (b *Box) Post(act func()) { b.post(letter{b.ctx, act}) }

func (b *Box) post(l letter) {
	if l.ctx.Err() != nil {
		return
	}
	b.mu.Lock()
	b.letters = append(b.letters, l)
	b.mu.Unlock()
	b.wake()
}

// Deliver runs what has been posted, in order, and reports whether there was anything.
func (b *Box) Deliver() bool {
	b.mu.Lock()
	letters := b.letters
	b.letters = nil
	b.mu.Unlock()
	for _, l := range letters {
		if l.ctx.Err() == nil {
			l.act()
		}
	}
	return len(letters) > 0
}

// Close cancels all work.
func (b *Box) Close() { b.cancel() }

// Fetch works a value out in the background, and hands it to the box's owner.
func Fetch[T any](b *Box, get func() T, use func(T)) {
	go func() {
		value := get()
		b.Post(func() { use(value) })
	}()
}
