// Package vbreak chooses where a vertical list breaks, with exactly the results
// of TeX's page builder and of \vsplit. It knows no list: the caller adds up
// its own in [Totals], or describes it to [Split].
//
// The material is read from the top. Each legal break gets a cost from how well
// the material above it fills the goal, and from its penalty. Reading ends when
// the material no longer fits or a break is forced. The cheapest break seen
// wins, and of equally cheap ones the last.
package vbreak

import "github.com/hintread/hintread/internal/scaled"

// The costs above all penalties and badnesses.
const (
	Deplorable = 100_000   // the material is much too short
	Awful      = 1<<30 - 1 // it does not fit; also a badness
)

// Totals add up vertical material.
type Totals struct {
	Height  scaled.Sum // down to the last baseline
	Depth   scaled.Sum // below it
	Stretch scaled.Flex
	Shrink  scaled.Sum // of all orders, since infinite shrink would make anything fit
}

// AddBox appends a box or a rule.
func (t *Totals) AddBox(height, depth scaled.Length) {
	t.Height += t.Depth + scaled.Sum(height)
	t.Depth = scaled.Sum(depth)
}

// AddSpace appends a kern, or the natural size of glue.
func (t *Totals) AddSpace(size scaled.Length) { t.AddBox(size, 0) }

// AddFlex adds the stretch and shrink of glue.
func (t *Totals) AddFlex(stretch scaled.Length, order scaled.Order, shrink scaled.Length) {
	t.Stretch[order&scaled.Filll] += scaled.Sum(stretch)
	t.Shrink += scaled.Sum(shrink)
}

// LimitDepth moves what exceeds the limit from the depth to the height. TeX
// does so after every item.
func (t *Totals) LimitDepth(limit scaled.Length) {
	if excess := t.Depth - scaled.Sum(limit); excess > 0 {
		t.Height, t.Depth = t.Height+excess, scaled.Sum(limit)
	}
}

// Badness rates the material for a goal. It is [Awful] if the material cannot shrink to fit.
func (t *Totals) Badness(goal scaled.Sum) int32 {
	switch {
	case t.Height < goal && t.Stretch.Order() != scaled.Finite:
		return 0
	case t.Height < goal:
		return scaled.Badness(goal-t.Height, t.Stretch[scaled.Finite])
	case t.Height-goal > t.Shrink:
		return Awful
	}
	return scaled.Badness(t.Height-goal, t.Shrink)
}

// Cost rates a break, given the penalties of the page's split and held inserts.
func Cost(badness, penalty int32, insertPenalties int64) int64 {
	switch {
	case badness == Awful || insertPenalties >= scaled.NoBreak:
		return Awful
	case penalty <= scaled.ForcedBreak:
		return int64(penalty)
	case badness == scaled.InfiniteBadness:
		return Deplorable
	}
	return int64(badness) + int64(penalty) + insertPenalties
}
