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
	replacedUntil := 0       // the search takes the glue that a discretionary replaces as rigid
	for i := range t.items { // kinds are as good as random, so only rare cases branch
		it := &t.items[i]
		if room <= 0 || it.Penalty() <= -p.LinePenalty && it.Kind == box.Penalty || i < replacedUntil && it.Kind == box.Glue {
			return false
		}
		room -= box.Sum(it.Width)
		it.ShrinkOrder = hint.Finite
		if it.StretchOrder != hint.Finite {
			stretch[it.StretchOrder&3] += box.Sum(it.Stretch)
		}
		if it.Kind == box.Disc {
			if pre, _ := it.BreakWidths(); box.Sum(pre) >= room {
				return false
			}
			replacedUntil = max(replacedUntil, t.afterReplaced(i))
		}
	}
	return room > 0 && stretch.Order() != hint.Finite
}

// hasNoRewards reports whether every line adds to the demerits.
func (t *text) hasNoRewards() bool {
	for i := range t.items {
		if it := &t.items[i]; it.Penalty() <= -t.params.LinePenalty && it.Kind == box.Penalty && it.Penalty() > box.ForcedBreak {
			return false
		}
	}
	return t.params.favourFewLines()
}

// favourFewLines reports whether nothing in the parameters rewards a further line.
func (p *Params) favourFewLines() bool {
	return p.Looseness == 0 && p.Pretolerance >= 0 && 0 < p.LinePenalty && p.LinePenalty < box.NoBreak &&
		min(p.HyphenPenalty, p.ExHyphenPenalty) > -p.LinePenalty &&
		min(p.AdjDemerits, p.DoubleHyphenDemerits, p.FinalHyphenDemerits) >= 0
}
