package pagebuild

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A room keeps account of the space on a page that is being built, in either
// direction. Inserts lower the goal of the text.
type room struct {
	frame     *frame
	text      box.Extent
	goal      box.Sum
	streams   []streamUse
	penalties int64 // of split and held inserts
}

type streamUse struct {
	number uint8
	height box.Sum
	full   bool // later inserts would get ahead of one that did not fit
}

func newRoom(f *frame) room { return room{frame: f, goal: f.goal} }

func (r *room) clone() room {
	c := *r
	c.streams = slices.Clone(r.streams)
	return c
}

// use returns the account of a stream. Opening it reserves the room for the
// stream's before and after lists, and for its top skip above first.
func (r *room) use(number uint8, first part) *streamUse {
	if i := slices.IndexFunc(r.streams, func(u streamUse) bool { return u.number == number }); i >= 0 {
		return &r.streams[i]
	}
	s := r.frame.streams[number]
	r.text.Stretch[s.total.StretchOrder] += box.Sum(s.total.Stretch)
	r.text.Shrink[hint.Finite] += box.Sum(s.total.Shrink)
	r.goal -= box.Sum(s.total.Width)
	r.streams = append(r.streams, streamUse{number: number})
	use := &r.streams[len(r.streams)-1]
	if s.topSkip.Width > 0 {
		var toBaseline box.Extent
		for _, it := range first.items() {
			if toBaseline.AddV(it); it.Solid() {
				r.take(use, box.Sum(box.Above(s.topSkip, toBaseline.Height.Scaled()).Width))
				break
			}
		}
	}
	return use
}

// magnified returns how much of the page a height in a stream takes.
func (s *stream) magnified(height box.Sum) box.Sum {
	if s.Magnification == 1000 {
		return height
	}
	return height / 1000 * box.Sum(s.Magnification)
}

func (r *room) take(use *streamUse, height box.Sum) {
	use.height += height
	r.goal -= r.frame.streams[use.number].magnified(height)
}

func (r *room) left() box.Sum { return r.goal - r.text.Height - r.text.Depth }

// fits reports whether a stream can take a height, if need be by shrinking the page.
func (r *room) fits(use *streamUse, height box.Sum) bool {
	s := r.frame.streams[use.number]
	need := s.magnified(height)
	return !use.full && (need <= 0 || need <= r.left()+shrinkOf(&r.text)) && use.height+height <= s.maxHeight
}

// space returns the height that a stream can still take without shrinking.
func (r *room) space(use *streamUse) box.Sum {
	s := r.frame.streams[use.number]
	space := r.left()
	if s.Magnification == 0 {
		space = box.Sum(hint.MaxDimen)
	} else if s.Magnification != 1000 {
		space = space / box.Sum(s.Magnification) * 1000
	}
	return min(space, s.maxHeight-use.height)
}

// tryWhole puts a part into a stream if all of it fits, and else changes nothing.
func (r *room) tryWhole(number uint8, p part, size box.Sum) bool {
	before := *r // use only appends to streams
	if use := r.use(number, p); r.fits(use, size) {
		r.take(use, size)
		return true
	}
	*r = before
	return false
}

// place distributes a part over the streams of its route other than the text,
// calls put for each piece, and returns what is left for the next page.
//
// With one stream this is TeX's treatment of an insertion. With more, the part
// goes whole to the first that has room for it. If none has, it fills them in
// turn, as text runs through columns.
func (r *room) place(s *stream, p part, put func(stream uint8, p part)) (rest part, waits bool) {
	route := slices.DeleteFunc(slices.Clone(s.route), func(number uint8) bool { return number == 0 })
	size := p.size()
	for i, number := range route {
		if r.tryWhole(number, p, size) {
			r.fill(route[:i], s.Preferred, p)
			put(number, p)
			return part{}, false
		}
	}
	if s.Ratio == 0 && len(route) > 1 && route[0] == s.Preferred {
		route = route[1:] // a preferred stream takes only what fits
	}
	wasSplit := false
	for i, number := range route {
		use := r.use(number, p)
		if use.full {
			continue
		}
		cut := p.splitTo(r.space(use))
		if use.full = true; cut.overfull && (i < len(route)-1 || wasSplit) {
			continue
		}
		r.take(use, cut.size)
		put(number, part{p.insert, p.from, cut.index})
		if !wasSplit {
			r.penalties += int64(cut.penalty)
		}
		if p, wasSplit = p.after(cut.index), true; p.empty() {
			return part{}, false
		}
	}
	if !wasSplit {
		r.penalties += int64(p.insert.Contents.Insertion.FloatingPenalty)
	}
	return p, true
}

// fill closes streams that a part has passed by, so that inserts stay in order.
func (r *room) fill(numbers []uint8, except uint8, p part) {
	for _, number := range numbers {
		if number != except {
			r.use(number, p).full = true
		}
	}
}
