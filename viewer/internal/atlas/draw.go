package atlas

import (
	"errors"
	"image"
	"image/color"

	"gioui.org/op"
	"gioui.org/op/clip"
	"gioui.org/op/paint"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render"
	"github.com/hintread/hintread/viewer/internal/ink"
)

const (
	// crowded is the number of items beyond which one texture from the CPU is faster than a
	// draw call for each. Only tiny type on a large screen has that many.
	crowded = 16_000

	// A sound page covers each pixel a few times at most. Any item costs as much as a small one.
	coverings, itemPixels, sparePixels = 8, 100, 12 << 20

	// texturePixels bounds the new textures for one page, beyond what it takes to cover it.
	texturePixels = 16 << 20
)

var errOverdrawn = errors.New("the page paints over itself too often to be drawn")

type sprite struct {
	slot
	origin image.Point
}

// A pictureKey names a picture on a ground, or the visible part of a page at a scale.
type pictureKey struct {
	pixels *image.RGBA
	ground color.NRGBA
	page   *render.List
	scale  float64
	part   image.Rectangle
}

// A painter draws one list.
type painter struct {
	*Atlas
	ops     *op.Ops
	scale   float64
	visible image.Rectangle

	allowance, textures int // the pixels left to paint, and to upload
}

// Draw paints the part of a list that is visible, in pixels from the page's top left corner,
// which is also the origin of the operations. The paper must be there already. A list must not
// change once it has been drawn. After an error, part of it has been painted.
func (a *Atlas) Draw(ops *op.Ops, list *render.List, scale float64, visible image.Rectangle) error {
	defer clip.Rect(visible).Push(ops).Pop()
	p := painter{a, ops, scale, visible, sparePixels + coverings*area(visible), texturePixels + 2*area(visible)}
	if len(list.Glyphs)+len(list.Rules)+len(list.Backgrounds) > crowded && max(visible.Dx(), visible.Dy()) <= largestTexture {
		return p.wholePage(list)
	}

	a.grounds.reset(ink.Colour(list.Paper | 0xFF))
	for _, background := range list.Backgrounds {
		p.fill(background.Pixels(scale), background.Colour)
	}
	for _, picture := range list.Images {
		p.picture(picture, list.Dark)
	}
	for _, rule := range list.Rules {
		p.fill(rule.RulePixels(scale), rule.Colour)
	}
	p.glyphs(list.Glyphs)
	if p.exhausted() {
		return errOverdrawn
	}
	return nil
}

// Warm fills the cache under the atlas with what a list needs, until stop reports true.
// It alone may be called from any goroutine.
func (a *Atlas) Warm(list *render.List, scale float64, stop func() bool) {
	page, allowance := render.Rect{Width: list.Width, Height: list.Height}.Pixels(scale), texturePixels
	for i := 0; i < min(len(list.Glyphs), crowded) && allowance > 0 && !stop(); i++ {
		_, key := list.Glyphs[i].Pixel(scale)
		allowance -= len(a.cache.Mask(key).Pix)
	}
	for i := 0; i < len(list.Images) && allowance > 0 && !stop(); i++ {
		allowance -= area(a.cache.Picture(list.Images[i], scale, list.Dark, page).Rect) + sheetSide*sheetSide
	}
}

func area(r image.Rectangle) int { return r.Dx() * r.Dy() }

func (p *painter) exhausted() bool { return p.allowance < 0 || p.textures < 0 }

// spend reports whether a rectangle can be seen and afforded.
func (p *painter) spend(r image.Rectangle) bool {
	if r = r.Intersect(p.visible); r.Empty() {
		return false
	}
	p.allowance -= max(area(r), itemPixels)
	return !p.exhausted()
}

func (p *painter) fill(r image.Rectangle, c hint.Colour) {
	if !p.spend(r) {
		return
	}
	r = r.Intersect(p.visible)
	colour, ground := ink.Colour(c), p.grounds.at(middle(r))
	p.grounds.add(r, ink.Over(colour, ground))
	paint.FillShape(p.ops, ink.Wash(colour, ground), clip.Rect(r).Op())
}

