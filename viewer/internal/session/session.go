// Package session ties one window's reader to its source and the saved state: it opens books in the
// background, resumes them where they were left, reloads them when they change and saves the place.
package session

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/notebook"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/live"
	"github.com/hintread/hintread/viewer/reader"
)

// A Session belongs to one goroutine.
type Session struct {
	Window  state.Window   // the window changes it, and the session saves it
	Reader  *reader.Reader // nil until a book is open
	Failure error          // why there is no book, unless one is on its way

	Live   *live.Source // what the book is compiled from, or will be; nil for any other book
	Keeper *notebook.Keeper

	store    *state.Store
	saver    saver
	watching bool
	wake     func()
	mail     *mail.Box
	notices  []string

	request Request // the latest
	opening context.CancelFunc
	stale   bool // the source changed while it was being opened
	unwatch context.CancelFunc
	lasting bool // the source of the open book can be read again
}

// A Request asks for a book. What it leaves unset is as it was when the book was last read.
type Request struct {
	Source   reader.Source
	Zoom     float64
	Template string
	Home     bool
	View     reader.View // a guess at the room, so that the first page can be made ahead
}

// A Linked source opens at a place of its own. That need not be trusted, and its words may be cut short.
type Linked struct {
	reader.Source
	Place reader.Bookmark
}

// in returns the place with all its words, if it has stayed where it was.
func (l Linked) in(book *reader.Book) reader.Bookmark {
	if p := l.Place.Place; p.Top <= p.At && p.At < book.Length() && l.Place.Words != "" {
		if whole := book.Bookmark(p); strings.HasPrefix(whole.Words, l.Place.Words) {
			return whole
		}
	}
	return l.Place
}

