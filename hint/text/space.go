package text

import (
	"math"

	"github.com/hintread/hintread/hint"
)

// A gap is what parts two characters. A stronger one absorbs a weaker one.
type gap uint8

const (
	noGap gap = iota
	thinGap
	formulaGap
	wordGap
	lineGap
	paragraphGap
)

func (g gap) separator() byte {
	return [...]byte{0, thinSpace, formulaSpace, ' ', lineBreak, paragraphEnd}[g]
}

// A length is a sum of scaled lengths, which cannot overflow.
type length int64

// within reports whether l is closer to zero than tolerance.
func (l length) within(tolerance hint.Scaled) bool { return max(l, -l) < length(tolerance) }

// A space is all that has been passed since the last character. What it means
// shows only with the next one, whose font gives the measure.
type space struct {
	gap     gap    // at least
	width   length // of glue, explicit kerns and empty boxes
	parts   int    // how many of those
	fil     float32
	elastic bool // it holds the glue that stands between words
	formula bool // that glue is a formula's
	margin  bool // it starts after a line number
	tabs    int
	blanks  int // empty lines after a line of code

	joined  bool   // the word goes on, whatever follows
	apart   bool   // a letter or digit must not follow directly
	accents string // combining marks that wait for their letter
}

// isWordSpace tells the glue between words from rigid spacing, whose meaning depends on the font.
func isWordSpace(glue hint.Glue) bool {
	width := glue.Width
	return width.H > 0 || width.V > 0 || width.W >= hint.Pt/2 && (glue.Plus.Amount != 0 || glue.Minus.Amount != 0)
}

func (s *space) widen(width length) { s.width, s.parts = s.width+width, s.parts+1 }

// await keeps combining marks for the next letter, but only a few.
func (s *space) await(marks string) {
	const longest = 16 // bytes
	if len(s.accents)+len(marks) <= longest {
		s.accents += marks
	}
}

// strength returns the gap that the space makes in type of the given size. A thin
// space is a sixth of an em; below it lie corrections that nobody sees as a space.
func (s *space) strength(em hint.Scaled) gap {
	switch {
	case s.joined:
		return noGap
	case s.fil > 0 || !s.elastic && 20*s.width >= 9*length(em):
		return max(s.gap, wordGap)
	case !s.elastic && 1000*s.width > 151*length(em):
		return max(s.gap, thinGap)
	}
	return s.gap
}

// columns returns how many characters of code the space is wide, or 0 if that is no whole number.
func (s *space) columns(pitch hint.Scaled) int {
	const most = 200
	if pitch <= 0 || s.joined {
		return 0
	}
	count := math.Round(float64(s.width) / float64(pitch))
	if count < 0 || count > most || !(s.width - length(count)*length(pitch)).within(pitch/20) {
		return 0
	}
	return int(count)
}
