// Package wholefile writes a file so that a failure leaves no half of one.
package wholefile

import (
	"bufio"
	"crypto/rand"
	"errors"
	"io"
	"io/fs"
	"os"
	"path/filepath"
)

// Write writes beside the file and then renames, so what was there stays until the new contents
// are whole. A link is followed, and a device or a pipe is written to directly.
func Write(path string, write func(io.Writer) error) error {
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	old, err := os.Stat(path)
	if err == nil && !old.Mode().IsRegular() {
		file, err := os.OpenFile(path, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(fill(file, write), file.Close())
	}

	file, err := os.OpenFile(filepath.Join(filepath.Dir(path), "."+rand.Text()+".part"), os.O_WRONLY|os.O_CREATE|os.O_EXCL, 0o666)
	if err != nil {
		return naming(path, err)
	}
	if old != nil {
		file.Chmod(old.Mode().Perm()) // some disks have no modes
	}
	if err = fill(file, write); err == nil {
		err = file.Sync()
	}
	if closing := file.Close(); err == nil {
		err = closing
	}
	if err == nil {
		err = os.Rename(file.Name(), path)
	}
	if err != nil {
		os.Remove(file.Name())
	}
	return naming(path, err)
}

func fill(file *os.File, write func(io.Writer) error) error {
	buffered := bufio.NewWriterSize(file, 64<<10)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

// naming puts the file that the user knows in the place of the temporary one.
func naming(path string, err error) error {
	if failure := new(fs.PathError); errors.As(err, &failure) && filepath.Ext(failure.Path) == ".part" {
		return &fs.PathError{Op: "write", Path: path, Err: failure.Err}
	}
	return err
}
