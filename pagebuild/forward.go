package pagebuild

import (
	"io"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
	"github.com/hintread/hintread/pagebuild/internal/template"
)

// Forward pages are TeX's. The builder moves down the galley, adds up heights,
// hands inserts to their streams, and rates each legal break by how well the
// material so far would fill the page. When the page has become too full, or a
// break is forced, the cheapest break seen wins. What was decided about the
// inserts before that break stands; all after it is read again for the next page.

// flushBacklog is the number of waiting inserts from which they get pages of their own.
const flushBacklog = 64

// A start is a boundary with the material that it points to.
type start struct {
	spot    galley.Spot
	waiting []waiting
}

// A forwardPage is a page with what building it has found out.
type forwardPage struct {
	Page
	next    start
	hasText bool // a line with a word is on it, so it is surely not blank
}

type forwardBuilder struct {
	stock
	room
	page    Page
	waiting []waiting

	hasContent   bool        // anything but discarded items
	afterContent bool        // glue here would be a breakpoint
	hasText      bool        // a line with text is on the page
	anchored     bool        // a piece has given the page an anchor
	first        galley.Spot // the first box

	best struct {
		spot            galley.Spot
		pieces, waiting int
		hasText         bool
	}
}

// forwardFrom builds the page that starts at a boundary.
func forwardFrom(st stock, at boundary) (_ forwardPage, err error) {
	var from start
	if from.spot, err = st.galley.At(at.at); err != nil {
		return refuseDownTo(st, at, from.spot, err)
	}
	for _, h := range at.held {
		w, err := h.load(st.galley)
		if err != nil {
			return refuseDownTo(st, at, from.spot, err)
		}
		from.waiting = append(from.waiting, w)
	}
	return forward(st, at, from)
}

// forward is forwardFrom for a caller that has the boundary's material in hand.
func forward(st stock, at boundary, from start) (forwardPage, error) {
	s, err := st.galley.SkipSpace(from.spot)
	if err != nil {
		return refuseDownTo(st, at, s, err)
	}
	f := st.frameAt(s.Block)
	if err := st.problems.Tolerate(f.Err); err != nil {
		return forwardPage{}, err
	}
	b := forwardBuilder{stock: st, room: newRoom(f)}
	b.page = Page{start: at, template: f.Number, anchor: hint.Place{Top: s.Block.Start, At: s.Block.Start}}
	b.InsertPenalties = int64(len(from.waiting))
	for _, w := range from.waiting {
		b.insert(w, false)
	}
	if s, err = b.descend(s); err != nil {
		return refuseDownTo(st, at, s, err)
	}
	return b.finish(), nil
}

// descend takes items until the best break is known, and returns where it has stopped.
func (b *forwardBuilder) descend(s galley.Spot) (galley.Spot, error) {
	for steps := 0; ; steps++ {
		if s.Block.Closes() && !b.hasContent {
			return s, io.EOF
		}
		done, err := b.add(s)
		if err != nil || done {
			return s, err
		}
		switch s, err = b.galley.Following(s); {
		case err != nil:
			return s, err
		case steps > hint.MaxPageNodes:
			return s, galley.TooManyNodes(s.Block.Start)
		case len(b.waiting) > hint.MaxHeldInserts:
			return s, tooManyWaiting(s.Block.Start)
		}
	}
}

