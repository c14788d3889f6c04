// Package knuthplass finds the best breaks of a paragraph, with exactly the
// results of TeX. It knows nothing of lists: a [Text] feeds it widths and breakpoints.
//
// The search walks the paragraph once and keeps the "active" breaks: those from
// which a line could still reach the current point. At each legal breakpoint it
// rates the line from every active break, drops the breaks whose line has become
// too long, and makes the best way to get here an active break itself. The
// cheapest break at the end of the paragraph leads back through all the others.
// If no way is within tolerance, it starts again with laxer rules.
//
// Each break stores the running totals at which its next line starts, so that
// a line is measured by one subtraction. Totals have 64 bits, so that paragraphs
// of any length work where TeX would overflow.
package knuthplass

import (
	"math"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
)

// A Text is a paragraph, in which places are numbered in ascending order.
type Text interface {
	// Walk goes through the paragraph. It calls [Search.Try] at each legal
	// breakpoint and [Search.End] at the end, and in between adds what it passes.
	// It stops when Try returns false.
	Walk(*Search, Pass)
	// Skipped adds up what lies between the end of a line that is broken at a
	// place, and the start of the next line. Text added by the break counts as negative.
	Skipped(at int, total *Span)
	// LineWidth returns the width of a line, counted from 1.
	LineWidth(line int32) scaled.Length
}

// A Pass is one attempt at a paragraph.
type Pass uint8

const (
	FirstPass     Pass = iota // with Pretolerance, and without hyphenation
	SecondPass                // with Tolerance
	EmergencyPass             // with EmergencyStretch too
)

// A Span is the natural width and the flexibility of some material.
type Span struct {
	Width, Shrink scaled.Sum
	Stretch       scaled.Flex
}

// AddGlue adds glue, whose shrink counts as finite.
func (s *Span) AddGlue(width, stretch scaled.Length, order scaled.Order, shrink scaled.Length) {
	s.Width += scaled.Sum(width)
	s.Shrink += scaled.Sum(shrink)
	s.Stretch[order&3] += scaled.Sum(stretch)
}

// Params are mostly TeX's parameters of the same names.
type Params struct {
	Margins          Span  // the left and right skip
	SpecialLines     int32 // all lines after these have the same width
	PrevLines        int32
	EmergencyStretch scaled.Length

	Pretolerance, Tolerance, Looseness, LinePenalty        int32
	AdjDemerits, DoubleHyphenDemerits, FinalHyphenDemerits int32

	LastLineFit int32
	LastFill    scaled.Flex // the stretch of the glue that ends the paragraph

	// Protrusion, if set, returns by how much the line between two places may
	// stick out into the margins. The first line starts at -1.
	Protrusion func(from, to int) scaled.Length

	// ShortDemerits keeps to TeX's 32 bits: a way with 2³⁰ demerits is no way.
	ShortDemerits bool

	// NoRewards promises that no line has negative demerits, and that there is
	// no looseness. It allows a shortcut which tracing would show.
	NoRewards bool

	MaxSteps, MaxBreaks int    // the search fails beyond these
	Tracer              Tracer // may be nil
}

// A Search holds the state of line breaking. The zero value is ready.
type Search struct {
	// Steps counts the candidate lines tried. The caller resets it.
	Steps int

	text   Text
	params Params
	rules  rules
	ratios [EmergencyPass + 1]ratio

	sum        totals        // of the material so far, and the margins
	infinities []scaled.Flex // the running totals of infinite stretch, one entry per change
	skipped    Span

	history    history
	active     []int32 // indexes into the history, by line number
	spare      []int32
	longest    totals // see TooEarly
	point      breakpoint
	candidates candidates
	ended      bool
	places     []int
}

// rules are what follows from the parameters for one pass.
type rules struct {
	threshold int32
	hopeless  scaled.Sum // 297 times the stretch ratio from which badness exceeds threshold; 0 if none does
	final     bool
	awful     Demerits // a total that rules a way out

	distinct     int32      // after this line it no longer matters how many came before
	usualWidth   scaled.Sum // of the lines after the special ones
	plainAfter   int32      // lines after this one have just that much room
	marginsFill  bool       // the margins stretch infinitely
	fitsLastLine bool
}

type totals struct {
	width, stretch, shrink scaled.Sum
	infinity               int32 // index into Search.infinities
}

// infinity is stretch of the orders fil, fill and filll.
type infinity struct{ fil, fill, filll scaled.Sum }

func infinityOf(stretch *scaled.Flex) infinity {
	return infinity{stretch[scaled.Fil], stretch[scaled.Fill], stretch[scaled.Filll]}
}

// A Result is the best way to break a paragraph.
type Result struct {
	Places []int // where the lines end; valid until the next search

	// Fitted is set if LastLineFit took effect. The closing glue must then lose
	// its stretch, and grow by Filled.
	Fitted bool
	Filled scaled.Length
}

// Reserve makes room for a number of breaks.
func (s *Search) Reserve(breaks int) {
	if breaks > cap(s.history.breaks) {
		s.history.breaks = make([]feasible, 0, breaks) // slices.Grow would touch all of it
	}
}

