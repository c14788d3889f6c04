package render

import "github.com/hintread/hintread/hint"

// maxLabelled bounds the pictures of a page that are searched for labels.
const maxLabelled = 200

// keepLabelsByDay gives the day's colours to the glyphs and rules that lie on a picture, and a
// light ground to that picture. Its pixels cannot follow the night, so its labels must not either.
func (f *flattener) keepLabelsByDay() {
	byDay := func(set hint.ColourNumber) hint.Colour { return f.doc.Defs.Colours[set].Day.Normal.Foreground }
	for i := range f.list.Images[:min(len(f.list.Images), maxLabelled)] {
		im := &f.list.Images[i]
		for j := range f.list.Glyphs {
			if g := &f.list.Glyphs[j]; im.surrounds(g.X+hint.Pt, g.Y-hint.Pt/8) {
				g.Colour, im.labelled = byDay(g.Set), true
			}
		}
		for j := range f.list.Rules {
			if r := &f.list.Rules[j]; im.surrounds(r.X+r.Width/2, r.Y+r.Height/2) {
				r.Colour, im.labelled = byDay(r.Set), true
			}
		}
	}
}

func (r Rect) surrounds(x, y hint.Scaled) bool {
	return r.X < x && x-r.X < r.Width && r.Y < y && y-r.Y < r.Height
}
