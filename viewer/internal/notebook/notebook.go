// Package notebook holds the user's bookmarks, highlights and notes in the open book. It finds
// their words in each version of the book, and keeps in step with the disk and with other windows.
package notebook

import (
	"cmp"
	"context"
	"crypto/rand"
	"slices"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/mail"
	"github.com/hintread/hintread/viewer/internal/state"
	"github.com/hintread/hintread/viewer/internal/watch"
	"github.com/hintread/hintread/viewer/reader"
)

// retryDelay is the time between attempts to write to a disk that has refused.
const retryDelay = 10 * time.Second

// An Entry is a mark, with where it is in the present version of the book.
type Entry struct {
	state.Mark
	Span reader.Span
	Lost bool // its words are gone

	book *reader.Book // the version that it was looked for in
}

// A Notebook belongs to the reader's goroutine.
type Notebook struct {
	reader *reader.Reader
	keeper *Keeper
	mail   *mail.Box
	notify func(string)
	path   string

	book     *reader.Book // that the entries are for
	identity state.Identity
	entries  []Entry // in the order of the book
	removed  []Entry

	complaint       string // the latest
	cancel, unwatch context.CancelFunc
}

// Open starts to read the marks of a reader's book. The path is [state.Piped] if it has none that lasts.
func Open(r *reader.Reader, path string, keeper *Keeper, box *mail.Box, notify func(string)) *Notebook {
	n := &Notebook{reader: r, keeper: keeper, mail: box, notify: notify, path: path, cancel: func() {}}
	n.unwatch = box.Go(func(ctx context.Context, post func(func())) {
		watch.Start(ctx, keeper.store.MarksPath(), func() { post(n.sync) })
	})
	n.Update()
	return n
}

// Close stops the background work. The keeper still has what has not been written.
func (n *Notebook) Close() {
	n.cancel()
	n.unwatch()
}

// Update looks for the marks anew if the book has been reloaded.
func (n *Notebook) Update() {
	if book := n.reader.Book(); book != n.book {
		n.book, n.identity = book, state.Identity{Path: n.path, Length: book.Length(), Opening: book.Opening()}
		n.sync()
	}
}

// Entries returns the marks in the order of the book. The result must not be changed.
func (n *Notebook) Entries() []Entry { return n.entries }

// Placed reports whether an entry's span is that of its words in the present version.
func (n *Notebook) Placed(e Entry) bool { return !e.Lost && e.book == n.book }

// sync writes and reads in the background, and finds the marks that are new to this version.
func (n *Notebook) sync() {
	book, identity, known := n.book, n.identity, map[string]Entry{}
	for _, e := range n.entries {
		if e.book == book {
			known[e.ID] = e
		}
	}
	n.cancel()
	n.cancel = n.mail.Go(func(ctx context.Context, post func(func())) {
		marks, current, err := n.keeper.marks(identity)
		entries := make([]Entry, len(marks))
		for i, mark := range marks {
			if e, found := known[mark.ID]; found {
				entries[i] = Entry{mark, e.Span, e.Lost, book}
			} else if entries[i] = locate(ctx, book, mark); entries[i].Lost && book.Partial() {
				entries[i].Lost, entries[i].book = false, nil
			}
		}
		// Only a book that has some of the words is known to be the same.
		if !current && !book.Partial() && ctx.Err() == nil && slices.ContainsFunc(entries, func(e Entry) bool { return !e.Lost }) {
			err = cmp.Or(err, n.keeper.store.ChangeMarks(identity, nil))
		}
		post(func() {
			n.show(entries)
			n.complain(err)
		})
		if n.keeper.Failing() {
			time.AfterFunc(retryDelay, func() { post(n.sync) })
		}
	})
}

func locate(ctx context.Context, book *reader.Book, m state.Mark) Entry {
	start := hint.Place{Top: m.Top, At: m.At}
	passage := reader.Passage{Start: reader.Bookmark{Place: start, Words: m.Words}, End: hint.Place{Top: m.EndTop, At: m.EndAt}, Text: m.Text}
	find := book.LocateStart
	if m.Highlight {
		find = book.Locate
	}
	if span, found := find(ctx, passage); found {
		return Entry{m, span, false, book}
	}
	return Entry{m, reader.Span{First: start}, true, book}
}