// Break finds the best lines for text. It fails only if it exceeds the limits in p.
func (s *Search) Break(text Text, p *Params) (result Result, found bool) {
	s.text, s.params = text, *p
	s.rules = rules{
		awful: math.MaxInt64 / 2, distinct: p.SpecialLines, plainAfter: p.SpecialLines,
		usualWidth:  scaled.Sum(text.LineWidth(p.SpecialLines + 1)),
		marginsFill: p.Margins.Stretch.Order() != scaled.Finite,
	}
	if p.Looseness != 0 {
		s.rules.distinct = math.MaxInt32
	}
	if p.Protrusion != nil {
		s.rules.plainAfter = math.MaxInt32
	}
	if p.ShortDemerits {
		s.rules.awful = 1<<30 - 1
	}
	fill := p.LastFill.Order()
	s.rules.fitsLastLine = p.LastLineFit > 0 && fill != scaled.Finite && p.LastFill[fill] > 0 && !s.rules.marginsFill

	var last int32
	if p.Pretolerance >= scaled.InfiniteBadness && p.NoRewards {
		last, found = s.runStrictly()
	}
	if !found && p.Pretolerance >= 0 {
		last, found = s.run(FirstPass, p.Pretolerance, false)
	}
	if !found && !s.exhausted() {
		last, found = s.run(SecondPass, p.Tolerance, p.EmergencyStretch <= 0)
	}
	if !found && !s.exhausted() {
		s.params.Margins.Stretch[scaled.Finite] += scaled.Sum(p.EmergencyStretch)
		last, found = s.run(EmergencyPass, p.Tolerance, true)
	}
	if !found {
		return Result{}, false
	}
	return s.resultOf(last), true
}

// runStrictly stands in for a first pass that tolerates any line, as in listings,
// where every breakpoint is feasible from every other. It tolerates only fair
// lines. If its best way is cheaper than a single worse line, no other can win.
func (s *Search) runStrictly() (last int32, found bool) {
	const fair = 25
	last, found = s.run(FirstPass, fair, false)
	worse := Demerits(s.params.LinePenalty) + fair + 1
	return last, found && s.history.breaks[last].total < min(worse*worse, mostForBadness)
}

func (s *Search) exhausted() bool {
	return s.Steps > s.params.MaxSteps || len(s.history.breaks) > s.params.MaxBreaks
}

// run makes one pass and returns the break that ends the paragraph.
func (s *Search) run(pass Pass, tolerance int32, final bool) (last int32, found bool) {
	s.rules.threshold, s.rules.final, s.rules.hopeless = min(tolerance, scaled.InfiniteBadness), final, 0
	if !s.rules.marginsFill {
		s.rules.hopeless = s.ratios[pass].hopeless(s.rules.threshold)
	}
	margins := &s.params.Margins
	s.sum = totals{width: margins.Width, stretch: margins.Stretch[scaled.Finite], shrink: margins.Shrink}
	s.infinities, s.ended = append(s.infinities[:0], scaled.Flex{}), false
	s.history.restart(&s.params)
	s.active = append(s.active[:0], 0)
	s.candidates = candidates{}
	s.candidates.forget(s.rules.awful)
	s.findLongest()
	if s.text.Walk(s, pass); !s.ended {
		return 0, false
	}
	return s.choose()
}

// AddWidth adds material that is rigid.
func (s *Search) AddWidth(width scaled.Length) { s.sum.width += scaled.Sum(width) }

// AddGlue adds glue, whose shrink counts as finite.
func (s *Search) AddGlue(width, stretch scaled.Length, order scaled.Order, shrink scaled.Length) {
	s.sum.width += scaled.Sum(width)
	s.sum.shrink += scaled.Sum(shrink)
	if order == scaled.Finite {
		s.sum.stretch += scaled.Sum(stretch)
		return
	}
	var more scaled.Flex
	more[order&3] = scaled.Sum(stretch)
	s.sum.infinity = s.withInfinity(&more)
}

// withInfinity returns the entry for the infinite stretch so far and some more.
func (s *Search) withInfinity(more *scaled.Flex) int32 {
	before := &s.infinities[s.sum.infinity]
	fil, fill, filll := before[scaled.Fil]+more[scaled.Fil], before[scaled.Fill]+more[scaled.Fill], before[scaled.Filll]+more[scaled.Filll]
	if fil|fill|filll == 0 {
		return 0 // after \hfil\hfilneg, lines can be hopeless again
	}
	s.infinities = append(s.infinities, scaled.Flex{0, fil, fill, filll})
	return int32(len(s.infinities) - 1)
}

// choose picks among the breaks at the end of the paragraph the one with the
// fewest demerits, or with looseness the one nearest to the wanted length.
func (s *Search) choose() (last int32, found bool) {
	breaks := s.history.breaks
	last = s.active[0]
	for _, i := range s.active {
		if breaks[i].total < breaks[last].total {
			last = i
		}
	}
	wanted := s.params.Looseness
	optimum, reached := breaks[last].line, int32(0)
	for _, i := range s.active {
		extra := breaks[i].line - optimum
		nearer := wanted <= extra && extra < reached || reached < extra && extra <= wanted
		if nearer || extra == reached && breaks[i].total < breaks[last].total {
			last, reached = i, extra
		}
	}
	return last, reached == wanted || s.rules.final
}

func (s *Search) resultOf(last int32) Result {
	breaks := s.history.breaks
	s.places = slices.Grow(s.places[:0], int(breaks[last].line-breaks[0].line))
	for i := last; i != 0; i = breaks[i].previous {
		s.places = append(s.places, int(breaks[i].at))
	}
	slices.Reverse(s.places)
	set := breaks[last].set
	return Result{Places: s.places, Fitted: set.Shortfall != 0, Filled: set.Shortfall - set.Glue}
}
