package tex

import (
	"context"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/hintread/hintread/tex/internal/sandbox"
)

// Files are polled: that sees every editor's way of saving, on every file system, and files that
// do not exist yet.
const (
	pollInterval = 40 * time.Millisecond
	quietTime    = 15 * time.Millisecond // a save may take several writes
)

// Watch compiles a source, and again whenever a file is saved that the document read or looked for.
// A save cancels the compilation under way; each of the others is passed to done. Watch returns
// when the context ends.
//
// Each compilation resumes from a checkpoint before the first changed line.
func Watch(ctx context.Context, source string, options Options, done func(*Result, error)) {
	history := &history{following: true}
	defer history.close()
	for known := look([]string{source}); ctx.Err() == nil; known = known.settled(ctx) {
		started := time.Now()
		attempt, cancel := context.WithCancel(ctx)
		go func(known sighting) {
			known.awaitChange(attempt)
			cancel()
		}(known)
		result, err := history.compile(attempt, source, options)
		overtaken := attempt.Err() != nil
		if cancel(); overtaken {
			continue
		}
		done(result, err)
		// After an error the run may have read only some of the files.
		paths := result.watched
		if err != nil {
			paths = append(paths, known.paths()...)
		}
		if now := look(paths); !now.changedSince(known, started) {
			history.await(ctx, now, result.Passes == 0 && err == nil, source, options)
		}
		known = look(paths)
	}
}

// await returns when a file has changed. After a book from the cache it runs TeX meanwhile, for the checkpoints.
func (h *history) await(ctx context.Context, files sighting, cached bool, source string, options Options) {
	idle, cancel := context.WithCancel(ctx)
	go func() {
		files.awaitChange(idle)
		cancel()
	}()
	if cached && h.start == nil {
		options.Progress, options.Preview, h.distrust = nil, nil, true
		h.compile(idle, source, options) // its book is known already
		h.distrust = false
	}
	<-idle.Done()
}

// watchedFiles are the document's own files, and those that it would read if they were there.
func watchedFiles(folder string, sources []sandbox.Lookup) []string {
	var paths []string
	for _, l := range sources {
		switch l.Origin {
		case sandbox.Project:
			paths = append(paths, l.Path)
		case sandbox.Nowhere:
			for _, name := range l.Kind.Names(strings.ReplaceAll(l.Name, `"`, "")) {
				if filepath.Ext(name) != ".tex" || filepath.Ext(strings.TrimSuffix(name, ".tex")) == "" { // not "a.cfg.tex"
					paths = append(paths, filepath.Join(folder, name))
				}
			}
		}
	}
	slices.Sort(paths)
	return slices.Compact(paths)
}

// A sighting is the state of some files at one moment. A missing file is nil.
type sighting map[string]fs.FileInfo

func look(paths []string) sighting {
	s := sighting{}
	for _, path := range paths {
		s[path], _ = os.Stat(path)
	}
	return s
}

func (s sighting) paths() (paths []string) {
	for path := range s {
		paths = append(paths, path)
	}
	return paths
}

// changedSince judges by its time a file that the earlier sighting did not include.
func (s sighting) changedSince(earlier sighting, then time.Time) bool {
	for path, now := range s {
		before, seen := earlier[path]
		switch {
		case !seen:
			if now != nil && now.ModTime().After(then) && now.ModTime().Before(time.Now()) {
				return true
			}
		case now == nil || before == nil:
			if now != before {
				return true
			}
		case !os.SameFile(now, before) || now.Size() != before.Size() || !now.ModTime().Equal(before.ModTime()):
			return true
		}
	}
	return false
}

func (s sighting) awaitChange(ctx context.Context) {
	for pause(ctx, pollInterval) && !look(s.paths()).changedSince(s, time.Time{}) {
	}
}

// settled returns the same files once they have stopped changing.
func (s sighting) settled(ctx context.Context) sighting {
	for s = look(s.paths()); pause(ctx, quietTime); {
		now := look(s.paths())
		if !now.changedSince(s, time.Time{}) {
			break
		}
		s = now
	}
	return s
}

// pause reports whether the context is still alive afterwards.
func pause(ctx context.Context, d time.Duration) bool {
	select {
	case <-ctx.Done():
		return false
	case <-time.After(d):
		return true
	}
}
