package reader

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// A screenful is the part of the column that is in sight, as one page.
type screenful struct {
	ruler ruler
	list  *render.List
}

func newScreenful(m ruler, size pagebuild.Size, paper hint.Colour, dark bool) screenful {
	whole := render.Rect{Width: size.Width, Height: size.Height}
	return screenful{m, &render.List{Width: size.Width, Height: size.Height, Bounds: whole, Dark: dark, Paper: paper}}
}

// add copies what is in sight of a strip whose top lies at y.
func (s screenful) add(strip *render.List, y hint.Scaled) {
	list := s.list
	from, to := -y, list.Height-y // in the strip
	seen := func(r render.Rect) bool { return r.Y < to && r.Y+r.Height > from }
	if !seen(strip.Bounds) {
		return
	}
	for _, g := range strip.Glyphs {
		if from < g.Y && g.Y < to || seen(grown(s.ruler.cell(g), hint.Pt)) {
			g.Y += y
			list.Glyphs = append(list.Glyphs, g)
		}
	}
	fill := func(f *render.Fill) *render.Rect { return &f.Rect }
	list.Backgrounds = appendMoved(list.Backgrounds, strip.Backgrounds, fill, seen, y)
	list.Rules = appendMoved(list.Rules, strip.Rules, fill, seen, y)
	list.Images = appendMoved(list.Images, strip.Images, func(im *render.Image) *render.Rect { return &im.Rect }, seen, y)
	list.Links = appendMoved(list.Links, strip.Links, func(l *render.Link) *render.Rect { return &l.Rect }, seen, y)

	wide := bounds{list.Bounds, true}
	wide.add(render.Rect{X: strip.Bounds.X, Width: strip.Bounds.Width})
	list.Bounds = wide.Rect
}

func appendMoved[T any](list, items []T, rect func(*T) *render.Rect, seen func(render.Rect) bool, down hint.Scaled) []T {
	for i := range items {
		if seen(*rect(&items[i])) {
			list = append(list, items[i])
			rect(&list[len(list)-1]).Y += down
		}
	}
	return list
}
