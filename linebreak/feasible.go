package linebreak

import (
	"math"
	"slices"

	"github.com/hintread/hintread/linebreak/box"
)

type demerits int64

const awful demerits = math.MaxInt64 / 2

type fitness int32

const (
	veryLoose fitness = iota
	loose
	decent
	tight
	fitnessCount
)

// A feasible break is one that lines within tolerance lead to.
type feasible struct {
	start      totals // where the next line starts, less the margins
	total      demerits
	at         int32 // index of the item
	previous   int32 // index of the break before
	line       int32 // number of the next line
	fitness    fitness
	hyphenated bool
}

// A candidate is the best way so far to reach the current breakpoint with a
// last line of one fitness.
type candidate struct {
	total demerits
	from  int32
}

// hopelessRatio lets most lines be rejected as too loose without a division.
func hopelessRatio(threshold int32) box.Sum {
	if threshold >= box.InfiniteBadness {
		return 0
	}
	return box.Sum(math.Cbrt(float64(max(threshold, 0)+1)*(1<<18))) + 2
}

func (b *Breaker) forgetCandidates() {
	b.fewest = awful
	for i := range b.best {
		b.best[i].total = awful
	}
}

// try rates the lines from all active breaks to the item at, and reports
// whether the pass can go on.
func (b *Breaker) try(at int, penalty int32, hyphenated bool) bool {
	if penalty >= box.NoBreak {
		return true
	}
	forced := penalty <= box.ForcedBreak
	width, stretch := b.sum.width+b.margins.width, b.sum.stretch+b.margins.stretch
	// Most breakpoints are too early even for the longest line.
	if first := &b.breaks[b.active[0]]; !forced && first.line > b.distinct && b.onlyShorterFollow(b.active[0]) &&
		b.hopeless(first, b.usualWidth-(width-first.start.width), stretch) {
		return true
	}
	// Breaks compete only within a class: those before lines of the same number.
	class, lineWidth := int32(0), box.Sum(0)
	costs := b.costsOf(penalty, hyphenated, at == len(b.items))
	kept := 0
	for i := 0; i < len(b.active); i++ {
		index := b.active[i]
		from := &b.breaks[index]
		if from.line > class {
			// The last distinct line is followed by lines like all later ones.
			if b.fewest < awful && class != b.distinct {
				added := b.activate(at, hyphenated, kept)
				i, kept, from = i+added, kept+added, &b.breaks[index]
			}
			if class, lineWidth = math.MaxInt32, b.usualWidth; from.line <= b.distinct {
				_, shape := b.params.Shape(from.line)
				class, lineWidth = from.line, box.Sum(shape)
			}
		}

		shortfall := lineWidth - (width - from.start.width)
		if b.Steps++; !forced && b.hopeless(from, shortfall, stretch) {
			if class == math.MaxInt32 && b.onlyShorterFollow(index) {
				if kept < i {
					copy(b.active[kept:], b.active[i:])
					b.Steps += len(b.active) / 16
				}
				kept += len(b.active) - i
				break
			}
			b.active[kept] = index
			kept++
			continue
		}
		badness, fit := b.rate(from, shortfall)
		stays := badness <= box.InfiniteBadness && !forced
		if stays {
			b.active[kept] = index
			kept++
		}
		if !stays && b.pass.final && b.fewest == awful && kept == 0 && i == len(b.active)-1 {
			b.consider(index, fit, 0) // the last hope: an overfull line is better than none
		} else if badness <= b.pass.threshold {
			b.consider(index, fit, b.lineDemerits(from, badness, fit, &costs))
		}
	}
	b.active = b.active[:kept]
	if b.fewest < awful {
		b.activate(at, hyphenated, kept)
	}
	if len(b.breaks) >= b.pruneAt {
		b.prune()
	}
	return len(b.active) > 0 && !b.exhausted()
}

// hopeless reports whether a line is sure to be too loose.
func (b *Breaker) hopeless(from *feasible, shortfall, stretch box.Sum) bool {
	return shortfall > 0 && shortfall*297 >= b.pass.hopeless*(stretch-from.start.stretch) &&
		b.pass.hopeless > 0 && from.start.infinity == b.sum.infinity
}

// onlyShorterFollow reports whether the lines from all later breaks are
// hopeless if that from this one is.
func (b *Breaker) onlyShorterFollow(index int32) bool { return index >= b.orderedFrom }

