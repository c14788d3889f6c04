// Package hugepage allocates large slices in huge pages where the system
// offers them. Faulting in thousands of small pages takes longer than filling them.
package hugepage

import (
	"runtime"
	"unsafe"
)

const pageSize = 2 << 20

// Make returns n zeroed elements, for a caller that is about to fill them.
func Make[T any](n int) []T {
	var element T
	size := unsafe.Sizeof(element)
	if !supported || uintptr(n)*size < pageSize {
		return make([]T, n)
	}
	// A spare page at each end lets the slice lie in whole, aligned pages.
	memory := make([]T, n+int(2*pageSize/size)+1)
	start := unsafe.Pointer(&memory[0])
	skip := -uintptr(start) % pageSize
	pages := (uintptr(n)*size + pageSize - 1) / pageSize
	advise(unsafe.Slice((*byte)(start), uintptr(len(memory))*size)[skip:][:pages*pageSize])
	return memory[skip/size:][:n:n]
}

// Reserve makes the next bytes by which the heap grows lie in huge pages. It touches none of them.
func Reserve(bytes int) {
	if supported {
		Make[byte](bytes)
		runtime.GC()
	}
}
