package live

import (
	"bytes"
	"context"
	"slices"
	"sync"
	"time"

	"github.com/hintread/hintread/hint"
)

// progressInterval keeps quick compilations quiet, and slow ones from drawing a frame for each page.
const progressInterval = 300 * time.Millisecond

// A Status is how the compilation of a source stands.
type Status struct {
	Busy     bool
	Progress string    // empty until it has been busy for a moment
	Problems []Problem // the errors first; it must not be changed
	Results  int       // so far, each of which has replaced the problems
	Book     []byte    // the latest whole one
	Folder   string
	BookPath string
}

// Failed reports whether there is an error.
func (s Status) Failed() bool { return len(s.Problems) > 0 && s.Problems[0].Error }

// A Source compiles for as long as it is watched, and gives the latest book. It is safe for concurrent use.
type Source struct {
	compiler Compiler
	path     string
	follow   bool
	notify   func()
	again    chan struct{}
	ready    chan struct{} // closed once there is a book

	mu       sync.Mutex
	status   Status
	progress string // the latest, which the status shows in time
	timer    *time.Timer
	data     []byte
	doc      *hint.Document
	whole    *hint.Document // the latest that is not partial
}

// New returns the source for an absolute path. With follow, it compiles again after every save.
// It calls notify, from any goroutine, when its status has changed.
func New(compiler Compiler, path string, follow bool, notify func()) *Source {
	return &Source{
		compiler: compiler, path: path, follow: follow, notify: notify,
		again: make(chan struct{}, 1), ready: make(chan struct{}), status: Status{Busy: true},
	}
}

// Name returns the path.
func (s *Source) Name() string { return s.path }

// Lasting returns true.
func (s *Source) Lasting() bool { return true }

// Read waits for the first book. Errors in the source are no failure here: see [Source.Status].
func (s *Source) Read(ctx context.Context) (*hint.Document, error) {
	select {
	case <-ctx.Done():
		return nil, ctx.Err()
	case <-s.ready:
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.doc, nil
}

// Partial reports whether a document that Read has given is not known to be whole.
func (s *Source) Partial(doc *hint.Document) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return doc != s.whole
}

// Settled reports whether a document is the last until the next save.
func (s *Source) Settled(doc *hint.Document) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	return doc == s.doc && !s.status.Busy
}

// Watch starts compiling. It must be called once.
func (s *Source) Watch(ctx context.Context, changed func()) {
	go func() {
		for ctx.Err() == nil {
			attempt, cancel := context.WithCancel(ctx)
			go func() {
				defer cancel()
				select {
				case <-s.again:
				case <-attempt.Done():
				}
			}()
			s.compiler.Compile(attempt, s.path, s.follow, func(r Report) {
				if s.take(r) {
					changed()
				}
			})
			<-attempt.Done()
		}
	}()
}

// Recompile starts the compiler afresh, as is needed after a package has been installed.
func (s *Source) Recompile() {
	select {
	case s.again <- struct{}{}:
	default:
	}
}

// Status returns how the compilation stands.
func (s *Source) Status() Status {
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.status
}

// take reports whether there is a new book.
func (s *Source) take(r Report) bool {
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.status.Busy = !r.Final; r.Progress != "" {
		s.noteProgress(r.Progress)
		return false
	}
	defer s.notify()
	if r.Final {
		s.status.Progress = ""
	}
	if r.Final && r.Book == nil && s.whole != nil && s.doc != s.whole { // the last good pages are all of the book
		r.Book, r.Folder, r.BookPath = s.status.Book, s.status.Folder, s.status.BookPath
	}
	fresh, err := s.adopt(r)
	if err != nil {
		r.Problems = append(r.Problems, Problem{Error: true, Message: err.Error()})
	}
	// A book that is not the last word clears the errors, but says nothing yet of warnings.
	if r.Final || len(r.Problems) > 0 || s.status.Failed() && !r.Partial {
		s.status.Problems, s.status.Results = errorsFirst(r.Problems), s.status.Results+1
	}
	return fresh
}

func (s *Source) adopt(r Report) (fresh bool, _ error) {
	if r.Book == nil || bytes.Equal(r.Book, s.data) && (r.Partial || s.doc == s.whole) {
		return false, nil
	}
	doc, err := hint.Parse(r.Book)
	if err != nil {
		return false, err
	}
	if s.doc == nil {
		close(s.ready)
	}
	if s.data, s.doc, s.status.Folder, s.status.BookPath = r.Book, doc, r.Folder, r.BookPath; !r.Partial {
		s.whole, s.status.Book = doc, r.Book
	}
	return true, nil
}

func errorsFirst(problems []Problem) []Problem {
	only := func(errors bool) []Problem {
		return slices.DeleteFunc(slices.Clone(problems), func(p Problem) bool { return p.Error != errors })
	}
	return slices.Compact(append(only(true), only(false)...))
}

func (s *Source) noteProgress(text string) {
	if s.progress = text; s.timer != nil {
		return
	}
	s.timer = time.AfterFunc(progressInterval, func() {
		s.mu.Lock()
		defer s.mu.Unlock()
		if s.timer = nil; s.status.Busy {
			s.status.Progress = s.progress
			s.notify()
		}
	})
}
