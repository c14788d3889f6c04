package notebook

import (
	"errors"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/hintread/hintread/viewer/internal/state"
)

// A Keeper gets changes to marks onto the disk. One that cannot be written stays with it, also
// after its book has been closed, and is tried again each time. It is safe for concurrent use.
type Keeper struct {
	store   *state.Store
	failing atomic.Bool

	writing sync.Mutex // keeps the writes in order
	mu      sync.Mutex
	queue   []queued
}

type queued struct {
	book   state.Identity
	change state.Change
}

// NewKeeper returns the keeper of one window.
func NewKeeper(store *state.Store) *Keeper { return &Keeper{store: store} }

func (k *Keeper) add(book state.Identity, change state.Change) {
	k.mu.Lock()
	defer k.mu.Unlock()
	k.queue = append(k.queue, queued{book, change})
}

func (k *Keeper) waiting() []queued {
	k.mu.Lock()
	defer k.mu.Unlock()
	return slices.Clone(k.queue)
}

// Failing reports whether there are changes that could not be written.
func (k *Keeper) Failing() bool { return k.failing.Load() }

// Flush writes what is waiting.
func (k *Keeper) Flush() error {
	k.writing.Lock()
	defer k.writing.Unlock()
	return k.flush()
}

func (k *Keeper) flush() (notice error) {
	for queue := k.waiting(); len(queue) > 0; {
		book, changes := queue[0].book, []state.Change(nil)
		for ; len(queue) > 0 && queue[0].book == book; queue = queue[1:] {
			changes = append(changes, queue[0].change)
		}
		err := k.store.ChangeMarks(book, changes)
		if errors.Is(err, state.ErrDamaged) {
			notice = err
		} else if err != nil {
			k.failing.Store(true)
			return err
		}
		k.mu.Lock()
		k.queue = k.queue[len(changes):]
		k.mu.Unlock()
	}
	k.failing.Store(false)
	return notice
}

// marks writes what is waiting, and returns a book's marks: those on the disk, with the changes
// that are not there yet. It also reports whether they are filed under the book's present identity.
func (k *Keeper) marks(book state.Identity) (marks []state.Mark, current bool, err error) {
	k.writing.Lock()
	defer k.writing.Unlock()
	failure := k.flush()
	if marks, current, err = k.store.Marks(book); failure != nil {
		err = failure
	}
	for _, q := range k.waiting() {
		if q.book == book || q.book.Path == book.Path && book.Path != state.Piped {
			marks = q.change.Apply(marks)
		}
	}
	return marks, current, err
}
