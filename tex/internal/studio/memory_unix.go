//go:build unix

package studio

import (
	"context"

	"github.com/tetratelabs/wazero/experimental"
	"golang.org/x/sys/unix"
)

// withOwnMemory keeps the renderers' memory out of Go's heap. There it would be copied to grow,
// and the garbage collector would allow as much garbage again.
func withOwnMemory(ctx context.Context) context.Context {
	return experimental.WithMemoryAllocator(ctx, experimental.MemoryAllocatorFunc(func(_, most uint64) experimental.LinearMemory {
		reserved, err := unix.Mmap(-1, 0, int(most), unix.PROT_NONE, unix.MAP_PRIVATE|unix.MAP_ANON)
		if err != nil {
			return &heapMemory{}
		}
		return &mappedMemory{reserved}
	}))
}

type mappedMemory struct{ reserved []byte }

func (m *mappedMemory) Reallocate(size uint64) []byte {
	if size > uint64(len(m.reserved)) || unix.Mprotect(m.reserved[:size], unix.PROT_READ|unix.PROT_WRITE) != nil {
		return nil
	}
	return m.reserved[:size:size]
}

func (m *mappedMemory) Free() {
	unix.Munmap(m.reserved)
	m.reserved = nil
}

// heapMemory serves where addresses are limited.
type heapMemory struct{ bytes []byte }

func (m *heapMemory) Reallocate(size uint64) []byte {
	m.bytes = append(m.bytes, make([]byte, int(size)-len(m.bytes))...)
	return m.bytes
}

func (m *heapMemory) Free() { m.bytes = nil }
