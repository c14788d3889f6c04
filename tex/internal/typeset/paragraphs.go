package typeset

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/paragraph"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
	"github.com/hintread/hintread/tex/internal/token"
)

// Paragraphs starts paragraphs, and breaks them into lines at their end.
type Paragraphs struct {
	*Shop
	breaker   paragraph.Breaker
	open      map[*nest.Level]*paragraph.Directions // of the paragraph in a vertical list that a display interrupts
	lowerCase *[256]byte                            // shared by paragraphs as long as it holds
}

func installParagraphs(s *Shop) *Paragraphs {
	p := &Paragraphs{Shop: s, open: map[*nest.Level]*paragraph.Directions{}, lowerCase: &[256]byte{}}
	s.Keep(rewind.Map(&p.open), rewind.Value(&p.lowerCase))
	start := func(indented bool) command.Action { return func(command.Command) { p.Start(indented) } }
	nothing := func(command.Command) {}
	s.Primitives.Add(command.Primitive{Name: "indent", Vertical: start(true), Do: func(command.Command) { s.Boxes.Append(p.indent(), command.Migrants{}) }})
	s.Primitives.Add(command.Primitive{Name: "noindent", Vertical: start(false), Do: nothing})
	s.Primitives.Add(command.Primitive{Name: "quitvmode", Vertical: start(true), Do: nothing})
	s.Primitives.Add(command.Primitive{Name: "par", Kind: command.Par, Do: p.par, Math: s.Modes.InsertDollar})
	return p
}

func (p *Paragraphs) indent() *node.Box {
	box := p.Empty(p.State.Dimen(state.ParIndent))
	box.Origin.Role = node.Indent{}
	return box
}

// Start starts a paragraph in the current vertical list.
func (p *Paragraphs) Start(indented bool) {
	if p.Nest.PrevGraf = 0; !p.Nest.Inner || len(p.Nest.List) > 0 {
		p.Nest.Append(p.State.Glue(node.ParSkip))
	}
	if p.Continue(); indented {
		p.Nest.Append(p.indent())
	}
	p.In.PushParameter(state.EveryPar)
	p.BuildPageAround()
}

// Continue starts the list of a paragraph, or of its part after a display.
func (p *Paragraphs) Continue() {
	p.PushList(nest.Horizontal, false)
	p.Nest.Hyphenation = hyphenationOf(p.State)
	p.Nest.Language = p.Nest.Hyphenation.Language
}

// BuildPageAround lets the page builder work if the current list stands right in the main vertical list.
func (p *Paragraphs) BuildPageAround() {
	if len(p.Nest.Levels()) == 2 {
		p.Pages.Build()
	}
}

func (p *Paragraphs) par(c command.Command) {
	if p.Nest.Mode == nest.Vertical {
		p.Reset()
	} else {
		if p.In.Balance < 0 {
			p.Modes.CloseGroup(c) // it recovers from an alignment that did not end
		}
		p.End()
	}
	if p.Nest.IsMain() {
		p.Pages.Build()
	}
}

// Reset implements [page.Paragraphs].
func (p *Paragraphs) Reset() {
	s := p.State
	if s.Int(state.Looseness) != 0 {
		s.SetInt(state.Looseness, 0)
	}
	if s.Dimen(state.HangIndent) != (node.Dimen{}) {
		s.SetDimen(state.HangIndent, node.Dimen{})
	}
	if s.Int(state.HangAfter) != 1 {
		s.SetInt(state.HangAfter, 1)
	}
	if s.Shape.Get(0) != nil {
		s.Shape.Set(0, nil, false)
	}
	if s.Penalties.Get(int32(state.InterlinePenalties)) != nil {
		s.Penalties.Set(int32(state.InterlinePenalties), nil, false)
	}
}

// EndsByToken implements [page.Paragraphs], as \partokencontext asks.
func (p *Paragraphs) EndsByToken(context int32) bool {
	if p.State.Int(state.ParTokenContext) < context || !p.Nest.InParagraph() {
		return false
	}
	p.In.Back(token.RightBrace)
	p.In.Insert(p.In.Par)
	return true
}

// End implements [page.Paragraphs].
func (p *Paragraphs) End() {
	if p.Nest.InParagraph() {
		p.Break(false)
		delete(p.open, p.Nest.Level)
		p.Reset()
		p.Errors.ParagraphEnded()
	}
}

// Directions returns those that are open in the paragraph of the current vertical list.
func (p *Paragraphs) Directions() *paragraph.Directions {
	if p.open[p.Nest.Level] == nil {
		p.open[p.Nest.Level] = &paragraph.Directions{}
	}
	return p.open[p.Nest.Level]
}

