package pagebuild

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// An ending finds where a book has stopped drawing. Many LaTeX documents end in
// forced breaks and empty boxes, and the pages that those would make are dropped.
//
// It looks ahead only as far as the first ink. What it learns holds for all
// earlier or all later pages, so a long blank stretch is read once.
type ending struct {
	stock
	inked galley.Address // there is ink at or after every address before this one
	blank galley.Address // there is none from here on
}

func newEnding(st stock) ending { return ending{stock: st, blank: st.index.End()} }

// blankFrom reports whether nothing is drawn from a boundary on. Damage counts as ink.
func (e *ending) blankFrom(from boundary) bool {
	if from.at.Before(e.inked) {
		return false
	}
	probe := inkProbe{setter: e.galley.Setter(), budget: hint.MaxPageItems}
	for _, h := range from.held {
		w, err := h.load(e.galley)
		if err != nil || probe.draws(w.insert.Contents.List[w.from:], e.templates.AreaAt(h.at.Top)) {
			return false
		}
	}
	s, err := e.galley.At(from.at)
	for ; err == nil && s.Address().Before(e.blank); s, err = e.galley.Following(s) {
		if s.Index == 0 { // the stretch may be longer than any page
			e.galley.Trim()
		}
		items, frame := s.Block.Items[s.Index:s.Index+1], e.frameAt(s.Block)
		if frame.Streams.Shows(s.Item()) {
			items = s.Item().Contents.List
		}
		if probe.draws(items, frame.Area) {
			e.inked = galley.Address{Top: s.Block.Start, Index: int32(s.Index) + 1}
			return false
		}
	}
	if err == nil && from.at.Before(e.blank) {
		e.blank = from.at
	}
	return err == nil
}

// An inkProbe looks into boxes for something that is drawn.
type inkProbe struct {
	setter *setter.Setter
	walker hint.Walker
	budget int
}

// draws reports whether a list leaves any ink, or is too tangled to tell.
func (p *inkProbe) draws(list []box.Item, area setter.Area) bool {
	defer p.walker.Leave()
	if p.budget -= len(list); p.walker.Descend(0) != nil || p.budget < 0 {
		return true
	}
	for i := range list {
		if p.itemDraws(&list[i], area) {
			return true
		}
	}
	return false
}

func (p *inkProbe) itemDraws(it *box.Item, area setter.Area) bool {
	switch it.Kind {
	case box.Word, box.Glyph, box.Image:
		return true
	case box.Rule:
		return it.Width != 0 && (it.Height != 0 || it.Depth != 0)
	case box.Glue, box.HBox, box.VBox:
		if it.Contents != nil {
			return p.draws(it.Contents.List, area)
		}
		if it.Kind != box.Glue {
			contents, parts, err := p.setter.Open(it, area)
			p.budget -= parts
			return err != nil || p.draws(contents.List, area)
		}
	}
	return false
}
