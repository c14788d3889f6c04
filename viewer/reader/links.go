package reader

import (
	"cmp"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
)

// links returns the first piece of each link that is shown, in reading order.
func (r *Reader) links() (links []render.Link) {
	seen := map[hint.Pos]bool{}
	for _, p := range r.Pages() {
		if p.List == nil {
			continue
		}
		for _, link := range p.List.Links {
			if !seen[link.Start] {
				seen[link.Start] = true
				links = append(links, link)
			}
		}
	}
	return links
}

func (r *Reader) chosenIn(links []render.Link) int {
	return slices.IndexFunc(links, func(l render.Link) bool { return l.Start == r.link })
}

// ChooseLink marks the next link that is shown for a direction of +1, and the previous for -1.
// A direction of 0 takes the mark away.
func (r *Reader) ChooseLink(direction int) {
	links := r.links()
	at := r.chosenIn(links)
	if at < 0 && direction < 0 {
		at = 0
	}
	if r.link, r.pages = hint.NoPos, nil; direction != 0 && len(links) > 0 {
		r.link = links[(at+direction+len(links))%len(links)].Start
	}
}

// ChosenLink returns the link that [Reader.ChooseLink] has marked, if it is shown.
func (r *Reader) ChosenLink() (render.Link, bool) {
	if r.link != hint.NoPos {
		links := r.links()
		if at := r.chosenIn(links); at >= 0 {
			return links[at], true
		}
	}
	return render.Link{}, false
}

// Preview returns some lines around the target of a link, as a small page of their own,
// or nil if there is nothing to show.
func (r *Reader) Preview(label hint.Label) *render.List {
	const above, below, margin = 44 * hint.Pt, 90 * hint.Pt, 10 * hint.Pt
	if label.Placement == hint.Undefined {
		return nil
	}
	if label.Placement == hint.AtBottom {
		label.Placement = hint.InMiddle // what follows the target belongs in the preview too
	}
	page, err := r.pageFor(label)
	if err != nil {
		return nil
	}
	whole := r.list(page)
	if whole == nil {
		return nil
	}
	line, found := r.lineAt(whole, label.Place)
	if !found {
		return nil
	}
	from, to := r.book.wholeLines(whole.Glyphs, line.Y-above, line.Y+line.Height+below, line)
	part := &render.List{Dark: whole.Dark, Paper: whole.Paper}
	var extent bounds
	inBand := func(rect render.Rect) bool { return rect.Y+rect.Height > from && rect.Y < to }
	for _, g := range whole.Glyphs {
		if g.Y > from && g.Y < to && g.Place.At != hint.NoPos {
			part.Glyphs = append(part.Glyphs, g)
			extent.add(r.book.cell(g))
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

// wholeLines narrows a band of a page around a line until its edges run between lines, so that
// no stray denominator shows. Where the lines are too close for that, an edge stays.
func (b *Book) wholeLines(glyphs []render.Glyph, from, to hint.Scaled, line render.Rect) (top, bottom hint.Scaled) {
	var rows []render.Rect
	for len(glyphs) > 0 {
		row, last := b.lineAround(glyphs, 0)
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
