package engine

import (
	"context"
	"fmt"
	"runtime/metrics"
	"sync"
	"sync/atomic"
	"time"
)

// maxMemory bounds what the program may hold on to. Whatever a document can
// pile up without meeting a limit of its own ends here.
const maxMemory = 3 << 30

// ErrMemory ends a run that keeps growing.
var ErrMemory = fmt.Errorf("the document needs more than %d GB of memory; most likely a macro calls itself without end", maxMemory>>30)

// watch interrupts a run when its context ends or memory runs out, until stop is called.
func watch(ctx context.Context, interruption *atomic.Pointer[error]) (stop func()) {
	const interval = 50 * time.Millisecond
	interruption.Store(nil)
	done := make(chan struct{})
	var watcher sync.WaitGroup
	watcher.Go(func() {
		ticker := time.NewTicker(interval)
		defer ticker.Stop()
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		for {
			select {
			case <-done:
				return
			case <-ctx.Done():
				interruption.Store(new(context.Cause(ctx)))
				return
			case <-ticker.C:
				if metrics.Read(live); live[0].Value.Uint64() > maxMemory {
					interruption.Store(new(ErrMemory))
					return
				}
			}
		}
	})
	return func() {
		close(done)
		watcher.Wait()
	}
}
