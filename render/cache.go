package render

import (
	"fmt"
	"image"
	"slices"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render/internal/lru"
	"github.com/hintread/hintread/render/internal/raster"
)

// The budgets of a Cache, in bytes. A page of text needs about 200 kB of masks.
const (
	maskBudget     = 20 << 20
	originalBudget = 48 << 20
	pictureBudget  = 48 << 20
)

// A Cache holds the glyph masks and pictures of one book, within fixed budgets.
// It is safe for concurrent use. The images that it returns must not be changed.
type Cache struct {
	doc   *hint.Document
	fonts *font.Set
	text  func() *text.Text

	masks     *lru.Cache[MaskKey, *image.Alpha]
	originals *lru.Cache[hint.SectionNumber, original]
	pictures  *lru.Cache[pictureKey, *image.RGBA]

	mu       sync.Mutex
	problems []error
	reported map[subject]bool
}

// A subject is a font or a picture, for which one problem is reported at most.
type subject struct {
	kind   hint.Kind
	number int
}

// NewCache returns an empty cache for the pages of a book.
func NewCache(book *pagebuild.Book) *Cache {
	doc, fonts := book.Doc, book.Fonts
	return &Cache{
		doc: doc, fonts: fonts,
		text:      sync.OnceValue(func() *text.Text { return text.New(doc, fonts) }),
		masks:     lru.New[MaskKey, *image.Alpha](maskBudget),
		originals: lru.New[hint.SectionNumber, original](originalBudget),
		pictures:  lru.New[pictureKey, *image.RGBA](pictureBudget),
		reported:  map[subject]bool{},
	}
}

// Problems returns why placeholders were drawn so far, once for each font and
// picture and in the order met.
func (c *Cache) Problems() []error {
	c.mu.Lock()
	defer c.mu.Unlock()
	return slices.Clone(c.problems)
}

func (c *Cache) report(about subject, err error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if !c.reported[about] {
		c.reported[about], c.problems = true, append(c.problems, err)
	}
}

// Mask returns the coverage of a glyph, with its bounds relative to the point
// from [Glyph.Pixel]. A damaged glyph is an empty frame. The mask is empty, not
// nil, for a blank glyph and for one beyond [hint.MaxGlyphPixels].
func (c *Cache) Mask(key MaskKey) *image.Alpha {
	mask, _ := c.mask(key)
	return mask
}

// mask also tells how much work it did, in pixels.
func (c *Cache) mask(key MaskKey) (mask *image.Alpha, work int) {
	if mask, found := c.masks.Get(key); found {
		return mask, 0
	}
	face := c.fonts.Font(key.font)
	shape, err := face.Shape(key.code)
	if err != nil {
		c.report(subject{hint.KindFont, int(key.font)}, err)
	}
	mask, work, err = raster.Mask(shape, face.Size().Points()*float64(key.scale), float64(key.phase)/phases)
	if err != nil {
		c.report(subject{hint.KindFont, int(key.font)}, fmt.Errorf("glyph %d of font %d is left out: %w", key.code.Code(), key.font, err))
	}
	mask = raster.Cut(mask, key.cuts)
	c.masks.Put(key, mask, len(mask.Pix))
	const overhead = 2000
	return mask, work + overhead
}
