// Package scaled is TeX's arithmetic: lengths in scaled points, badness and
// the setting of glue, with exactly TeX's integer results.
package scaled

import (
	"math"
	"strconv"
)

// Length is a length in TeX's scaled points.
type Length int32

const (
	Pt      Length = 1 << 16    // one TeX point, 1/72.27 inch
	Max     Length = 1<<30 - 1  // the largest legal length
	Running Length = -(1 << 30) // a side of a rule that the enclosing box decides
)

// Points returns the length in TeX points.
func (s Length) Points() float64 { return float64(s) / float64(Pt) }

// Round returns the legal length nearest to a number of scaled points.
// Halves round away from zero.
func Round(sp float64) Length {
	return Length(math.Round(max(-float64(Max), min(sp, float64(Max)))))
}

// Half halves a length as TeX does, rounding up.
func Half(s Length) Length { return Length(Sum(s).Half()) }

// Abs returns a length without its sign.
func Abs(s Length) Length { return max(s, -s) }

// Ratio returns s·n/d, rounded towards zero, and the remainder. The result may
// be no legal length.
func Ratio(s Length, n, d int32) (quotient Sum, remainder Length) {
	product := Sum(s) * Sum(n)
	return product / Sum(d), Length(product % Sum(d))
}

// RoundedRatio returns s·n/d, with halves rounded away from zero.
func RoundedRatio(s Length, n, d int32) Sum {
	product, divisor := Sum(s)*Sum(n), Sum(d)
	if divisor < 0 {
		product, divisor = -product, -divisor
	}
	if product < 0 {
		return -((-2*product + divisor) / (2 * divisor))
	}
	return (2*product + divisor) / (2 * divisor)
}

// Fraction returns the length in points of a decimal fraction, given the values
// of the digits after the point.
func Fraction(digits []byte) Length {
	var doubled Length
	for i := len(digits) - 1; i >= 0; i-- {
		doubled = (doubled + Length(digits[i])*2*Pt) / 10
	}
	return (doubled + 1) / 2
}

// Append appends the length in points, with the fewest decimals that read back
// as the same length.
func Append(text []byte, s Length) []byte {
	size := Sum(s)
	if size < 0 {
		text, size = append(text, '-'), -size
	}
	const one = Sum(Pt)
	text = append(strconv.AppendInt(text, int64(size/one), 10), '.')
	rest := 10*(size%one) + 5
	for allowed := Sum(10); ; {
		if allowed > one {
			rest += one/2 - 50000 // rounds the last digit
		}
		text = append(text, byte('0'+rest/one))
		if rest, allowed = 10*(rest%one), 10*allowed; rest <= allowed {
			return text
		}
	}
}

// Format returns what [Append] appends.
func Format(s Length) string { return string(Append(nil, s)) }

// Sum is a sum of lengths in scaled points. No list is long enough to overflow it.
type Sum int64

// Scaled returns the legal length nearest to s.
func (s Sum) Scaled() Length { return Length(max(-Sum(Max), min(s, Sum(Max)))) }

// Half halves s as TeX does, rounding up.
func (s Sum) Half() Sum { return (s + 1) >> 1 }
