package paragraph

import (
	"slices"

	"github.com/hintread/hintread/internal/knuthplass"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/hyphen"
	"github.com/hintread/hintread/tex/internal/node"
)

// text presents a paragraph to the search. A place is the index of a node.
type text struct {
	list       node.List // hyphenated from the second pass on
	params     *node.ParagraphParams
	dictionary *hyphen.Dictionary
	search     *knuthplass.Search
	log        Log

	shrinksInfinitely bool
	hyphenator        hyphen.Hyphenator
	margins           margins
	tracer            tracer
}

func (t *text) start(p *node.Paragraph, d *hyphen.Dictionary, search *knuthplass.Search, log Log) {
	t.list, t.params, t.dictionary, t.search, t.log = p.List, &p.ParagraphParams, d, search, log
	t.shrinksInfinitely, t.hyphenator.MissingChar = false, log.MissingChar
}

func (t *text) checkShrink(glue *node.Spec) {
	if glue.ShrinksInfinitely() && !t.shrinksInfinitely {
		if t.shrinksInfinitely = true; t.log.InfiniteShrink != nil {
			t.log.InfiniteShrink()
		}
	}
}

func (t *text) begin(pass knuthplass.Pass) {
	if t.log.Trace != nil {
		t.tracer.announce(t.log.Trace, pass, t.params.Pretolerance >= 0)
	}
	if pass == knuthplass.SecondPass {
		t.list = t.hyphenator.Hyphenate(t.dictionary, t.list, t.params)
	}
	t.tracer.list = t.list
	if t.params.ProtrudeChars > 1 {
		t.margins.start(t.list)
	}
}

func (t *text) Walk(s *knuthplass.Search, pass knuthplass.Pass) {
	t.begin(pass)
	list := t.list
	inFormula, glueBreaks := false, false
	for i := 0; i < len(list); i++ {
		if char, ok := list[i].(*node.Char); ok {
			s.AddWidth(char.Width)
			glueBreaks = true
			continue
		}
		alive := true
		switch n := list[i].(type) {
		case *node.Glue:
			alive = !glueBreaks || inFormula || s.TooEarly() || s.Try(i, 0, false)
			t.checkShrink(&n.Spec)
			s.AddGlue(n.Width, n.Stretch, n.StretchOrder, n.Shrink)
			glueBreaks = false
		case *node.Kern:
			glueBreaks = n.Kind != node.ExplicitKern
			alive = glueBreaks || inFormula || !t.beforeGlue(i) || s.Try(i, 0, false)
			s.AddWidth(n.Width)
		case *node.Math:
			if n.Kind < node.BeginL {
				inFormula = !n.Kind.Ends()
			}
			alive, glueBreaks = inFormula || !t.beforeGlue(i) || s.Try(i, 0, false), false
			s.AddWidth(n.Width)
		case *node.Penalty:
			alive, glueBreaks = s.Try(i, n.Value, false), false
		case *node.Disc:
			alive, glueBreaks = t.tryDisc(i, n), true
			replaced := replacedBy(list, i, n)
			s.AddWidth(totalWidth(replaced))
			i += len(replaced)
		default:
			s.AddWidth(node.Width(n))
			glueBreaks = true
		}
		if !alive {
			return
		}
	}
	s.End(len(list))
}

func (t *text) beforeGlue(at int) bool {
	_, is := nodeAt(t.list, at+1).(*node.Glue)
	return is
}

func (t *text) tryDisc(at int, disc *node.Disc) bool {
	if len(disc.Pre) == 0 {
		return t.search.Try(at, t.params.ExHyphenPenalty, true)
	}
	pre := totalWidth(disc.Pre)
	t.search.AddWidth(pre)
	alive := t.search.Try(at, t.params.HyphenPenalty, true)
	t.search.AddWidth(-pre)
	return alive
}

func (t *text) Skipped(at int, total *knuthplass.Span) {
	if disc, ok := nodeAt(t.list, at).(*node.Disc); ok {
		replaced := replacedBy(t.list, at, disc)
		total.Width = scaled.Sum(totalWidth(replaced) - totalWidth(disc.Pre) - totalWidth(disc.Post))
		if len(disc.Post) > 0 {
			return
		}
		at += 1 + len(replaced)
	}
	for ; at < len(t.list) && discardable(t.list[at]); at++ {
		if glue, ok := t.list[at].(*node.Glue); ok {
			total.AddGlue(glue.Width, glue.Stretch, glue.StretchOrder, glue.Shrink)
		} else {
			total.Width += scaled.Sum(node.Width(t.list[at]))
		}
		t.search.Steps++
	}
}

func (t *text) LineWidth(line int32) scaled.Length { return Shape(t.params, line).Width.Print }

// settled returns the list with the changes that the search has made to its glue.
func (t *text) settled(result knuthplass.Result) node.List {
	if !t.shrinksInfinitely && !result.Fitted {
		return t.list
	}
	list := slices.Clone(t.list)
	for i, n := range list {
		glue, ok := n.(*node.Glue)
		if fitted := result.Fitted && i == len(list)-1; ok && (fitted || glue.ShrinksInfinitely()) {
			changed := *glue
			if changed.Spec = glue.ShrinkingFinitely(); fitted {
				changed.Width, changed.Stretch, changed.Written = glue.Width+result.Filled, 0, true
			}
			list[i] = &changed
		}
	}
	return list
}
