package reader

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
)

// markColours are the colours of the marks that the document has no say in, or has not defined.
type markColours struct {
	hit, currentHit         hint.ColourPair
	selection, target, link hint.Colour
}

func marksFor(dark bool) markColours {
	if dark {
		return markColours{
			hit:        hint.ColourPair{Foreground: 0xFFFFFFFF, Background: 0x665410FF},
			currentHit: hint.ColourPair{Foreground: 0x000000FF, Background: 0xFFA840FF},
			selection:  0x3F7FE080, target: 0xFFD24A38, link: 0x8AB4F8FF,
		}
	}
	return markColours{
		hit:        hint.ColourPair{Foreground: 0x000000FF, Background: 0xFFEE8CFF},
		currentHit: hint.ColourPair{Foreground: 0x000000FF, Background: 0xFFA840FF},
		selection:  0x3F8CFF55, target: 0xFFD23C48, link: 0x2A62B0FF,
	}
}

// hitColours returns the colours of a search hit in a colour set. The format's defaults, red
// and a green that can hardly be read on white, count as not defined.
func (b *Book) hitColours(set hint.ColourNumber, dark, current bool) hint.ColourPair {
	choose := func(set hint.ColourSet) (normal, hit hint.ColourPair) {
		palette := set.Day
		if dark {
			palette = set.Night
		}
		if current {
			return palette.Normal, palette.Focus
		}
		return palette.Normal, palette.Marked
	}
	if sets := b.pages.Doc.Defs.Colours; int(set) < len(sets) {
		normal, own := choose(sets[set])
		_, standard := choose(hint.DefaultColours()[hint.PageColour])
		visible := own.Background&0xFF != 0 || own.Foreground&0xFF != 0 && own.Foreground != standard.Foreground
		if visible && own != normal && (own.Foreground != standard.Foreground || own.Background != normal.Background) {
			return own
		}
	}
	if current {
		return marksFor(dark).currentHit
	}
	return marksFor(dark).hit
}

// marked fills in a page's List: the plain one, or a copy with marks.
func (r *Reader) marked(p Page) Page {
	m := marker{book: r.book, list: p.plain, plain: p.plain}
	colours := marksFor(p.plain.Dark)
	if r.target != nil && r.edition.layout.Shows(p.page, *r.target) {
		if line, found := r.lineAt(p.plain, *r.target); found {
			m.fill(line, colours.target)
			p.Focus = &line
		}
	}
	if len(r.search.hits) > 0 {
		m.runs(r.search.hitAt, func(hit int, glyphs []render.Glyph, rect render.Rect) {
			current := hit == r.search.current
			for i := range glyphs {
				glyphs[i].Colour = r.book.hitColours(glyphs[i].Set, p.plain.Dark, current).Foreground
			}
			m.fill(rect, r.book.hitColours(glyphs[0].Set, p.plain.Dark, current).Background)
			if current {
				p.Focus = &rect
			}
		})
	}
	if s := r.selection.whole; r.HasSelection() {
		selected := func(pos hint.Pos) (int, bool) { return 0, s.first.At <= pos && pos <= s.last.At }
		m.runs(selected, func(_ int, _ []render.Glyph, rect render.Rect) { m.fill(rect, colours.selection) })
	}
	for _, link := range p.plain.Links {
		if link.Start == r.link && r.link != hint.NoPos {
			m.frame(grown(link.Rect, 2*hint.Pt), colours.link)
			p.Focus = &link.Rect
		}
	}
	p.List = m.list
	return p
}

// A marker draws on a list, which it copies first.
type marker struct {
	book        *Book
	list, plain *render.List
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

func (m *marker) frame(r render.Rect, colour hint.Colour) {
	const line = 3 * hint.Pt / 4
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
			for run.add(m.book.cell(glyphs[start])); end < len(glyphs); end++ {
				cell := m.book.cell(glyphs[end])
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

// lineAt returns the line of a list, or the picture, that comes first at or after a place.
// Failing that it returns the last one.
func (r *Reader) lineAt(list *render.List, place hint.Place) (render.Rect, bool) {
	var line bounds
	var nearest hint.Pos
	consider := func(pos hint.Pos) bool {
		// Positions before the place wrap around to large distances, the closest last.
		distance := pos - place.At
		if pos < place.At {
			distance = hint.NoPos/2 + place.At - pos
		}
		if !pos.InContent() || line.some && distance >= nearest {
			return false
		}
		nearest, line.some = distance, true
		return true
	}
	at := -1
	for i, g := range list.Glyphs {
		if consider(g.Place.At) {
			at = i
		}
	}
	for _, picture := range list.Images {
		if consider(picture.Place.At) {
			at, line.Rect = -1, picture.Rect
		}
	}
	if at >= 0 {
		line.Rect, _ = r.book.lineAround(list.Glyphs, at)
	}
	return grown(line.Rect, 2*hint.Pt), line.some
}

// lineAround returns the line of a glyph, and the index of its last one. A formula leaves its line
// for limits and fractions, so glyphs elsewhere belong to it if it soon goes on after them.
func (b *Book) lineAround(glyphs []render.Glyph, at int) (_ render.Rect, last int) {
	const longestDetour = 40
	first := bounds{b.cell(glyphs[at]), true}
	line, last := first, at
	for _, step := range []int{-1, +1} {
		wider, detour := line, 0
		for i := at + step; i >= 0 && i < len(glyphs) && detour < longestDetour; i += step {
			cell := b.cell(glyphs[i])
			if wider.add(cell); first.near(cell) {
				line, detour, last = wider, 0, max(last, i)
			} else {
				detour++
			}
		}
	}
	return line.Rect, last
}

// cell returns the rectangle that a glyph takes in its line. Its height follows the font's
// size, so that marks have straight edges.
func (b *Book) cell(g render.Glyph) render.Rect {
	font := b.pages.Fonts.Font(g.Font)
	metrics, size := font.Metrics(g.Code), font.Size()
	up, down := max(metrics.Height, size/100*85), max(metrics.Depth, size/100*30)
	return render.Rect{X: g.X, Y: g.Y - up, Width: max(metrics.Width, 0), Height: up + down}
}

// bounds is the smallest rectangle around some others.
type bounds struct {
	render.Rect
	some bool
}

func (b *bounds) add(r render.Rect) {
	if b.some {
		x, y := min(b.X, r.X), min(b.Y, r.Y)
		r = render.Rect{X: x, Y: y, Width: max(b.X+b.Width, r.X+r.Width) - x, Height: max(b.Y+b.Height, r.Y+r.Height) - y}
	}
	b.Rect, b.some = r, true
}

// onLine reports whether the middle of a cell is level with the bounds.
func (b *bounds) onLine(cell render.Rect) bool {
	middle := cell.Y + cell.Height/2
	return b.Y <= middle && middle <= b.Y+b.Height
}

// near is like onLine, but takes in the raised and lowered parts of a formula.
func (b *bounds) near(cell render.Rect) bool {
	return min(b.Y+b.Height, cell.Y+cell.Height)-max(b.Y, cell.Y) > min(b.Height, cell.Height)/4
}

func grown(r render.Rect, by hint.Scaled) render.Rect {
	return render.Rect{X: r.X - by, Y: r.Y - by, Width: r.Width + 2*by, Height: r.Height + 2*by}
}
