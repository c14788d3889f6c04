package hugepage

import "golang.org/x/sys/unix"

const supported = true

func advise(pages []byte) {
	_ = unix.Madvise(pages, unix.MADV_HUGEPAGE) // small pages work too
}
