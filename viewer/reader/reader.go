// Package reader holds the state of reading a book, with no window: the place, the history,
// page numbers, the contents, search, the selection and reloading.
//
// The place is an anchor in the content, which moves only when the reader navigates. With it
// goes the chain of pages that were seen at the size of that moment. At that size the chain
// decides what is shown, so paging on and back, the history, and resizes or zooms that are undone
// all give the very same page. At any other size the page starts with the line that holds the anchor.
//
// A [Reader] belongs to one goroutine. Whatever grows with the book runs in the background,
// and its results take effect in [Reader.Update].
package reader

import (
	"context"
	"errors"
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/viewer/internal/mail"
)

// A Reader is one book, open at one place.
type Reader struct {
	book    *Book
	view    View
	shape   shape
	edition *edition
	columns columnWidth

	navigated     spot // where the latest navigation ended
	shown         spot // the same anchor at the present size
	back, forward []spot
	wantedNumber  int // of a page to go to once it has been counted

	lists    listCache
	pages    []Page // what is shown; nil when that has to be worked out again
	contents *Contents

	search      search
	selection   selection
	target      *hint.Place // of the latest jump, while it is marked
	link        hint.Pos    // the start of the link that the keyboard has chosen
	reloading   context.CancelFunc
	reloadAsked bool
	notices     notices

	mail *mail.Box
}

// New opens a book at a place, which must be one of the book's; the zero place is its start.
// Background work calls wake, from any goroutine, when [Reader.Update] has something to do.
func New(book *Book, view View, place hint.Place, wake func()) *Reader {
	r := &Reader{mail: mail.NewBox(wake), view: view.sensible(), link: hint.NoPos}
	r.adopt(book, place)
	return r
}

// adopt starts reading a book, or a new version of it.
func (r *Reader) adopt(book *Book, place hint.Place) {
	r.book, r.columns, r.notices.seen = book, columnWidth{}, nil
	r.contents = newContents(book, r.contents)
	r.navigated, r.shown = spot{anchor: place}, spot{}
	if r.edition != nil {
		r.edition.stopCounting()
		r.edition = nil
	}
	if doc := book.pages.Doc; doc.Version.Newer() {
		r.notices.add("This book is in HINT " + doc.Version.String() + ", which is newer than hintread. Parts of it may be missing.")
	}
	r.arrange()
	r.navigated = r.shown
}

// Close stops all background work.
func (r *Reader) Close() { r.mail.Close() }

// Update takes in the results of background work, and reports whether there were any.
func (r *Reader) Update() bool { return r.mail.Deliver() }

// Book returns the book, which a reload replaces.
func (r *Reader) Book() *Book { return r.book }

// View returns the view, with its zoom brought within the limits.
func (r *Reader) View() View { return r.view }

// SetView reflows the book for another window, zoom or mode. The anchor stays where it is.
func (r *Reader) SetView(view View) {
	if view = view.sensible(); view != r.view {
		r.view = view
		r.arrange()
	}
}

// Scale returns how many times larger than life the pages are to be drawn. It follows the zoom,
// except where that would leave too little room for a page.
func (r *Reader) Scale() float64 { return r.shape.scale }

// PageSize returns the size of each page.
func (r *Reader) PageSize() pagebuild.Size { return r.shape.size }

// Anchor returns the place that a reflow keeps in view.
func (r *Reader) Anchor() hint.Place { return r.shown.anchor }

// arrange shows the anchor in the present view.
func (r *Reader) arrange() {
	r.shape = r.shapeOf(r.view)
	key := editionKey{r.shape.size, r.view.Template}
	if !slices.Contains(r.book.Templates(), key.template) {
		key.template = ""
	}
	if r.edition == nil || r.edition.key != key {
		if r.edition != nil {
			r.edition.stopCounting()
		}
		r.edition, r.lists = r.book.edition(key), listCache{}
	}
	r.pages = nil
	switch {
	case r.navigated.in(r.edition):
		r.shown = r.navigated
	case !r.shown.in(r.edition):
		r.shown = r.reflowed(r.navigated)
	}
}

// reflowed returns a spot with the same anchor in the present edition.
func (r *Reader) reflowed(s spot) spot {
	if s.in(r.edition) {
		return s
	}
	page, err := r.edition.top(s.anchor)
	if r.failed(err) {
		return spot{anchor: s.anchor}
	}
	return spot{anchor: s.anchor, entry: s.entry, chain: r.edition.chain(page)}
}

// failed reports whether there is an error, and makes a notice of it unless it is the book's end.
func (r *Reader) failed(err error) bool {
	if err != nil && !errors.Is(err, io.EOF) {
		r.Report(err)
	}
	return err != nil
}

// Report makes a notice of damage in the book, once.
func (r *Reader) Report(problem error) {
	r.notices.once("Part of this book cannot be shown: " + problem.Error())
}

// Notices returns what the user should be told and has not been yet.
func (r *Reader) Notices() []string {
	fresh := r.notices.fresh
	r.notices.fresh = nil
	return fresh
}

type notices struct {
	fresh []string
	seen  map[string]bool
}

func (n *notices) add(text string) { n.fresh = append(n.fresh, hint.Printable(text)) }

func (n *notices) once(text string) {
	const most = 100 // a book that is damaged all through has said so by then
	if n.seen[text] || len(n.seen) >= most {
		return
	}
	if n.seen == nil {
		n.seen = map[string]bool{}
	}
	n.seen[text] = true
	n.add(text)
}
