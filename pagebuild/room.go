package pagebuild

import (
	"slices"

	"github.com/hintread/hintread/internal/vbreak"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/template"
)

// A room keeps account of the space on a page that is being built, in either
// direction, with the template's streams as TeX's classes of insertions.
type room struct {
	vbreak.Page
	frame   *template.Frame
	streams []streamUse
}

type streamUse struct {
	vbreak.Class
	number uint8
	full   bool // later inserts would get ahead of one that did not fit
}

func newRoom(f *template.Frame) room { return room{Page: vbreak.Page{Goal: f.Goal}, frame: f} }

func (r *room) clone() room {
	c := *r
	c.streams = slices.Clone(r.streams)
	return c
}

func (r *room) streamOf(insert *box.Item) *template.Stream { return r.frame.Streams.Of(insert) }

// use returns the account of a stream. Opening it reserves the room for the
// stream's before and after lists, and for its top skip above first.
func (r *room) use(number uint8, first part) *streamUse {
	if i := slices.IndexFunc(r.streams, func(u streamUse) bool { return u.number == number }); i >= 0 {
		return &r.streams[i]
	}
	s := r.frame.Streams[number]
	r.Reserve(s.Surrounded.Width, s.Surrounded.Stretch, s.Surrounded.StretchOrder, s.Surrounded.Shrink)
	r.streams = append(r.streams, streamUse{Class: vbreak.Class{Magnification: int32(s.Magnification), Limit: s.Limit}, number: number})
	use := &r.streams[len(r.streams)-1]
	if s.Skip.Width > 0 {
		var toBaseline box.Extent
		for _, it := range first.items() {
			if toBaseline.AddV(it); it.Solid() {
				r.Take(&use.Class, box.Sum(box.Above(s.Skip, toBaseline.Height.Scaled()).Width))
				break
			}
		}
	}
	return use
}

// takes reports whether a stream can take a height, if need be by shrinking the page.
func (r *room) takes(use *streamUse, height box.Sum) bool {
	return !use.full && r.Fits(&use.Class, height)
}

// tryWhole puts a part into a stream if all of it fits, and else changes nothing.
func (r *room) tryWhole(number uint8, p part, size box.Sum) bool {
	before := *r // use only appends to streams
	if use := r.use(number, p); r.takes(use, size) {
		r.Take(&use.Class, size)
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
func (r *room) place(s *template.Stream, p part, put func(stream uint8, p part)) (rest part, waits bool) {
	route, size := s.Aside, p.size()
	for i, number := range route {
		if r.tryWhole(number, p, size) {
			r.closeAllBut(s.Preferred, route[:i], p)
			put(number, p)
			return part{}, false
		}
	}
	if s.Ratio == 0 && len(route) > 1 && route[0] == s.Preferred {
		route = route[1:] // a preferred stream takes only what fits
	}
	return r.runThrough(route, p, put)
}

// runThrough is place for a part that must be split.
func (r *room) runThrough(route []uint8, p part, put func(stream uint8, p part)) (rest part, waits bool) {
	wasSplit := false
	for i, number := range route {
		use := r.use(number, p)
		if use.full {
			continue
		}
		cut := p.splitTo(r.Space(&use.Class))
		if use.full = true; cut.Overfull && (i < len(route)-1 || wasSplit) {
			continue
		}
		r.Take(&use.Class, cut.Size)
		put(number, part{p.insert, p.from, cut.Index})
		if !wasSplit {
			r.InsertPenalties += int64(cut.Penalty)
		}
		if p, wasSplit = p.after(cut.Index), true; p.empty() {
			return part{}, false
		}
	}
	if !wasSplit {
		r.InsertPenalties += int64(p.insert.Contents.Insertion.FloatingPenalty)
	}
	return p, true
}

// closeAllBut closes streams that a part has passed by, so that inserts stay in order.
func (r *room) closeAllBut(except uint8, passed []uint8, p part) {
	for _, number := range passed {
		if number != except {
			r.use(number, p).full = true
		}
	}
}
