package knuthplass

import "github.com/hintread/hintread/internal/scaled"

// Many ways may lead to one breakpoint, and most can be forgotten at once. If two
// ways leave the rest of the paragraph the same choices, only the cheaper can be
// part of the best way overall. They do so if their last lines are equally tight,
// since a tight line beside a loose one costs extra, and if the lines still to
// come have the same widths. So the active breaks are taken in groups: one for
// each line number while that number matters, and one for all the later lines.
// Each group yields at most one new active break for each fitness.

// A breakpoint is the place that is being tried.
type breakpoint struct {
	at                       int
	penalty                  int32
	forced, hyphenated, last bool

	cost        Demerits // of the penalty
	afterHyphen Demerits // for following a hyphenated line
}

// Try offers a breakpoint, and reports whether the pass can go on.
func (s *Search) Try(at int, penalty int32, hyphenated bool) bool {
	return penalty >= scaled.NoBreak || penalty > scaled.ForcedBreak && s.TooEarly() || s.try(at, penalty, hyphenated, false)
}

// TooEarly reports whether even the longest line to here is far too short, as
// it is at most breakpoints. Asking this first saves the call of Try.
func (s *Search) TooEarly() bool {
	shortfall := s.longest.width - s.sum.width
	return shortfall > 0 && shortfall*297 >= s.rules.hopeless*(s.sum.stretch-s.longest.stretch) && s.longest.infinity == s.sum.infinity
}

// findLongest notes where the longest line starts, with the width at which it
// is full. If it is not known which line that is, no breakpoint is too early.
func (s *Search) findLongest() {
	first := s.active[0]
	s.longest = s.history.breaks[first].start
	if s.longest.width += s.rules.usualWidth; !s.onlyShorterFollow(first) || s.rules.hopeless == 0 {
		s.longest.infinity = -1
	}
}

// End offers the end of the paragraph.
func (s *Search) End(at int) { s.ended = s.try(at, scaled.ForcedBreak, true, true) }

func (s *Search) try(at int, penalty int32, hyphenated, last bool) bool {
	s.arriveAt(at, penalty, hyphenated, last)
	// The active list is built anew: each group's survivors, then its new breaks.
	waiting := s.active
	if s.active = s.active[:0]; s.rules.distinct > 0 {
		waiting = s.tryEarlyGroups(waiting)
	}
	s.tryGroup(waiting, true)
	s.activate()
	if len(s.history.breaks) >= s.history.pruneAt {
		s.history.prune(s.active)
	}
	if len(s.active) == 0 || s.exhausted() {
		return false
	}
	s.findLongest()
	return true
}

func (s *Search) arriveAt(at int, penalty int32, hyphenated, last bool) {
	p := &s.point
	p.at, p.penalty, p.hyphenated, p.last = at, max(penalty, scaled.ForcedBreak), hyphenated, last
	p.forced = penalty <= scaled.ForcedBreak
	if p.cost = Demerits(penalty) * Demerits(max(penalty, -penalty)); p.forced {
		p.cost = 0
	}
	switch p.afterHyphen = 0; {
	case last:
		p.afterHyphen = Demerits(s.params.FinalHyphenDemerits)
	case hyphenated:
		p.afterHyphen = Demerits(s.params.DoubleHyphenDemerits)
	}
}

// tryEarlyGroups tries all groups but the last, which it returns.
func (s *Search) tryEarlyGroups(waiting []int32) []int32 {
	if s.groupSize(waiting) == len(waiting) {
		return waiting
	}
	s.spare = append(s.spare[:0], waiting...) // new breaks would overwrite waiting ones
	waiting = s.spare
	for size := s.groupSize(waiting); size < len(waiting); size = s.groupSize(waiting) {
		s.tryGroup(waiting[:size], false)
		s.activate()
		waiting = waiting[size:]
	}
	return waiting
}

// groupSize returns how many of the waiting breaks compete with the first.
func (s *Search) groupSize(waiting []int32) int {
	breaks := s.history.breaks
	line := breaks[waiting[0]].line
	if line >= s.rules.distinct {
		return len(waiting)
	}
	size := 1
	for size < len(waiting) && breaks[waiting[size]].line == line {
		size++
	}
	return size
}

