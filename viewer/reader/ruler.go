package reader

import (
	"cmp"
	"math"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/render"
)

// A ruler finds the characters and lines in a display list, which holds only loose glyphs.
type ruler struct{ fonts *font.Set }

// cell returns the rectangle that a glyph takes in its line. Its height follows the font's
// size, so that marks have straight edges.
func (m ruler) cell(g render.Glyph) render.Rect {
	font := m.fonts.Font(g.Font)
	metrics, size := font.Metrics(g.Code), font.Size()
	up, down := max(metrics.Height, size/100*85), max(metrics.Depth, size/100*30)
	return render.Rect{X: g.X, Y: g.Y - up, Width: max(metrics.Width, 0), Height: up + down}
}

// lineAt returns the line of a list, or the picture, that comes first at or after a place.
// Failing that it returns the last one.
func (m ruler) lineAt(list *render.List, place hint.Place) (render.Rect, bool) {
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
		line.Rect, _ = m.lineAround(list.Glyphs, at)
	}
	return grown(line.Rect, 2*hint.Pt), line.some
}

// lineAround returns the line of a glyph, and the index of its last one. A formula leaves its line
// for limits and fractions, so glyphs elsewhere belong to it if it soon goes on after them.
func (m ruler) lineAround(glyphs []render.Glyph, at int) (_ render.Rect, last int) {
	const longestDetour = 40
	first := bounds{m.cell(glyphs[at]), true}
	line, last := first, at
	for _, step := range []int{-1, +1} {
		wider, detour := line, 0
		for i := at + step; i >= 0 && i < len(glyphs) && detour < longestDetour; i += step {
			cell := m.cell(glyphs[i])
			if wider.add(cell); first.near(cell) {
				line, detour, last = wider, 0, max(last, i)
			} else {
				detour++
			}
		}
	}
	return line.Rect, last
}

// wholeLines narrows a band of a page around a line until its edges run between lines, so that
// no stray denominator shows. Where the lines are too close for that, an edge stays.
func (m ruler) wholeLines(glyphs []render.Glyph, from, to hint.Scaled, line render.Rect) (top, bottom hint.Scaled) {
	var rows []render.Rect
	for len(glyphs) > 0 {
		row, last := m.lineAround(glyphs, 0)
		if row, glyphs = grown(row, -hint.Pt), glyphs[last+1:]; row.Y+row.Height > from && row.Y < to {
			rows = append(rows, row)
		}
	}
	slices.SortFunc(rows, func(a, b render.Rect) int { return cmp.Compare(a.Y, b.Y) })
	var gaps []hint.Scaled
	reach := from
	for _, row := range rows {
		if row.Y > reach {
			gaps = append(gaps, reach)
		}
		reach = max(reach, row.Y+row.Height)
	}
	if reach < to {
		gaps = append(gaps, to)
	}
	middle := line.Y + line.Height/2
	if len(gaps) > 0 && gaps[0] < middle {
		from = gaps[0]
	}
	if len(gaps) > 0 && gaps[len(gaps)-1] > middle {
		to = gaps[len(gaps)-1]
	}
	return from, to
}

// nearestGlyph returns the index of the glyph nearest to a point, on the nearest line, or -1,
// and whether the point lies after it.
func (m ruler) nearestGlyph(glyphs []render.Glyph, at Point) (nearest int, after bool) {
	const lineWeight = 100 // being on the line matters far more than being close along it
	outside := func(v, start, length hint.Scaled) float64 {
		return max(start.Points()-v.Points(), v.Points()-start.Points()-length.Points(), 0)
	}
	nearest, least := -1, math.Inf(1)
	for i, g := range glyphs {
		cell := m.cell(g)
		if distance := outside(at.X, cell.X, cell.Width) + lineWeight*outside(at.Y, cell.Y, cell.Height); distance < least && g.Place.At.InContent() {
			nearest, least, after = i, distance, at.X > cell.X+cell.Width/2
		}
	}
	return nearest, after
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