// add takes the next item and reports whether the page is complete.
func (b *forwardBuilder) add(s galley.Spot) (done bool, err error) {
	it := s.Item()
	// A paragraph is set for the template in force at its node, so it cannot
	// share a page with lines of another length.
	if s.Index == 0 && b.hasContent && b.templates.At(s.Block.Start).Area.HSize != b.frame.Area.HSize {
		done = b.consider(s, box.ForcedBreak)
		b.page.ragged = b.best.spot == s
		return done, nil
	}
	switch {
	case it.Kind == box.Nothing, it.Discardable() && !b.first.Exists():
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

func (b *forwardBuilder) glueFollows(s galley.Spot) (_ bool, err error) {
	for s, err = b.galley.Following(s); err == nil && s.Item().Kind == box.Nothing; {
		s, err = b.galley.Following(s)
	}
	return err == nil && s.Item().Kind == box.Glue, err
}

func (b *forwardBuilder) grow(it *box.Item) {
	addTo(&b.Totals, it)
	b.LimitDepth(b.frame.MaxDepth)
	b.hasContent, b.afterContent = true, allowsBreak(it)
}

func (b *forwardBuilder) addBox(s galley.Spot, it *box.Item) (done bool) {
	if !b.first.Exists() {
		penalty := int32(0)
		if len(b.waiting) >= flushBacklog {
			penalty = box.ForcedBreak
		}
		if b.afterContent && b.consider(s, penalty) {
			return true
		}
		b.first = s
		b.grow(new(box.Above(b.frame.TopSkip, it.Height)))
	}
	b.grow(it)
	b.hasText = b.hasText || it.HoldsText()
	return false
}

func (b *forwardBuilder) addInsert(s galley.Spot) (done bool) {
	it, hasBox := s.Item(), b.first.Exists()
	stream := b.streamOf(it)
	if stream == nil {
		return false
	}
	// Without a box there is no breakpoint, and a book that is all inserts
	// would be held over as a whole.
	overflows := func(w waiting) bool { return !b.streamOf(w.insert).Floats() }
	if !hasBox && (len(b.waiting) >= flushBacklog || slices.ContainsFunc(b.waiting, overflows)) {
		b.ForgetBreaks()
		return b.consider(s, box.ForcedBreak)
	}
	if stream.IsMark() {
		b.grow(it)
		return false
	}
	w := waiting{s.Address(), whole(it)}
	if b.blocked(stream) || !b.standsInText(stream, w) {
		b.insert(w, hasBox || len(b.page.pieces) > 0)
		return false
	}
	if hasBox {
		b.grow(new(w.spaceAbove()))
	}
	if done = b.addBox(s, new(w.asBox())); !done {
		b.put(w, template.Text)
	}
	return done
}

// blocked reports whether an earlier insert of the stream waits for the next page.
func (b *forwardBuilder) blocked(s *template.Stream) bool {
	return slices.ContainsFunc(b.waiting, func(w waiting) bool { return w.insert.Contents.Insertion.Stream == s.Number })
}

func (b *forwardBuilder) standsInText(s *template.Stream, w waiting) bool {
	text := slices.Index(s.Route, template.Text)
	if text < 0 || len(s.Route) == 1 { // there is no choice
		return text == 0
	}
	size := w.size()
	for _, number := range s.Route[:text] {
		if trial := b.clone(); trial.tryWhole(number, w.part, size) {
			return false
		}
	}
	return size+b.spaceAbove(w) <= b.Left()
}

func (b *forwardBuilder) spaceAbove(w waiting) box.Sum {
	if !b.first.Exists() {
		return 0
	}
	return box.Sum(w.spaceAbove().Width)
}

// insert hands an insert to the streams. A figure that does not fit waits whole
// if it may, so that it can head the next page.
func (b *forwardBuilder) insert(w waiting, mayWait bool) {
	stream := b.streamOf(w.insert)
	if stream == nil || stream.IsMark() { // held over from a page with another template
		return
	}
	b.hasContent, b.afterContent = true, true
	switch {
	case len(stream.Aside) == 0:
		addTo(&b.Totals, new(w.asBox()))
		b.put(w, template.Text)
	case stream.Floats() && (mayWait || len(b.page.pieces) > 0):
		if b.blocked(stream) || !b.floatWhole(stream, w) {
			b.waiting = append(b.waiting, w)
		}
	default:
		rest, waits := b.place(stream, w.part, func(number uint8, p part) { b.put(waiting{w.at, p}, number) })
		if waits {
			b.waiting = append(b.waiting, waiting{w.at, rest})
		}
	}
}

// floatWhole puts a figure into the first stream beside the text that has room for it.
func (b *forwardBuilder) floatWhole(stream *template.Stream, w waiting) (placed bool) {
	size := w.size()
	for _, number := range stream.Aside {
		if trial := b.clone(); trial.tryWhole(number, w.part, size) && trial.Left() >= b.spaceAbove(w) {
			b.room = trial
			b.put(w, number)
			return true
		}
	}
	return false
}

func (b *forwardBuilder) put(w waiting, stream uint8) {
	b.page.pieces = append(b.page.pieces, w.shownIn(stream))
	if anchor, found := w.anchor(); found && !b.anchored {
		b.page.anchor, b.anchored = anchor, true
	}
}

// consider rates a break and reports whether no later one can be better.
func (b *forwardBuilder) consider(s galley.Spot, penalty int32) (done bool) {
	verdict := b.Consider(penalty)
	if verdict.Best {
		b.best.spot, b.best.pieces, b.best.waiting, b.best.hasText = s, len(b.page.pieces), len(b.waiting), b.hasText
	}
	return verdict.Final
}

func (b *forwardBuilder) finish() forwardPage {
	page, next := b.page, start{b.best.spot, b.waiting[:b.best.waiting]}
	page.pieces = page.pieces[:b.best.pieces:b.best.pieces]
	if next.spot.Block.Closes() { // it closes each page until no insert waits
		page.closed, next.spot.Index = next.spot.Index > 0, 0
	}
	page.end.at = next.spot.Address()
	for _, w := range next.waiting {
		page.end.held = append(page.end.held, w.held())
	}
	if b.first.Exists() && b.first.Address().Before(page.end.at) {
		page.anchor = placeOf(b.first.Block.Start, b.first.Item())
	}
	return forwardPage{page, next, b.best.hasText}
}
