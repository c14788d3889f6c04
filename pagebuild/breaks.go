package pagebuild

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/vbreak"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
)

// breakAt reports whether a vertical list may break at an item, and at what penalty.
func breakAt(it *box.Item, afterContent, beforeGlue bool) (penalty int32, legal bool) {
	switch it.Kind {
	case box.Glue:
		return 0, afterContent
	case box.Kern:
		return 0, beforeGlue
	case box.Penalty:
		return it.Penalty(), it.Penalty() < box.NoBreak
	}
	return 0, false
}

// breakIn is breakAt for an item of a nested list.
func breakIn(list []box.Item, i int) (penalty int32, legal bool) {
	return breakAt(&list[i], i > 0 && allowsBreak(&list[i-1]), i+1 < len(list) && list[i+1].Kind == box.Glue)
}

// allowsBreak reports whether glue directly after an item is a breakpoint.
func allowsBreak(before *box.Item) bool { return !before.Discardable() && !startsColour(before) }

func startsColour(it *box.Item) bool { return it.Kind == box.Colour && it.Colour != hint.ColourOff }

// An ascent finds the breakpoints of a galley that is read upward. Whether glue
// is one depends on the item above it, so it is found one item late.
type ascent struct {
	below galley.Spot // the item passed last, if any
}

// glueBelow returns the glue directly below an item, if that is a breakpoint.
func (a *ascent) glueBelow(it *box.Item) (_ galley.Address, legal bool) {
	if !a.overGlue() || !allowsBreak(it) {
		return galley.Address{}, false
	}
	return a.below.Address(), true
}

// pass moves up over an item, and reports whether it is a kern or penalty to break at.
func (a *ascent) pass(s galley.Spot) (penalty int32, legal bool) {
	penalty, legal = breakAt(s.Item(), false, a.overGlue())
	a.below = s
	return penalty, legal
}

func (a *ascent) overGlue() bool { return a.below.Exists() && a.below.Item().Kind == box.Glue }

// addTo appends an item to vertical material.
func addTo(totals *vbreak.Totals, it *box.Item) {
	if it.Solid() {
		totals.AddBox(it.Height, it.Depth)
	} else if it.Kind == box.Glue || it.Kind == box.Kern {
		totals.AddSpace(it.Width)
		totals.AddFlex(it.Stretch, it.StretchOrder, it.Shrink)
	}
}

// describe returns what breaking needs to know of an item.
func describe(it *box.Item) vbreak.Item {
	switch {
	case it.Solid():
		return vbreak.Item{Kind: vbreak.Box, Size: it.Height, Depth: it.Depth}
	case it.Kind == box.Glue:
		return vbreak.Item{Kind: vbreak.Glue, Size: it.Width, Stretch: it.Stretch, StretchOrder: it.StretchOrder, Shrink: it.Shrink}
	case it.Kind == box.Kern:
		return vbreak.Item{Kind: vbreak.Kern, Size: it.Width}
	case it.Kind == box.Penalty:
		return vbreak.Item{Kind: vbreak.Penalty, Penalty: it.Penalty()}
	}
	return vbreak.Item{}
}

// firstSolid returns the index of the first box, rule or picture, or -1.
func firstSolid(list []box.Item) int {
	for i := range list {
		if list[i].Solid() {
			return i
		}
	}
	return -1
}

func lastSolid(list []box.Item) int {
	i := len(list) - 1
	for i >= 0 && !list[i].Solid() {
		i--
	}
	return i
}
