// Package template evaluates a document's page templates at one page size:
// which is in force where, how much room it leaves for the text, and which
// streams take an insert.
package template

import (
	"cmp"
	"slices"
	"sort"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// Size is the size of the whole page, margins included.
type Size struct{ Width, Height hint.Scaled }

// A Set tells which template is in force where. It is safe for concurrent use.
type Set struct {
	byNumber []*Template
	changes  []change // by position, starting at 0
}

type change struct {
	from     hint.Pos
	template *Template
}

// A Template is a page template at one page size.
type Template struct {
	Number   uint8
	Area     setter.Area
	TopSkip  box.Item
	MaxDepth hint.Scaled

	// Frame is read on first use, since a document may have many templates.
	Frame func() *Frame

	def  *hint.Template
	page Size
}

// NewSet returns the templates of a document. The one with the chosen name, if
// any, goes first wherever it is valid.
func NewSet(doc *hint.Document, fonts *font.Set, page Size, chosen string) *Set {
	defs := &doc.Defs
	set := &Set{byNumber: make([]*Template, len(defs.Templates))}
	var ranked []*Template
	for number := range defs.Templates {
		if defs.Defined(hint.KindPage, number) {
			t := newTemplate(defs, uint8(number), page)
			t.Frame = sync.OnceValue(func() *Frame { return newFrame(t, setter.New(doc, fonts, setter.Options{})) })
			set.byNumber[number], ranked = t, append(ranked, t)
		}
	}
	slices.SortFunc(ranked, func(a, b *Template) int { return cmp.Compare(b.rank(chosen), a.rank(chosen)) })

	edges := []hint.Pos{0}
	for _, r := range defs.Ranges {
		edges = append(edges, r.From, r.To)
	}
	slices.Sort(edges)
	for _, pos := range slices.Compact(edges) {
		best := ranked[slices.IndexFunc(ranked, func(t *Template) bool { return t.validAt(pos, defs.Ranges) })]
		if n := len(set.changes); n == 0 || set.changes[n-1].template != best && pos < doc.End() {
			set.changes = append(set.changes, change{pos, best})
		}
	}
	return set
}

// At returns the template in force at a top-level node.
func (s *Set) At(pos hint.Pos) *Template {
	if len(s.changes) == 1 {
		return s.changes[0].template
	}
	after := sort.Search(len(s.changes), func(i int) bool { return s.changes[i].from > pos })
	return s.changes[after-1].template
}

// AreaAt returns the size of the text at a top-level node.
func (s *Set) AreaAt(pos hint.Pos) setter.Area { return s.At(pos).Area }

// Numbered returns the template with a number.
func (s *Set) Numbered(number uint8) *Template { return s.byNumber[number] }

func newTemplate(defs *hint.Definitions, number uint8, page Size) *Template {
	t := &Template{Number: number, def: &defs.Templates[number], page: page}
	topSkip := t.def.TopSkip
	if number == 0 {
		margin := max(0, min(page.Width, page.Height)/8-9*hint.Pt/2)
		t.Area = setter.Area{HSize: page.Width - 2*margin, VSize: page.Height - 2*margin}
		topSkip, t.MaxDepth = defs.Glues[hint.TopSkip], defs.Dimens[hint.MaxDepth]
	} else {
		t.Area.HSize = solve(page.Width, t.def.Width.W, t.def.Width.H)
		t.Area.VSize = solve(page.Height, t.def.Height.W, t.def.Height.V)
		t.MaxDepth = t.def.MaxDepth
	}
	t.TopSkip = t.Area.Glue(topSkip)
	return t
}

// solve returns the side of the text for which fixed + factor·text is the side of the page.
func solve(page, fixed hint.Scaled, factor float32) hint.Scaled {
	if factor <= 0 {
		return page
	}
	return max(0, min(page, hint.Round((float64(page)-float64(fixed))/float64(factor))))
}

func (t *Template) rank(chosen string) int {
	rank := int(t.def.Priority)<<8 | int(t.Number)
	if t.Number > 0 && chosen != "" && t.def.Name == chosen {
		rank |= 1 << 16
	}
	return rank
}

// validAt takes a template without any range as valid everywhere: HiTeX writes none.
func (t *Template) validAt(pos hint.Pos, ranges []hint.Range) bool {
	restricted := false
	for _, r := range ranges {
		if r.Template == t.Number && t.Number > 0 {
			if r.From <= pos && pos < r.To {
				return true
			}
			restricted = true
		}
	}
	return !restricted
}
