// Package linebreak breaks paragraphs into lines and places displayed formulas,
// with exactly the results of TeX.
//
// A paragraph is a slice of [box.Item] that already holds its indentation, its
// hyphenation points and its closing glue. A [Breaker] turns it into [Line]s,
// which only point into that slice.
package linebreak

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// Params are TeX's parameters of the same names.
type Params struct {
	Width, HangIndent, EmergencyStretch hint.Scaled
	LeftSkip, RightSkip                 box.Item

	Pretolerance, Tolerance, Looseness, HangAfter          int32
	LinePenalty, HyphenPenalty, ExHyphenPenalty            int32
	AdjDemerits, DoubleHyphenDemerits, FinalHyphenDemerits int32

	// PrevLines counts the paragraph's earlier lines, a display as three.
	PrevLines int32
}

// Shape returns the indentation and width of a line, counted from 1.
func (p *Params) Shape(line int32) (indent, width hint.Scaled) {
	hangs := line > p.HangAfter
	if p.HangAfter < 0 {
		hangs = int64(line) <= -int64(p.HangAfter)
	}
	if !hangs {
		return 0, p.Width
	}
	hang := box.Sum(p.HangIndent)
	return max(0, p.HangIndent), (box.Sum(p.Width) - max(hang, -hang)).Scaled()
}

// specialLines returns the number of the line after which all have the same width.
func (p *Params) specialLines() int32 {
	if p.HangIndent == 0 {
		return 0
	}
	const all = 1 << 30
	return int32(min(all, max(int64(p.HangAfter), -int64(p.HangAfter))))
}
