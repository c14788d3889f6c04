package cache

import (
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"time"

	"github.com/gofrs/flock"
)

const (
	maxSize       = 1 << 30
	pruneInterval = 10 * time.Minute // measuring the cache takes longer than a small compilation
	prunedMark    = "pruned"
)

// Prune removes the slots that were used longest ago, until the cache is within its limit.
func (c *Cache) Prune() {
	mark := filepath.Join(c.folder, prunedMark)
	if info, err := os.Stat(mark); err == nil && time.Since(info.ModTime()).Abs() > pruneInterval {
		os.Chtimes(mark, time.Time{}, time.Now())
		c.pruneTo(maxSize)
	}
}

func (c *Cache) pruneTo(room int64) {
	isSlot := regexp.MustCompile(`^[a-z0-9]*-[0-9a-f]{20}$`) // the folder may hold more than our cache
	entries, _ := os.ReadDir(c.folder)
	var slots []fs.FileInfo
	for _, entry := range entries {
		if info, err := entry.Info(); err == nil && info.IsDir() && isSlot.MatchString(info.Name()) {
			slots = append(slots, info)
		}
	}
	slices.SortFunc(slots, func(a, b fs.FileInfo) int { return b.ModTime().Compare(a.ModTime()) })
	for _, slot := range slots {
		folder := filepath.Join(c.folder, slot.Name())
		if room -= sizeOf(folder); room >= 0 {
			continue
		}
		// The empty lock file stays, since another process may be waiting on it.
		lock := flock.New(folder + lockSuffix)
		if free, _ := lock.TryLock(); free {
			os.RemoveAll(folder)
		}
		lock.Close()
	}
}

func sizeOf(folder string) (size int64) {
	filepath.WalkDir(folder, func(_ string, entry fs.DirEntry, err error) error {
		if err == nil {
			if info, err := entry.Info(); err == nil && info.Mode().IsRegular() {
				size += info.Size()
			}
		}
		return nil
	})
	return size
}
