// Package cache keeps formats and books between runs. Nothing in it is trusted to be whole, and
// all of it can be made again, so a damaged or missing entry only costs time.
package cache

import (
	"bytes"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"encoding/gob"
	"errors"
	"fmt"
	"hash/crc32"
	"os"
	"path/filepath"
	"strings"
	"time"

	"github.com/gofrs/flock"
)

// A Cache is a folder of slots.
type Cache struct {
	folder    string
	temporary bool
}

// Open uses the folder, by default the user's. Where that cannot be written, it uses a temporary
// one until [Cache.Close].
func Open(folder string) (*Cache, error) {
	if user, err := os.UserCacheDir(); folder == "" && err == nil {
		folder = filepath.Join(user, "hintread", "tex")
	}
	if absolute, err := filepath.Abs(folder); folder != "" && err == nil && writable(absolute) {
		return &Cache{folder: absolute}, nil
	}
	folder, err := os.MkdirTemp("", "hintread")
	if err != nil {
		return nil, fmt.Errorf("neither the cache folder nor a temporary one can be written: %w", err)
	}
	return &Cache{folder, true}, nil
}

func writable(folder string) bool {
	if os.MkdirAll(folder, 0o700) != nil {
		return false
	}
	probe, err := os.OpenFile(filepath.Join(folder, prunedMark), os.O_WRONLY|os.O_CREATE, 0o600)
	return err == nil && probe.Close() == nil
}

// Close removes a temporary cache.
func (c *Cache) Close() {
	if c.temporary {
		os.RemoveAll(c.folder)
	}
}

// Folder names a folder whose user keeps it small.
func (c *Cache) Folder(name string) string { return filepath.Join(c.folder, name) }

// A Slot is a folder for one thing that is kept, with room for the work of making it.
type Slot struct{ folder string }

// Slot returns the slot that the keys name. The label only helps people who look at the cache.
func (c *Cache) Slot(label string, keys ...string) Slot {
	label = strings.Map(func(r rune) rune {
		if 'a' <= r && r <= 'z' || '0' <= r && r <= '9' {
			return r
		}
		return -1
	}, strings.ToLower(label))
	sum := sha256.Sum256([]byte(strings.Join(keys, "\x00")))
	return Slot{filepath.Join(c.folder, fmt.Sprintf("%.24s-%x", label, sum[:10]))}
}

// Path names a file or folder in the slot. Only the holder of the lock may write there.
func (s Slot) Path(name string) string { return filepath.Join(s.folder, name) }

const lockSuffix = ".lock"

// Lock waits until no other process or goroutine works in the slot, and calls waiting if it must.
func (s Slot) Lock(ctx context.Context, waiting func()) (unlock func(), err error) {
	lock := flock.New(s.folder + lockSuffix)
	// On a file system without locks we go on, since checksums keep a collision from doing harm.
	if locked, err := lock.TryLock(); !locked && err == nil {
		waiting()
		if _, err := lock.TryLockContext(ctx, 20*time.Millisecond); ctx.Err() != nil && err != nil {
			return nil, context.Cause(ctx)
		}
	}
	if info, err := os.Lstat(s.folder); err == nil && !info.IsDir() {
		os.Remove(s.folder)
	}
	if err := os.MkdirAll(s.folder, 0o700); err != nil {
		lock.Close()
		return nil, err
	}
	return func() { lock.Close() }, nil
}

// Empty makes the named folder of the slot anew, and returns its path.
func (s Slot) Empty(name string) (string, error) {
	path := s.Path(name)
	return path, errors.Join(os.RemoveAll(path), os.MkdirAll(path, 0o700))
}

// An entry is its payload, a description, the payload's length, and a checksum of all that.
const (
	entryName   = "entry"
	trailerSize = 8 + 4
)

// Save replaces the slot's entry in one step.
func Save[Description any](s Slot, description Description, payload []byte) error {
	var rest bytes.Buffer
	if err := gob.NewEncoder(&rest).Encode(description); err != nil {
		return err
	}
	tail := binary.LittleEndian.AppendUint64(rest.Bytes(), uint64(len(payload)))
	tail = binary.LittleEndian.AppendUint32(tail, crc32.Update(crc32.ChecksumIEEE(payload), crc32.IEEETable, tail))
	file, err := os.CreateTemp(s.folder, entryName)
	if err != nil {
		return err
	}
	defer os.Remove(file.Name())
	_, payloadErr := file.Write(payload)
	_, tailErr := file.Write(tail)
	if err := errors.Join(payloadErr, tailErr, file.Close()); err != nil {
		return err
	}
	return os.Rename(file.Name(), s.Path(entryName))
}

// Load returns the slot's entry, if it has a whole one. It needs no lock.
func Load[Description any](s Slot) (description Description, payload []byte, ok bool) {
	var none Description
	data, err := os.ReadFile(s.Path(entryName))
	end := len(data) - trailerSize
	if err != nil || end < 0 || crc32.ChecksumIEEE(data[:end+8]) != binary.LittleEndian.Uint32(data[end+8:]) {
		return none, nil, false
	}
	size := binary.LittleEndian.Uint64(data[end:])
	if size > uint64(end) || gob.NewDecoder(bytes.NewReader(data[size:end])).Decode(&description) != nil {
		return none, nil, false
	}
	os.Chtimes(s.folder, time.Time{}, time.Now()) // for Prune
	return description, data[:size:size], true
}

// Program returns the path of the running program, and a stamp that changes when it is replaced.
func Program() (path, stamp string) {
	path, _ = os.Executable()
	info, err := os.Stat(path)
	if runningInfo, runningErr := os.Stat("/proc/self/exe"); runningErr == nil { // right even after an upgrade
		info, err = runningInfo, nil
	}
	if err != nil {
		return path, time.Now().String()
	}
	return path, fmt.Sprint(info.Size(), info.ModTime().UnixNano())
}
