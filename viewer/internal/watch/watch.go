//go:build !js

// Package watch tells when a file has been written anew.
//
// A watch on the file itself would end when the file is deleted or renamed over, so the watches
// are on folders: the file's own, and that of each symbolic link on the way to it. Where part of
// the path is missing, the last folder that exists is watched until the rest appears. Any event
// on one of those names starts a short timer again; when it runs out, the file is looked at.
//
// The system says nothing of a folder further up that is renamed, or of what another machine
// writes to a network disk. So the file is also polled.
package watch

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"time"

	"github.com/fsnotify/fsnotify"
)

const (
	// quiet is how long the file must be left alone. HiTeX writes its output in one burst at the end.
	quiet = 150 * time.Millisecond

	pollInterval = time.Second
)

type watcher struct {
	path    string
	changed func()
	events  *fsnotify.Watcher // nil where the system has none to give

	names   []string    // the folder entries that decide which file the path leads to
	known   fs.FileInfo // the file as last reported; nil if there was none
	seen    fs.FileInfo // the file as last looked at
	written bool        // since the last report; a quick rewrite can leave size and time as they were
}

// Start watches an absolute path until the context ends. It calls changed, on a goroutine of its
// own, whenever the file has changed, is not empty and has been quiet for a moment. A writer that
// pauses causes a call for the half-written file and another at the end. To miss nothing, call
// Start before reading the file.
func Start(ctx context.Context, path string, changed func()) {
	events, _ := fsnotify.NewWatcher() // polling does without
	(&watcher{path: path, changed: changed, events: events}).start(ctx)
}

func (w *watcher) start(ctx context.Context) {
	w.aim()
	w.known = w.look()
	w.seen = w.known
	go w.run(ctx)
}

func (w *watcher) run(ctx context.Context) {
	var events <-chan fsnotify.Event
	var losses <-chan error
	if w.events != nil {
		defer w.events.Close()
		events, losses = w.events.Events, w.events.Errors
	}
	poll, timer := time.NewTicker(pollInterval), time.NewTimer(quiet)
	timer.Stop()
	for {
		again := false
		select {
		case <-ctx.Done():
			return
		case event := <-events:
			if again = w.concerns(filepath.Clean(event.Name)); again {
				w.written = w.written || event.Has(fsnotify.Write) || event.Has(fsnotify.Create)
				w.stirred()
			}
		case <-losses:
			again = true
		case <-poll.C:
			again = w.stirred()
		case <-timer.C:
			// A writer at a new place has not been heard yet.
			if again = w.aim() || w.stirred(); !again && ctx.Err() == nil {
				w.report()
			}
		}
		if again {
			timer.Reset(quiet)
		}
	}
}

func (w *watcher) concerns(name string) bool {
	return slices.ContainsFunc(w.names, func(entry string) bool {
		return name == entry || name == filepath.Dir(entry)
	})
}

// aim moves the watches to where the path leads now, and reports whether that is still changing.
func (w *watcher) aim() (moved bool) {
	if w.events == nil {
		return false
	}
	before := w.names
	w.names = decidingNames(w.path)
	// A folder may have been replaced by another of the same name, so none is kept.
	for _, folder := range w.events.WatchList() {
		w.events.Remove(folder)
	}
	var err error
	for _, name := range w.names {
		err = w.events.Add(filepath.Dir(name))
	}
	return errors.Is(err, fs.ErrNotExist) || !slices.Equal(before, w.names)
}

// look returns what is known of the file, or nil if there is nothing to read.
func (w *watcher) look() fs.FileInfo {
	if info, err := os.Stat(w.path); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		return info
	}
	return nil
}

// stirred reports whether the file has changed since it was last looked at.
func (w *watcher) stirred() bool {
	before := w.seen
	w.seen = w.look()
	return !same(before, w.seen)
}

func same(a, b fs.FileInfo) bool {
	if a == nil || b == nil {
		return a == b
	}
	return os.SameFile(a, b) && a.Size() == b.Size() && a.ModTime().Equal(b.ModTime())
}

func (w *watcher) report() {
	fresh := w.seen != nil && (w.written || !same(w.known, w.seen))
	if w.known = w.seen; fresh {
		w.written = false
		w.changed()
	}
}
