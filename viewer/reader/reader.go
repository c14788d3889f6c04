// Package reader holds the state of reading a book, with no window: the place, the history,
// page numbers, the contents, search, the selection and reloading. docs/architecture.md has the
// reading model that it keeps.
//
// A [Reader] belongs to one goroutine. Whatever grows with the book runs in the background,
// and its results take effect in [Reader.Update].
package reader

import (
	"context"
	"io"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/mail"
)

// A Reader is one book, open at one place.
type Reader struct {
	view View
	mail *mail.Box

	// Each part owns its state, and none knows the Reader.
	notices   notices
	nav       navigator
	contents  *Contents
	search    search
	selection selection
	link      linkChoice
	reloader  reloader
	spread    spread

	highlights *[]Highlight
}

// New opens a book at a place, which must be one of the book's; the zero place is its start.
// Background work calls wake, from any goroutine, when [Reader.Update] has something to do.
func New(book *Book, view View, place hint.Place, wake func()) *Reader {
	r := &Reader{view: view.sensible(), mail: mail.NewBox(wake)}
	r.nav = navigator{mail: r.mail, notices: &r.notices}
	r.search = search{nav: &r.nav, mail: r.mail, notices: &r.notices}
	r.reloader = reloader{nav: &r.nav, mail: r.mail, notices: &r.notices, adopt: r.adopt}
	r.adopt(book, checkpoint{spot: spot{anchor: place}})
	return r
}

// Resume is [New] at a bookmark. If the book has changed, it takes as long as a search.
func Resume(ctx context.Context, book *Book, view View, mark Bookmark, wake func()) *Reader {
	return New(book, view, book.find(ctx, mark), wake)
}

// adopt starts reading a book, or a new version of it.
func (r *Reader) adopt(book *Book, at checkpoint) {
	r.notices.welcome(book.pages.Doc)
	r.contents = newContents(book, r.contents)
	r.nav.open(book, r.view, at)
	r.selection.clear()
	r.highlights = nil
	r.search.renew()
}

// Close stops all background work.
func (r *Reader) Close() { r.mail.Close() }

// Update takes in the results of background work, and reports whether there were any.
func (r *Reader) Update() bool {
	delivered := r.mail.Deliver()
	r.nav.catchUp()
	return delivered
}

// Book returns the book, which a reload replaces.
func (r *Reader) Book() *Book { return r.nav.edition.book }

// Reload reads the book's source again in the background, and goes on at the same words. If the
// source cannot be read, the present version stays. Only a reload that the user has asked for says
// so: a watched file is often met half written.
func (r *Reader) Reload(asked bool) { r.reloader.reload(asked) }

// Report makes a notice of damage in the book, once.
func (r *Reader) Report(problem error) { r.notices.report(problem) }

// Notices returns what the user should be told and has not been yet.
func (r *Reader) Notices() []string { return r.notices.take() }

// View returns the view, with its zoom brought within the limits.
func (r *Reader) View() View { return r.view }

// SetView reflows the book for another window, zoom or mode. The anchor stays where it is.
func (r *Reader) SetView(view View) {
	if view = view.sensible(); view != r.view {
		r.view = view
		r.nav.arrange(view)
	}
}

// Scale returns how many times larger than life the pages are to be drawn. It follows the zoom,
// except where that would leave too little room for a page.
func (r *Reader) Scale() float64 { return r.nav.shape.scale }

// PageSize returns the size of each page.
func (r *Reader) PageSize() pagebuild.Size { return r.nav.shape.finish.size(r.nav.shape.size) }

// Margin returns the width of the margin on either side of the text.
func (r *Reader) Margin() hint.Scaled {
	return max(0, r.PageSize().Width-r.nav.edition.layout.TextWidth()) / 2
}

// Pages returns the one or two pages that are shown; in a continuous view, the screenful.
// The result must not be changed.
func (r *Reader) Pages() []Page {
	return r.spread.show(look{
		book: r.Book(), binding: r.nav.binding, spot: r.nav.shown,
		marks: marks{
			target: r.nav.target, highlights: r.highlights, hits: r.search.marks(),
			selection: r.selection.selected(), link: r.link.chosen(r.nav.moves),
		},
	})
}

// Prepare does what can wait until the pages are on screen. It starts counting, and if the
// size has not just changed it lays out the pages before and after, whose lists it returns.
func (r *Reader) Prepare() (nearby []*render.List) {
	e := r.nav.edition
	resizing := !e.count.begun()
	if e.startCounting(r.mail); resizing || !r.nav.shown.valid() {
		return nil
	}
	return r.nav.binding.nearby(r.nav.shown)
}

