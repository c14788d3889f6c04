package pageview

import (
	"image"
	"iter"
	"math"
	"slices"

	"gioui.org/f32"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/ui"
	"github.com/hintread/hintread/viewer/reader"
)

// columns are the one or two pages as they lie in the window.
type columns []column

// shown yields the columns that have a page.
func (cols columns) shown() iter.Seq2[int, *column] {
	return func(yield func(int, *column) bool) {
		for i := range cols {
			if cols[i].page.List != nil && !yield(i, &cols[i]) {
				return
			}
		}
	}
}

// arrange places the pages side by side in the middle. A page with content beyond its
// edges takes what room is left over; the rest of it is panned to, or else it is shrunk.
func (cols *columns) arrange(c *ui.Canvas, body image.Rectangle, pages []reader.Page, pageWidth hint.Scaled, scale float64, fit bool) {
	if len(*cols) != len(pages) {
		*cols = make(columns, len(pages))
	}
	width := min(int(pageWidth.Points()*scale+.5), body.Dx()/len(pages))
	shown := len(pages)
	if slices.ContainsFunc(pages, func(page reader.Page) bool { return page.List == nil }) {
		shown = 1
	}
	spare := body.Dx() - width*shown
	if spare < c.Dp(120) { // a thin strip of desk only adds lines
		width, spare = (body.Dx()+shown-1)/shown, 0
	}
	widths, total := make([]int, len(pages)), 0
	for i, page := range pages {
		if page.List == nil {
			continue
		}
		widths[i] = width
		if page.List.Bounds.Width > page.List.Width {
			extra := min(spare, max(0, reach(page.List).Pixels(scale).Dx()-width))
			widths[i], spare = width+extra, spare-extra
		}
		total += widths[i]
	}
	row := ui.Centre(body, total, body.Dy())
	for i, page := range pages {
		(*cols)[i].show(page, ui.CutLeft(&row, widths[i]), scale, fit)
	}
}

// arrangeScrolled gives a continuous view the whole body.
func (cols *columns) arrangeScrolled(body image.Rectangle, page reader.Page, scale float64) {
	if len(*cols) != 1 {
		*cols = make(columns, 1)
	}
	(*cols)[0].showScrolled(page, body, scale)
}

// marginAt returns -1 left of all text, +1 right of it, and otherwise 0.
func (cols columns) marginAt(x int, margin hint.Scaled) int {
	left, right := math.MaxInt, math.MinInt
	for _, col := range cols.shown() {
		list := col.page.List
		text := col.pixels(render.Rect{X: margin, Width: list.Width - 2*margin, Height: list.Height}).Union(col.pixels(textArea(list)))
		left, right = min(left, text.Min.X), max(right, text.Max.X)
	}
	switch {
	case left < right && x < left:
		return -1
	case left < right && x >= right:
		return +1
	}
	return 0
}

// pointAt converts a position in the window to one on the nearest page.
func (cols columns) pointAt(at f32.Point) (point reader.Point) {
	for i, col := range cols.shown() {
		if point == (reader.Point{}) || int(at.X) >= col.frame.Min.X {
			scaled := func(pixels float32, origin int) hint.Scaled {
				return hint.Round((float64(pixels) - float64(origin)) / col.scale * float64(hint.Pt))
			}
			point = reader.Point{Column: i, X: scaled(at.X, col.origin().X), Y: scaled(at.Y, col.origin().Y)}
		}
	}
	return point
}

// pan moves within the pages that are too large, and reports whether any moved.
func (cols columns) pan(by image.Point) (moved bool) {
	for _, col := range cols.shown() {
		across, down := col.panX.By(by.X), col.panY.By(by.Y)
		moved = moved || across || down
	}
	return moved
}

func (cols columns) tooWide() bool {
	return slices.ContainsFunc(cols, func(col column) bool { return col.page.List != nil && col.extent.Dx() > col.frame.Dx() })
}