func (p *painter) glyphs(glyphs []render.Glyph) {
	p.sprites = p.sprites[:0]
	for i := 0; i < len(glyphs) && !p.exhausted(); i++ {
		origin, mask := glyphs[i].Pixel(p.scale)
		inside := origin.Add(image.Pt(int(2*p.scale), -int(2*p.scale)))
		key := slotKey{mask, inks{ink.Colour(glyphs[i].Colour), p.grounds.at(inside)}}
		s, found := p.slots[key]
		if !found {
			pixels := p.cache.Mask(mask)
			if p.textures -= len(pixels.Pix); len(pixels.Pix) == 0 || max(pixels.Rect.Dx(), pixels.Rect.Dy()) > largestTexture {
				continue
			}
			if p.tables[key.inks] == nil {
				p.textures -= 4 * tableBytes
			}
			s = p.stamp(key, pixels)
		}
		if p.spend(s.bounds.Add(origin)) {
			p.sprites = append(p.sprites, sprite{s, origin})
		}
	}
	var brush *sheet
	for _, s := range p.sprites {
		if s.sheet != brush {
			brush = s.sheet
			brush.current().Add(p.ops)
		}
		p.blit(s.bounds.Add(s.origin), s.at)
	}
}

// largestTexture is the longest side that every driver in use accepts. Gio panics beyond its driver's.
const largestTexture = 8192

// blit paints a rectangle with the current texture, starting from a point of that.
func (p *painter) blit(r image.Rectangle, from image.Point) {
	clipped := clip.Rect(r).Push(p.ops)
	moved := op.Offset(r.Min.Sub(from)).Push(p.ops)
	paint.PaintOp{}.Add(p.ops)
	moved.Pop()
	clipped.Pop()
}

// texture returns a texture that is kept for as long as each frame uses it.
func (p *painter) texture(key pictureKey, build func() *image.RGBA) (paint.ImageOp, bool) {
	texture, found := p.pictures[key]
	if !found {
		texture, found = p.earlier[key]
	}
	if !found {
		pixels := build()
		if pixels == nil || max(pixels.Rect.Dx(), pixels.Rect.Dy()) > largestTexture {
			return texture, false
		}
		texture = newTexture(pixels)
	}
	p.pictures[key] = texture
	return texture, true
}

func (p *painter) picture(im render.Image, dark bool) {
	place := im.Pixels(p.scale)
	if !p.spend(place) {
		return
	}
	pixels := p.cache.Picture(im, p.scale, dark, p.visible)
	key := pictureKey{pixels: pixels, ground: p.grounds.at(middle(place.Intersect(p.visible)))}
	if _, again := p.pictures[key]; !again {
		p.textures -= area(pixels.Rect)
	}
	if texture, ok := p.texture(key, func() *image.RGBA { return onGround(pixels, key.ground) }); ok {
		texture.Add(p.ops)
		p.blit(pixels.Rect.Add(place.Min), image.Point{})
	}
}

// onGround returns a picture with its corner at the origin, and with its translucent pixels
// blended in sRGB. Clear pixels stay clear, in case the ground is not the same all over.
func onGround(picture *image.RGBA, ground color.NRGBA) *image.RGBA {
	if picture.Rect.Empty() {
		return nil
	}
	moved := &image.RGBA{Pix: picture.Pix, Stride: picture.Stride, Rect: picture.Rect.Sub(picture.Rect.Min)}
	if moved.Opaque() {
		return moved
	}
	moved.Pix = append([]uint8(nil), moved.Pix...)
	for pixel := moved.Pix; len(pixel) >= 4; pixel = pixel[4:] {
		if through := int(255 - pixel[3]); through != 0 && through != 255 {
			for i, under := range [3]uint8{ground.R, ground.G, ground.B} {
				pixel[i] = uint8(min(255, int(pixel[i])+(int(under)*through+127)/255))
			}
			pixel[3] = 255
		}
	}
	return moved
}

func middle(r image.Rectangle) image.Point { return r.Min.Add(r.Max).Div(2) }
