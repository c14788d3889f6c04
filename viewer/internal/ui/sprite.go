package ui

import (
	"image"
	"image/color"
	"image/draw"

	"gioui.org/op/paint"
	"golang.org/x/exp/shiny/iconvg"

	"github.com/hintread/hintread/viewer/internal/ink"
)

// spriteBudget bounds the bytes of labels and icons kept beyond those on screen.
const spriteBudget = 4 << 20

type inks struct{ colour, ground color.NRGBA }

type spriteKey struct {
	text string
	face faceKey
	icon *byte
	inks
}

type sprite struct {
	texture paint.ImageOp
	frame   int
}

// sprites caches rasterised labels and icons.
type sprites struct {
	byKey  map[spriteKey]*sprite
	tables map[inks]*ink.Table // the themes have only a few pairs
	bytes  int
}

func (s *sprites) get(key spriteKey, frame int, rasterise func() *image.Alpha) paint.ImageOp {
	if s.byKey == nil {
		s.byKey, s.tables = map[spriteKey]*sprite{}, map[inks]*ink.Table{}
	}
	found := s.byKey[key]
	if found == nil {
		if s.tables[key.inks] == nil {
			s.tables[key.inks] = ink.NewTable(key.colour, key.ground)
		}
		mask := rasterise()
		pixels := image.NewRGBA(mask.Rect)
		s.tables[key.inks].Stamp(pixels, image.Point{}, mask)
		found = &sprite{texture: paint.NewImageOp(pixels)}
		found.texture.Filter = paint.FilterNearest
		s.byKey[key] = found
		s.bytes += len(pixels.Pix)
	}
	found.frame = frame
	return found.texture
}

func (s *sprites) trim(latestFrame int) {
	if s.bytes <= spriteBudget {
		return
	}
	for key, old := range s.byKey {
		if old.frame != latestFrame {
			size := old.texture.Size()
			s.bytes -= 4 * size.X * size.Y
			delete(s.byKey, key)
		}
	}
}

func iconMask(icon []byte, side int) *image.Alpha {
	mask := image.NewAlpha(image.Rect(0, 0, side, side))
	var rasteriser iconvg.Rasterizer
	rasteriser.SetDstImage(mask, mask.Rect, draw.Src)
	if err := iconvg.Decode(&rasteriser, icon, nil); err != nil {
		panic(err) // icons are part of the program
	}
	return mask
}
