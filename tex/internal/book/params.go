package book

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// params is a parameter list: the values that differ from the format's defaults count.
type params hint.Parameters

func (p *params) setInterline(interline *node.Interline) {
	if interline != nil {
		p.Glue[hint.BaselineSkip], p.Glue[hint.LineSkip] = glueOf(&interline.BaselineSkip), glueOf(&interline.LineSkip)
		p.Dimen[hint.LineSkipLimit] = legal(interline.Limit)
	}
}

func (p *params) setPar(par *Par) {
	v, widow := &par.Params, hint.WidowPenalty
	if par.BeforeDisplay {
		widow = hint.DisplayWidowPenalty
	}
	p.Int[hint.Pretolerance], p.Int[hint.Tolerance], p.Int[hint.Looseness] = v.Pretolerance, v.Tolerance, v.Looseness
	p.Int[hint.LinePenalty], p.Int[hint.HyphenPenalty], p.Int[hint.ExHyphenPenalty] = v.LinePenalty, v.HyphenPenalty, v.ExHyphenPenalty
	p.Int[hint.AdjDemerits], p.Int[hint.DoubleHyphenDemerits] = v.AdjDemerits, v.DoubleHyphenDemerits
	p.Int[hint.FinalHyphenDemerits], p.Int[hint.InterlinePenalty] = v.FinalHyphenDemerits, v.InterlinePenalty
	p.Int[hint.ClubPenalty], p.Int[widow], p.Int[hint.BrokenPenalty] = v.ClubPenalty, v.WidowPenalty, v.BrokenPenalty
	p.Dimen[hint.EmergencyStretch] = legal(v.EmergencyStretch)
	if v.HangIndent.Print != 0 {
		p.Dimen[hint.HangIndent], p.Int[hint.HangAfter] = legal(v.HangIndent.Print), v.HangAfter
	}
	for number, skip := range map[int]Space{hint.LeftSkip: par.LeftSkip, hint.RightSkip: par.RightSkip} {
		skip.ShrinkOrder = scaled.Finite
		p.Glue[number] = skip.glue()
	}
	p.setInterline(par.Interline)
}

func (p *params) setDisplay(display *Display) {
	d := display.Params
	p.Int[hint.PreDisplayPenalty], p.Int[hint.PostDisplayPenalty] = d.PrePenalty, d.PostPenalty
	p.Glue[hint.AboveDisplaySkip], p.Glue[hint.BelowDisplaySkip] = glueOf(&d.Above), glueOf(&d.Below)
	p.Glue[hint.AboveDisplayShortSkip], p.Glue[hint.BelowDisplayShortSkip] = glueOf(&d.AboveShort), glueOf(&d.BelowShort)
	p.Dimen[hint.Quad], p.Dimen[hint.MathQuad] = legal(display.Quad), legal(d.Gap)
	p.setInterline(d.Interline)
}

func (p *params) setInsert(insert *node.Insert) {
	p.Int[hint.FloatingPenalty], p.Dimen[hint.SplitMaxDepth] = insert.FloatingPenalty, legal(insert.SplitMaxDepth)
	p.Glue[hint.SplitTopSkip] = glueOf(&insert.SplitTopSkip)
}

// followsWindow reports whether the list must stand in its node. The reference
// viewer evaluates definitions only once, for a window of no size.
func (p *params) followsWindow() bool {
	return !p.Glue[hint.LeftSkip].Width.Fixed() || !p.Glue[hint.RightSkip].Width.Fixed()
}

// write writes the entries that differ from the defaults.
func (p *params) write(w *hint.Draft, defaults *params) hint.List {
	w.BeginList(hint.ParamList)
	for number, value := range p.Int {
		if value != defaults.Int[number] {
			w.Definition(&hint.Definition{Kind: hint.KindInt, Number: uint16(number), Node: hint.Node{Kind: hint.KindInt, Penalty: value}})
		}
	}
	for number, value := range p.Dimen {
		if value != defaults.Dimen[number] {
			defineDimen(w, number, value)
		}
	}
	for number, value := range p.Glue {
		if value != defaults.Glue[number] {
			defineGlue(w, number, value)
		}
	}
	return w.EndList()
}

func defineDimen(w *hint.Draft, number int, value scaled.Length) {
	w.Definition(&hint.Definition{Kind: hint.KindDimen, Number: uint16(number), Node: hint.Node{Kern: hint.Kern{Width: hint.Xdimen{W: value}}}})
}

func defineGlue(w *hint.Draft, number int, value hint.Glue) {
	w.Definition(&hint.Definition{Kind: hint.KindGlue, Number: uint16(number), Node: hint.Node{Kind: hint.KindGlue, Glue: value}})
}

// params writes a parameter list, or refers to one.
func (e *encoder) params(p *params) hint.List {
	if !e.defining && !p.followsWindow() {
		if number, shared := e.shared.params.number(*p); shared {
			return hint.List{Ref: reference(number)}
		}
	}
	if *p == e.shared.defaults {
		return hint.List{Ref: reference(0)}
	}
	return p.write(e.w, &e.shared.defaults)
}

func (e *encoder) par(par *Par, s *scope) {
	p := e.shared.defaults
	p.setPar(par)
	e.n.Par = hint.Par{Width: par.Width.target(), Params: e.params(&p), List: e.list(par.Text(), scope{text: true}, s)}
	if !e.n.Par.Width.Ref.Used && e.n.Par.Params.Ref.Used {
		// The reference viewer misreads this form at a page break.
		e.n.Par.Params = p.write(e.w, &e.shared.defaults)
	}
	e.write(hint.KindPar)
}

func (e *encoder) display(d *Display, s *scope) {
	p := e.shared.defaults
	p.setDisplay(d)
	display := hint.Display{Params: e.params(&p), Formula: e.list(d.Formula, scope{}, s)}
	if d.Number != nil {
		display.Number, display.NumberLeft = e.single(d.Number, s), d.Params.NumberLeft
	}
	e.n.Display = display
	e.write(hint.KindDisplay)
}

func (e *encoder) insert(insert *Insert) {
	p := e.shared.defaults
	p.setInsert(insert.Params)
	outside := e.pen.setAside()
	e.n.Stream = hint.Stream{Number: insert.Stream, Params: e.params(&p), List: e.list(insert.List, scope{vertical: true}, &scope{})}
	e.pen.resume(outside)
	e.write(hint.KindStream)
}

func baselineOf(interline *node.Interline) hint.Baseline {
	return hint.Baseline{BaselineSkip: glueOf(&interline.BaselineSkip), LineSkip: glueOf(&interline.LineSkip), Limit: legal(interline.Limit)}
}

func (e *encoder) baseline(interline *node.Interline) {
	e.n.Baseline = baselineOf(interline)
	if !e.defining {
		if number, shared := e.shared.baselines.number(e.n.Baseline); shared {
			e.refer(hint.KindBaseline, number)
			return
		}
	}
	e.write(hint.KindBaseline)
}
