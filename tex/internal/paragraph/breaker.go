// Package paragraph breaks the engine's paragraphs into lines, as pdfTeX does.
// The search for the best breaks is package knuthplass.
package paragraph

import (
	"errors"

	"github.com/hintread/hintread/internal/knuthplass"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/hyphen"
	"github.com/hintread/hintread/tex/internal/node"
)

// The limits for one paragraph are a few seconds and 256 MB.
const (
	maxSteps  = 100_000_000
	maxBreaks = 1 << 22
)

// ErrTooComplex says that a paragraph would take too long.
var ErrTooComplex = errors.New("a paragraph has too many ways to be broken")

// A Line is a line of a paragraph before it is packed.
type Line struct {
	List          node.List // with its skips, and still with its inserts, marks and adjusts
	Indent, Width node.Dimen
	Penalty       int32 // to follow the line; 0 for none
}

// A Log hears what happens to a paragraph. Each field may be nil.
type Log struct {
	// InfiniteShrink reports glue that was made to shrink finitely, once in a paragraph.
	InfiniteShrink func()
	// MissingChar reports a hyphen that a font lacks.
	MissingChar func(*node.Font, byte)
	// Trace receives the output of \tracingparagraphs.
	Trace Trace
}

// A Breaker holds the scratch space of line breaking. The zero value is ready.
type Breaker struct {
	search knuthplass.Search
	text   text
	cutter cutter
}

// Break breaks a paragraph that starts within the directions in open, and
// leaves there those at its end. The slice is valid until the next call; the
// lists in it are for keeping.
func (b *Breaker) Break(p *node.Paragraph, d *hyphen.Dictionary, open *Directions, log Log) ([]Line, error) {
	t := &b.text
	t.start(p, d, &b.search, log)
	params := knuthplass.Params{
		SpecialLines: specialLines(&p.ParagraphParams), PrevLines: p.PrevLines, EmergencyStretch: p.EmergencyStretch,
		Pretolerance: p.Pretolerance, Tolerance: p.Tolerance, Looseness: p.Looseness, LinePenalty: p.LinePenalty,
		AdjDemerits: p.AdjDemerits, DoubleHyphenDemerits: p.DoubleHyphenDemerits, FinalHyphenDemerits: p.FinalHyphenDemerits,
		LastLineFit: p.LastLineFit, ShortDemerits: true, MaxSteps: maxSteps, MaxBreaks: maxBreaks,
	}
	for _, skip := range [...]*node.Spec{&p.LeftSkip, &p.RightSkip} {
		t.checkShrink(skip)
		params.Margins.AddGlue(skip.Width, skip.Stretch, skip.StretchOrder, skip.Shrink)
	}
	if fill, ok := p.List.Last().(*node.Glue); ok {
		params.LastFill[fill.StretchOrder] = scaled.Sum(fill.Stretch)
	}
	if p.ProtrudeChars > 1 {
		params.Protrusion = t.margins.protrusion
	}
	if log.Trace != nil {
		params.Tracer = &t.tracer
	}
	b.search.Steps = 0
	result, found := b.search.Break(t, &params)
	if !found {
		return nil, ErrTooComplex
	}
	return b.cutter.cut(p, t.settled(result), result.Places, open), nil
}