// tryGroup rates the line from each break of a group to the breakpoint. Lines
// within tolerance become candidates, and breaks that can start a longer line stay active.
func (s *Search) tryGroup(group []int32, lastGroup bool) {
	for i, index := range group {
		s.Steps++
		from := &s.history.breaks[index]
		shortfall := s.room(from) - (s.sum.width - from.start.width)
		if s.hopeless(from, shortfall) && !s.point.forced {
			if s.onlyShorterFollow(index) {
				const copiesPerStep = 16
				s.active = append(s.active, group[i:]...)
				s.Steps += (len(group) - i) / copiesPerStep
				return
			}
			s.active = append(s.active, index)
			continue
		}

		line := rateFinite(shortfall, s.sum.stretch-from.start.stretch, s.sum.shrink-from.start.shrink)
		if from.start.infinity != s.sum.infinity || s.rules.marginsFill || s.rules.fitsLastLine {
			line = s.rateFilled(from, shortfall, line)
		}
		if line.badness != Overfull && !s.point.forced {
			s.active = append(s.active, index)
		} else if lastGroup && i == len(group)-1 && s.noOtherWay() {
			s.consider(index, line, 0, true) // a bad line is better than none
			return
		}
		if line.badness <= s.rules.threshold {
			s.consider(index, line, s.demerits(from, line), false)
		}
	}
}

// noOtherWay reports whether the paragraph is lost if the last waiting break is dropped.
func (s *Search) noOtherWay() bool {
	return s.rules.final && len(s.active) == 0 && s.candidates.fewest == s.rules.awful
}

// room returns how long the line from a break may be.
func (s *Search) room(from *feasible) scaled.Sum {
	if from.line > s.rules.plainAfter {
		return s.rules.usualWidth
	}
	return s.unusualRoom(from)
}

func (s *Search) unusualRoom(from *feasible) scaled.Sum {
	room := scaled.Sum(s.text.LineWidth(from.line))
	if s.params.Protrusion != nil {
		room += scaled.Sum(s.params.Protrusion(int(from.at), s.point.at))
	}
	return room
}

// onlyShorterFollow reports whether the lines from all later active breaks are
// hopeless if that from this one is.
func (s *Search) onlyShorterFollow(index int32) bool {
	return index >= s.history.orderedFrom && s.history.breaks[index].line > s.rules.distinct
}

// candidates are the best ways so far from a group to the breakpoint.
type candidates struct {
	best   [fitnessCount]candidate // by the fitness of the last line
	fewest Demerits
}

type candidate struct {
	total Demerits
	from  int32
	set   Setting
}

func (c *candidates) forget(awful Demerits) {
	c.fewest = awful
	c.best[veryLoose].total, c.best[loose].total, c.best[decent].total, c.best[tight].total = awful, awful, awful, awful
}

// consider lets the way through a break compete with the others.
func (s *Search) consider(from int32, line rating, cost Demerits, lastResort bool) {
	if s.params.Tracer != nil {
		s.params.Tracer.Line(TracedLine{s.point.at, from, line.badness, s.point.penalty, cost, lastResort})
	}
	total, best := s.history.breaks[from].total+cost, &s.candidates.best[line.fitness]
	if s.params.ShortDemerits {
		total = Demerits(int32(total))
	}
	if s.rules.fitsLastLine && total <= best.total {
		best.set = line.set
	}
	winner := best.from
	if total <= best.total { // of equal ways the later wins, as in TeX
		winner = from
	}
	best.from, best.total = winner, min(best.total, total)
	s.candidates.fewest = min(s.candidates.fewest, total)
}

// activate turns the candidates, if there are any, into active breaks.
func (s *Search) activate() {
	if s.candidates.fewest < s.rules.awful {
		s.addBreaks()
	}
}

// addBreaks leaves out a candidate that is worse than the best by more than
// AdjDemerits: it can never win, whatever its fitness.
func (s *Search) addBreaks() {
	adjacent := Demerits(s.params.AdjDemerits)
	limit := min(s.candidates.fewest+max(adjacent, -adjacent), s.rules.awful-1)
	start := s.nextStart()
	s.history.noteOrder(start)
	for fit := range fitnessCount {
		way := &s.candidates.best[fit]
		if way.total > limit {
			continue
		}
		index, f := s.history.add()
		f.start, f.total, f.at, f.previous, f.set = start, way.total, int32(s.point.at), way.from, way.set
		f.line, f.fitness, f.hyphenated = s.history.breaks[way.from].line+1, fit, s.point.hyphenated
		s.active = append(s.active, index)
		if s.params.Tracer != nil {
			s.params.Tracer.Break(TracedBreak{index, f.previous, f.line - 1, fit, f.hyphenated, f.total, s.rules.fitsLastLine, f.set})
		}
	}
	s.candidates.forget(s.rules.awful)
}

// nextStart returns the totals at which the line after the breakpoint starts.
func (s *Search) nextStart() totals {
	start, skipped, margins := s.sum, &s.skipped, &s.params.Margins
	*skipped = Span{}
	s.text.Skipped(s.point.at, skipped)
	start.width += skipped.Width - margins.Width
	start.stretch += skipped.Stretch[scaled.Finite] - margins.Stretch[scaled.Finite]
	start.shrink += skipped.Shrink - margins.Shrink
	if infinityOf(&skipped.Stretch) != (infinity{}) {
		start.infinity = s.withInfinity(&skipped.Stretch)
	}
	return start
}
