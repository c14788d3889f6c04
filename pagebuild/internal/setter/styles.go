package setter

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak"
)

// styles evaluates the defined parameter lists and baselines once for an area.
type styles struct {
	doc  *hint.Document
	area Area

	plain     *style // under no parameter list
	defined   [256]*style
	baselines [256]*baseline
}

// A style is the parameters under one parameter list.
type style struct {
	hint.Parameters
	breaking linebreak.Params
	baseline baseline
}

func (st *styles) resize(area Area) { *st = styles{doc: st.doc, area: area} }

// under returns the style of a parameter list. It is usable even with an error.
func (st *styles) under(list hint.List) (*style, error) {
	cached := &st.defined[list.Ref.Number]
	switch {
	case list.Empty():
		cached, list = &st.plain, hint.List{}
	case !list.Ref.Used: // inline lists are many and each is used once
		return st.evaluate(list)
	}
	if *cached != nil {
		return *cached, nil
	}
	p, err := st.evaluate(list)
	if err == nil {
		*cached = p
	}
	return p, err
}

func (st *styles) evaluate(list hint.List) (*style, error) {
	values, err := st.doc.Parameters(list)
	p, glue := &style{Parameters: values}, st.area.Glue
	p.baseline = baseline{glue(p.Glue[hint.BaselineSkip]), glue(p.Glue[hint.LineSkip]), p.Dimen[hint.LineSkipLimit]}
	p.breaking = linebreak.Params{
		HangIndent: p.Dimen[hint.HangIndent], HangAfter: p.Int[hint.HangAfter], Looseness: p.Int[hint.Looseness],
		LeftSkip: glue(p.Glue[hint.LeftSkip]), RightSkip: glue(p.Glue[hint.RightSkip]),
		Pretolerance: p.Int[hint.Pretolerance], Tolerance: p.Int[hint.Tolerance],
		EmergencyStretch: p.Dimen[hint.EmergencyStretch], LinePenalty: p.Int[hint.LinePenalty],
		HyphenPenalty: p.Int[hint.HyphenPenalty], ExHyphenPenalty: p.Int[hint.ExHyphenPenalty],
		AdjDemerits: p.Int[hint.AdjDemerits], DoubleHyphenDemerits: p.Int[hint.DoubleHyphenDemerits],
		FinalHyphenDemerits: p.Int[hint.FinalHyphenDemerits],
	}
	return p, err
}

func (st *styles) baseline(n *hint.Node) *baseline {
	if known := st.baselines[n.Ref.Number]; n.Ref.Used && known != nil {
		return known
	}
	b := &baseline{st.area.Glue(n.Baseline.BaselineSkip), st.area.Glue(n.Baseline.LineSkip), n.Baseline.Limit}
	if n.Ref.Used {
		st.baselines[n.Ref.Number] = b
	}
	return b
}
