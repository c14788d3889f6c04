package web2c

import (
	"math"
	"strconv"
	"strings"
)

// Round is Pascal's round, limited to 32 bits.
func Round(x float64) int32 {
	return int32(max(-math.MaxInt32, min(x+math.Copysign(0.5, x), math.MaxInt32)))
}

// CutInteger reads the number at the start of text, as C's strtol does. If there
// is none, the rest is all of text.
func CutInteger(text string) (n int32, rest string) {
	number := strings.TrimLeft(text, " \t")
	digits := number
	if strings.HasPrefix(number, "-") || strings.HasPrefix(number, "+") {
		digits = number[1:]
	}
	if rest = strings.TrimLeft(digits, "0123456789"); rest == digits {
		return 0, text
	}
	wide, _ := strconv.ParseInt(number[:len(number)-len(rest)], 10, 64) // the nearest, if out of range
	return int32(wide), rest
}

// Real returns the number at the start of text, or 0, as C's atof does.
func Real(text string) float64 {
	for text = strings.TrimSpace(text); text != ""; text = text[:len(text)-1] {
		if x, err := strconv.ParseFloat(text, 64); err == nil {
			return x
		}
	}
	return 0
}
