package studio

import (
	"bytes"
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"hash/crc32"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"
)

// cacheVersion changes whenever the same page would give another print.
const cacheVersion = 2

// keptFor is how long a print stays after its last use.
const keptFor = 30 * 24 * time.Hour

// A cache is a folder of prints, or "". An entry is a checksum, the text, a zero byte and the
// picture. One that is damaged or half written is a miss, so writers need no lock.
type cache string

func (c cache) path(key [sha256.Size]byte) string {
	return filepath.Join(string(c), hex.EncodeToString(key[:16]))
}

func (c cache) read(key [sha256.Size]byte) (Print, bool) {
	if c == "" {
		return Print{}, false
	}
	entry, _ := os.ReadFile(c.path(key))
	if len(entry) <= crc32.Size || binary.BigEndian.Uint32(entry) != crc32.ChecksumIEEE(entry[crc32.Size:]) {
		return Print{}, false
	}
	os.Chtimes(c.path(key), time.Time{}, time.Now())
	text, file, _ := bytes.Cut(entry[crc32.Size:], []byte{0})
	return Print{file, string(text)}, true
}

// write ignores errors: the picture is then rendered again next time.
func (c cache) write(key [sha256.Size]byte, print Print) {
	if c == "" || os.MkdirAll(string(c), 0o700) != nil {
		return
	}
	entry := slices.Concat(make([]byte, crc32.Size), []byte(strings.ReplaceAll(print.Text, "\x00", "")), []byte{0}, print.File)
	binary.BigEndian.PutUint32(entry, crc32.ChecksumIEEE(entry[crc32.Size:]))
	os.WriteFile(c.path(key), entry, 0o600)
}

// trim removes the prints that have long been unused. It looks at most once a day.
func (c cache) trim() {
	stamp := filepath.Join(string(c), "trimmed")
	if info, err := os.Stat(stamp); c == "" || err == nil && time.Since(info.ModTime()) < 24*time.Hour {
		return
	}
	entries, _ := os.ReadDir(string(c))
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && time.Since(info.ModTime()) > keptFor {
			os.Remove(filepath.Join(string(c), entry.Name()))
		}
	}
	os.WriteFile(stamp, nil, 0o600)
}