// PDF returns a function that writes the book as a PDF file, at the present zoom and with the
// present template. It can be called from any goroutine.
func (r *Reader) PDF() func(context.Context, io.Writer, Sheets) error {
	return printer{r.Book(), r.nav.edition.key, r.Scale()}.write
}

// Anchor returns the place that a reflow keeps in view.
func (r *Reader) Anchor() hint.Place { return r.nav.shown.anchor }

// Top returns the place at which the pages that are shown begin.
func (r *Reader) Top() hint.Place { return r.nav.top() }

// Shows reports whether a place is on the pages that are shown.
func (r *Reader) Shows(place hint.Place) bool { return r.nav.shows(place) }

// Numbers returns the numbers of the first and the last page shown, and the number of pages.
// Each is 0 until the count has got that far. A page that is not one of those met by paging
// forward from the start has the number of the one in which it starts, and two pages side by
// side have consecutive numbers.
func (r *Reader) Numbers() (first, last, total int) {
	first, last = r.nav.binding.numbers(r.nav.shown)
	return first, last, r.nav.edition.count.total()
}

// Progress returns the share of the book that lies before the page, and 1 on the last page.
func (r *Reader) Progress() float64 {
	switch first, last, total := r.Numbers(); {
	case first == 1:
		return 0
	case total > 0 && last == total:
		return 1
	}
	return r.Book().Share(r.Anchor())
}

// Turn shows the next page or pair of pages for a direction of +1, and the previous for -1.
// A continuous view moves by a screen. It reports whether there was anywhere to go.
func (r *Reader) Turn(direction int) bool { return r.nav.turn(direction) }

// Scroll moves a continuous view down by a distance in points, or up by a negative one, and
// reports whether it has moved.
func (r *Reader) Scroll(distance float64) bool { return r.nav.scroll(distance) }

// First goes to the first page.
func (r *Reader) First() { r.nav.first() }

// Last goes to the last page.
func (r *Reader) Last() { r.nav.jump(r.nav.binding.last()) }

// Home goes to the position that the author has named as the book's home.
func (r *Reader) Home() {
	if home := r.Book().pages.Doc.Defs.Labels[0]; home.Placement == hint.Undefined || home.Place == (hint.Place{}) {
		r.First()
	} else {
		r.Follow(home)
	}
}

// GoTo goes to the page with a number, counted from 1, or to the last page if there are fewer.
// If the count has not got that far, it goes when it has.
func (r *Reader) GoTo(number int) { r.nav.goTo(number) }

// Seek goes to a share of the book, from 0 to 1. The steps of one drag after the first
// are continued ones, and leave no trace in the history.
func (r *Reader) Seek(share float64, continued bool) {
	r.nav.visit(r.nav.atShare(share), !continued)
}

// Follow goes to a label, placed on the page as it asks, and marks it until [Reader.Unmark].
// It reports whether the label leads anywhere.
func (r *Reader) Follow(label hint.Label) bool { return r.nav.follow(label, -1) }

// Reveal brings a span into sight, and marks it like the target of a jump.
func (r *Reader) Reveal(s Span) { r.nav.reveal(s) }

// Marked reports whether the target of a jump is marked.
func (r *Reader) Marked() bool { return r.nav.target != nil }

// Unmark takes the mark off the target of the latest jump.
func (r *Reader) Unmark() { r.nav.unmark() }

// CanGoBack reports whether the history has an earlier place.
func (r *Reader) CanGoBack() bool { return len(r.nav.history.back) > 0 }

// CanGoForward reports whether the history has a later place.
func (r *Reader) CanGoForward() bool { return len(r.nav.history.forward) > 0 }

// Depth returns the number of jumps that lead here. [Reader.Back] lowers it by one.
func (r *Reader) Depth() int { return r.nav.history.depth }

// Back returns to where the latest jump started.
func (r *Reader) Back() { r.nav.retrace(-1) }

// Forward undoes [Reader.Back].
func (r *Reader) Forward() { r.nav.retrace(+1) }

// Contents returns the book's outline. A reload replaces it.
func (r *Reader) Contents() *Contents { return r.contents }

// Pick goes to an entry of the contents.
func (r *Reader) Pick(entry int) {
	if entry >= 0 && entry < r.contents.Len() && r.nav.follow(r.contents.entries[entry].label, entry) {
		r.contents.cursor = entry
	}
}