func (b *Breaker) stretchesInfinitely(from *feasible) bool {
	if from.start.infinity == b.sum.infinity {
		return b.marginFil[0]|b.marginFil[1]|b.marginFil[2] != 0
	}
	now, then := &b.infinities[b.sum.infinity], &b.infinities[from.start.infinity]
	for order, margin := range b.marginFil {
		if now[order]-then[order]+margin != 0 {
			return true
		}
	}
	return false
}

// The functions from here to consider run for every candidate line. Their conditions are
// as good as random, so they choose between values instead of between paths,
// which compiles to conditional moves.

// rate returns the badness of a line, which exceeds InfiniteBadness if the
// line is overfull.
func (b *Breaker) rate(from *feasible, shortfall box.Sum) (int32, fitness) {
	const decentBadness, looseBadness = 12, 99
	shrink := b.sum.shrink + b.margins.shrink - from.start.shrink
	if -shortfall > shrink && shortfall <= 0 {
		return box.InfiniteBadness + 1, tight
	}
	if b.stretchesInfinitely(from) && shortfall > 0 {
		return 0, decent
	}
	flex, fair, poor := b.sum.stretch+b.margins.stretch-from.start.stretch, loose, veryLoose
	if shortfall <= 0 {
		flex, fair, poor = shrink, tight, tight
	}
	badness, fit := box.Badness(max(shortfall, -shortfall), flex), decent
	if badness > decentBadness {
		fit = fair
	}
	if badness > looseBadness {
		fit = poor
	}
	return badness, fit
}

// breakCosts are the demerits of a breakpoint itself.
type breakCosts struct{ penalty, afterHyphen demerits }

func (b *Breaker) costsOf(penalty int32, hyphenated, last bool) (costs breakCosts) {
	if squared := demerits(penalty) * demerits(penalty); penalty > 0 {
		costs.penalty = squared
	} else if penalty > box.ForcedBreak {
		costs.penalty = -squared
	}
	if hyphenated && last {
		costs.afterHyphen = demerits(b.params.FinalHyphenDemerits)
	} else if hyphenated {
		costs.afterHyphen = demerits(b.params.DoubleHyphenDemerits)
	}
	return costs
}

func (b *Breaker) lineDemerits(from *feasible, badness int32, fit fitness, costs *breakCosts) demerits {
	hyphens, adjacent := costs.afterHyphen, demerits(b.params.AdjDemerits)
	if !from.hyphenated {
		hyphens = 0
	}
	if step := fit - from.fitness; step*step <= 1 {
		adjacent = 0
	}
	d := demerits(b.params.LinePenalty) + demerits(badness)
	return min(d*d, 100_000_000) + costs.penalty + hyphens + adjacent
}

func (b *Breaker) consider(from int32, fit fitness, d demerits) {
	total, best := b.breaks[from].total+d, &b.best[fit]
	winner := best.from
	if total <= best.total { // of equal ways the later wins, as in TeX
		winner = from
	}
	best.from, best.total, b.fewest = winner, min(best.total, total), min(b.fewest, total)
}

// activate turns the candidates into active breaks at a place in the active
// list, and returns how many it added. A candidate that is worse than the best
// by more than AdjDemerits can never win, whatever its fitness.
func (b *Breaker) activate(at int, hyphenated bool, place int) (added int) {
	adjacent := demerits(b.params.AdjDemerits)
	limit := b.fewest + max(adjacent, -adjacent)
	start := b.startAfter(at)
	if last := &b.breaks[len(b.breaks)-1].start; start.width < last.width || start.stretch < last.stretch || start.infinity != last.infinity {
		b.orderedFrom = int32(len(b.breaks))
	}
	for fit := range fitnessCount {
		way := &b.best[fit]
		if way.total > limit {
			continue
		}
		index := int32(len(b.breaks))
		b.breaks = append(b.breaks, feasible{}) // filled in place, which spares a slow copy
		f := &b.breaks[index]
		f.start, f.total, f.at, f.previous = start, way.total, int32(at), way.from
		f.line, f.fitness, f.hyphenated = b.breaks[way.from].line+1, fit, hyphenated
		if place+added == len(b.active) {
			b.active = append(b.active, index)
		} else {
			b.active = slices.Insert(b.active, place+added, index)
			b.Steps += len(b.active) / 16
		}
		added++
	}
	b.forgetCandidates()
	return added
}
