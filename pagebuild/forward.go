package pagebuild

import (
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// Forward pages are TeX's. The builder moves down the galley, adds up heights,
// hands inserts to their streams, and rates each legal break by how well the
// material so far would fill the page. When the page has become too full, or a
// break is forced, the cheapest break seen wins. What was decided about the
// inserts before that break stands; all after it is read again for the next page.

// flushBacklog is the number of waiting inserts from which they get pages of their own.
const flushBacklog = 64

// A waiting insert is a held one with its contents.
type waiting struct {
	at address
	part
}

// A start is a boundary with the material that it points to.
type start struct {
	spot    spot
	waiting []waiting
}

type forwardBuilder struct {
	*galley
	room
	page    Page
	waiting []waiting

	hasBox       bool
	hasContent   bool // anything but discarded items
	afterContent bool // glue here would be a breakpoint
	hasText      bool // a line with text is on the page
	anchored     bool // a piece has given the page an anchor
	first        spot // the first box

	least int64
	best  struct {
		spot            spot
		pieces, waiting int
		hasText         bool
	}
}

// forward builds the page at from. It also returns the start of the next one,
// and whether the page is known to show text.
func (g *galley) forward(at boundary, from start) (page Page, next start, hasText bool, err error) {
	s, err := g.skipSpace(from.spot)
	if err != nil {
		return page, next, false, err
	}
	f := g.layout.templates.at(s.block.start).frame()
	if err := g.layout.tolerate(f.err); err != nil {
		return page, next, false, err
	}
	b := forwardBuilder{galley: g, room: newRoom(f), least: awful}
	b.page = Page{start: at, template: f.number, anchor: hint.Place{Top: s.block.start, At: s.block.start}}
	b.penalties = int64(len(from.waiting))
	for _, w := range from.waiting {
		b.insert(w, false)
	}
	for steps := 0; ; steps++ {
		if g.closes(s.block) && !b.hasContent {
			return page, next, false, io.EOF
		}
		done, err := b.add(s)
		switch {
		case err != nil:
		case done:
			return b.finish()
		case steps > hint.MaxPageNodes:
			err = tooManyNodes(s.block.start)
		case len(b.waiting) > hint.MaxHeldInserts:
			err = tooManyWaiting(s.block.start)
		default:
			s, err = g.following(s)
		}
		if err != nil {
			return page, next, false, err
		}
	}
}

// add takes the next item and reports whether the page is complete.
func (b *forwardBuilder) add(s spot) (done bool, err error) {
	it := s.item()
	// A paragraph is set for the template in force at its node, so it cannot
	// share a page with lines of another length.
	if s.index == 0 && b.hasContent && b.layout.templates.at(s.block.start).area.hsize != b.frame.area.hsize {
		done = b.consider(s, box.ForcedBreak)
		b.page.ragged = b.best.spot == s
		return done, nil
	}
	switch {
	case it.Kind == box.Nothing, it.Discardable() && !b.hasBox:
		return false, nil
	case it.Kind == box.Insert:
		return b.addInsert(s), nil
	case it.Solid():
		return b.addBox(s, it), nil
	}
	beforeGlue := false
	if it.Kind == box.Kern {
		if beforeGlue, err = b.glueFollows(s); err != nil {
			return false, err
		}
	}
	if penalty, legal := breakAt(it, b.afterContent, beforeGlue); legal && b.consider(s, penalty) {
		return true, nil
	}
	b.grow(it)
	return false, nil
}

func (g *galley) glueFollows(s spot) (_ bool, err error) {
	for s, err = g.following(s); err == nil && s.item().Kind == box.Nothing; {
		s, err = g.following(s)
	}
	return err == nil && s.item().Kind == box.Glue, err
}

func (b *forwardBuilder) grow(it *box.Item) {
	b.text.AddV(it)
	b.text.LimitDepth(b.frame.maxDepth)
	b.hasContent, b.afterContent = true, allowsBreak(it)
}

func (b *forwardBuilder) addBox(s spot, it *box.Item) (done bool) {
	if !b.hasBox {
		penalty := int32(0)
		if len(b.waiting) >= flushBacklog {
			penalty = box.ForcedBreak
		}
		if b.afterContent && b.consider(s, penalty) {
			return true
		}
		b.hasBox, b.first = true, s
		b.grow(new(box.Above(b.frame.topSkip, it.Height)))
	}
	b.grow(it)
	b.hasText = b.hasText || it.HoldsText()
	return false
}

func (b *forwardBuilder) addInsert(s spot) (done bool) {
	it := s.item()
	stream := b.frame.streamOf(it)
	if stream == nil {
		return false
	}
	// Without a box there is no breakpoint, and a book that is all inserts
	// would be held over as a whole.
	overflows := func(w waiting) bool { return !b.frame.streamOf(w.insert).floats() }
	if !b.hasBox && (len(b.waiting) >= flushBacklog || slices.ContainsFunc(b.waiting, overflows)) {
		b.least = awful
		return b.consider(s, box.ForcedBreak)
	}
	if stream.Kind != hint.NormalStream {
		b.grow(it)
		return false
	}
	w := waiting{s.address(), whole(it)}
	if slices.Contains(stream.route, 0) && !b.blocked(stream) && b.standsInText(stream, w) {
		if b.hasBox {
			b.grow(new(w.spaceAbove()))
		}
		if b.addBox(s, new(w.asBox())) {
			return true
		}
		b.put(w.at, 0, w.part)
		return false
	}
	b.insert(w, b.hasBox || len(b.page.pieces) > 0)
	return false
}

// blocked reports whether an earlier insert of the stream waits for the next page.
func (b *forwardBuilder) blocked(s *stream) bool {
	return slices.ContainsFunc(b.waiting, func(w waiting) bool { return w.insert.Contents.Insertion.Stream == s.Number })
}

func (b *forwardBuilder) standsInText(s *stream, w waiting) bool {
	if len(s.route) == 1 { // there is no other place for it
		return true
	}
	size := w.size()
	if !s.floats() { // the text is the last resort
		for _, number := range s.route[:slices.Index(s.route, 0)] {
			if trial := b.clone(); trial.tryWhole(number, w.part, size) {
				return false
			}
		}
	}
	return size+b.spaceAbove(w) <= b.left()
}

func (b *forwardBuilder) spaceAbove(w waiting) box.Sum {
	if !b.hasBox {
		return 0
	}
	return box.Sum(w.spaceAbove().Width)
}

// insert hands an insert to the streams. A figure that does not fit waits whole
// if it may, so that it can head the next page.
func (b *forwardBuilder) insert(w waiting, mayWait bool) {
	stream := b.frame.streamOf(w.insert)
	if stream == nil || stream.Kind != hint.NormalStream { // held over from a page with another template
		return
	}
	b.hasContent, b.afterContent = true, true
	if len(stream.route) == 1 && stream.floats() {
		b.text.AddV(new(w.asBox()))
		b.put(w.at, 0, w.part)
		return
	}
	if stream.floats() && (mayWait || len(b.page.pieces) > 0) {
		size := w.size()
		if !b.blocked(stream) {
			for _, number := range stream.route[1:] {
				if trial := b.clone(); trial.tryWhole(number, w.part, size) && trial.left() >= b.spaceAbove(w) {
					b.room = trial
					b.put(w.at, number, w.part)
					return
				}
			}
		}
		b.waiting = append(b.waiting, w)
		return
	}
	rest, waits := b.place(stream, w.part, func(number uint8, p part) { b.put(w.at, number, p) })
	if waits {
		b.waiting = append(b.waiting, waiting{w.at, rest})
	}
}

func (b *forwardBuilder) put(at address, stream uint8, p part) {
	shown := piece{held{at, int32(p.from)}, int32(p.to), stream}
	b.page.pieces = append(b.page.pieces, shown)
	if anchor, found := anchorIn(shown, p.insert); found && !b.anchored {
		b.page.anchor, b.anchored = anchor, true
	}
}

// consider rates a break and reports whether no later one can be better.
func (b *forwardBuilder) consider(s spot, penalty int32) (done bool) {
	c := cost(badness(&b.text, b.goal), penalty, b.penalties)
	if c <= b.least {
		b.least = c
		b.best.spot, b.best.pieces, b.best.waiting, b.best.hasText = s, len(b.page.pieces), len(b.waiting), b.hasText
	}
	return c == awful || penalty <= box.ForcedBreak
}

func (b *forwardBuilder) finish() (Page, start, bool, error) {
	page, next := b.page, start{b.best.spot, b.waiting[:b.best.waiting]}
	page.pieces = page.pieces[:b.best.pieces:b.best.pieces]
	if b.closes(next.spot.block) { // it closes each page until no insert waits
		page.closed, next.spot.index = next.spot.index > 0, 0
	}
	page.end.at = next.spot.address()
	for _, w := range next.waiting {
		page.end.held = append(page.end.held, held{w.at, int32(w.from)})
	}
	if b.first.block != nil && b.first.address().compare(page.end.at) < 0 {
		page.anchor = placeOf(b.first.block.start, b.first.item())
	}
	return page, next, b.best.hasText, nil
}

func tooManyWaiting(pos hint.Pos) error {
	return hint.Errorf(pos, "more than %d footnotes or figures wait for a page", hint.MaxHeldInserts)
}
