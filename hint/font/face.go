package font

import (
	"bytes"
	"errors"
	"math"
	"sync"

	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/font/pk"
	"github.com/hintread/hintread/internal/font/sfnt"
	"github.com/hintread/hintread/internal/font/type1"
)

// A file is a section with shapes. Each of its functions does its work once.
type file struct {
	face  func() (face, error)
	names func() *[256]string // of a Type 1 font, else nil
	check func() error
}

// A face is a parsed font file, at no particular size.
type face interface {
	shape(g Glyph, unicode bool) (Shape, error)
	// glyphs returns the first glyph and how many follow from it.
	glyphs() (first Glyph, count int)
}

func newFile(doc *hint.Document, section hint.SectionNumber) *file {
	f := &file{}
	f.face = sync.OnceValues(func() (face, error) {
		data, err := doc.SectionData(section)
		if err != nil {
			return nil, err
		}
		return parseFace(data)
	})
	f.names = sync.OnceValue(func() *[256]string {
		data, _ := doc.SectionData(section) // face reports the damage
		if !type1.Matches(data) {
			return nil
		}
		names, _ := type1.Names(data)
		return names
	})
	f.check = sync.OnceValue(func() error {
		face, err := f.face()
		if err != nil {
			return err
		}
		return checkFace(face)
	})
	return f
}

func parseFace(data []byte) (face, error) {
	switch {
	case bytes.HasPrefix(data, []byte(pk.Magic)):
		font, err := pk.Parse(data)
		return bitmapFace{font}, err
	case type1.Matches(data):
		font, err := type1.Parse(data)
		return type1Face{font}, err
	case sfnt.Matches(data):
		font, err := sfnt.Parse(data)
		return &openTypeFace{Font: font}, err
	}
	return nil, errors.New("not a Type 1, PK, OpenType or TrueType font")
}

func checkFace(face face) error {
	first, count := face.glyphs()
	for g := first; g < first+Glyph(count); g++ {
		if _, err := face.shape(g, false); err != nil {
			return glyphError(g, err)
		}
	}
	return nil
}

type bitmapFace struct{ *pk.Font }

func (bitmapFace) glyphs() (Glyph, int) { return 0, 256 }

func (f bitmapFace) shape(g Glyph, _ bool) (Shape, error) {
	bitmap, err := f.Bitmap(g.Code())
	return Shape{Bitmap: bitmap, Pixel: Point{float32(f.PixelWidth), float32(f.PixelHeight)}}, err
}

type type1Face struct{ *type1.Font }

func (type1Face) glyphs() (Glyph, int) { return 0, 256 }

func (f type1Face) shape(g Glyph, _ bool) (Shape, error) {
	if g.Code() >= uint32(len(f.Encoding)) {
		return Shape{}, nil
	}
	outline, err := f.Outline(f.Encoding[g.Code()])
	if err != nil {
		return Shape{}, err
	}
	return outlineShape(outline, f.Matrix)
}

type openTypeFace struct {
	*sfnt.Font

	mu      sync.Mutex
	extents map[int]extent
}

// extent is how far a glyph's control points reach from the baseline, in whole font units.
type extent struct{ above, below float32 }

func (f *openTypeFace) glyphs() (Glyph, int) { return indexFlag, f.GlyphCount }

func (f *openTypeFace) index(g Glyph, unicode bool) int {
	switch {
	case g&indexFlag != 0:
		return int(g.Code())
	case unicode:
		return f.Lookup(g.Code())
	}
	return f.Encoded(g.Code())
}

func (f *openTypeFace) shape(g Glyph, unicode bool) (Shape, error) {
	outline, err := f.Outline(f.index(g, unicode))
	if err != nil {
		return Shape{}, err
	}
	unit := 1 / float64(f.UnitsPerEm)
	return outlineShape(outline, [6]float64{0: unit, 3: unit})
}

func (f *openTypeFace) extent(index int) extent {
	f.mu.Lock()
	defer f.mu.Unlock()
	e, known := f.extents[index]
	if known {
		return e
	}
	outline, _ := f.Outline(index) // a damaged glyph is flat here; Shape reports it
	for i := range outline {
		if outline[i].Op == ot.SegmentOpMoveTo && (i+1 == len(outline) || outline[i+1].Op == ot.SegmentOpMoveTo) {
			continue
		}
		for _, p := range outline[i].ArgsSlice() {
			// FreeType, which HiTeX measures with, rounds down to font units.
			if y := float32(math.Floor(float64(p.Y))); y > e.above {
				e.above = y
			} else if -y > e.below {
				e.below = -y
			}
		}
	}
	if f.extents == nil {
		f.extents = map[int]extent{}
	}
	f.extents[index] = e
	return e
}

// outlineShape maps an outline to ems by a PostScript matrix.
func outlineShape(outline []ot.Segment, m [6]float64) (Shape, error) {
	const farthest = 1000 // ems; the test below also catches NaN
	segments := make([]Segment, len(outline))
	for i := range outline {
		segments[i].Op = Op(outline[i].Op) // both list the kinds in the same order
		for j, p := range outline[i].ArgsSlice() {
			x := m[0]*float64(p.X) + m[2]*float64(p.Y) + m[4]
			y := m[1]*float64(p.X) + m[3]*float64(p.Y) + m[5]
			if !(math.Abs(x) < farthest && math.Abs(y) < farthest) {
				return Shape{}, errors.New("the outline is absurdly large")
			}
			segments[i].Points[j] = Point{float32(x), float32(-y)}
		}
	}
	if len(segments) > 0 && segments[0].Op != MoveTo {
		segments = append([]Segment{{Op: MoveTo}}, segments...)
	}
	return Shape{Outline: segments}, nil
}
