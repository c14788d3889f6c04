package linebreak

import (
	"errors"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// This is the algorithm of Knuth and Plass. It walks the paragraph once and
// keeps the "active" breaks: those from which a line could still reach the
// current point. At each legal breakpoint it rates the line from every active
// break, drops the breaks whose line has become too long, and makes the best
// way to get here an active break itself. The cheapest break at the end of the
// paragraph leads back through all the others. If no way is within tolerance,
// it starts again with laxer rules.
//
// Each break stores the running totals at which its next line starts, so that
// a line is measured by one subtraction. Totals and demerits have 64 bits, so
// that paragraphs of any length work where TeX would overflow.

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

	params Params
	items  []box.Item
	pass   pass

	distinct   int32   // see Params.lastDistinctLine
	usualWidth box.Sum // of the lines after that

	sum        totals     // of the items before the current one
	margins    totals     // what every line has besides its items
	infinities []infinity // the running totals of infinite stretch, one entry per change
	marginFil  infinity

	pruneAt    int // the number of breaks at which to prune them next
	renumbered []int32

	breaks []feasible // the active breaks, and those that have been
	active []int32    // indexes into breaks, by line number
	// From this index on, each break starts a line that is no longer and no
	// more stretchable than that of the one before.
	orderedFrom int32
	best        [fitnessCount]candidate
	fewest      demerits // of best
	lines       []Line
}

type totals struct {
	width, stretch, shrink box.Sum
	infinity               int32 // index into Breaker.infinities
}

// infinity is stretch of the orders fil, fill and filll.
type infinity [3]box.Sum

type pass struct {
	threshold int32
	hopeless  box.Sum // 297 times the stretch ratio from which badness exceeds threshold; 0 if none does
	automatic bool    // automatic discretionaries are breakpoints
	final     bool
}

// Break returns the best lines for a paragraph. They are valid until the next
// call. Infinite shrink in items and in the skips of p is made finite in place.
func (b *Breaker) Break(items []box.Item, p *Params) ([]Line, error) {
	b.items, b.params, b.lines = items, *p, b.lines[:0]
	if len(items) == 0 {
		return nil, nil
	}
	const itemsPerBreak = 16 // in a long paragraph, between two prunings
	if room := len(items) / itemsPerBreak; room > cap(b.breaks) {
		b.breaks = make([]feasible, 0, room) // slices.Grow would touch all of it
	}
	b.distinct = p.lastDistinctLine()
	_, usual := p.Shape(b.distinct + 1)
	b.usualWidth = box.Sum(usual)
	b.margins, b.marginFil = totals{}, infinity{}
	for _, skip := range [...]*box.Item{&p.LeftSkip, &p.RightSkip} {
		skip.ShrinkOrder = hint.Finite
		b.margins.width += box.Sum(skip.Width)
		b.margins.shrink += box.Sum(skip.Shrink)
		if skip.StretchOrder == hint.Finite {
			b.margins.stretch += box.Sum(skip.Stretch)
		} else {
			b.marginFil[skip.StretchOrder-1] += box.Sum(skip.Stretch)
		}
	}

	last, found := int32(0), false
	if p.Pretolerance >= 0 {
		last, found = b.run(p.Pretolerance, false, false)
	}
	if !found {
		if b.Hyphenate != nil {
			b.items = b.Hyphenate(items)
		}
		last, found = b.run(p.Tolerance, true, p.EmergencyStretch <= 0)
	}
	if !found {
		b.margins.stretch += box.Sum(p.EmergencyStretch)
		last, found = b.run(p.Tolerance, true, true)
	}
	if !found {
		return nil, ErrTooComplex
	}
	return b.linesTo(last), nil
}

// Items returns the paragraph that the last lines point into: the items given
// to Break, or those from Hyphenate.
func (b *Breaker) Items() []box.Item { return b.items }

func (b *Breaker) exhausted() bool {
	return b.Steps > hint.MaxBreakSteps || len(b.breaks) > hint.MaxItems
}

