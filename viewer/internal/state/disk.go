//go:build !js

package state

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"time"

	"github.com/gofrs/flock"
)

const (
	// A window that was stopped while it held the lock must not hang the others.
	lockPatience = 5 * time.Second
	lockRetry    = 5 * time.Millisecond
)

// Default returns the store in the platform's usual folder.
func Default() *Store {
	base, err := baseFolder()
	s := In(filepath.Join(base, "hintread"))
	if err != nil {
		s.places.err = fmt.Errorf("no folder to save places in: %w", err)
		s.marks.err = fmt.Errorf("no folder to save marks in: %w", err)
	}
	return s
}

func baseFolder() (string, error) {
	if dir := os.Getenv("XDG_STATE_HOME"); filepath.IsAbs(dir) {
		return dir, nil
	}
	if runtime.GOOS == "windows" || runtime.GOOS == "darwin" {
		return os.UserConfigDir()
	}
	home, err := os.UserHomeDir()
	return filepath.Join(home, ".local", "state"), err
}

func (f file[T]) lock() (io.Closer, error) {
	if err := os.MkdirAll(filepath.Dir(f.path), 0o700); err != nil {
		return nil, fmt.Errorf("cannot save the %s: %w", f.what, err)
	}
	ctx, cancel := context.WithTimeout(context.Background(), lockPatience)
	defer cancel()
	lock := flock.New(f.path + ".lock")
	if _, err := lock.TryLockContext(ctx, lockRetry); err != nil {
		return nil, fmt.Errorf("cannot lock %s: %w", f.path, err)
	}
	return lock, nil
}

func exists(path string) bool {
	info, err := os.Stat(path)
	return err == nil && (info.Mode().IsRegular() || info.IsDir()) // a source may be a folder
}

func isTaken(path string) bool {
	_, err := os.Lstat(path)
	return err == nil
}

func readFile(path string) ([]byte, error) { return os.ReadFile(path) }

func rename(from, to string) error { return os.Rename(from, to) }

// replace writes a file. The caller holds the lock, so one name does for the new copy.
func replace(path string, data []byte) error {
	fresh, err := os.OpenFile(path+".new", os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o600)
	if err != nil {
		return err
	}
	_, err = fresh.Write(data)
	if err = errors.Join(err, fresh.Sync(), fresh.Close()); err == nil {
		err = os.Rename(fresh.Name(), path)
	}
	if err != nil {
		os.Remove(fresh.Name())
	} else if folder, err := os.Open(filepath.Dir(path)); err == nil {
		folder.Sync() // makes the rename last through a power cut, where folders can be synced
		folder.Close()
	}
	return err
}
