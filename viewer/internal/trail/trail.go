// Package trail keeps a browser's address and history in step with a reader's place and history.
//
// A jump adds an entry to the browser's history, and any other move rewrites the present entry.
// Each entry says how deep in the reader's history it lies, so that Back in either one makes the
// other follow, to the very same page. An entry that this reader has not made, such as one from
// before a reload or a link that was pasted, is opened afresh from its address.
package trail

import (
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/reader"
)

const (
	// rewriteInterval stays within what browsers allow: Safari refuses over 100 in 30 seconds.
	rewriteInterval = 350 * time.Millisecond

	// patience is for a step that never ends, since the browser has forgotten that entry.
	patience = time.Second
)

// An Entry is one in the browser's history.
type Entry struct {
	Address
	Walk  int64 // tells the reader that made it from all others; 0 if none did
	Depth int
}

// History is the browser's.
type History interface {
	Push(Entry)
	Replace(Entry)
	Go(steps int) // ends later, in [Trail.Arrive]
}

// A Trail follows one reader after another.
type Trail struct {
	history History
	reader  *reader.Reader // nil while the present entry is being opened
	walk    int64
	depth   int        // of the present entry
	top     hint.Place // that belongs in it

	stale   bool // it has another
	written time.Time
	awaited time.Time // until when a step of ours is; zero if there is none
}

// New returns a trail whose first reader belongs to the present entry.
func New(history History) *Trail { return &Trail{history: history} }

// Follow records where a reader is now. It returns when to call it again, or zero for no need.
// While a query is typed, the search keeps undoing its jump, which the browser is spared.
func (t *Trail) Follow(r *reader.Reader, now time.Time, typing bool) (again time.Time) {
	if now.Before(t.awaited) {
		return t.awaited
	}
	t.awaited = time.Time{}
	switch steps := r.Depth() - t.depth; {
	case r != t.reader:
		t.begin(r, now)
	case steps > 0 && !r.CanGoForward():
		t.flush(now)
		for t.top = placeOf(r); t.depth < r.Depth(); {
			t.depth++
			t.history.Push(t.entry())
		}
	case steps < 0 && !r.CanGoForward() && typing:
	case steps != 0:
		t.flush(now)
		t.depth, t.awaited = r.Depth(), now.Add(patience)
		t.history.Go(steps)
		return t.awaited
	default:
		t.stale, t.top = t.stale || t.top != placeOf(r), placeOf(r)
		if due := t.written.Add(rewriteInterval); t.stale && now.Before(due) {
			return due
		}
		t.flush(now)
	}
	return time.Time{}
}

// placeOf leaves a book that has just been opened without a place, so that its address, if it is
// passed on, opens it wherever the next reader has left it.
func placeOf(r *reader.Reader) hint.Place {
	if r.Anchor() == (hint.Place{}) {
		return hint.Place{}
	}
	return r.Top()
}

func (t *Trail) begin(r *reader.Reader, now time.Time) {
	record := t.history.Replace
	if t.reader != nil {
		t.flush(now)
		record = t.history.Push
	}
	t.reader, t.walk, t.depth, t.top, t.stale = r, max(now.UnixMilli(), t.walk+1), r.Depth(), placeOf(r), false
	record(t.entry())
}

func (t *Trail) flush(now time.Time) {
	if t.stale {
		t.history.Replace(t.entry())
		t.stale, t.written = false, now
	}
}

func (t *Trail) entry() Entry {
	book := t.reader.Book()
	mark := book.Bookmark(t.top)
	return Entry{Address{book.Path(), &mark}, t.walk, t.depth}
}

// Arrive takes the reader to the entry that the browser has gone to, and reports whether it could.
// If not, the caller opens the entry's address.
func (t *Trail) Arrive(e Entry) bool {
	ours := !t.awaited.IsZero()
	t.awaited = time.Time{}
	if t.reader == nil || e.Walk != t.walk || !(ours && e.Depth == t.depth || t.retrace(e.Depth)) {
		t.reader = nil
		return false
	}
	t.depth, t.top, t.stale = e.Depth, placeOf(t.reader), true
	return true
}

func (t *Trail) retrace(depth int) bool {
	r := t.reader
	for r.Depth() > depth && r.CanGoBack() {
		r.Back()
	}
	for r.Depth() < depth && r.CanGoForward() {
		r.Forward()
	}
	return r.Depth() == depth
}