// run makes one pass and returns the break that ends the paragraph.
func (b *Breaker) run(tolerance int32, automatic, final bool) (last int32, found bool) {
	threshold := min(tolerance, box.InfiniteBadness)
	b.pass = pass{threshold, hopelessRatio(threshold), automatic, final}
	if b.marginFil != (infinity{}) {
		b.pass.hopeless = 0
	}
	b.sum, b.orderedFrom, b.pruneAt = totals{}, 0, pruneFrom
	b.infinities = append(b.infinities[:0], infinity{})
	b.breaks = append(b.breaks[:0], feasible{at: -1, line: b.params.PrevLines + 1, fitness: decent})
	b.active = append(b.active[:0], 0)
	b.forgetCandidates()

	items := b.items
	inMath, glueBreaks := false, false
	for i := 0; i < len(items); i++ {
		switch it := &items[i]; it.Kind {
		case box.Glue:
			if glueBreaks && !inMath && !b.try(i, 0, false) {
				return 0, false
			}
			it.ShrinkOrder = hint.Finite
			b.addGlue(&b.sum, it)
			glueBreaks = false
		case box.Disc:
			if (automatic || it.Explicit) && !b.tryDisc(i) {
				return 0, false
			}
			for end := b.afterReplaced(i); i+1 < end; i++ {
				b.sum.width += box.Sum(items[i+1].Width)
			}
			glueBreaks = true
		case box.Kern, box.Math:
			if it.Kind == box.Math {
				inMath = it.StartsMath()
			}
			glueBreaks = !it.DiscardableInLine()
			beforeGlue := i+1 < len(items) && items[i+1].Kind == box.Glue
			if !glueBreaks && !inMath && beforeGlue && !b.try(i, 0, false) {
				return 0, false
			}
			b.sum.width += box.Sum(it.Width)
		case box.Penalty:
			if !b.try(i, it.Penalty(), false) {
				return 0, false
			}
			glueBreaks = false
		default:
			b.sum.width += box.Sum(it.Width)
			glueBreaks = true
		}
	}
	if !b.try(len(items), box.ForcedBreak, true) {
		return 0, false
	}
	return b.choose()
}

func (b *Breaker) addGlue(sum *totals, glue *box.Item) {
	sum.width += box.Sum(glue.Width)
	sum.shrink += box.Sum(glue.Shrink)
	if glue.StretchOrder == hint.Finite {
		sum.stretch += box.Sum(glue.Stretch)
	} else {
		b.addInfinity(sum, glue)
	}
}

func (b *Breaker) addInfinity(sum *totals, glue *box.Item) {
	total := b.infinities[sum.infinity]
	total[glue.StretchOrder-1] += box.Sum(glue.Stretch)
	sum.infinity = int32(len(b.infinities))
	b.infinities = append(b.infinities, total)
}

func (b *Breaker) afterReplaced(disc int) int {
	return min(len(b.items), disc+1+b.items[disc].Replace())
}

func (b *Breaker) tryDisc(at int) bool {
	disc := &b.items[at]
	if len(disc.Contents.List) == 0 {
		return b.try(at, b.params.ExHyphenPenalty, true)
	}
	pre, _ := disc.BreakWidths()
	b.sum.width += box.Sum(pre)
	alive := b.try(at, b.params.HyphenPenalty, true)
	b.sum.width -= box.Sum(pre)
	return alive
}

// startAfter returns the totals at which the line after a break starts.
func (b *Breaker) startAfter(at int) totals {
	start, items := b.sum, b.items
	if at < len(items) && items[at].Kind == box.Disc {
		pre, post := items[at].BreakWidths()
		start.width -= box.Sum(pre) + box.Sum(post)
		end := b.afterReplaced(at)
		for i := at + 1; i < end; i++ {
			start.width += box.Sum(items[i].Width)
		}
		if len(items[at].Contents.Post) > 0 {
			return start
		}
		at = end
	}
	var infinite infinity
	for ; at < len(items) && items[at].DiscardableInLine(); at++ {
		it := &items[at]
		start.width += box.Sum(it.Width)
		start.shrink += box.Sum(it.Shrink)
		if it.StretchOrder == hint.Finite {
			start.stretch += box.Sum(it.Stretch)
		} else {
			infinite[it.StretchOrder-1] += box.Sum(it.Stretch)
		}
		b.Steps++
	}
	if infinite[0]|infinite[1]|infinite[2] != 0 {
		for order, before := range b.infinities[start.infinity] {
			infinite[order] += before
		}
		start.infinity = int32(len(b.infinities))
		b.infinities = append(b.infinities, infinite)
	}
	return start
}

// choose picks among the breaks at the end of the paragraph the one with the
// fewest demerits, or with looseness the one nearest to the wanted length.
func (b *Breaker) choose() (last int32, found bool) {
	last = b.active[0]
	for _, i := range b.active {
		if b.breaks[i].total < b.breaks[last].total {
			last = i
		}
	}
	wanted := b.params.Looseness
	optimum, reached := b.breaks[last].line, int32(0)
	for _, i := range b.active {
		extra := b.breaks[i].line - optimum
		nearer := wanted <= extra && extra < reached || reached < extra && extra <= wanted
		if nearer || extra == reached && b.breaks[i].total < b.breaks[last].total {
			last, reached = i, extra
		}
	}
	return last, reached == wanted || b.pass.final
}
