package knuthplass

import (
	"math"

	"github.com/hintread/hintread/internal/scaled"
)

// Demerits are the cost of lines.
type Demerits int64

// mostForBadness bounds what a line costs by its badness and the line penalty.
const mostForBadness Demerits = 100_000_000

// Fitness tells how tightly a line is set.
type Fitness int8

const (
	veryLoose Fitness = iota
	loose
	decent
	tight
	fitnessCount
)

// Overfull is the badness of a line that cannot shrink enough.
const Overfull = scaled.InfiniteBadness + 1

// A Setting tells how far a line's glue is stretched or shrunk. It is known
// only where LastLineFit needs it.
type Setting struct {
	Shortfall scaled.Length
	Glue      scaled.Length // the finite stretch or shrink; of the last line, how much of it is used
}

type rating struct {
	badness int32
	fitness Fitness
	set     Setting
}

// A ratio remembers the rules' hopeless for a threshold, which seldom changes.
type ratio struct {
	threshold int32
	value     scaled.Sum
}

// hopeless lets most lines be rejected as too loose without a division.
func (r *ratio) hopeless(threshold int32) scaled.Sum {
	if threshold >= scaled.InfiniteBadness {
		return 0
	}
	if r.value == 0 || r.threshold != threshold {
		*r = ratio{threshold, scaled.Sum(math.Cbrt(float64(max(threshold, 0)+1)*(1<<18))) + 2}
	}
	return r.value
}

// hopeless reports whether a line is sure to be too loose.
func (s *Search) hopeless(from *feasible, shortfall scaled.Sum) bool {
	return shortfall > 0 && shortfall*297 >= s.rules.hopeless*(s.sum.stretch-from.start.stretch) &&
		s.rules.hopeless > 0 && from.start.infinity == s.sum.infinity
}

// infiniteStretch returns that of the line from a break.
func (s *Search) infiniteStretch(from *feasible) infinity {
	now, then, margins := infinityOf(&s.infinities[s.sum.infinity]), infinityOf(&s.infinities[from.start.infinity]), infinityOf(&s.params.Margins.Stretch)
	return infinity{now.fil - then.fil + margins.fil, now.fill - then.fill + margins.fill, now.filll - then.filll + margins.filll}
}

// rateFilled corrects the rating of a line that may have infinite stretch.
func (s *Search) rateFilled(from *feasible, shortfall scaled.Sum, line rating) rating {
	infinite := s.infiniteStretch(from)
	if shortfall > 0 && infinite != (infinity{}) {
		line = rating{fitness: decent}
	}
	if s.rules.fitsLastLine {
		return s.fitLastLine(from, shortfall, infinite, line)
	}
	return line
}

// The conditions of the next two functions are as good as random, so they choose
// between values instead of between paths, which compiles to conditional moves.

func rateFinite(shortfall, stretch, shrink scaled.Sum) rating {
	const decentBadness, looseBadness = 12, 99
	if -shortfall > shrink && shortfall <= 0 {
		return rating{badness: Overfull, fitness: tight}
	}
	flex, fair, poor := stretch, int32(loose), int32(veryLoose)
	if shortfall <= 0 {
		flex, fair, poor = shrink, int32(tight), int32(tight)
	}
	badness, fit := scaled.Badness(max(shortfall, -shortfall), flex), int32(decent)
	if badness > decentBadness {
		fit = fair
	}
	if badness > looseBadness {
		fit = poor
	}
	return rating{badness: badness, fitness: Fitness(fit)}
}

func (s *Search) demerits(from *feasible, line rating) Demerits {
	hyphens, adjacent := s.point.afterHyphen, Demerits(s.params.AdjDemerits)
	if !from.hyphenated {
		hyphens = 0
	}
	if step := line.fitness - from.fitness; step*step <= 1 {
		adjacent = 0
	}
	d := Demerits(s.params.LinePenalty) + Demerits(line.badness)
	return min(d*d, mostForBadness) + s.point.cost + hyphens + adjacent
}
