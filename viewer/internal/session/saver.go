package session

import (
	"errors"
	"slices"
	"sync"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/reader"
)

// saveDelay gathers a run of page turns into one write.
const saveDelay = 500 * time.Millisecond

type place struct {
	book     *reader.Book
	top      hint.Place
	zoom     float64
	template string
}

// A saver writes changes to the store a little later, on another goroutine. It writes only what
// has changed, so that a window which merely stood open does not undo what another has saved.
type saver struct {
	store  *state.Store
	failed func(error) // called for the first failure only

	mu          sync.Mutex
	window      state.Window
	windowDirty bool
	latest      place
	places      []place // not yet written, one for each book
	timer       *time.Timer
	complained  bool

	writing sync.Mutex // keeps the writes in order
}

func (s *saver) noteWindow(window state.Window) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if window != s.window {
		s.window, s.windowDirty = window, true
		s.schedule()
	}
}

func (s *saver) notePlace(p place) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if p != s.latest {
		s.latest = p
		s.places = append(slices.DeleteFunc(s.places, func(q place) bool { return q.book.Path() == p.book.Path() }), p)
		s.schedule()
	}
}

func (s *saver) schedule() {
	if s.timer == nil {
		s.timer = time.AfterFunc(saveDelay, func() { s.flush() })
	}
}

func (s *saver) flush() (err error) {
	s.writing.Lock()
	defer s.writing.Unlock()

	s.mu.Lock()
	window, windowDirty, places := s.window, s.windowDirty, s.places
	if s.timer != nil {
		s.timer.Stop()
	}
	s.windowDirty, s.places, s.timer = false, nil, nil
	s.mu.Unlock()

	if windowDirty {
		err = s.store.SaveWindow(window)
	}
	for _, p := range places {
		if failure := s.store.SaveBook(state.Book{
			Path: p.book.Path(), Title: p.book.Title(), Length: p.book.Length(),
			Place: p.top, Words: p.book.Bookmark(p.top).Words, Zoom: p.zoom, Template: p.template,
		}); failure != nil {
			err = failure
		}
	}
	if err != nil && (!s.complained || errors.Is(err, state.ErrDamaged)) {
		s.complained = true
		s.failed(err)
	}
	return err
}