func (n *Notebook) complain(err error) {
	if err == nil {
		n.complaint = ""
	} else if err.Error() != n.complaint {
		n.complaint = err.Error()
		n.notify(n.complaint)
	}
}

func (n *Notebook) show(entries []Entry) {
	slices.SortFunc(entries, func(a, b Entry) int {
		return cmp.Or(cmp.Compare(a.Span.First.At, b.Span.First.At), a.Made.Compare(b.Made), cmp.Compare(a.ID, b.ID))
	})
	if slices.Equal(entries, n.entries) {
		return
	}
	var highlights []reader.Highlight
	for _, e := range entries {
		if n.Placed(e) {
			highlights = append(highlights, reader.Highlight{Span: e.Span, Filled: e.Highlight, Flagged: !e.Highlight || e.Note != ""})
		}
	}
	n.entries = entries
	n.reader.SetHighlights(highlights)
}

func (n *Notebook) change(e Entry, removed bool) {
	n.keeper.add(n.identity, state.Change{Mark: e.Mark, Removed: removed})
	entries := slices.DeleteFunc(slices.Clone(n.entries), func(old Entry) bool { return old.ID == e.ID })
	if !removed {
		entries = append(entries, e)
	}
	n.complaint = "" // each change that cannot be saved is worth telling of
	n.show(entries)
	n.sync()
}

// Add marks a span, as a highlight or as a bookmark.
func (n *Notebook) Add(span reader.Span, highlight bool) Entry {
	p := n.book.Passage(span)
	e := Entry{Span: span, book: n.book, Mark: state.Mark{
		ID: rand.Text(), Highlight: highlight, Text: p.Text, Made: time.Now().UTC().Truncate(time.Second),
		Top: span.First.Top, At: span.First.At, EndTop: span.Last.Top, EndAt: span.Last.At, Words: p.Start.Words,
	}}
	if section := n.reader.Contents().SectionAt(span.Last.At); section >= 0 {
		e.Section = n.reader.Contents().Title(section)
	}
	n.change(e, false)
	return e
}

// Find returns the first mark that a function accepts.
func (n *Notebook) Find(accept func(Entry) bool) (Entry, bool) {
	if i := slices.IndexFunc(n.entries, accept); i >= 0 {
		return n.entries[i], true
	}
	return Entry{}, false
}

// BookmarkInSight returns a bookmark on the pages that are shown.
func (n *Notebook) BookmarkInSight() (Entry, bool) {
	top := n.reader.Top().At
	next, found := n.Find(func(e Entry) bool { return !e.Highlight && n.Placed(e) && e.Span.First.At >= top })
	return next, found && n.reader.Shows(next.Span.First)
}

// HighlightAround returns a highlight that holds all of a span.
func (n *Notebook) HighlightAround(s reader.Span) (Entry, bool) {
	return n.Find(func(e Entry) bool {
		return e.Highlight && n.Placed(e) && e.Span.First.At <= s.First.At && s.Last.At <= e.Span.Last.At
	})
}

// SetNote changes the note of a mark. If another window has removed the mark meanwhile, it comes back.
func (n *Notebook) SetNote(e Entry, note string) {
	if present, found := n.Find(func(other Entry) bool { return other.ID == e.ID }); found {
		e = present
	}
	e.Note = note
	n.change(e, false)
}

// Remove takes a mark away, until [Notebook.Undo].
func (n *Notebook) Remove(e Entry) {
	n.removed = append(n.removed, e)
	n.change(e, true)
	n.notify("The mark is removed. Ctrl+Z brings it back.")
}

// Undo brings back the mark that was removed last.
func (n *Notebook) Undo() {
	if last := len(n.removed) - 1; last >= 0 {
		e := n.removed[last]
		n.removed = n.removed[:last]
		n.change(e, false)
	}
}
