package pltotf

import (
	"cmp"
	"math"
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
)

// A table holds the different widths, or another side's sizes, in rising order.
type table []*dimension

type dimension struct {
	value tfm.FixWord
	index int // in the file's table, once that is known
}

func (t table) search(value tfm.FixWord) (int, bool) {
	return slices.BinarySearchFunc(t, value, func(d *dimension, v tfm.FixWord) int { return cmp.Compare(d.value, v) })
}

func (t table) distance(from, to int) int64 { return int64(t[to].value) - int64(t[from].value) }

// cover returns how many intervals of a length it takes to cover the table, and
// the next greater length that would cover it differently.
func (t table) cover(length int64) (count int, next int64) {
	next = math.MaxInt64
	for start, i := 0, 1; i <= len(t); i++ {
		if i == len(t) {
			count++
		} else if distance := t.distance(start, i); distance > length {
			count, next, start = count+1, min(next, distance), i
		}
	}
	return count, next
}

// tolerance returns the least length of which a number of intervals cover the
// table. It doubles a length until that is enough, then steps up from half of it.
func (t table) tolerance(most int) int64 {
	count, length := t.cover(0)
	if count <= most {
		return 0
	}
	for count > most {
		length *= 2
		count, _ = t.cover(length)
	}
	for length /= 2; ; {
		count, next := t.cover(length)
		if count <= most {
			return length
		}
		length = next
	}
}

// shorten replaces neighbours by their midpoint until few enough values are
// left, and numbers them. It returns how far apart such neighbours may have been.
func (t *table) shorten(most int) (tolerance int64) {
	all := *t
	tolerance = all.tolerance(most)
	excess := len(all) - most
	*t = nil
	for start := 0; start < len(all); {
		end := start
		for excess > 0 && end+1 < len(all) && all.distance(start, end+1) <= tolerance {
			end, excess = end+1, excess-1
		}
		all[end].value = all[start].value + tfm.FixWord(all.distance(start, end)/2)
		*t = append(*t, all[end])
		for ; start <= end; start++ {
			all[start].index = len(*t)
		}
	}
	return tolerance
}
