package render

import (
	"cmp"
	"image"
	"image/color"
	"image/draw"
	"math"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/render/internal/picture"
	"github.com/hintread/hintread/render/internal/raster"
)

// A picture up to this size is scaled whole, so that panning finds it cached.
const (
	wholePixels = 8 << 20
	wholeSide   = 4096
)

const placeholderWork = 100_000

// damagedText is the section of the image that layout puts in the place of a
// damaged node, and has reported already.
const damagedText hint.SectionNumber = 0

type pictureKey struct {
	section     hint.SectionNumber
	description hint.Pos // only of a placeholder
	size        image.Point
	part        image.Rectangle
	dark        bool
	labelled    bool
}

// An original is a decoded picture, reduced to wholePixels if it was larger.
type original struct {
	pixels  *image.RGBA // nil if the data is damaged
	reduced bool
	darkInk bool
}

// Picture returns an image scaled to its [Rect.Pixels], or a placeholder with
// its description. The bounds are relative to the corner of that rectangle. Of
// a very large picture they hold only the part within visible, which is in
// pixels of the page. In the dark, dark ink on a clear ground gets a light one.
func (c *Cache) Picture(im Image, scale float64, dark bool, visible image.Rectangle) *image.RGBA {
	scaled, _ := c.picture(im, scale, dark, visible)
	return scaled
}

// picture also tells how much work it did, in pixels.
func (c *Cache) picture(im Image, scale float64, dark bool, visible image.Rectangle) (scaled *image.RGBA, work int) {
	place := im.Pixels(scale)
	key := pictureKey{section: im.Section, size: place.Size(), part: place.Sub(place.Min), dark: dark, labelled: im.labelled}
	if max(key.size.X, key.size.Y) > wholeSide || area(place) > wholePixels {
		key.part = key.part.Intersect(visible.Sub(place.Min))
	}
	if key.part.Empty() || int64(key.part.Dx())*int64(key.part.Dy()) > hint.MaxPagePixels {
		return &image.RGBA{}, 0
	}
	if scaled, found := c.pictures.Get(key); found {
		return scaled, 0
	}
	source, full := c.original(im.Section, key.size)
	if source.pixels == nil {
		key.description = im.Description.Start
		if scaled, found := c.pictures.Get(key); found {
			return scaled, 0
		}
		scaled = picture.Placeholder(c.describe(im), key.size, key.part, scale, dark)
		work = placeholderWork
	} else {
		scaled = raster.Scale(full, key.size, key.part)
		work = area(full.Bounds()) / 4 // a page of many photographs is legitimate
	}
	if dark && (source.darkInk || im.labelled) {
		ground := image.NewRGBA(scaled.Rect)
		draw.Draw(ground, ground.Rect, image.NewUniform(color.Gray{0xE8}), image.Point{}, draw.Src)
		draw.Draw(ground, ground.Rect, scaled, ground.Rect.Min, draw.Over)
		scaled = ground
	}
	c.pictures.Put(key, scaled, len(scaled.Pix))
	return scaled, work + 2*area(key.part)
}

// original returns what is kept of a picture, and the pixels from which to
// scale it to size: those kept if they are enough, else all of them.
func (c *Cache) original(section hint.SectionNumber, size image.Point) (original, image.Image) {
	if section == damagedText {
		return original{}, nil
	}
	kept, found := c.originals.Get(section)
	enough := func() bool {
		return !kept.reduced || size.X <= kept.pixels.Rect.Dx() && size.Y <= kept.pixels.Rect.Dy()
	}
	if found && enough() {
		return kept, kept.pixels
	}
	decoded, err := decodePicture(c.doc, section)
	if err != nil {
		c.report(subject{hint.KindImage, int(section)}, err)
		c.originals.Put(section, original{}, 0)
		return original{}, nil
	}
	if !found {
		kept = reduce(decoded)
		c.originals.Put(section, kept, len(kept.pixels.Pix))
	}
	if enough() {
		return kept, kept.pixels
	}
	return kept, decoded
}

func reduce(decoded image.Image) (kept original) {
	bounds := decoded.Bounds()
	if kept.reduced = area(bounds) > wholePixels; kept.reduced {
		factor := math.Sqrt(wholePixels / float64(area(bounds)))
		size := image.Pt(max(1, int(factor*float64(bounds.Dx()))), max(1, int(factor*float64(bounds.Dy()))))
		kept.pixels = raster.Scale(decoded, size, image.Rectangle{Max: size})
	} else {
		kept.pixels = image.NewRGBA(bounds.Sub(bounds.Min))
		draw.Draw(kept.pixels, kept.pixels.Rect, decoded, bounds.Min, draw.Src)
	}
	kept.darkInk = picture.DarkOnClear(kept.pixels)
	return kept
}

// CheckPicture decodes the picture in a section and reports why it cannot be shown.
func CheckPicture(doc *hint.Document, section hint.SectionNumber) error {
	_, err := decodePicture(doc, section)
	return err
}

func decodePicture(doc *hint.Document, section hint.SectionNumber) (image.Image, error) {
	data, err := doc.SectionData(section)
	if err != nil {
		return nil, err
	}
	decoded, err := picture.Decode(data)
	if err != nil {
		return nil, &hint.Error{Section: section, Cause: hint.Printable("picture: " + err.Error())}
	}
	return decoded, nil
}

func (c *Cache) describe(im Image) string {
	if im.Section == damagedText {
		return "This part of the book is damaged, or too complex to show."
	}
	return cmp.Or(c.text().Line(im.Description), "This picture cannot be shown.")
}
