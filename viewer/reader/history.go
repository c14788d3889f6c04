package reader

import "slices"

const historyLength = 200

// A history holds the spots that Back and Forward lead to, the nearest last. Its slices are never
// changed in place, so a copy of a history stays as it was.
type history struct {
	back, forward []spot
	depth         int // the jumps that lead here, also those that are forgotten
}

// leave notes that a jump starts from a spot.
func (h *history) leave(here spot) {
	h.back, h.forward = pushed(latest(h.back, historyLength-1), here), nil
	h.depth++
}

// retrace returns the spot before here for a direction of -1, and the one after for +1.
func (h *history) retrace(here spot, direction int) (spot, bool) {
	from, to := &h.back, &h.forward
	if direction > 0 {
		from, to = to, from
	}
	last := len(*from) - 1
	if last < 0 {
		return spot{}, false
	}
	there := (*from)[last]
	*from, *to = (*from)[:last], pushed(*to, here)
	h.depth += direction
	return there, true
}

func pushed(spots []spot, s spot) []spot { return append(slices.Clip(spots), s) }

func latest(spots []spot, most int) []spot { return spots[max(0, len(spots)-most):] }
