package knuthplass

import (
	"math"

	"github.com/hintread/hintread/internal/scaled"
)

// Demerits are the cost of lines.
type Demerits int64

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

// hopelessRatio lets most lines be rejected as too loose without a division.
func hopelessRatio(threshold int32) scaled.Sum {
	if threshold >= scaled.InfiniteBadness {
		return 0
	}
	return scaled.Sum(math.Cbrt(float64(max(threshold, 0)+1)*(1<<18))) + 2
}

// hopeless reports whether a line is sure to be too loose, given the running total of stretch.
func (s *Search) hopeless(from *feasible, shortfall, stretch scaled.Sum) bool {
	return shortfall > 0 && shortfall*297 >= s.rules.hopeless*(stretch-from.start.stretch) &&
		s.rules.hopeless > 0 && from.start.infinity == s.sum.infinity
}

// infiniteStretch returns that of the line from a break.
func (s *Search) infiniteStretch(from *feasible) infinity {
	return s.infinities[s.sum.infinity].minus(s.infinities[from.start.infinity]).plus(infinityOf(&s.params.Margins.Stretch))
}

// rate returns the badness and fitness of the line from a break.
func (s *Search) rate(from *feasible, shortfall scaled.Sum) rating {
	mayFill := from.start.infinity != s.sum.infinity || s.rules.marginsFill
	if mayFill && shortfall > 0 && s.infiniteStretch(from) != (infinity{}) {
		return rating{fitness: decent}
	}
	shrink := s.point.shrink - from.start.shrink
	if -shortfall > shrink && shortfall <= 0 {
		return rating{badness: Overfull, fitness: tight}
	}
	return rateFinite(shortfall, s.point.stretch-from.start.stretch, shrink)
}

// The conditions of the next two functions are as good as random, so they choose
// between values instead of between paths, which compiles to conditional moves.

func rateFinite(shortfall, stretch, shrink scaled.Sum) rating {
	const decentBadness, looseBadness = 12, 99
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
	return min(d*d, 100_000_000) + s.point.cost + hyphens + adjacent
}
