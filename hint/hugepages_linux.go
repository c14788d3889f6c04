package hint

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// largeBuffer returns zeroed memory that is about to be filled. It asks for huge pages, since
// faulting in small ones takes longer than inflating into them.
func largeBuffer(size int) []byte {
	const hugePage = 2 << 20
	if size < hugePage {
		return make([]byte, size)
	}
	rounded := (size + hugePage - 1) &^ (hugePage - 1)
	memory := make([]byte, rounded+hugePage)
	memory = memory[-uintptr(unsafe.Pointer(&memory[0]))%hugePage:][:rounded]
	_ = unix.Madvise(memory, unix.MADV_HUGEPAGE) // small pages work too
	return memory[:size:size]
}
