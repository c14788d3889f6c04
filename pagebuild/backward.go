package pagebuild

import (
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A backward page mirrors a forward one. The builder moves up the galley from
// the page's end and rates each legal break as the page's start, with the same
// costs. An insert that it passes goes on the page, except for what the later
// page shows already.
//
// When a line does not fit because of its inserts, the page may start below
// that line and still show the ends of those inserts. Their beginnings are then
// held over at the page's start, and go with the line on the page before, just
// as if a forward page had split them.

// tolerableBadness is the badness up to which a backward page is stretched to
// its goal, and beyond which the ends of inserts are taken in to fill it.
const tolerableBadness = 1000

type backwardBuilder struct {
	*galley
	end boundary

	// The state of a page that starts at the current item.
	room
	below    box.Extent // the glue and kerns above the topmost box
	topGap   box.Sum    // the top skip above that box
	shown    []shownPart
	first    spot // the topmost box
	hasDepth bool // an item with a size has been passed
}

type shownPart struct {
	waiting
	stream uint8
}

// An opening is a possible start of the page.
type opening struct {
	at      address
	room    room
	shown   []shownPart
	first   spot
	badness int32
	cost    int64
}

func (o *opening) hasContent() bool { return o.first.block != nil || len(o.shown) > 0 }

// backward builds the page that ends at a boundary.
func (g *galley) backward(end boundary) (Page, error) {
	from, err := g.spot(end.at)
	if err != nil {
		return Page{}, err
	}
	// The template is that of the page's start, which is not known yet. Try the
	// one at the bottom, and again with the one found at the top if that differs.
	last := from
	for steps := 0; steps == 0 || isSpace(last.item()); steps++ {
		if steps > hint.MaxPageNodes {
			return Page{}, tooManyNodes(last.block.start)
		}
		if last, err = g.preceding(last); err != nil {
			return Page{}, err
		}
	}
	bottom := g.layout.templates.at(last.block.start)
	page, err := g.backwardWith(bottom, from, end, false)
	if err != nil {
		return Page{}, err
	}
	if top := g.templateFor(page); top != bottom {
		if page, err = g.backwardWith(top, from, end, false); err == nil && g.templateFor(page) != top {
			return g.backwardWith(bottom, from, end, true)
		}
	}
	return page, err
}

func (g *galley) templateFor(page Page) *template {
	s, err := g.spot(page.start.at)
	if err == nil {
		s, err = g.skipSpace(s)
	}
	if err != nil || s.address().compare(page.end.at) >= 0 {
		return g.layout.templates.byNumber[page.template]
	}
	return g.layout.templates.at(s.block.start)
}

// backwardWith builds a page with one template. If confined, the page does
// not reach up to where another template is in force.
func (g *galley) backwardWith(t *template, from spot, end boundary, confined bool) (Page, error) {
	f := t.frame()
	if err := g.layout.tolerate(f.err); err != nil {
		return Page{}, err
	}
	b := backwardBuilder{galley: g, end: end, room: newRoom(f)}
	best := opening{cost: awful + 1}
	topmost := b.opening(end.at, 0) // the last opening that fits
	var passed []waiting            // the inserts between topmost and the opening that does not fit
	overfull, mayBeShort := false, false

	// offer rates an opening and reports whether the search is over.
	offer := func(at address, penalty int32) bool {
		o := b.opening(at, penalty)
		if mayBeShort && o.badness != awful {
			o.cost = cost(0, penalty, 0)
		}
		if !o.hasContent() {
			return false
		}
		if o.cost <= best.cost {
			best = o
		}
		if overfull = o.cost == awful; !overfull {
			topmost, passed = o, nil
		}
		return overfull || penalty <= box.ForcedBreak
	}

	s, nextIsGlue := from, from.item().Kind == box.Glue
	var glue *address // is a breakpoint if the item above it allows
	for steps := 0; ; steps++ {
		below := s
		var err error
		if s, err = g.preceding(s); err == io.EOF {
			offer(address{}, box.ForcedBreak)
			break
		} else if err != nil {
			return Page{}, err
		}
		if steps > hint.MaxPageNodes {
			return Page{}, tooManyNodes(s.block.start)
		}
		it := s.item()
		if it.Kind == box.Nothing || it.Kind == box.Insert && f.streamOf(it) == nil {
			continue
		}
		if above := g.layout.templates.at(s.block.start); !it.Discardable() && above != t && (confined || above.area.hsize != t.area.hsize) {
			if offer(below.address(), box.ForcedBreak) {
				break
			}
		}
		if glue != nil && allowsBreak(it) && offer(*glue, 0) {
			break
		}
		glue = nil
		if it.Kind == box.Insert {
			if w, unshown := b.unshown(s); unshown {
				passed = append(passed, w)
				b.addInsert(s, w)
			}
			// A book that is all inserts has no other breakpoints.
			if b.first.block == nil && s.index == 0 && offer(s.address(), 0) {
				break
			}
		} else {
			b.add(s, it)
		}
		mayBeShort = it.Kind == box.Penalty && it.Penalty() < 0 && g.filAbove(s)
		if it.Kind == box.Glue {
			glue = new(s.address())
		} else if penalty, legal := breakAt(it, false, nextIsGlue); legal && offer(s.address(), penalty) {
			break
		}
		nextIsGlue, mayBeShort = it.Kind == box.Glue, false
	}

	if overfull && len(passed) > 0 && best.badness > tolerableBadness {
		if filled, ok := takeEnds(topmost, passed); ok {
			best = filled
		}
	}
	if !best.hasContent() {
		return Page{}, io.EOF
	}
	return b.finish(best)
}

// filAbove reports whether infinite stretch directly precedes a penalty, as in
// \filbreak. The author would then rather have a short page than break
// elsewhere, and going backward that page is the one after the break.
func (g *galley) filAbove(penalty spot) bool {
	s, err := g.preceding(penalty)
	return err == nil && s.item().Kind == box.Glue && s.item().StretchOrder != hint.Finite && s.item().Stretch > 0
}

// unshown returns the part of an insert that no later page shows.
func (b *backwardBuilder) unshown(s spot) (w waiting, unshown bool) {
	w = waiting{s.address(), whole(s.item())}
	if b.frame.streamOf(w.insert).Kind != hint.NormalStream {
		return w, false
	}
	i, found := slices.BinarySearchFunc(b.end.held, w.at, func(h held, at address) int { return h.at.compare(at) })
	if !found {
		return w, true
	}
	w.part = w.before(int(b.end.held[i].from))
	return w, !w.empty()
}

// add puts an item on top. Glue and kerns count once a box stands above them.
func (b *backwardBuilder) add(s spot, it *box.Item) {
	if !it.Solid() && it.Kind != box.Glue && it.Kind != box.Kern {
		return
	}
	if !it.Solid() {
		b.below.AddV(it)
		b.hasDepth = true
		return
	}
	depth := box.Sum(it.Depth)
	if !b.hasDepth { // the last box may reach below the page's last baseline
		b.text.Depth = min(depth, box.Sum(b.frame.maxDepth))
		depth -= b.text.Depth
	}
	b.hasDepth = true
	b.below.Height += box.Sum(it.Height) + depth
	// Add what is new to the text, whose flexibility includes that of the streams.
	if b.first.block != nil {
		b.text.Height -= b.topGap
	} else {
		b.below.Stretch[b.frame.topSkip.StretchOrder] += box.Sum(b.frame.topSkip.Stretch)
		b.below.Shrink[hint.Finite] += box.Sum(b.frame.topSkip.Shrink)
	}
	b.topGap = box.Sum(box.Above(b.frame.topSkip, it.Height).Width)
	b.text.Height += b.below.Height + b.topGap
	for order := range b.below.Stretch {
		b.text.Stretch[order] += b.below.Stretch[order]
		b.text.Shrink[order] += b.below.Shrink[order]
	}
	b.below, b.first = box.Extent{}, s
}

func (b *backwardBuilder) addInsert(s spot, w waiting) {
	stream := b.frame.streamOf(w.insert)
	if stream.floats() && w.part == whole(w.insert) || slices.Equal(stream.route, []uint8{0}) {
		b.add(s, new(w.asBox()))
		b.add(s, new(w.spaceAbove()))
		b.shown = append(b.shown, shownPart{w, 0})
		return
	}
	size := w.size()
	route := columns(stream)
	number := route[0]
	if i := slices.IndexFunc(route, func(number uint8) bool { return b.tryWhole(number, w.part, size) }); i >= 0 {
		number = route[i]
		b.fill(route[:i], hint.NoStream, w.part)
	} else {
		b.penalties = box.NoBreak // no opening above this insert can fit
	}
	b.shown = append(b.shown, shownPart{w, number})
}

// columns returns the streams of a route other than the text, last first.
func columns(s *stream) []uint8 {
	route := slices.DeleteFunc(slices.Clone(s.route), func(number uint8) bool { return number == 0 })
	slices.Reverse(route)
	return route
}

func (b *backwardBuilder) opening(at address, penalty int32) opening {
	o := opening{at: at, room: b.clone(), shown: slices.Clip(b.shown), first: b.first}
	if o.badness = badness(&b.text, b.goal); b.penalties > 0 {
		o.badness = awful
	}
	o.cost = cost(o.badness, penalty, 0)
	return o
}

// takeEnds fills a page with the ends of the inserts just above its start,
// which are given from the bottom up. It reports whether it took anything.
func takeEnds(o opening, above []waiting) (_ opening, took bool) {
	for i, w := range above {
		stream := o.room.frame.streamOf(w.insert)
		// A footnote should begin on the page that refers to it.
		keepStart := i == len(above)-1 && !stream.floats()
		route := columns(stream)
		for k, number := range route {
			trial := o.room.clone()
			use := trial.use(number, w.part)
			end, fits := w.part, trial.fits(use, w.size()) && w.size() <= trial.space(use)
			if !use.full && (!fits || keepStart) && !(stream.floats() && o.hasContent()) {
				end, fits = w.tail(trial.space(use))
			}
			// Every page must show something, even if it does not fit.
			if !fits && (o.hasContent() || k < len(route)-1) {
				continue
			}
			trial.take(use, end.size())
			o.room, took = trial, true
			o.shown = append(slices.Clip(o.shown), shownPart{waiting{w.at, end}, number})
			if w.part = w.before(end.from); w.empty() {
				break
			}
		}
		if !w.empty() {
			break
		}
	}
	o.badness = badness(&o.room.text, o.room.goal)
	return o, took
}

func (b *backwardBuilder) finish(o opening) (Page, error) {
	page := Page{
		start: boundary{at: o.at}, end: b.end, template: b.frame.number,
		ragged: o.badness > tolerableBadness && o.badness != awful,
		anchor: hint.Place{Top: o.at.top, At: o.at.top},
	}
	if b.end.at.top == b.layout.book.Doc.End() {
		page.closed, page.ragged = o.room.left() >= 0, false
	}
	shown := slices.Clone(o.shown)
	slices.Reverse(shown)
	shown = refill(o, shown)

	for _, h := range b.end.held {
		if h.at.compare(o.at) < 0 {
			page.start.held = append(page.start.held, h)
		}
	}
	for _, p := range slices.Backward(shown) {
		shownPiece := piece{held{p.at, int32(p.from)}, int32(p.to), p.stream}
		page.pieces = append(page.pieces, shownPiece)
		if anchor, found := anchorIn(shownPiece, p.insert); found {
			page.anchor = anchor
		}
		if p.at.compare(o.at) < 0 {
			page.start.held = slices.DeleteFunc(page.start.held, func(h held) bool { return h.at == p.at })
			page.start.held = append(page.start.held, shownPiece.held)
		}
	}
	slices.Reverse(page.pieces)
	slices.SortFunc(page.start.held, held.compare)
	if len(page.start.held) > hint.MaxHeldInserts {
		return Page{}, tooManyWaiting(o.at.top)
	}
	if o.first.block != nil {
		page.anchor = placeOf(o.first.block.start, o.first.item())
	}
	return page, nil
}

// refill distributes the inserts over their streams in reading order, so that
// on a short page the first column is full and not the last. If they do not
// fit that way, they stay where they are.
func refill(o opening, shown []shownPart) []shownPart {
	f := o.room.frame
	if !slices.ContainsFunc(shown, func(p shownPart) bool { return len(columns(f.streamOf(p.insert))) > 1 }) {
		return shown
	}
	r := newRoom(f)
	r.text = o.room.text
	var refilled []shownPart
	for i := 0; i < len(shown); i++ {
		p := shown[i]
		for ; i+1 < len(shown) && shown[i+1].at == p.at; i++ {
			p.to = shown[i+1].to
		}
		if p.stream == 0 {
			refilled = append(refilled, p)
			continue
		}
		put := func(number uint8, placed part) { refilled = append(refilled, shownPart{waiting{p.at, placed}, number}) }
		if _, waits := r.place(f.streamOf(p.insert), p.part, put); waits {
			return shown
		}
	}
	if r.left()+shrinkOf(&r.text) < 0 {
		return shown
	}
	return refilled
}
