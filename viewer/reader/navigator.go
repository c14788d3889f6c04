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

	navigated spot // where the latest navigation ended
	shown     spot // the same anchor at the present size
	history   history

	// moves counts the navigations. By it the other parts tell whether the reader has gone on.
	moves int

	target       *hint.Place // of the latest jump, while it is marked
	wantedNumber int         // of a page to go to once it has been counted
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
	book := n.shaper.book
	n.shape = n.shaper.shape(view)
	key := editionKey{n.shape.size, view.Template}
	if !slices.Contains(book.Templates(), key.template) {
		key.template = ""
	}
	if old := n.edition; old == nil || old.key != key || old.book != book {
		if old != nil {
			old.count.stop()
		}
		n.edition = newEdition(book, key, n.notices)
	}
	if n.navigated.in(n.edition) || !n.shown.in(n.edition) {
		n.shown = n.edition.reflowed(n.navigated)
	}
}

// arrive ends every navigation.
func (n *navigator) arrive(s spot) {
	n.navigated, n.shown = s, n.edition.reflowed(s)
	n.target, n.wantedNumber = nil, 0
	n.moves++
}

// visit goes to a spot if that has a page, and reports whether it has. With remember,
// it leaves a place in the history.
func (n *navigator) visit(s spot, remember bool) bool {
	if s.chain == nil {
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
	return s.chain != nil && n.visit(s, n.shown.chain == nil || !n.shown.page().Equal(s.page()))
}

func (n *navigator) turn(direction int) bool {
	s, columns := n.shown, n.shape.columns
	// Pairs keep their partners, so the first or the last page may stand alone.
	s.at += direction * columns
	for column, page := range n.edition.pagesAt(s, columns) {
		s.anchor, s.at, s.entry = page.Anchor(), s.left(columns)+column, 0
		s.right = column == 1 || columns == 1 && !s.right
		n.arrive(s)
		return true
	}
	return false
}

func (n *navigator) first() { n.jump(n.edition.spotOn(n.edition.layout.First())) }

// follow goes to a label and marks it. The entry is that of the contents which leads there, or -1.
func (n *navigator) follow(label hint.Label, entry int) bool {
	if label.Placement == hint.Undefined {
		n.notices.add("This link leads nowhere: the book does not define its target.")
		return false
	}
	s := n.edition.spotOn(n.edition.pageFor(label))
	if s.anchor, s.entry = label.Place, entry+1; !n.jump(s) {
		return false
	}
	n.target = &label.Place
	return true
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
		n.jump(n.edition.countedSpot(min(n.wantedNumber, len(count.pages)) - 1))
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
	for _, page := range n.edition.pagesAt(n.edition.reflowed(s), n.shape.columns) {
		if n.edition.layout.Shows(page, place) {
			return true
		}
	}
	return false
}

func (n *navigator) atStart() bool {
	if n.shown.chain == nil {
		return true
	}
	_, err := n.shown.chain.tentative().page(n.edition, n.shown.left(n.shape.columns)-1)
	return err != nil
}

// numbers returns the numbers of the first and the last page shown, or zeros.
func (n *navigator) numbers() (first, last int) {
	shown := 0
	for _, page := range n.edition.pagesAt(n.shown, n.shape.columns) {
		if last = n.edition.number(page); last == 0 {
			return 0, 0
		}
		if shown++; shown == 1 {
			first = last
		}
	}
	// Two pages that are out of step with the counted ones may start in the same one, or skip one.
	switch {
	case shown < 2:
		return first, last
	case last == n.edition.count.total():
		return max(last-1, 1), last
	}
	return first, first + 1
}
