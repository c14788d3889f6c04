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

// collectRarely suits the TeX engine, which keeps most of what it makes. The heap grows
// to a floor before anything is collected, in huge pages, and from there by a half.
func collectRarely() {
	const floor, leastGrowth = 208 << 20, 50
	hugepage.Reserve(floor)
	var adjust func(struct{})
	adjust = func(struct{}) {
		const smallestHeap = 4 << 20 // Go's goal is never below this times the percentage
		live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
		metrics.Read(live)
		debug.SetGCPercent(max(leastGrowth, int(100*floor/max(live[0].Value.Uint64(), smallestHeap))-100))
		runtime.AddCleanup(new(*byte), adjust, struct{}{})
	}
	adjust(struct{}{})
}
