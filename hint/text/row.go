package text

import (
	"strings"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
)

// A mode tells what kind of material a list holds.
type mode uint8

const (
	prose mode = iota
	inlineFormula
	displayedFormula
)

// A row reads one horizontal list.
type row struct {
	*walk
	mode    mode
	formula int       // the writer's ink where the formula began, or -1 if that was outside this list
	box     *hint.Box // a finished box that holds the list, or nil
	indents bool      // the list is a paragraph's, and its first node is still to come
}

func newRow(w *walk, m mode) row { return row{walk: w, mode: m, formula: -1} }

func (r *row) read(list hint.List) {
	c, n := r.enter(list)
	for r.readPlain(&c); r.step(&c, n); r.readPlain(&c) {
		r.node(n)
		r.indents = false
	}
	r.leave(&c)
}

// readPlain lets the fast path take what it can.
func (r *row) readPlain(c *hint.Cursor) {
	if r.mode == prose && r.out.calm() && readPlainRun(r.walk, c) {
		r.indents = false
	}
}

// node reads one node. Of a discretionary only the replaced nodes count, and
// those follow it in the list.
func (r *row) node(n *hint.Node) {
	switch out := &r.out; n.Kind {
	case hint.KindGlyph:
		out.glyph(r.glyphs.plain(n.Glyph), n.Pos)
	case hint.KindLigature:
		out.glyph(r.glyphs.ligature(n.Ligature), n.Pos)
	case hint.KindGlue:
		r.glue(n.Glue)
	case hint.KindKern:
		r.kern(n.Kern)
	case hint.KindPenalty:
		if n.Penalty <= forcedBreak && r.box == nil {
			out.separate(lineGap)
		}
	case hint.KindMath:
		r.switchMode(n.MathOn)
	case hint.KindRule:
		if !out.atLineStart() { // where it would be a part of a frame
			r.rule(n.Rule, n.Pos)
		}
	case hint.KindHBox, hint.KindHSet, hint.KindHPack:
		if !r.indents || !n.Box.List.Empty() {
			readInnerRow(*r, n)
		}
	case hint.KindVBox, hint.KindVSet, hint.KindVPack:
		readInnerColumn(*r, n)
	case hint.KindDisplay:
		readDisplay(r.walk, n)
	case hint.KindLeaders:
		if out.back >= 0 || r.mode == prose { // else they lengthen an arrow
			out.separate(wordGap)
		}
	case hint.KindImage:
		r.image(n, wordGap)
	case hint.KindPar, hint.KindTable, hint.KindItem:
		out.separate(wordGap)
		inner := column{walk: r.walk, between: wordGap}
		inner.content(n)
		out.separate(wordGap)
	case hint.KindStream:
		r.markSymbols()
		r.postpone(n)
	case hint.KindAdjust:
		r.postpone(n)
	}
}

const forcedBreak = -10000

func (r *row) switchMode(on bool) {
	if r.formula = r.out.ink; !on {
		r.mode = prose
	} else if r.mode == prose {
		r.mode = inlineFormula
	}
}

// startsFormula reports whether a formula began in this list and has drawn nothing yet.
func (r *row) startsFormula() bool { return r.mode != prose && r.formula == r.out.ink }

func (r *row) glue(glue hint.Glue) {
	out, width := &r.out, glue.Width.W
	switch infinite := glue.Plus.Order != hint.Finite && glue.Plus.Amount != 0; {
	case infinite && out.grid > 0:
	case infinite && r.box != nil:
		if r.box.Sign > 0 && r.box.Order == glue.Plus.Order {
			out.space.widen(length(hint.Round(float64(r.box.Ratio) * float64(glue.Plus.Scaled()))))
		} else if r.box.Sign < 0 && glue.Minus.Amount == 0 { // a label that has outgrown its box
			out.separate(wordGap)
		}
		out.skip(width)
	case infinite: // \hfil\penalty\hfilneg cancels out, and only offers a ragged break
		out.space.fil += glue.Plus.Amount
		out.skip(width)
	case isWordSpace(glue):
		out.separate([...]gap{prose: wordGap, inlineFormula: formulaGap, displayedFormula: formulaGap}[r.mode])
		out.space.elastic, out.space.formula = true, r.mode != prose
		out.skip(width)
	default:
		r.skip(width)
	}
}

// skip passes rigid white space. In a formula that is never letter-spacing.
func (r *row) skip(width hint.Scaled) {
	out := &r.out
	if out.skip(width); r.mode != prose && out.space.strength(out.em()) == thinGap {
		out.space.gap = formulaGap
	}
}

func (r *row) kern(kern hint.Kern) {
	out, width := &r.out, kern.Width
	switch {
	case width.H > 0 || width.V > 0:
		out.separate(wordGap)
	case !kern.Explicit:
		out.move(width.W)
	case out.last != nil && out.back == 0 && (length(width.W) - length(out.last.italic)).within(out.em()/40):
		// An italic correction. That of a virtual font is not quite the real font's.
		out.move(width.W)
	default:
		r.skip(width.W)
	}
}

// rule knows the short, thin rule on the baseline that TeX draws for \_.
func (r *row) rule(rule hint.Rule, pos hint.Pos) {
	em, thickness := r.out.em(), length(rule.Height)+length(rule.Depth)
	if em/5 <= rule.Width && rule.Width <= em/5*4 && 0 < thickness && thickness <= length(em/8) && rule.Height <= em/8 && rule.Depth <= em/4 {
		r.out.glyph(&glyph{text: "_", size: em, width: rule.Width}, pos)
	} else if rule.Width > 0 {
		r.skip(rule.Width)
	}
}

// noteSymbols are the marks of notes that need not be raised.
const noteSymbols = "*∗⋆†‡§¶‖"

// markSymbols takes the symbols directly before a footnote for its mark.
func (r *row) markSymbols() {
	const most = 8 * utf8.UTFMax
	out := &r.out
	tail := out.text[out.runeStart(max(out.floor, len(out.text)-most)):]
	if size := len(tail) - len(strings.TrimRight(string(tail), noteSymbols+"⁰¹²³⁴⁵⁶⁷⁸⁹")); size > 0 {
		out.marks = append(out.marks, Range{out.pos[len(out.pos)-size], out.lastPos() + 1})
	}
}

// readDisplay keeps a formula in its paragraph, with its number on the side where it is shown.
func readDisplay(w *walk, n *hint.Node) {
	var parts [2]hint.List
	for _, list := range n.Lists(parts[:0]) {
		w.out.separate(wordGap)
		formula := newRow(w, displayedFormula)
		formula.read(list)
	}
	w.out.separate(wordGap)
}
