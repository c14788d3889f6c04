package reader

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// A finish is how the user wants a page to look, beyond how it is set.
type finish struct {
	dark, tinted bool
	crop         hint.Scaled // off each side margin; negative to widen them
}

// size returns the size in which a page is shown.
func (f finish) size(set pagebuild.Size) pagebuild.Size {
	return pagebuild.Size{Width: set.Width - 2*f.crop, Height: set.Height}
}

// apply changes a list that has just been made.
func (f finish) apply(list *render.List, m ruler) {
	if f.tinted {
		f.tint(list)
	}
	if f.crop != 0 {
		f.cut(list, m)
	}
}

// tinting returns what black and white become.
func tinting(dark bool) (black, white hint.Colour) {
	if dark {
		return 0x1C1D20FF, 0xD8D5CEFF
	}
	return 0x33271CFF, 0xF5EDDAFF
}

// tint squeezes all colours but those of pictures into the range between the two of [tinting].
func (f finish) tint(list *render.List) {
	black, white := tinting(f.dark)
	squeeze := func(c *hint.Colour) {
		mixed := *c & 0xFF
		for shift := 8; shift < 32; shift += 8 {
			low, high := black>>shift&0xFF, white>>shift&0xFF
			mixed |= (low + (high-low)*(*c>>shift&0xFF)/0xFF) << shift
		}
		*c = mixed
	}
	squeeze(&list.Paper)
	for i := range list.Glyphs {
		squeeze(&list.Glyphs[i].Colour)
	}
	for _, fills := range [][]render.Fill{list.Rules, list.Backgrounds} {
		for i := range fills {
			squeeze(&fills[i].Colour)
		}
	}
}

// cut changes the side margins. What stood in the part that is cut off then sticks out, so it can be panned to.
func (f finish) cut(list *render.List, m ruler) {
	list.Width -= 2 * f.crop
	extent := bounds{render.Rect{Y: list.Bounds.Y, Width: list.Width, Height: list.Bounds.Height}, true}
	cover := func(r render.Rect) { extent.add(render.Rect{X: r.X, Y: extent.Y, Width: r.Width}) }
	for i := range list.Glyphs {
		list.Glyphs[i].X -= f.crop
		cover(m.cell(list.Glyphs[i]))
	}
	for i := range list.Rules {
		list.Rules[i].X -= f.crop
		cover(list.Rules[i].Rect)
	}
	for i := range list.Images {
		list.Images[i].X -= f.crop
		cover(list.Images[i].Rect)
	}
	for i := range list.Backgrounds {
		list.Backgrounds[i].X -= f.crop
	}
	for i := range list.Links {
		list.Links[i].X -= f.crop
	}
	list.Bounds = extent.Rect
}
