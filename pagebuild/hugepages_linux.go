package pagebuild

import (
	"unsafe"

	"golang.org/x/sys/unix"

	"github.com/hintread/hintread/linebreak/box"
)

// longList returns an empty list with room for many items. It starts in a huge
// page where the system agrees, which spares thousands of page faults.
func longList(room int) []box.Item {
	const hugePage, itemSize = 2 << 20, unsafe.Sizeof(box.Item{})
	items := make([]box.Item, room+int(2*hugePage/itemSize))
	start := unsafe.Pointer(&items[0])
	_ = unix.Madvise(unsafe.Slice((*byte)(start), uintptr(len(items))*itemSize), unix.MADV_HUGEPAGE)
	return items[-uintptr(start)%hugePage/itemSize:][:0]
}
