package pagebuild

import (
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/vbreak"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
	"github.com/hintread/hintread/pagebuild/internal/template"
)

// A backward page mirrors a forward one. Its end is given, and the search is for
// its start. The builder moves up the galley and puts each item on top of a
// [pile]. Every legal break that it passes is an opening: a way to start the
// page, rated with the same costs as going forward. When the pile has become too
// tall, or a break is forced, the cheapest opening wins. An insert that is passed
// goes on the page, except for what the later page shows already.
//
// When a line does not fit because of its inserts, the page may start below
// that line and still show the ends of those inserts. Their beginnings are then
// held over at the page's start, and go with the line on the page before, just
// as if a forward page had split them.

// tolerableBadness is the badness up to which a backward page is stretched to
// its goal, and beyond which the ends of inserts are taken in to fill it.
const tolerableBadness = 1000

// backward builds the page that ends at a boundary.
func backward(st stock, end boundary) (Page, error) {
	page, err := backwardWithinLimits(st, end)
	if err != nil {
		return refuseUpFrom(st, end, err)
	}
	return page, nil
}

// backwardWithinLimits is backward, but fails past a limit.
//
// The template is that of the page's start, which is not known yet. So it tries
// the one at the bottom, and then the one that this has found at the top. If that
// is wrong too, the page stays within the range of the first.
func backwardWithinLimits(st stock, end boundary) (Page, error) {
	from, err := st.galley.At(end.at)
	if err != nil {
		return Page{}, err
	}
	last, err := contentAbove(st.galley, from)
	if err != nil {
		return Page{}, err
	}
	with := func(t *template.Template, confined bool) (Page, error) {
		b := backwardBuilder{stock: st, end: end, confined: confined, pile: pile{room: newRoom(t.Frame())}}
		return b.build(from)
	}
	bottom := st.templates.At(last.Block.Start)
	page, err := with(bottom, false)
	if err != nil {
		return Page{}, err
	}
	if top := templateAtTop(st, page); top != bottom {
		if page, err = with(top, false); err == nil && templateAtTop(st, page) != top {
			return with(bottom, true)
		}
	}
	return page, err
}

// contentAbove returns the nearest item above s that is no space.
func contentAbove(g *galley.Galley, s galley.Spot) (_ galley.Spot, err error) {
	for range hint.MaxPageNodes + 1 {
		if s, err = g.Preceding(s); err != nil || !s.IsSpace() {
			return s, err
		}
	}
	return s, galley.TooManyNodes(s.Block.Start)
}

// templateAtTop returns the template that a forward page with the same start would have.
func templateAtTop(st stock, page Page) *template.Template {
	s, err := st.galley.At(page.start.at)
	if err == nil {
		s, err = st.galley.SkipSpace(s)
	}
	if err != nil || !s.Address().Before(page.end.at) {
		return st.templates.Numbered(page.template)
	}
	return st.templates.At(s.Block.Start)
}

// A backwardBuilder builds a page with one template.
type backwardBuilder struct {
	stock
	end      boundary
	confined bool // the page must not reach up to where another template is in force

	pile   pile
	breaks ascent

	best     opening
	topmost  opening   // the last opening that fits
	passed   []waiting // the inserts above that one, from the bottom up
	overfull bool      // the last opening does not fit
}

// An opening is a possible start of the page.
type opening struct {
	at galley.Address
	pile
	badness int32
	cost    int64
}

func (b *backwardBuilder) build(end galley.Spot) (Page, error) {
	if err := b.problems.Tolerate(b.pile.frame.Err); err != nil {
		return Page{}, err
	}
	b.best.cost, b.topmost = vbreak.Awful+1, b.opening(b.end.at)
	if err := b.ascend(end); err != nil {
		return Page{}, err
	}
	if b.overfull && b.best.badness > tolerableBadness && b.topmost.takeEnds(b.passed) {
		b.best = b.topmost
		b.best.badness = b.best.Badness(b.best.Goal)
	}
	if !b.best.hasContent() {
		return Page{}, io.EOF
	}
	return b.finish(b.best)
}

// ascend takes the items above the page's end until the best opening is known.
func (b *backwardBuilder) ascend(below galley.Spot) error {
	b.breaks.pass(below)
	for steps := 0; ; steps++ {
		s, err := b.galley.Preceding(below)
		switch {
		case err == io.EOF:
			b.offer(galley.Address{}, box.ForcedBreak)
			return nil
		case err != nil:
			return err
		case steps > hint.MaxPageNodes:
			return galley.TooManyNodes(s.Block.Start)
		case !b.ignores(s.Item()) && b.take(s, below):
			return nil
		}
		below = s
	}
}

func (b *backwardBuilder) ignores(it *box.Item) bool {
	return it.Kind == box.Nothing || it.Kind == box.Insert && b.pile.streamOf(it) == nil
}

