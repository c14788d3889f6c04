package atlas

import (
	"image"
	"image/color"
)

// grounds tells the colour that has been painted at a point, pictures and glyphs apart.
type grounds struct {
	paper   color.NRGBA
	patches []patch
	row     []patch // those that cross y
	y       int
	rowDone bool
}

type patch struct {
	image.Rectangle
	colour color.NRGBA
}

func (g *grounds) reset(paper color.NRGBA) {
	*g = grounds{paper: paper, patches: g.patches[:0], row: g.row[:0]}
}

func (g *grounds) add(r image.Rectangle, colour color.NRGBA) {
	const thin, most = 3, 2000 // nothing is written on a line; looking up must stay quick
	if min(r.Dx(), r.Dy()) > thin && len(g.patches) < most {
		g.patches, g.rowDone = append(g.patches, patch{r, colour}), false
	}
}

func (g *grounds) at(point image.Point) color.NRGBA {
	if !g.rowDone || g.y != point.Y {
		g.row, g.y, g.rowDone = g.row[:0], point.Y, true
		for _, p := range g.patches {
			if p.Min.Y <= point.Y && point.Y < p.Max.Y {
				g.row = append(g.row, p)
			}
		}
	}
	for i := len(g.row) - 1; i >= 0; i-- {
		if point.In(g.row[i].Rectangle) {
			return g.row[i].colour
		}
	}
	return g.paper
}
