package linebreak

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// Programs and verse are mostly paragraphs of one short line. Such a line has
// badness 0 if it has infinite stretch, and so costs just the square of the line
// penalty. Any further line costs at least that again, less the square of a
// negative penalty at its break. If no penalty is negative enough to pay for
// that, the single line wins, and nothing needs to be searched.

// isOneLine reports whether the paragraph is sure to stay unbroken. As the search
// would, it makes infinite shrink finite in the items that it passes.
func (t *text) isOneLine() bool {
	p := &t.params
	if !p.favourFewLines() {
		return false
	}
	_, width := p.Shape(p.PrevLines + 1)
	room := box.Sum(width) - box.Sum(p.LeftSkip.Width) - box.Sum(p.RightSkip.Width)
	var stretch box.Flex
	stretch[p.LeftSkip.StretchOrder&3] += box.Sum(p.LeftSkip.Stretch)
	stretch[p.RightSkip.StretchOrder&3] += box.Sum(p.RightSkip.Stretch)
	replacedUntil := 0 // the search takes the glue that a discretionary replaces as rigid
	for i := 0; i < len(t.items) && room > 0; i++ {
		it := &t.items[i]
		room -= box.Sum(it.Width)
		switch it.Kind {
		case box.Glue:
			if i < replacedUntil {
				return false
			}
			it.ShrinkOrder = hint.Finite
			stretch[it.StretchOrder&3] += box.Sum(it.Stretch)
		case box.Penalty:
			if it.Penalty() <= -p.LinePenalty {
				return false
			}
		case box.Disc:
			if pre, _ := it.BreakWidths(); box.Sum(pre) >= room {
				return false
			}
			replacedUntil = max(replacedUntil, t.afterReplaced(i))
		}
	}
	return room > 0 && stretch.Order() != hint.Finite
}

// favourFewLines reports whether nothing in the parameters rewards a further line.
func (p *Params) favourFewLines() bool {
	return p.Looseness == 0 && p.Pretolerance >= 0 && 0 < p.LinePenalty && p.LinePenalty < box.NoBreak &&
		min(p.HyphenPenalty, p.ExHyphenPenalty) > -p.LinePenalty &&
		min(p.AdjDemerits, p.DoubleHyphenDemerits, p.FinalHyphenDemerits) >= 0
}
