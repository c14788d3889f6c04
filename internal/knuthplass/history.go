package knuthplass

import "math"

// A feasible break is one that lines within tolerance lead to.
type feasible struct {
	start      totals // where the next line starts, less the margins
	total      Demerits
	set        Setting // of the line that ends here
	at         int32   // its place in the text
	previous   int32   // index of the break before
	line       int32   // number of the next line
	fitness    Fitness
	hyphenated bool
}

// A history holds the active breaks of a pass, and those that have been.
type history struct {
	breaks []feasible
	// From this index on, each break starts a line that is no longer and no
	// more stretchable than that of the one before.
	orderedFrom int32
	pruneAt     int // the number of breaks at which to prune them next
	renumbered  []int32
}

// pruneFrom is the number of breaks from which it pays to drop the useless ones.
const pruneFrom = 4096

func (h *history) restart(p *Params) {
	h.breaks = append(h.breaks[:0], feasible{at: -1, line: p.PrevLines + 1, fitness: decent})
	h.orderedFrom, h.pruneAt = 0, pruneFrom
	if p.Protrusion != nil {
		h.orderedFrom = math.MaxInt32 // what protrudes is not in the totals
	}
	if p.Tracer != nil {
		h.pruneAt = math.MaxInt // the breaks must keep their numbers
	}
}

// noteOrder precedes the adding of breaks whose lines start at start.
func (h *history) noteOrder(start totals) {
	last := &h.breaks[len(h.breaks)-1].start
	if start.width < last.width || start.stretch < last.stretch || start.infinity != last.infinity {
		h.orderedFrom = max(h.orderedFrom, int32(len(h.breaks)))
	}
}

// add returns a new break to be filled in place, which spares a slow copy.
func (h *history) add() (int32, *feasible) {
	h.breaks = append(h.breaks, feasible{})
	return int32(len(h.breaks) - 1), &h.breaks[len(h.breaks)-1]
}

// prune drops the breaks that no active one leads back to, keeps the order of
// the rest, and renumbers active. The ways through a long paragraph soon run
// together, so about one break for each line is left.
func (h *history) prune(active []int32) {
	const unreached, reached = 0, 1
	h.renumbered = append(h.renumbered[:0], make([]int32, len(h.breaks))...)
	for _, i := range active {
		for ; i != 0 && h.renumbered[i] == unreached; i = h.breaks[i].previous {
			h.renumbered[i] = reached
		}
	}
	kept, orderedFrom := int32(1), min(h.orderedFrom, 1)
	for i := int32(1); int(i) < len(h.breaks); i++ {
		if h.renumbered[i] == unreached {
			continue
		}
		h.renumbered[i], h.breaks[kept] = kept, h.breaks[i]
		h.breaks[kept].previous = h.renumbered[h.breaks[kept].previous]
		if kept++; i < h.orderedFrom {
			orderedFrom = kept
		}
	}
	for n, i := range active {
		active[n] = h.renumbered[i]
	}
	if h.orderedFrom != math.MaxInt32 {
		h.orderedFrom = orderedFrom
	}
	h.breaks, h.pruneAt = h.breaks[:kept], pruneFrom+int(kept)*3/2
}
