package command

import (
	"runtime"
	"runtime/debug"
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
