package reader

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
)

// preview returns some lines around the target of a link, or nil.
func preview(e *edition, label hint.Label, f finish) *render.List {
	if label.Placement == hint.Undefined {
		return nil
	}
	if label.Placement == hint.AtBottom {
		label.Placement = hint.InMiddle // what follows the target belongs in the preview too
	}
	page, err := e.pageFor(label)
	if err != nil {
		return nil
	}
	if whole := e.list(page, f); whole != nil {
		if line, found := e.book.ruler.lineAt(whole, label.Place); found {
			return excerpt(e.book.ruler, whole, line)
		}
	}
	return nil
}

// excerpt cuts the band around a line out of a page, and marks the line.
func excerpt(m ruler, whole *render.List, line render.Rect) *render.List {
	const above, below, margin = 44 * hint.Pt, 90 * hint.Pt, 10 * hint.Pt
	from, to := m.wholeLines(whole.Glyphs, line.Y-above, line.Y+line.Height+below, line)
	part := &render.List{Dark: whole.Dark, Paper: whole.Paper}
	var extent bounds
	inBand := func(rect render.Rect) bool { return rect.Y+rect.Height > from && rect.Y < to }
	for _, g := range whole.Glyphs {
		if g.Y > from && g.Y < to && g.Place.At != hint.NoPos {
			part.Glyphs = append(part.Glyphs, g)
			extent.add(m.cell(g))
		}
	}
	for _, picture := range whole.Images {
		if inBand(picture.Rect) {
			part.Images = append(part.Images, picture)
			extent.add(picture.Rect)
		}
	}
	outside := func(f render.Fill) bool { return !inBand(f.Rect) }
	part.Rules = slices.DeleteFunc(slices.Clone(whole.Rules), outside)
	part.Backgrounds = slices.DeleteFunc(slices.Clone(whole.Backgrounds), outside)
	part.Backgrounds = append(part.Backgrounds, render.Fill{Rect: line, Colour: marksFor(part.Dark).target})
	extent.add(line)

	// The part keeps the page's coordinates, and Bounds says where it lies.
	part.Width, part.Height, part.Bounds = whole.Width, whole.Height, grown(extent.Rect, margin)
	return part
}
