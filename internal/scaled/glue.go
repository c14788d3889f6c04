package scaled

import "math"

// Order is the order of infinity of stretch or shrink.
type Order uint8

const (
	Finite Order = iota
	Fil
	Fill
	Filll
)

const (
	// InfiniteBadness is the badness of glue that is stretched beyond reason.
	InfiniteBadness = 10000
	// NoBreak is the penalty that forbids a break, ForcedBreak the one that forces it.
	NoBreak, ForcedBreak = 10000, -10000
)

// Badness returns TeX's approximation of 100·(need/available)³.
func Badness(need, available Sum) int32 {
	if need == 0 {
		return 0
	}
	if available <= 0 {
		return InfiniteBadness
	}
	// 297³ is about 100·2¹⁸. The three cases keep TeX within 32 bits; they
	// round differently, so they must stay.
	ratio := need
	if need <= 7230584 {
		ratio = need * 297 / available
	} else if available >= 1663497 {
		ratio = need / (available / 297)
	}
	if ratio > 1290 {
		return InfiniteBadness
	}
	return int32((ratio*ratio*ratio + 1<<17) >> 18)
}

// Flex is the total stretch or shrink of a list, by order.
type Flex [Filll + 1]Sum

// Order returns the highest order that is present.
func (f *Flex) Order() Order {
	order := Filll
	for order > Finite && f[order] == 0 {
		order--
	}
	return order
}

// A GlueSet tells how the glue of a box is stretched or shrunk.
type GlueSet struct {
	Ratio float64
	Sign  int8 // 1 stretches, -1 shrinks
	Order Order
}

// SetGlue returns the setting that makes a list longer by excess.
func SetGlue(excess Sum, stretch, shrink *Flex) GlueSet {
	sign, flex := int8(1), stretch
	if excess < 0 {
		sign, flex, excess = -1, shrink, -excess
	}
	order := flex.Order()
	if excess == 0 || flex[order] == 0 {
		return GlueSet{}
	}
	if sign < 0 && order == Finite && excess > flex[order] {
		return GlueSet{1, sign, order}
	}
	return GlueSet{float64(excess) / float64(flex[order]), sign, order}
}

// Adjustment returns by how much glue with the given total share grows.
// Rounding a running total keeps errors from adding up along a line.
func (g GlueSet) Adjustment(shares Sum) Sum {
	const billion = 1e9
	return Sum(math.Round(max(-billion, min(g.Ratio*float64(shares), billion))))
}
