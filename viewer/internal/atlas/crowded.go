package atlas

import (
	"image"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/render"
)

// wholePage paints what is visible of a list on the CPU, as one texture.
func (p *painter) wholePage(list *render.List) (err error) {
	if p.visible.Empty() {
		return nil
	}
	texture, ok := p.texture(pictureKey{page: list, scale: p.scale, part: p.visible}, func() (pixels *image.RGBA) {
		pixels, err = p.cache.Draw(cutOut(list, p.visible, p.scale), p.scale)
		return pixels
	})
	if ok {
		texture.Add(p.ops)
		p.blit(image.Rectangle{Max: texture.Size()}.Add(p.visible.Min), image.Point{})
	}
	return err
}

// cutOut returns a list whose page is a part of another's, or of what sticks out of that.
func cutOut(list *render.List, part image.Rectangle, scale float64) *render.List {
	length := func(pixels int) hint.Scaled { return hint.Round(float64(pixels) / scale * float64(hint.Pt)) }
	cut := *list
	cut.Width, cut.Height = length(part.Dx()), length(part.Dy())
	if part.Min == (image.Point{}) {
		return &cut
	}
	left, top := box.Sum(length(part.Min.X)), box.Sum(length(part.Min.Y))
	move := func(x, y *hint.Scaled) { *x, *y = (box.Sum(*x) - left).Scaled(), (box.Sum(*y) - top).Scaled() }
	cut.Glyphs, cut.Images = slices.Clone(list.Glyphs), slices.Clone(list.Images)
	cut.Rules, cut.Backgrounds = slices.Clone(list.Rules), slices.Clone(list.Backgrounds)
	for i := range cut.Glyphs {
		move(&cut.Glyphs[i].X, &cut.Glyphs[i].Y)
	}
	for i := range cut.Images {
		move(&cut.Images[i].X, &cut.Images[i].Y)
	}
	for _, fills := range [][]render.Fill{cut.Rules, cut.Backgrounds} {
		for i := range fills {
			move(&fills[i].X, &fills[i].Y)
		}
	}
	return &cut
}
