package knuthplass

import "github.com/hintread/hintread/internal/scaled"

// With e-TeX's \lastlinefit, the spaces of the last line follow those of the
// line before, in thousandths, instead of keeping their natural width.

// fitLastLine adds the setting to the rating of a line, and rates a last line anew.
func (s *Search) fitLastLine(from *feasible, shortfall scaled.Sum, infinite infinity, line rating) rating {
	stretch, shrink := s.sum.stretch-from.start.stretch, s.sum.shrink-from.start.shrink
	switch {
	case s.point.last:
		if shortfall <= 0 || infinite != infinityOf(&s.params.LastFill) {
			break
		}
		if wanted := s.imitate(from.set, stretch, shrink); wanted != 0 {
			used := max(-shrink, wanted)
			if wanted > 0 {
				used = min(wanted, shortfall)
			}
			line = rateFinite(used, stretch, shrink)
			line.set = Setting{scaled.Length(shortfall), scaled.Length(used)}
		}
	case shortfall < 0:
		line.set = Setting{scaled.Length(shortfall), scaled.Length(shrink)}
	case shortfall > 0 && infinite == infinity{}:
		line.set = Setting{scaled.Length(shortfall), scaled.Length(stretch)}
	}
	return line
}

// imitate returns by how much a line must grow to look like the one before.
func (s *Search) imitate(before Setting, stretch, shrink scaled.Sum) scaled.Sum {
	flex := shrink
	if before.Shortfall > 0 {
		flex = stretch
	}
	if before.Shortfall == 0 || before.Glue <= 0 || flex <= 0 {
		return 0
	}
	const whole = 1000
	growth := scaled.RoundedRatio(flex.Scaled(), int32(before.Shortfall), int32(before.Glue))
	if legal := growth.Scaled(); scaled.Sum(legal) != growth {
		return scaled.Sum(legal)
	}
	return scaled.RoundedRatio(scaled.Length(growth), min(s.params.LastLineFit, whole), whole)
}
