package linebreak

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/knuthplass"
	"github.com/hintread/hintread/linebreak/box"
)

// text presents items to the search. A place is the index of an item.
type text struct {
	items     []box.Item
	params    Params
	hyphenate func([]box.Item) []box.Item
	search    *knuthplass.Search
}

func (t *text) Walk(s *knuthplass.Search, pass knuthplass.Pass) {
	if pass == knuthplass.SecondPass && t.hyphenate != nil {
		t.items = t.hyphenate(t.items)
	}
	items := t.items
	inMath, glueBreaks := false, false
	for i := 0; i < len(items); i++ {
		switch it := &items[i]; it.Kind {
		case box.Glue:
			if glueBreaks && !inMath && !s.TooEarly() && !s.Try(i, 0, false) {
				return
			}
			it.ShrinkOrder = hint.Finite
			s.AddGlue(it.Width, it.Stretch, it.StretchOrder, it.Shrink)
			glueBreaks = false
		case box.Disc:
			if (pass != knuthplass.FirstPass || it.Explicit) && !t.tryDisc(s, i) {
				return
			}
			for end := t.afterReplaced(i); i+1 < end; i++ {
				s.AddWidth(items[i+1].Width)
			}
			glueBreaks = true
		case box.Kern, box.Math:
			if it.Kind == box.Math {
				inMath = it.StartsMath()
			}
			glueBreaks = !it.DiscardableInLine()
			beforeGlue := i+1 < len(items) && items[i+1].Kind == box.Glue
			if !glueBreaks && !inMath && beforeGlue && !s.Try(i, 0, false) {
				return
			}
			s.AddWidth(it.Width)
		case box.Penalty:
			if !s.Try(i, it.Penalty(), false) {
				return
			}
			glueBreaks = false
		default:
			s.AddWidth(it.Width)
			glueBreaks = true
		}
	}
	s.End(len(items))
}

func (t *text) afterReplaced(disc int) int {
	return min(len(t.items), disc+1+t.items[disc].Replace())
}

func (t *text) tryDisc(s *knuthplass.Search, at int) bool {
	disc := &t.items[at]
	if len(disc.Contents.List) == 0 {
		return s.Try(at, t.params.ExHyphenPenalty, true)
	}
	pre, _ := disc.BreakWidths()
	s.AddWidth(pre)
	alive := s.Try(at, t.params.HyphenPenalty, true)
	s.AddWidth(-pre)
	return alive
}

func (t *text) Skipped(at int, total *knuthplass.Span) {
	items := t.items
	if at < len(items) && items[at].Kind == box.Disc {
		pre, post := items[at].BreakWidths()
		total.Width -= box.Sum(pre) + box.Sum(post)
		end := t.afterReplaced(at)
		for i := at + 1; i < end; i++ {
			total.Width += box.Sum(items[i].Width)
		}
		if len(items[at].Contents.Post) > 0 {
			return
		}
		at = end
	}
	for ; at < len(items) && items[at].DiscardableInLine(); at++ {
		it := &items[at]
		total.AddGlue(it.Width, it.Stretch, it.StretchOrder, it.Shrink)
		t.search.Steps++
	}
}

func (t *text) LineWidth(line int32) hint.Scaled {
	_, width := t.params.Shape(line)
	return width
}