// take offers the openings that an item reveals below it, puts it on the pile,
// and offers the opening at the item itself. It reports whether the search is over.
func (b *backwardBuilder) take(s, below galley.Spot) (done bool) {
	it := s.Item()
	if b.needsOwnPage(s) && b.offer(below.Address(), box.ForcedBreak) {
		return true
	}
	if glue, legal := b.breaks.glueBelow(it); legal && glue.Before(b.end.at) && b.offer(glue, 0) {
		return true
	}
	penalty, legal := b.breaks.pass(s)
	if it.Kind == box.Insert {
		b.takeInsert(s)
		// A book that is all inserts has no other breakpoints.
		legal = !b.pile.first.Exists() && s.Index == 0
	} else {
		b.pile.add(s, it)
	}
	if legal && penalty < 0 && b.filAbove(s) {
		return b.offerShort(s.Address(), penalty)
	}
	return legal && b.offer(s.Address(), penalty)
}

// needsOwnPage reports whether an item lies under a template that this page cannot share.
func (b *backwardBuilder) needsOwnPage(s galley.Spot) bool {
	own, other := b.pile.frame.Template, b.templates.At(s.Block.Start)
	return other != own && !s.Item().Discardable() && (b.confined || other.Area.HSize != own.Area.HSize)
}

// takeInsert piles up the part of an insert that no later page shows.
func (b *backwardBuilder) takeInsert(s galley.Spot) {
	w := waiting{s.Address(), whole(s.Item())}
	if b.pile.streamOf(w.insert).IsMark() {
		return
	}
	i, isHeld := slices.BinarySearchFunc(b.end.held, w.at, func(h held, at galley.Address) int { return h.at.Compare(at) })
	if isHeld {
		if w.part = w.before(int(b.end.held[i].from)); w.empty() {
			return
		}
	}
	b.passed = append(b.passed, w)
	b.pile.addInsert(s, w)
}

// filAbove reports whether infinite stretch directly precedes a penalty, as in
// \filbreak. The author would then rather have a short page than break
// elsewhere, and going backward that page is the one after the break.
func (b *backwardBuilder) filAbove(penalty galley.Spot) bool {
	s, err := b.galley.Preceding(penalty)
	return err == nil && s.Item().Kind == box.Glue && s.Item().StretchOrder != hint.Finite && s.Item().Stretch > 0
}

func (b *backwardBuilder) opening(at galley.Address) opening {
	return opening{at: at, pile: b.pile.snapshot(), badness: b.pile.badness()}
}

// offer rates an opening and reports whether the search is over.
func (b *backwardBuilder) offer(at galley.Address, penalty int32) (done bool) {
	return b.rate(at, b.pile.badness(), penalty)
}

// offerShort is offer for a break after which a short page is as good as a full one.
func (b *backwardBuilder) offerShort(at galley.Address, penalty int32) (done bool) {
	if b.pile.badness() == vbreak.Awful {
		return b.offer(at, penalty)
	}
	return b.rate(at, 0, penalty)
}

func (b *backwardBuilder) rate(at galley.Address, badness, penalty int32) (done bool) {
	if !b.pile.hasContent() {
		return false
	}
	o := b.opening(at)
	if o.cost = vbreak.Cost(badness, penalty, 0); o.cost <= b.best.cost {
		b.best = o
	}
	if b.overfull = o.cost == vbreak.Awful; !b.overfull {
		b.topmost, b.passed = o, nil
	}
	return b.overfull || penalty <= box.ForcedBreak
}

func (b *backwardBuilder) finish(o opening) (Page, error) {
	page := Page{
		start: boundary{at: o.at}, end: b.end, template: o.frame.Number,
		ragged: o.badness > tolerableBadness && o.badness != vbreak.Awful,
		anchor: hint.Place{Top: o.at.Top, At: o.at.Top},
	}
	if b.end.at.Top == b.index.End().Top {
		page.closed, page.ragged = o.Left() >= 0, false
	}
	shown := o.inReadingOrder()
	for _, p := range shown {
		page.pieces = append(page.pieces, p.shownIn(p.stream))
	}
	if page.start.held = heldAt(o.at, page.pieces, b.end.held); len(page.start.held) > hint.MaxHeldInserts {
		return Page{}, tooManyWaiting(o.at.Top)
	}
	for _, p := range slices.Backward(shown) {
		if anchor, found := p.anchor(); found {
			page.anchor = anchor
		}
	}
	if o.first.Exists() {
		page.anchor = placeOf(o.first.Block.Start, o.first.Item())
	}
	return page, nil
}

// heldAt returns the inserts above a page's start that this page or a later one
// shows, each from its first item that they show.
func heldAt(start galley.Address, pieces []piece, later []held) []held {
	all := slices.Clone(later)
	for _, p := range pieces {
		all = append(all, p.held)
	}
	all = slices.DeleteFunc(all, func(h held) bool { return !h.at.Before(start) })
	slices.SortFunc(all, held.compare)
	return slices.CompactFunc(all, func(a, b held) bool { return a.at == b.at })
}
