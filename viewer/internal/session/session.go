// Package session ties one window's reader to the file system: it opens books in the background,
// resumes them where they were left, reloads them when they change and saves the place.
package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/watch"
	"github.com/hintread/hintread/viewer/reader"
)

// A Session belongs to one goroutine.
type Session struct {
	Window  state.Window   // the window changes it, and the session saves it
	Reader  *reader.Reader // nil until a book is open
	Failure error          // why there is no book, unless one is on its way

	store    *state.Store
	saver    saver
	watching bool
	wake     func()
	mail     *mail.Box
	notices  []string

	request  Request // the latest
	opening  context.CancelFunc
	stale    bool // the file changed while it was being opened
	unwatch  context.CancelFunc
	keepable bool // the open book can be found again by its path
}

// A Request asks for a book. What it leaves unset is as it was when the book was last read.
type Request struct {
	Path     string // empty for the guide, "-" for standard input
	Zoom     float64
	Template string
	Home     bool
	View     reader.View // a guess at the room, so that the first page can be made ahead
}

// New starts a session with the saved settings. With watching, books reload when their files
// change. Background work calls wake, from any goroutine, when [Session.Update] has work to do.
func New(store *state.Store, watching bool, wake func()) *Session {
	s := &Session{store: store, watching: watching, wake: wake, mail: mail.NewBox(wake), unwatch: func() {}}
	saved, err := store.Load()
	if err != nil {
		s.Notify(err.Error())
	}
	s.Window = saved.Window
	s.saver = saver{store: store, window: saved.Window, failed: func(err error) {
		s.mail.Post(func() { s.Notify(err.Error()) })
	}}
	return s
}

// Notify adds a notice for the user.
func (s *Session) Notify(text string) { s.notices = append(s.notices, hint.Printable(text)) }

// Notices returns what the user should be told and has not been yet.
func (s *Session) Notices() []string {
	notices := s.notices
	if s.notices = nil; s.Reader != nil {
		notices = append(notices, s.Reader.Notices()...)
	}
	return notices
}

// Update takes in the results of background work, and reports whether there were any.
func (s *Session) Update() bool {
	changed := s.mail.Deliver()
	return s.Reader != nil && s.Reader.Update() || changed
}

// Opening reports whether a book is on its way.
func (s *Session) Opening() bool { return s.opening != nil }

// Open starts to open a book. The present one stays until the new one is ready.
func (s *Session) Open(request Request) {
	s.Remember()
	if s.opening != nil {
		s.opening()
	}
	s.request, s.stale = request, false
	s.opening = s.mail.Go(func(ctx context.Context, post func(func())) {
		// The watch comes first, so that no change between reading and watching is missed.
		unwatch := s.watch(request.Path)
		abandon := context.AfterFunc(ctx, unwatch)
		opened, err := s.open(ctx, request)
		keepable := request.Path == "" || isFile(request.Path)
		post(func() {
			abandon()
			s.opening()
			s.opening = nil
			if err != nil && s.Reader != nil {
				s.Notify(err.Error())
				unwatch()
				return
			}
			s.unwatch()
			if s.Reader != nil {
				s.Remember()
				s.Reader.Close()
			}
			s.Reader, s.Failure, s.unwatch, s.keepable = opened, err, unwatch, keepable
			if s.stale {
				s.changed(request.Path)
			}
		})
	})
}

func isFile(path string) bool {
	info, err := os.Stat(path)
	return path != "-" && err == nil && info.Mode().IsRegular()
}

// open runs in the background.
func (s *Session) open(ctx context.Context, request Request) (*reader.Reader, error) {
	book, err := reader.Load(request.Path)
	if err != nil {
		return nil, err
	}
	s.saver.flush()
	saved, _ := s.store.Load() // its faults were reported at the start
	last, _ := saved.Book(request.Path)
	view := request.View
	view.Zoom, view.Template = cmp.Or(request.Zoom, last.Zoom), cmp.Or(request.Template, last.Template)
	if names := book.Templates(); request.Template != "" && !slices.Contains(names, request.Template) {
		notice := fmt.Sprintf("This book has no page template %q.", request.Template)
		if len(names) > 0 {
			notice += " It has: " + strings.Join(names, ", ") + "."
		}
		s.mail.Post(func() { s.Notify(notice) })
		view.Template = last.Template
	}
	opened := reader.Resume(ctx, book, view, reader.Bookmark{Place: last.Place, Words: last.Words}, s.wake)
	if request.Home {
		opened.Home()
	}
	opened.Pages()
	return opened, nil
}

// watch runs in the background. A file that does not exist yet is watched too.
func (s *Session) watch(path string) (stop func()) {
	if _, err := os.Stat(path); !s.watching || path == "" || path == "-" || !isFile(path) && !errors.Is(err, fs.ErrNotExist) {
		return func() {}
	}
	watcher, err := watch.New(path, func() { s.mail.Post(func() { s.changed(path) }) })
	if err != nil {
		if isFile(path) {
			s.mail.Post(func() { s.Notify(err.Error()) })
		}
		return func() {}
	}
	return func() { go watcher.Close() } // closing waits for the kernel
}

func (s *Session) changed(path string) {
	s.stale = s.opening != nil && (s.stale || path == s.request.Path)
	if s.Reader != nil && s.Reader.Book().Path() == path {
		s.Reader.Reload(false)
	} else if s.Reader == nil && s.opening == nil {
		s.Open(s.request)
	}
}

// Reload reads the book again at the user's wish, or tries again to open it.
func (s *Session) Reload() {
	switch {
	case s.Reader != nil && s.keepable:
		s.Reader.Reload(true)
	case s.Reader != nil || s.request.Path == "-":
		s.Notify("A book that came through a pipe cannot be read again.")
	case s.opening == nil:
		s.Open(s.request)
	}
}

// Recent returns the books that were read last, without the open one. It reads from the disk,
// and may be called from any goroutine.
func (s *Session) Recent(most int, open string) []state.Book {
	s.saver.flush()
	saved, _ := s.store.Load() // its faults were reported at the start
	current, _ := saved.Book(open)
	recent := slices.DeleteFunc(saved.Recent(most+1), func(b state.Book) bool { return b.Path == current.Path })
	return recent[:min(most, len(recent))]
}

// Remember has the place and the window's settings saved soon, if they have changed.
func (s *Session) Remember() {
	s.saver.noteWindow(s.Window)
	if r := s.Reader; r != nil && s.keepable {
		s.saver.notePlace(place{r.Book(), r.Top(), r.View().Zoom, r.View().Template})
	}
}

// Close saves what there is to save, and stops all background work.
func (s *Session) Close() error {
	s.Remember()
	s.mail.Close()
	s.unwatch()
	if s.Reader != nil {
		s.Reader.Close()
	}
	return s.saver.flush()
}
