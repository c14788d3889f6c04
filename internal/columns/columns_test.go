package columns

import (
	"slices"
	"testing"

	"github.com/hintread/hintread/internal/scaled"
)

const pt = scaled.Sum(scaled.Pt)

// The widths are those that \showbox gives for the same cells with \tabskip=2pt.
func TestWidths(t *testing.T) {
	type cell struct {
		column, span int
		width        scaled.Sum
	}
	for name, c := range map[string]struct {
		cells   []cell
		widths  []scaled.Sum
		natural scaled.Sum
	}{
		"the widest cell counts":         {[]cell{{0, 1, 5}, {1, 1, 7}, {0, 1, 9}, {1, 1, 1}}, []scaled.Sum{9, 7}, 22},
		"a span widens its last column":  {[]cell{{0, 1, 5}, {1, 1, 7}, {0, 2, 30}}, []scaled.Sum{5, 23}, 34},
		"a column may be negative":       {[]cell{{0, 1, 20}, {0, 2, 10}}, []scaled.Sum{20, -12}, 14},
		"an unused column loses a skip":  {[]cell{{0, 1, 5}}, []scaled.Sum{5, 0, 0}, 9},
		"so does one that is spanned":    {[]cell{{0, 2, 10}, {2, 1, 3}}, []scaled.Sum{0, 10, 3}, 19},
		"spans overlap":                  {[]cell{{0, 1, 1}, {0, 2, 10}, {1, 2, 20}}, []scaled.Sum{1, 7, 11}, 27},
		"no cells leave only first skip": {nil, []scaled.Sum{0}, 2},
	} {
		var sizer Sizer
		for _, cell := range c.cells {
			sizer.Add(cell.column, cell.span, cell.width*pt)
		}
		grid := sizer.Grid(slices.Repeat([]Tabskip{{Width: 2 * scaled.Pt}}, len(c.widths)+1))
		natural, _, _ := grid.Natural()
		if !slices.EqualFunc(grid.Widths, c.widths, func(got, want scaled.Sum) bool { return got == want*pt }) || natural != c.natural*pt {
			t.Errorf("%s: widths %v sp and %d sp in all, want %v pt and %d pt", name, grid.Widths, natural, c.widths, c.natural)
		}
	}
}

func TestReachIncludesTheSetTabskips(t *testing.T) {
	var sizer Sizer
	for column := range 3 {
		sizer.Add(column, 1, 10*pt)
	}
	fil := Tabskip{Width: scaled.Pt, Stretch: scaled.Pt, StretchOrder: scaled.Fil}
	grid := sizer.Grid([]Tabskip{{}, fil, {Width: scaled.Pt, Stretch: 50 * scaled.Pt}, fil})
	natural, stretch, shrink := grid.Natural()
	set := scaled.SetGlue(53*pt-natural, &stretch, &shrink)
	if got := grid.Reach(0, 3, set); got != 42*pt {
		t.Errorf("the cell reaches over %d sp, want 42 pt", got)
	}
}
