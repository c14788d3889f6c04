package linebreak

import (
	"errors"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/knuthplass"
	"github.com/hintread/hintread/linebreak/box"
)

// ErrTooComplex says that a paragraph exceeds [hint.MaxBreakSteps].
var ErrTooComplex = errors.New("a paragraph has too many ways to be broken")

// A Breaker holds the scratch space of line breaking. The zero value is ready.
type Breaker struct {
	// Steps counts the candidate lines tried. The caller may reset it; past
	// [hint.MaxBreakSteps] breaking fails.
	Steps int

	// Hyphenate, if set, is called when the first pass has failed, and returns
	// the items for the later ones. Until then words need not be divided at
	// their automatic discretionaries, which halves the items of most paragraphs.
	Hyphenate func([]box.Item) []box.Item

	search knuthplass.Search
	text   text
	lines  []Line
}

// Break returns the best lines for a paragraph. They are valid until the next
// call. Infinite shrink in items and in the skips of p is made finite in place.
func (b *Breaker) Break(items []box.Item, p *Params) ([]Line, error) {
	b.text.items, b.text.params, b.text.hyphenate, b.text.search = items, *p, b.Hyphenate, &b.search
	if len(items) == 0 {
		return nil, nil
	}
	p.LeftSkip.ShrinkOrder, p.RightSkip.ShrinkOrder = hint.Finite, hint.Finite
	if b.text.isOneLine() {
		b.lines = b.text.appendLines(b.lines[:0], []int{len(items)})
		return b.lines, nil
	}
	return b.searchLines(p)
}

func (b *Breaker) searchLines(p *Params) ([]Line, error) {
	const itemsPerBreak = 16 // in a long paragraph, between two prunings
	b.search.Reserve(len(b.text.items) / itemsPerBreak)
	params := knuthplass.Params{
		SpecialLines: p.specialLines(), PrevLines: p.PrevLines, EmergencyStretch: p.EmergencyStretch,
		Pretolerance: p.Pretolerance, Tolerance: p.Tolerance, Looseness: p.Looseness, LinePenalty: p.LinePenalty,
		AdjDemerits: p.AdjDemerits, DoubleHyphenDemerits: p.DoubleHyphenDemerits, FinalHyphenDemerits: p.FinalHyphenDemerits,
		NoRewards: p.Pretolerance >= box.InfiniteBadness && b.text.hasNoRewards(),
		MaxSteps:  hint.MaxBreakSteps, MaxBreaks: hint.MaxItems,
	}
	for _, skip := range [...]*box.Item{&p.LeftSkip, &p.RightSkip} {
		params.Margins.AddGlue(skip.Width, skip.Stretch, skip.StretchOrder, skip.Shrink)
	}
	b.search.Steps = b.Steps
	result, found := b.search.Break(&b.text, &params)
	if b.Steps = b.search.Steps; !found {
		return nil, ErrTooComplex
	}
	b.lines = b.text.appendLines(b.lines[:0], result.Places)
	return b.lines, nil
}

// Items returns the paragraph that the last lines point into: the items given
// to Break, or those from Hyphenate.
func (b *Breaker) Items() []box.Item { return b.text.items }
