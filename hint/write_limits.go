package hint

const (
	// MaxLongFileSize bounds a long-format file on disk, in bytes. One from an
	// archive or a pipe is bound by MaxInflatedSize. The Bible takes 80 MB.
	MaxLongFileSize = 1 << 30

	// MaxArchiveNesting bounds archives within archives, such as a .hnt.gz in a .zip.
	MaxArchiveNesting = 2

	// MaxArchiveEntries bounds the files of a zip archive that are looked into
	// when none is named like a book.
	MaxArchiveEntries = 1000
)
