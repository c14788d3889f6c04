package render

import (
	"errors"
	"fmt"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/hintread/hintread/hint"
)

// Draw paints a page. What sticks out of it is cut off. A damaged font or
// picture is no error here: see [Cache.Problems].
func (c *Cache) Draw(list *List, scale float64) (*image.RGBA, error) {
	page := Rect{Width: list.Width, Height: list.Height}.Pixels(scale)
	if !(scale > 0) || math.IsInf(scale, 0) || page.Empty() {
		return nil, errors.New("the page and the scale must be finite and larger than zero")
	}
	if int64(page.Dx())*int64(page.Dy()) > hint.MaxPagePixels {
		return nil, fmt.Errorf("a page of %dx%d pixels exceeds the limit of %d", page.Dx(), page.Dy(), hint.MaxPagePixels)
	}
	// A sound page covers each pixel a few times at most.
	canvas := canvas{RGBA: image.NewRGBA(page), allowance: 2*hint.MaxPagePixels + 8*area(page)}
	canvas.paint(page, list.Paper|0xFF, nil)
	for _, background := range list.Backgrounds {
		canvas.paint(background.Pixels(scale), background.Colour, nil)
	}
	for _, im := range list.Images {
		if place := im.Pixels(scale); place.Overlaps(page) && canvas.allowance >= 0 {
			picture, work := c.picture(im, scale, list.Dark, page)
			canvas.allowance -= work + area(place.Intersect(page))
			draw.Draw(canvas.RGBA, picture.Rect.Add(place.Min), picture, picture.Rect.Min, draw.Over)
		}
	}
	for _, rule := range list.Rules {
		canvas.paint(rule.RulePixels(scale), rule.Colour, nil)
	}
	for i := 0; i < len(list.Glyphs) && canvas.allowance >= 0; i++ {
		origin, key := list.Glyphs[i].Pixel(scale)
		mask, work := c.mask(key)
		canvas.allowance -= work
		canvas.paint(mask.Rect.Add(origin), list.Glyphs[i].Colour, mask)
	}
	if canvas.allowance < 0 {
		return nil, errors.New("the page paints over itself too often to be drawn")
	}
	return canvas.RGBA, nil
}

type canvas struct {
	*image.RGBA
	allowance int // the pixel operations left

	colour hint.Colour
	ink    image.Uniform
}

// paint blends a colour into a rectangle, through a mask of that size if there is one.
func (c *canvas) paint(r image.Rectangle, colour hint.Colour, mask *image.Alpha) {
	if c.allowance -= area(r.Intersect(c.Rect)); c.allowance < 0 {
		return
	}
	if c.ink.C == nil || colour != c.colour {
		c.colour, c.ink.C = colour, color.NRGBA{uint8(colour >> 24), uint8(colour >> 16), uint8(colour >> 8), uint8(colour)}
	}
	if mask == nil {
		draw.Draw(c.RGBA, r, &c.ink, image.Point{}, draw.Over)
	} else {
		draw.DrawMask(c.RGBA, r, &c.ink, image.Point{}, mask, mask.Rect.Min, draw.Over)
	}
}

func area(r image.Rectangle) int { return r.Dx() * r.Dy() }
