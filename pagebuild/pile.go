package pagebuild

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/vbreak"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
	"github.com/hintread/hintread/pagebuild/internal/template"
)

// A pile is a page that grows at its top.
type pile struct {
	room
	shown []shownPart // from the bottom up
	first galley.Spot // the topmost box

	space    vbreak.Totals // the glue and kerns above that box, which count once another stands on them
	topSkip  box.Sum       // its size above that box
	hasDepth bool          // an item with a size has been passed
}

// A shownPart is a part of an insert with the stream that shows it.
type shownPart struct {
	waiting
	stream uint8
}

func (p *pile) hasContent() bool { return p.first.Exists() || len(p.shown) > 0 }

// snapshot returns a pile that stays as p is now.
func (p *pile) snapshot() pile {
	c := *p
	c.room, c.shown = p.clone(), slices.Clip(p.shown)
	return c
}

func (p *pile) badness() int32 {
	if p.InsertPenalties > 0 {
		return vbreak.Awful
	}
	return p.Badness(p.Goal)
}

// add puts an item of the text on top.
func (p *pile) add(s galley.Spot, it *box.Item) {
	if it.Solid() {
		p.addBox(s, it)
	} else if it.Kind == box.Glue || it.Kind == box.Kern {
		addTo(&p.space, it)
		p.hasDepth = true
	}
}

func (p *pile) addBox(s galley.Spot, it *box.Item) {
	depth, skip := box.Sum(it.Depth), &p.frame.TopSkip
	if !p.hasDepth { // the last box may reach below the page's last baseline
		p.Depth = min(depth, box.Sum(p.frame.MaxDepth))
		depth -= p.Depth
	}
	if !p.first.Exists() {
		p.AddFlex(skip.Stretch, skip.StretchOrder, skip.Shrink)
	}
	topSkip := box.Sum(box.Above(*skip, it.Height).Width)
	p.Height += topSkip - p.topSkip + box.Sum(it.Height) + depth + p.space.Height
	for order, stretch := range p.space.Stretch {
		p.Stretch[order] += stretch
	}
	p.Shrink += p.space.Shrink
	p.first, p.space, p.topSkip, p.hasDepth = s, vbreak.Totals{}, topSkip, true
}

// addInsert puts a figure into the text, and anything else into the last stream that has room.
func (p *pile) addInsert(s galley.Spot, w waiting) {
	stream := p.streamOf(w.insert)
	if stream.Floats() && w.part == whole(w.insert) || len(stream.Aside) == 0 {
		p.add(s, new(w.asBox()))
		p.add(s, new(w.spaceAbove()))
		p.shown = append(p.shown, shownPart{w, template.Text})
		return
	}
	size, route := w.size(), lastFirst(stream)
	i := slices.IndexFunc(route, func(number uint8) bool { return p.tryWhole(number, w.part, size) })
	if i < 0 {
		i, p.InsertPenalties = 0, box.NoBreak // no opening above this insert can fit
	}
	p.closeAllBut(hint.NoStream, route[:i], w.part)
	p.shown = append(p.shown, shownPart{w, route[i]})
}

// lastFirst returns the streams of a route other than the text, in the order of a pile.
func lastFirst(s *template.Stream) []uint8 {
	route := slices.Clone(s.Aside)
	slices.Reverse(route)
	return route
}

// takeEnds fills the pile with the ends of the inserts just above it, which are
// given from the bottom up. It reports whether it took anything.
func (p *pile) takeEnds(above []waiting) (took bool) {
	before := len(p.shown)
	for i, w := range above {
		// A footnote should begin on the page that refers to it.
		keepStart := i == len(above)-1 && !p.streamOf(w.insert).Floats()
		if !p.takeEnd(w, keepStart) {
			break
		}
	}
	return len(p.shown) > before
}

// takeEnd takes as much of an insert as its streams have room for, from its end
// up, and reports whether that was all.
func (p *pile) takeEnd(w waiting, keepStart bool) (all bool) {
	stream := p.streamOf(w.insert)
	route := lastFirst(stream)
	for i, number := range route {
		trial := p.clone()
		use := trial.use(number, w.part)
		space := trial.Space(&use.Class)
		end, fits := w.part, trial.takes(use, w.size()) && w.size() <= space
		staysWhole := stream.Floats() && p.hasContent()
		if (!fits || keepStart) && !use.full && !staysWhole {
			end, fits = w.tail(space)
		}
		// Every page must show something, even if it does not fit.
		if lastChance := !p.hasContent() && i == len(route)-1; !fits && !lastChance {
			continue
		}
		trial.Take(&use.Class, end.size())
		p.room, p.shown = trial, append(p.shown, shownPart{waiting{w.at, end}, number})
		if w.part = w.before(end.from); w.empty() {
			return true
		}
	}
	return w.empty()
}

// inReadingOrder returns the parts from the top down, distributed over their
// streams as a forward page would, so that on a short page the first column is
// full and not the last. If they do not fit that way, they stay where they are.
func (p *pile) inReadingOrder() []shownPart {
	shown := slices.Clone(p.shown)
	slices.Reverse(shown)
	if !slices.ContainsFunc(shown, func(s shownPart) bool { return len(p.streamOf(s.insert).Aside) > 1 }) {
		return shown
	}
	r := newRoom(p.frame)
	r.Totals = p.Totals
	var refilled []shownPart
	for i := 0; i < len(shown); i++ {
		s := shown[i]
		for ; i+1 < len(shown) && shown[i+1].at == s.at; i++ {
			s.to = shown[i+1].to
		}
		put := func(number uint8, placed part) { refilled = append(refilled, shownPart{waiting{s.at, placed}, number}) }
		if s.stream == template.Text {
			put(s.stream, s.part)
		} else if _, waits := r.place(r.streamOf(s.insert), s.part, put); waits {
			return shown
		}
	}
	if r.Left()+r.Shrink < 0 {
		return shown
	}
	return refilled
}
