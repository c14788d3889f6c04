// Package box holds the items of TeX's horizontal and vertical lists, and
// packs them into boxes with TeX's integer arithmetic.
package box

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
)

// Sum is a sum of lengths in scaled points. No list is long enough to overflow it.
// Its method Scaled returns the nearest legal length, and Half halves it as TeX does.
type Sum = scaled.Sum

const (
	// InfiniteBadness is the badness of glue that is stretched beyond reason.
	InfiniteBadness = scaled.InfiniteBadness
	// NoBreak is the penalty that forbids a break, ForcedBreak the one that forces it.
	NoBreak, ForcedBreak = scaled.NoBreak, scaled.ForcedBreak
)

// Badness returns TeX's approximation of 100·(need/available)³.
func Badness(need, available Sum) int32 { return scaled.Badness(need, available) }

// Flex is the total stretch or shrink of a list, by order. Its method Order
// returns the highest order that is present.
type Flex = scaled.Flex

// A GlueSet tells how the glue of a box is stretched or shrunk.
type GlueSet struct {
	Ratio float32
	Sign  int8 // 1 stretches, -1 shrinks
	Order hint.Order
}

// SetGlue returns the setting that makes a list longer by excess.
func SetGlue(excess Sum, stretch, shrink *Flex) GlueSet {
	set := scaled.SetGlue(excess, stretch, shrink)
	return GlueSet{float32(set.Ratio), set.Sign, set.Order}
}

// Share returns the stretch, or the negated shrink, with which glue takes
// part in the setting.
func (g GlueSet) Share(glue *Item) Sum {
	switch {
	case g.Sign > 0 && glue.StretchOrder == g.Order:
		return Sum(glue.Stretch)
	case g.Sign < 0 && glue.ShrinkOrder == g.Order:
		return -Sum(glue.Shrink)
	}
	return 0
}

// Adjustment returns by how much glue with the given total share grows.
// Rounding a running total keeps errors from adding up along a line.
func (g GlueSet) Adjustment(shares Sum) Sum {
	return scaled.GlueSet{Ratio: float64(g.Ratio)}.Adjustment(shares)
}
