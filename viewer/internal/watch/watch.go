// Package watch tells when a file has been written anew.
//
// A watch on the file itself would end when the file is deleted or renamed over, so the watches
// are on folders: the file's own, and that of each symbolic link on the way to it. Where part of
// the path is missing, the last folder that exists is watched until the rest appears. Any event
// on one of those names starts a short timer again; when it runs out, the file is looked at.
// Between changes nothing runs.
package watch

import (
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"
)

// quiet is how long the file must be left alone. HiTeX writes its output in one burst at the end.
const quiet = 150 * time.Millisecond

// A Watcher watches one path.
type Watcher struct {
	path    string
	changed func()
	events  *fsnotify.Watcher
	done    chan struct{}

	// These belong to the goroutine that runs the watcher.
	names   []string    // the folder entries that decide which file the path leads to
	known   fs.FileInfo // the file as last reported; nil if there was none
	written bool        // since then; a quick rewrite can leave size and time as they were
}

// New watches path. It calls changed, on a goroutine of its own, whenever the file has changed,
// is not empty and has been quiet for a moment. A writer that pauses causes a call for the
// half-written file and another at the end. To miss nothing, call New before reading the file.
func New(path string, changed func()) (*Watcher, error) {
	w := &Watcher{path: path, changed: changed, done: make(chan struct{})}
	if err := w.start(); err != nil {
		return nil, fmt.Errorf("cannot watch for changes: %w", err)
	}
	go w.run()
	return w, nil
}

func (w *Watcher) start() (err error) {
	if !filepath.IsAbs(w.path) {
		dir, err := os.Getwd()
		if err != nil {
			return err
		}
		// Not filepath.Join, which would take "link/.." for the folder of the link.
		w.path = dir + string(filepath.Separator) + w.path
	}
	if w.events, err = fsnotify.NewWatcher(); err != nil {
		return err
	}
	if err := w.aim(); err != nil {
		w.events.Close()
		return err
	}
	w.known, _ = os.Stat(w.path)
	return nil
}

// Close stops watching. Once it returns there is no further call; so the callback must not call it.
func (w *Watcher) Close() error {
	err := w.events.Close()
	<-w.done
	return err
}

func (w *Watcher) run() {
	defer close(w.done)
	timer := time.NewTimer(quiet)
	timer.Stop()
	defer timer.Stop()
	for {
		select {
		case event, open := <-w.events.Events:
			if !open {
				return
			}
			if w.concerns(filepath.Clean(event.Name)) {
				w.written = w.written || event.Has(fsnotify.Write) || event.Has(fsnotify.Create)
				timer.Reset(quiet)
			}
		case _, open := <-w.events.Errors:
			if !open {
				return
			}
			timer.Reset(quiet) // events may have been lost
		case <-timer.C:
			before := w.names
			if err := w.aim(); errors.Is(err, fs.ErrNotExist) || !slices.Equal(before, w.names) {
				timer.Reset(quiet) // a writer at the new place has not been heard yet
			} else {
				w.report()
			}
		}
	}
}

func (w *Watcher) concerns(name string) bool {
	return slices.ContainsFunc(w.names, func(entry string) bool {
		return name == entry || name == filepath.Dir(entry)
	})
}

// aim moves the watches to where the path leads now. It fails if the last folder cannot be watched.
func (w *Watcher) aim() (err error) {
	w.names = decidingNames(w.path)
	// A folder may have been replaced by another of the same name, so none is kept.
	for _, folder := range w.events.WatchList() {
		w.events.Remove(folder)
	}
	for _, name := range w.names {
		err = w.events.Add(filepath.Dir(name))
	}
	return err
}

func (w *Watcher) report() {
	now, err := os.Stat(w.path)
	if err != nil || !now.Mode().IsRegular() || now.Size() == 0 {
		w.known = nil
		return
	}
	same := w.known != nil && os.SameFile(w.known, now) && w.known.Size() == now.Size() && w.known.ModTime().Equal(now.ModTime())
	if same && !w.written {
		return
	}
	w.known, w.written = now, false
	w.changed()
}
