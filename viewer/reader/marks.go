package reader

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
)

// marks are all that the reader draws into the pages. Equal marks look the same.
type marks struct {
	target     *Span // of the latest jump
	highlights *[]Highlight
	hits       hitMarks
	selection  Span
	link       hint.Pos // the start of the link that the keyboard has chosen
}

// drawOn fills in a page's List: the plain one, or a copy with marks.
func (all marks) drawOn(p Page, book *Book) Page {
	m := marker{book: book, list: p.plain, plain: p.plain, colours: marksFor(p.plain.Dark)}
	if all.highlights != nil {
		m.highlights(*all.highlights)
	}
	if all.target != nil {
		m.target(*all.target)
	}
	if all.hits.count > 0 {
		m.hits(all.hits)
	}
	if !all.selection.empty() {
		m.span(all.selection, m.colours.selection)
	}
	if all.link != hint.NoPos {
		m.link(all.link)
	}
	p.List, p.Focus = m.list, m.focus
	return p
}

// A marker draws on a list, which it copies first.
type marker struct {
	book        *Book
	list, plain *render.List
	colours     markColours
	focus       *render.Rect
}

// target marks the words of a span, or for a single place its line.
func (m *marker) target(s Span) {
	line, found := m.book.ruler.lineAt(m.plain, s.First)
	before := len(m.list.Backgrounds)
	if s.First != s.Last {
		m.span(s, m.colours.target)
	}
	if found && len(m.list.Backgrounds) == before {
		m.fill(line, m.colours.target)
	}
	if found {
		m.focus = &line
	}
}

func (m *marker) highlights(all []Highlight) {
	first, last, left := hint.NoPos, hint.Pos(0), hint.MaxDimen
	for _, g := range m.plain.Glyphs {
		if g.Place.At.InContent() {
			first, last, left = min(first, g.Place.At), max(last, g.Place.At), min(left, g.X)
		}
	}
	for _, h := range all {
		if h.Last.At < first || h.First.At > last {
			continue
		}
		if h.Filled {
			m.span(h.Span, m.colours.highlight)
		}
		if at := slices.IndexFunc(m.plain.Glyphs, func(g render.Glyph) bool { return g.Place.At == h.First.At }); h.Flagged && at >= 0 {
			cell := m.book.ruler.cell(m.plain.Glyphs[at])
			m.fill(render.Rect{X: max(left-8*hint.Pt, 0), Y: cell.Y, Width: 3 * hint.Pt, Height: cell.Height}, m.colours.link)
		}
	}
}

func (m *marker) hits(hits hitMarks) {
	sets := m.book.pages.Doc.Defs.Colours
	m.runs(hits.list.at, func(hit int, glyphs []render.Glyph, rect render.Rect) {
		current := hit == hits.current
		for i := range glyphs {
			glyphs[i].Colour = hitColours(sets, glyphs[i].Set, m.plain.Dark, current).Foreground
		}
		m.fill(rect, hitColours(sets, glyphs[0].Set, m.plain.Dark, current).Background)
		if current {
			m.focus = &rect
		}
	})
	for _, picture := range m.plain.Images { // the words in a figure are found too
		if hit, found := hits.list.at(picture.Place.At); found {
			m.frame(grown(picture.Rect, hint.Pt), 2*hint.Pt, m.colours.ofHit(hit == hits.current).Background)
			if hit == hits.current {
				m.focus = &picture.Rect
			}
		}
	}
}

func (m *marker) span(s Span, colour hint.Colour) {
	inside := func(pos hint.Pos) (int, bool) { return 0, s.holds(pos) }
	m.runs(inside, func(_ int, _ []render.Glyph, rect render.Rect) { m.fill(rect, colour) })
}

func (m *marker) link(start hint.Pos) {
	for _, link := range m.plain.Links {
		if link.Start == start {
			m.frame(grown(link.Rect, 2*hint.Pt), 3*hint.Pt/4, m.colours.link)
			m.focus = &link.Rect
		}
	}
}

func (m *marker) own() *render.List {
	if m.list == m.plain {
		list := *m.plain
		list.Glyphs, list.Backgrounds, list.Rules = slices.Clone(list.Glyphs), slices.Clip(list.Backgrounds), slices.Clip(list.Rules)
		m.list = &list
	}
	return m.list
}

func (m *marker) fill(rect render.Rect, colour hint.Colour) {
	if list := m.own(); colour&0xFF != 0 {
		list.Backgrounds = append(list.Backgrounds, render.Fill{Rect: rect, Colour: colour})
	}
}

func (m *marker) frame(r render.Rect, line hint.Scaled, colour hint.Colour) {
	list := m.own()
	for _, side := range []render.Rect{
		{X: r.X, Y: r.Y, Width: r.Width, Height: line}, {X: r.X, Y: r.Y + r.Height - line, Width: r.Width, Height: line},
		{X: r.X, Y: r.Y, Width: line, Height: r.Height}, {X: r.X + r.Width - line, Y: r.Y, Width: line, Height: r.Height},
	} {
		list.Rules = append(list.Rules, render.Fill{Rect: side, Colour: colour})
	}
}

// runs calls mark for each run of glyphs that lie on one line and belong to the same thing.
func (m *marker) runs(owner func(hint.Pos) (int, bool), mark func(owner int, glyphs []render.Glyph, rect render.Rect)) {
	glyphs := m.plain.Glyphs
	for start := 0; start < len(glyphs); {
		id, owned := owner(glyphs[start].Place.At)
		end := start + 1
		if owned {
			var run bounds
			for run.add(m.book.ruler.cell(glyphs[start])); end < len(glyphs); end++ {
				cell := m.book.ruler.cell(glyphs[end])
				if next, owned := owner(glyphs[end].Place.At); !owned || next != id || !run.onLine(cell) {
					break
				}
				run.add(cell)
			}
			mark(id, m.own().Glyphs[start:end], run.Rect)
		}
		start = end
	}
}
