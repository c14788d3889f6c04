package linebreak

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/display"
	"github.com/hintread/hintread/linebreak/box"
)

// A Display is a displayed formula in its surroundings.
type Display struct {
	Formula    []box.Item
	Number     *box.Item // nil if there is none
	NumberLeft bool

	Indent, Width hint.Scaled
	Gap           hint.Scaled // the least space between formula and number
	TextEnd       hint.Scaled // see [TextEnd]; -MaxDimen if no text comes before
}

// A PlacedDisplay is a display set as boxes, each shifted to its place.
type PlacedDisplay struct {
	Line       box.Item
	NumberLine *box.Item // a number that needs its own line: above if it is on the left, else below
	ShortSkips bool      // the text before ends so early that less space is needed
}

// Place centres the formula. A formula that is too wide is shrunk to leave
// room for its number; failing that, the number gets its own line.
func (d *Display) Place() (placed PlacedDisplay) {
	natural := box.MeasureH(d.Formula)
	available := box.Sum(d.Width)
	formula := display.Formula{Width: natural.Width, Shrink: natural.Shrink, Positioned: len(d.Formula) > 0 && d.Formula[0].Kind == box.Glue}
	if d.Number != nil {
		formula.Number, formula.Gap = box.Sum(d.Number.Width), box.Sum(d.Gap)
	}
	at := formula.Place(available)
	line, left := box.HPack(d.Formula, box.To(at.Width.Scaled())), at.Left
	placed.ShortSkips = left+box.Sum(d.Indent) > box.Sum(d.TextEnd) && !d.NumberLeft

	between := box.Item{Kind: box.Kern, Width: at.Between.Scaled()}
	switch {
	case at.NumberBeside && d.NumberLeft:
		line, left = box.HPack([]box.Item{*d.Number, between, line}, box.Natural()), 0
	case at.NumberBeside:
		line = box.HPack([]box.Item{line, between, *d.Number}, box.Natural())
	case d.Number != nil:
		own := *d.Number
		if own.Shift = d.Indent; !d.NumberLeft {
			own.Shift = (box.Sum(d.Indent) + available - box.Sum(own.Width)).Scaled()
		}
		placed.NumberLine = &own
	}
	line.Shift = (box.Sum(d.Indent) + left).Scaled()
	placed.Line = line
	return placed
}

// TextEnd returns TeX's \predisplaysize: two quads past the last visible item
// of the line before a display, or MaxDimen if that depends on how glue is set.
func TextEnd(line *box.Item, quad hint.Scaled) hint.Scaled {
	x, end := box.Sum(line.Shift)+2*box.Sum(quad), -hint.MaxDimen
	flexed := false
	for i := range line.Contents.List {
		it := &line.Contents.List[i]
		x += box.Sum(it.Width)
		flexed = flexed || it.Kind == box.Glue && line.Contents.Glue.Share(it) != 0
		if it.Solid() || it.Kind == box.Glue && it.Contents != nil {
			if flexed {
				return hint.MaxDimen
			}
			end = x.Scaled()
		}
	}
	return end
}
