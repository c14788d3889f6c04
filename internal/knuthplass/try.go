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

	width, stretch, shrink scaled.Sum // the running totals, with the margins
	cost                   Demerits   // of the penalty
	afterHyphen            Demerits   // for following a hyphenated line
}

// Try offers a breakpoint, and reports whether the pass can go on.
func (s *Search) Try(at int, penalty int32, hyphenated bool) bool {
	if penalty >= scaled.NoBreak || penalty > scaled.ForcedBreak && s.tooEarly() {
		return true
	}
	return s.try(at, penalty, hyphenated, false)
}

// End offers the end of the paragraph.
func (s *Search) End(at int) { s.ended = s.try(at, scaled.ForcedBreak, true, true) }

// tooEarly reports whether even the longest line to here is far too short, as
// it is at most breakpoints.
func (s *Search) tooEarly() bool {
	first, margins := &s.history.breaks[s.active[0]], &s.params.Margins
	shortfall := s.rules.usualWidth - (s.sum.width + margins.Width - first.start.width)
	return s.onlyShorterFollow(s.active[0]) && s.hopeless(first, shortfall, s.sum.stretch+margins.Stretch[scaled.Finite])
}

func (s *Search) try(at int, penalty int32, hyphenated, last bool) bool {
	s.arriveAt(at, penalty, hyphenated, last)
	// The active list is built anew: each group's survivors, then its new breaks.
	s.previous, s.active = s.active, s.previous[:0]
	for waiting := s.previous; len(waiting) > 0; {
		size := s.groupSize(waiting)
		s.tryGroup(waiting[:size], size == len(waiting))
		if s.candidates.fewest < s.rules.awful {
			s.activate()
		}
		waiting = waiting[size:]
	}
	if len(s.history.breaks) >= s.history.pruneAt {
		s.history.prune(s.active)
	}
	return len(s.active) > 0 && !s.exhausted()
}

func (s *Search) arriveAt(at int, penalty int32, hyphenated, last bool) {
	p, margins := &s.point, &s.params.Margins
	p.at, p.penalty, p.hyphenated, p.last = at, max(penalty, scaled.ForcedBreak), hyphenated, last
	p.forced = penalty <= scaled.ForcedBreak
	p.width, p.stretch, p.shrink = s.sum.width+margins.Width, s.sum.stretch+margins.Stretch[scaled.Finite], s.sum.shrink+margins.Shrink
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
		shortfall := s.shortfall(from)
		if !s.point.forced && s.hopeless(from, shortfall, s.point.stretch) {
			if s.onlyShorterFollow(index) {
				const copiesPerStep = 16
				s.active = append(s.active, group[i:]...)
				s.Steps += (len(group) - i) / copiesPerStep
				return
			}
			s.active = append(s.active, index)
			continue
		}

		line := s.rate(from, shortfall)
		if s.rules.fitsLastLine {
			line = s.fitLastLine(from, shortfall, line)
		}
		if line.badness != Overfull && !s.point.forced {
			s.active = append(s.active, index)
		}
		switch noOtherWay := len(s.active) == 0 && lastGroup && i == len(group)-1 && s.candidates.fewest == s.rules.awful; {
		case noOtherWay && s.rules.final: // a bad line is better than none
			s.consider(index, line, 0, true)
		case line.badness <= s.rules.threshold:
			s.consider(index, line, s.demerits(from, line), false)
		}
	}
}

// shortfall returns how much the line from a break must stretch.
func (s *Search) shortfall(from *feasible) scaled.Sum {
	room := s.rules.usualWidth
	if from.line <= s.params.SpecialLines || s.params.Protrusion != nil {
		room = s.unusualRoom(from)
	}
	return room - (s.point.width - from.start.width)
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
	for i := range c.best {
		c.best[i].total = awful
	}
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
	winner, set := best.from, best.set
	if total <= best.total { // of equal ways the later wins, as in TeX
		winner, set = from, line.set
	}
	best.from, best.set, best.total = winner, set, min(best.total, total)
	s.candidates.fewest = min(s.candidates.fewest, total)
}

// activate turns the candidates into active breaks. One that is worse than the
// best by more than AdjDemerits can never win, whatever its fitness.
func (s *Search) activate() {
	adjacent := Demerits(s.params.AdjDemerits)
	limit := min(s.candidates.fewest+max(adjacent, -adjacent), s.rules.awful-1)
	start := s.nextStart()
	s.history.noteOrder(&start)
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
	start, skipped := s.sum, &s.skipped
	*skipped = Span{}
	s.text.Skipped(s.point.at, skipped)
	start.width += skipped.Width
	start.stretch += skipped.Stretch[scaled.Finite]
	start.shrink += skipped.Shrink
	if skipped.Stretch[scaled.Fil]|skipped.Stretch[scaled.Fill]|skipped.Stretch[scaled.Filll] != 0 {
		s.addInfinity(&start, infinityOf(&skipped.Stretch))
	}
	return start
}