// Break ends the paragraph's list and appends its lines to the vertical list around it.
// It returns the last line, or nil if the list was empty.
func (p *Paragraphs) Break(beforeDisplay bool) (last *node.Box) {
	list := p.Nest.Level
	if len(list.List) == 0 {
		p.Nest.Pop()
		return nil
	}
	if _, endsInGlue := list.List.Last().(*node.Glue); endsInGlue {
		list.DropLast()
	}
	list.Append(&node.Penalty{Value: scaled.NoBreak}, p.State.Glue(node.ParFillSkip))
	site, rules := pack.Site{Within: "paragraph", FirstLine: list.Line}, list.Hyphenation
	par := &node.Paragraph{BeforeDisplay: beforeDisplay, Interline: p.Interline(), Source: list.Source, List: p.Nest.Pop()}
	par.ParagraphParams = paragraphParams(p.State, beforeDisplay)
	if lower := lowerCaseOf(p.State); lower != *p.lowerCase {
		p.lowerCase = &lower
	}
	par.Hyphenation, par.LowerCase, par.PrevLines = rules, p.lowerCase, p.Nest.PrevGraf

	lines := p.findLines(par)
	roles := make([]node.Line, len(lines))
	for i, line := range lines {
		var migrants command.Migrants
		last, roles[i] = p.H(pack.Migrate(line.List, &migrants), node.To(line.Width), site), node.Line{Paragraph: par, Index: i}
		last.Shift, last.ShiftShare, last.Origin.Role = line.Indent.Print, line.Indent.Share, &roles[i]
		if p.Stack(last, last, migrants); line.Penalty != 0 {
			p.Nest.Append(&node.Penalty{Value: line.Penalty})
		}
	}
	par.Lines = len(lines)
	p.Nest.PrevGraf += int32(len(lines))
	return last
}

func (p *Paragraphs) findLines(par *node.Paragraph) []paragraph.Line {
	traced := p.State.Int(state.TracingParagraphs) > 0
	endTrace := func() {
		if traced {
			p.Out.Paragraph(func() {})
		}
	}
	log := paragraph.Log{MissingChar: p.Text.MissingChar, InfiniteShrink: func() {
		endTrace()
		p.Errors.Error("It shrinks finitely now.", "Infinite glue shrinkage found in a paragraph")
	}}
	if traced {
		log.Trace = breakTrace{p.Core}
	}
	lines, err := p.breaker.Break(par, p.Dictionary, p.Directions(), log)
	if endTrace(); err != nil {
		p.Errors.Fatal(err.Error())
	}
	for _, margin := range []node.Skip{node.LeftSkip, node.RightSkip} {
		if skip := p.State.Skip(margin); skip.ShrinksInfinitely() {
			p.State.Glues.Replace(int32(margin), skip.ShrinkingFinitely()) // TeX mends the parameter itself
		}
	}
	return lines
}

func paragraphParams(s *state.State, beforeDisplay bool) node.ParagraphParams {
	widow, widows := state.WidowPenalty, state.WidowPenalties
	if beforeDisplay {
		widow, widows = state.DisplayWidowPenalty, state.DisplayWidowPenalties
	}
	return node.ParagraphParams{
		Hsize: s.Dimen(state.Hsize), HangIndent: s.Dimen(state.HangIndent), HangAfter: s.Int(state.HangAfter), Shape: s.Shape.Get(0),
		LeftSkip: s.Skip(node.LeftSkip), RightSkip: s.Skip(node.RightSkip), EmergencyStretch: s.Length(state.EmergencyStretch),

		Pretolerance: s.Int(state.Pretolerance), Tolerance: s.Int(state.Tolerance),
		Looseness: s.Int(state.Looseness), LastLineFit: s.Int(state.LastLineFit),
		LinePenalty: s.Int(state.LinePenalty), HyphenPenalty: s.Int(state.HyphenPenalty), ExHyphenPenalty: s.Int(state.ExHyphenPenalty),
		AdjDemerits: s.Int(state.AdjDemerits), DoubleHyphenDemerits: s.Int(state.DoubleHyphenDemerits),
		FinalHyphenDemerits: s.Int(state.FinalHyphenDemerits),

		InterlinePenalty: s.Int(state.InterlinePenalty), ClubPenalty: s.Int(state.ClubPenalty),
		WidowPenalty: s.Int(widow), BrokenPenalty: s.Int(state.BrokenPenalty),
		InterlinePenalties: s.Penalties.Get(int32(state.InterlinePenalties)), ClubPenalties: s.Penalties.Get(int32(state.ClubPenalties)),
		WidowPenalties: s.Penalties.Get(int32(widows)),

		ProtrudeChars: s.Int(state.PDFProtrudeChars), Directions: s.Int(state.TeXXeTState) > 0, HyphenateCapitals: s.Int(state.UcHyph) > 0,
	}
}

// breakTrace prints the lines of \tracingparagraphs.
type breakTrace struct{ *core.Core }

func (t breakTrace) Line(text string) {
	t.Expander.Step() // a trace can be very long
	t.Out.Diagnostic(func() { t.Out.FreshLine(text) })
}

func (t breakTrace) Esc(name string) string { return t.Show.Esc(name) }

func (t breakTrace) Short(list node.List, font *node.Font) *node.Font {
	short := show.Short{Text: t.Show.Text, Current: font}
	t.Line(short.List(list))
	return short.Current
}