// Section returns the entry of the contents that is being read.
func (r *Reader) Section() int {
	if picked := r.nav.shown.entry; picked > 0 {
		return picked - 1
	}
	// A label may stand after its heading, so one just below the first line counts too.
	return r.contents.SectionAt(max(r.Anchor().At, secondLine(r.Pages())))
}

// ChooseLink marks the next link that is shown for a direction of +1, and the previous for -1.
// A direction of 0 takes the mark away.
func (r *Reader) ChooseLink(direction int) { r.link.step(linksOn(r.Pages()), direction, r.nav.moves) }

// ChosenLink returns the link that [Reader.ChooseLink] has marked, if it is shown.
func (r *Reader) ChosenLink() (render.Link, bool) {
	if r.link.chosen(r.nav.moves) != hint.NoPos {
		links := linksOn(r.Pages())
		if at := r.link.indexIn(links, r.nav.moves); at >= 0 {
			return links[at], true
		}
	}
	return render.Link{}, false
}

// Preview returns some lines around the target of a link, as a small page of their own,
// or nil if there is nothing to show.
func (r *Reader) Preview(label hint.Label) *render.List {
	return preview(r.nav.edition, label, r.nav.shape.finish)
}

// Search looks through the whole book in the background, marks the hits, and goes to the first
// one from the top of the page on. A changed query starts from that same page again, and returns
// to it if there is no hit. An empty query ends the search where it is.
func (r *Reader) Search(query string) {
	if query == "" {
		r.search.end()
	} else {
		r.search.try(query)
	}
}

// MarkHits is [Reader.Search] without going to a hit. If a search has ended on this page,
// [Reader.NextHit] goes on from the hit where it did.
func (r *Reader) MarkHits(query string) { r.search.mark(query) }

// UndoSearch ends the search, and returns to the page from which its query was typed.
func (r *Reader) UndoSearch() { r.search.try("") }

// Hits returns the number of the current hit, counted from 1 and 0 if there is none yet,
// how many have been found, and whether those are all.
func (r *Reader) Hits() (current, total int, done bool) {
	return r.search.current + 1, len(r.search.hits.places), r.search.hits.done
}

// NextHit goes to the next hit for a direction of +1 and to the previous for -1, round the
// book's ends. If the current hit has been paged out of sight, it goes on from the page.
func (r *Reader) NextHit(direction int) { r.search.step(direction) }

// SetWholeWords makes searches leave out the hits that are only part of a word.
func (r *Reader) SetWholeWords(whole bool) { r.search.setWhole(whole) }

// Hit returns one of the hits that have been found, counted from 0.
func (r *Reader) Hit(index int) Hit { return r.search.hits.describe(r.Book().text, index) }

// HitsBefore returns how many of the hits lie before a share of the book.
func (r *Reader) HitsBefore(share float64) int {
	return r.search.hits.firstFrom(hint.Pos(share * float64(r.Book().Length())))
}

// PickHit goes to one of the hits, counted from 0.
func (r *Reader) PickHit(index int) { r.search.pick(index) }

// SetHighlights draws the user's marks into the pages, until the book is reloaded.
func (r *Reader) SetHighlights(highlights []Highlight) { r.highlights = &highlights }

// FirstWords returns the first words that are shown.
func (r *Reader) FirstWords() Span { return firstWords(r.Book(), r.Pages()) }

// Selected returns what is selected, if anything is.
func (r *Reader) Selected() (Span, bool) {
	s := r.selection.selected()
	return s, !s.empty()
}

// Select starts a selection at a point: an empty one, or one of a word or a paragraph.
func (r *Reader) Select(at Point, unit Unit) { r.selection.begin(r.Book(), r.Pages(), at, unit) }

// PlaceAt returns the place of the picture at a point, or else of the nearest glyph.
func (r *Reader) PlaceAt(at Point) (hint.Place, bool) { return placeAt(r.Book(), r.Pages(), at) }

// Extend selects everything between the start of the selection and a point, which may be on another page.
func (r *Reader) Extend(to Point) { r.selection.extend(r.Book(), r.Pages(), to) }

// Deselect ends the selection.
func (r *Reader) Deselect() { r.selection.clear() }

// HasSelection reports whether anything is selected.
func (r *Reader) HasSelection() bool { return !r.selection.selected().empty() }

// Selection returns a function that gives the selected text, with a newline between paragraphs.
// That may be much of the book, so the function can be called from any goroutine.
func (r *Reader) Selection() func() string { return r.selection.text(r.Book()) }
