package hugepage

import (
	"slices"
	"testing"
)

func TestMakeGivesTheAskedNumberOfZeroes(t *testing.T) {
	type odd [47]byte // does not divide a page
	for _, n := range []int{0, 1, pageSize / 47, pageSize/47 + 1, 3 * pageSize / 47} {
		got := Make[odd](n)
		if len(got) != n || cap(got) != n || slices.ContainsFunc(got, func(e odd) bool { return e != odd{} }) {
			t.Errorf("Make(%d) has length %d and capacity %d, or is not zeroed", n, len(got), cap(got))
		}
	}
}