// New starts a session with the saved settings. With watching, books reload when their sources
// change. Background work calls wake, from any goroutine, when [Session.Update] has work to do.
func New(store *state.Store, watching bool, wake func()) *Session {
	s := &Session{store: store, watching: watching, wake: wake, mail: mail.NewBox(wake), unwatch: func() {}}
	saved, err := store.Load()
	if err != nil {
		s.Notify(err.Error())
	}
	s.Window, s.Keeper = saved.Window, notebook.NewKeeper(store)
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

// Open starts to open a book. The present one stays until the new one is ready, unless that has
// to be compiled: then there is progress to show, or errors.
func (s *Session) Open(request Request) {
	s.Remember()
	if s.opening != nil {
		s.opening()
	}
	compiled, _ := request.Source.(*live.Source)
	if compiled != nil {
		s.replace(nil, nil, func() {})
	}
	if s.Reader == nil {
		s.Live = compiled
	}
	s.request, s.stale = request, false
	s.opening = s.mail.Go(func(ctx context.Context, post func(func())) {
		// The watch comes first, so that no change between reading and watching is missed.
		// It lasts as long as the context, which is kept if the book opens.
		name := request.Source.Name()
		newer := make(chan struct{}, 1)
		if s.watching || compiled != nil {
			request.Source.Watch(ctx, func() {
				post(func() { s.changed(name) })
				select {
				case newer <- struct{}{}:
				default:
				}
			})
		}
		opened, err := s.open(ctx, request)
		for ; err == errNotReached; opened, err = s.open(ctx, request) {
			select {
			case <-newer:
			case <-ctx.Done():
				return
			}
		}
		lasting := request.Source.Lasting()
		post(func() { s.arrive(opened, err, lasting) })
	})
}

// arrive changes to the book that was being opened. A failure does not replace a book.
func (s *Session) arrive(opened *reader.Reader, err error, lasting bool) {
	unwatch := s.opening
	if s.opening = nil; err != nil && s.Reader != nil {
		s.Notify(err.Error())
		unwatch()
		return
	}
	s.replace(opened, err, unwatch)
	s.Live, _ = s.request.Source.(*live.Source)
	if s.lasting = lasting; s.stale {
		s.changed(s.request.Source.Name())
	}
}

func (s *Session) replace(opened *reader.Reader, failure error, unwatch func()) {
	s.unwatch()
	if s.Reader != nil {
		s.Remember()
		s.Reader.Close()
	}
	s.Reader, s.Failure, s.unwatch = opened, failure, unwatch
}

var errNotReached = errors.New("the book does not reach the saved place yet")

// open runs in the background.
func (s *Session) open(ctx context.Context, request Request) (*reader.Reader, error) {
	link, linked := request.Source.(Linked)
	if linked {
		request.Source = link.Source
	}
	book, err := reader.Read(ctx, request.Source)
	if err != nil {
		return nil, err
	}
	last, _ := s.saved().Recognise(book.Path(), func(b state.Book) bool {
		return (b.Length == 0 || b.Length == book.Length()) && book.Holds(reader.Bookmark{Place: b.Place, Words: b.Words})
	})
	if !book.Reaches(ctx, reader.Bookmark{Place: last.Place, Words: last.Words}) {
		return nil, errNotReached
	}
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
	start := reader.Bookmark{Place: last.Place, Words: last.Words}
	if linked {
		start = link.in(book)
	}
	opened := reader.Resume(ctx, book, view, start, s.wake)
	if request.Home {
		opened.Home()
	}
	opened.Pages()
	return opened, nil
}

func (s *Session) changed(name string) {
	s.stale = s.opening != nil && (s.stale || name == s.request.Source.Name())
	if s.Reader != nil && s.Reader.Book().Path() == name {
		s.Reader.Reload(false)
	} else if s.Reader == nil && s.opening == nil {
		s.Open(s.request)
	}
}

// Reload reads the book again at the user's wish, or tries again to open it.
func (s *Session) Reload() {
	switch {
	case s.Live != nil:
		s.Live.Recompile()
	case s.Reader != nil && s.lasting:
		s.Reader.Reload(true)
	case s.Reader != nil || s.request.Source.Name() == "-":
		s.Notify("A book that came through a pipe cannot be read again.")
	case s.opening == nil:
		s.Open(s.request)
	}
}

// saved reads the state from the disk. It may be called from any goroutine.
func (s *Session) saved() state.State {
	s.saver.flush()
	saved, _ := s.store.Load() // its faults were reported at the start
	return saved
}

// LastPath returns the path of the book that was read last, or else "" for the guide.
func (s *Session) LastPath() string {
	for _, last := range s.saved().Recent(1) {
		return last.Path
	}
	return ""
}

// Path returns the name of the open book's source, or "" if there is none that lasts.
func (s *Session) Path() string {
	if s.Live != nil {
		return s.Live.Name()
	} else if s.Reader == nil || !s.lasting {
		return ""
	}
	return s.Reader.Book().Path()
}

// Notebook opens the marks of the open book.
func (s *Session) Notebook() *notebook.Notebook {
	path := s.Path()
	if !s.lasting {
		path = state.Piped
	}
	return notebook.Open(s.Reader, path, s.Keeper, s.mail, s.Notify)
}

// Recent looks up the books that were read last, without the open one. That is done in the
// background, since their disks may be slow.
func (s *Session) Recent(most int, use func([]state.Book)) {
	open := s.Path()
	mail.Fetch(s.mail, func() []state.Book {
		saved := s.saved()
		current, _ := saved.Book(open)
		recent := slices.DeleteFunc(saved.Recent(most+1), func(b state.Book) bool { return b.Path == current.Path })
		return recent[:min(most, len(recent))]
	}, use)
}

// Remember has the place and the window's settings saved soon, if they have changed.
func (s *Session) Remember() {
	s.saver.noteWindow(s.Window)
	if r := s.Reader; r != nil && s.lasting && !r.Book().Partial() {
		s.saver.notePlace(place{r.Book(), r.Top(), r.View().Zoom, r.View().Template})
	}
}

// Save writes at once what is waiting to be saved. It may be called from any goroutine.
func (s *Session) Save() error { return cmp.Or(s.Keeper.Flush(), s.saver.flush()) }

// Close saves what there is to save, and stops all background work.
func (s *Session) Close() error {
	s.Remember()
	s.mail.Close()
	if s.Reader != nil {
		s.Reader.Close()
	}
	return s.Save()
}
