// Package atlas draws display lists on the GPU, pixel for pixel as package render does on the CPU.
//
// Glyph masks come from the render cache. Each is stamped once, in its colour and corrected for
// its ground (see package ink), onto a sheet that the GPU keeps as a texture; a page is then one
// small rectangle of a sheet for each glyph. Gio can only upload a texture whole, so sheets are
// small, and a page stamps all its new glyphs before it draws any. When the sheets outgrow their
// budget they are all dropped, since stamping a page anew takes only a millisecond or two.
package atlas

import (
	"image"
	"image/color"

	"gioui.org/op/paint"

	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/ink"
)

const (
	sheetSide = 512

	// budget bounds the bytes that are kept from one frame to the next, beyond what the frame uses.
	budget = 12 << 20

	tableBytes, slotBytes = 1 << 10, 128
)

// An Atlas holds the textures of one book. It belongs to the goroutine that makes the frames.
type Atlas struct {
	cache *render.Cache

	slots  map[slotKey]slot
	tables map[inks]*ink.Table
	open   *sheet // the one that is being filled
	bytes  int

	pictures, earlier map[pictureKey]paint.ImageOp // of this frame and of the one before

	sprites []sprite // scratch
	grounds grounds
}

type inks struct{ colour, ground color.NRGBA }

type slotKey struct {
	mask render.MaskKey
	inks
}

// A slot is where a glyph lies on a sheet.
type slot struct {
	sheet  *sheet
	at     image.Point
	bounds image.Rectangle // from the glyph's origin
}

// A sheet is filled in shelves, from left to right and top to bottom.
type sheet struct {
	pixels  *image.RGBA
	texture paint.ImageOp
	stale   bool // the texture lacks some of the pixels
	next    image.Point
	floor   int // of the present shelf
}

// New returns an empty atlas over a book's cache.
func New(cache *render.Cache) *Atlas {
	return &Atlas{
		cache: cache, slots: map[slotKey]slot{}, tables: map[inks]*ink.Table{},
		pictures: map[pictureKey]paint.ImageOp{}, earlier: map[pictureKey]paint.ImageOp{},
	}
}

// Begin starts a frame.
func (a *Atlas) Begin() {
	clear(a.earlier)
	a.pictures, a.earlier = a.earlier, a.pictures
	if a.bytes > budget {
		clear(a.slots)
		clear(a.tables)
		a.open, a.bytes, a.sprites = nil, 0, nil
	}
}

// stamp puts a mask on a sheet.
func (a *Atlas) stamp(key slotKey, mask *image.Alpha) slot {
	size := mask.Rect.Size()
	s := slot{bounds: mask.Rect}
	if max(size.X, size.Y) > sheetSide/2 {
		s.sheet = a.newSheet(size)
	} else {
		if a.open == nil || !a.open.makeRoom(size) {
			a.open = a.newSheet(image.Pt(sheetSide, sheetSide))
		}
		s.sheet, s.at = a.open, a.open.next
		a.open.next.X += size.X
		a.open.floor = max(a.open.floor, s.at.Y+size.Y)
	}
	if a.tables[key.inks] == nil {
		a.tables[key.inks] = ink.NewTable(key.colour, key.ground)
		a.bytes += tableBytes
	}
	a.tables[key.inks].Stamp(s.sheet.pixels, s.at, mask)
	s.sheet.stale = true
	a.slots[key] = s
	a.bytes += slotBytes
	return s
}

func (a *Atlas) newSheet(size image.Point) *sheet {
	a.bytes += 4 * size.X * size.Y
	return &sheet{pixels: image.NewRGBA(image.Rectangle{Max: size})}
}

// makeRoom starts a new shelf if it must, and reports whether a size then fits.
func (s *sheet) makeRoom(size image.Point) bool {
	if s.next.X+size.X > sheetSide {
		s.next = image.Pt(0, s.floor)
	}
	return s.next.Y+size.Y <= sheetSide
}

func (s *sheet) current() paint.ImageOp {
	if s.stale {
		s.texture, s.stale = newTexture(s.pixels), false
	}
	return s.texture
}

func newTexture(pixels *image.RGBA) paint.ImageOp {
	texture := paint.NewImageOp(pixels)
	texture.Filter = paint.FilterNearest
	return texture
}
