package render

import (
	"image"
	"image/color"
	"testing"

	"github.com/hintread/hintread/hint"
)

func TestLabelsOnAPictureKeepTheDay(t *testing.T) {
	cache, list := withPicture(t, encodePNG(t, halfInked(image.NewNRGBA(image.Rect(0, 0, 8, 8)), color.White)))
	const nightInk = 0xFFFFFFFF
	im := list.Images[0]
	on, beside := Glyph{X: im.X + hint.Pt, Y: im.Y + im.Height, Colour: nightInk}, Glyph{X: im.X + im.Width, Y: im.Y + im.Height, Colour: nightInk}
	list.Glyphs = []Glyph{on, beside}
	(&flattener{doc: cache.doc, list: list}).keepLabelsByDay()
	if list.Glyphs[0].Colour != 0x000000FF || list.Glyphs[1].Colour != nightInk {
		t.Errorf("the glyphs have the colours %08X and %08X", list.Glyphs[0].Colour, list.Glyphs[1].Colour)
	}
	page := image.Rect(0, 0, 100, 100)
	if cache.Picture(im, 1, true, page).Opaque() || !cache.Picture(list.Images[0], 1, true, page).Opaque() {
		t.Error("only the labelled picture should have a ground")
	}
}
