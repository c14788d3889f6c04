package reader

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/viewer/internal/mail"
)

// A navigator keeps the reader's place through turns, jumps and changes of size.
type navigator struct {
	mail    *mail.Box
	notices *notices

	shaper  shaper
	shape   shape
	edition *edition
	binding binding

	navigated spot // where the latest navigation ended
	shown     spot // the same anchor at the present size
	history   history

	// moves counts the navigations. By it the other parts tell whether the reader has gone on.
	moves int

	target       *Span // of the latest jump, while it is marked
	wantedNumber int   // of a page to go to once it has been counted
}

// A checkpoint is a place with the history that led there.
type checkpoint struct {
	spot    spot
	history history
}

// open starts on a book, or on a new version of it, at a checkpoint that has only anchors.
func (n *navigator) open(book *Book, view View, at checkpoint) {
	n.shaper, n.navigated, n.shown, n.history = shaper{book: book}, at.spot, spot{}, at.history
	n.arrange(view)
	n.arrive(n.shown)
}

// arrange shows the anchor in a view.
func (n *navigator) arrange(view View) {
	book, old, before := n.shaper.book, n.edition, n.shape
	n.shape = n.shaper.shape(view)
	key := editionKey{n.shape.size, view.Template}
	if !slices.Contains(book.Templates(), key.template) {
		key.template = ""
	}
	if old == nil || old.key != key || old.book != book {
		if old != nil {
			old.count.stop()
		}
		n.edition = newEdition(book, key, n.notices)
	}
	if _, scrolls := n.binding.(*scroll); !view.Continuous {
		n.binding = paged{n.edition, n.shape.columns, n.shape.finish}
	} else if !scrolls || n.edition != old || n.shape.finish != before.finish {
		n.binding = newScroll(n.edition, n.shape.finish)
	}
	if n.binding.owns(n.navigated) || !n.binding.owns(n.shown) {
		n.shown = n.navigated.reflowed(n.binding)
	}
}

// arrive ends every navigation.
func (n *navigator) arrive(s spot) {
	n.navigated, n.shown = s, s.reflowed(n.binding)
	n.target, n.wantedNumber = nil, 0
	n.moves++
}

// visit goes to a spot if that has a page, and reports whether it has. With remember,
// it leaves a place in the history.
func (n *navigator) visit(s spot, remember bool) bool {
	if !s.valid() {
		return false
	}
	if remember {
		n.history.leave(n.shown)
	}
	n.arrive(s)
	return true
}

// jump visits a spot, and remembers where from unless the page is the same.
func (n *navigator) jump(s spot) bool {
	return s.valid() && n.visit(s, !n.shown.valid() || !n.shown.sameSight(s))
}

func (n *navigator) turn(direction int) bool {
	s, found := n.binding.turned(n.shown, direction)
	return found && n.visit(s, false)
}

func (n *navigator) scroll(distance float64) bool {
	column, scrolls := n.binding.(*scroll)
	if !scrolls {
		return false
	}
	s, moved := column.moved(n.shown, distance)
	return moved && n.visit(s, false)
}

// showing returns a spot whose anchor is a place.
func (n *navigator) showing(place hint.Place) spot {
	s := n.binding.showing(place)
	s.anchor = place
	return s
}

func (n *navigator) atShare(share float64) spot {
	if share >= 1 {
		return n.binding.last()
	}
	book := n.edition.book
	pos := hint.Pos(max(share, 0) * float64(book.Length()))
	if i, known := n.edition.count.indexAt(pos); known {
		return n.binding.counted(i)
	}
	place, err := book.pages.PlaceAt(pos)
	if n.notices.failed(err) {
		return spot{}
	}
	return n.binding.at(place)
}

func (n *navigator) first() { n.jump(n.binding.at(hint.Place{})) }

// follow goes to a label and marks it. The entry is that of the contents which leads there, or -1.
func (n *navigator) follow(label hint.Label, entry int) bool {
	if label.Placement == hint.Undefined {
		n.notices.add("This link leads nowhere: the book does not define its target.")
		return false
	}
	s := n.binding.labelled(label)
	if s.anchor, s.entry = label.Place, entry+1; !n.jump(s) {
		return false
	}
	n.target = &Span{label.Place, label.Place}
	return true
}

// reveal marks a span, and goes there unless its start is in sight.
func (n *navigator) reveal(s Span) {
	if n.shows(s.First) || n.jump(n.showing(s.First)) {
		n.target = &s
	}
}

func (n *navigator) unmark() { n.target = nil }

func (n *navigator) retrace(direction int) {
	if s, found := n.history.retrace(n.shown, direction); found {
		n.arrive(s)
	}
}

func (n *navigator) goTo(number int) {
	n.wantedNumber = max(number, 1)
	n.edition.startCounting(n.mail)
	n.catchUp()
}

// catchUp goes to the page that is wanted, if the count has reached it.
func (n *navigator) catchUp() {
	if count := &n.edition.count; n.wantedNumber > 0 && count.reaches(n.wantedNumber-1) {
		n.jump(n.binding.counted(min(n.wantedNumber, len(count.pages)) - 1))
	}
}

func (n *navigator) checkpoint() checkpoint { return checkpoint{n.navigated, n.history} }

// restore undoes all navigation since a checkpoint.
func (n *navigator) restore(c checkpoint) {
	if n.navigated != c.spot {
		n.arrive(c.spot)
	}
	n.history = c.history
}

func (n *navigator) top() hint.Place { return n.shown.top(n.shape.columns) }

func (n *navigator) shows(place hint.Place) bool { return n.showsAt(n.shown, place) }

// showsAt reports whether a place would be in sight at a spot.
func (n *navigator) showsAt(s spot, place hint.Place) bool {
	_, shown := n.binding.columnOf(s.reflowed(n.binding), place)
	return shown
}
