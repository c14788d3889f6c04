package command

import (
	"runtime"
	"runtime/debug"
	"runtime/metrics"

	"github.com/hintread/hintread/internal/hugepage"
)

// CollectLate puts off the first garbage collection until the heap is large. Counting
// pages makes next to no garbage, so an early one would only cost time.
func CollectLate() {
	const large = 48 << 20
	percent, limit := debug.SetGCPercent(-1), debug.SetMemoryLimit(-1)
	debug.SetMemoryLimit(min(limit, large))
	runtime.AddCleanup(new(*byte), func(struct{}) {
		debug.SetGCPercent(percent)
		debug.SetMemoryLimit(limit)
	}, struct{}{})
}

// collectRarely suits the TeX engine, which keeps most of what it makes. The first collection
// waits for a large heap, which lies in huge pages. After that the heap grows by a half, which
// leaves room for the renderer of pictures, or doubles once collecting it takes long.
func collectRarely() {
	const first, floor, huge = 208 << 20, 96 << 20, 256 << 20
	const smallestGoal = 4 << 20 // Go's goal is never below this times the percentage
	hugepage.Reserve(first)
	debug.SetGCPercent(100 * first / smallestGoal)
	var adjust func(struct{})
	adjust = func(struct{}) {
		sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(sample)
		if live := max(sample[0].Value.Uint64(), smallestGoal); live < huge {
			debug.SetGCPercent(max(50, int(100*floor/live)-100))
		} else {
			debug.SetGCPercent(100)
		}
		runtime.AddCleanup(new(*byte), adjust, struct{}{})
	}
	runtime.AddCleanup(new(*byte), adjust, struct{}{})
}
