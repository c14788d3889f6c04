// Package font reads the fonts embedded in a HINT document: their metrics (TFM,
// OpenType), their shapes (Type 1, PK, CFF, TrueType) and the text that each
// glyph stands for. Turning shapes into pixels is the job of package render.
//
// Everything is parsed on first use and is safe for concurrent use. A damaged
// font never panics: it reports an error and offers stand-ins, so that the
// rest of a page can still be set.
package font

import (
	"errors"
	"fmt"
	"math"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/font/encoding"
	"github.com/hintread/hintread/internal/font/fault"
	"github.com/hintread/hintread/internal/font/tfm"
)

// A Set holds the fonts of one document.
type Set struct {
	fonts [256]Font
}

// NewSet returns the fonts of doc without parsing any of them.
func NewSet(doc *hint.Document) *Set {
	s := &Set{}
	files := map[hint.SectionNumber]*file{} // several sizes share one
	for n := range s.fonts {
		f := &s.fonts[n]
		f.doc, f.number = doc, uint8(n)
		if !doc.Defs.Defined(hint.KindFont, n) {
			continue
		}
		f.def = &doc.Defs.Fonts[n]
		if files[f.def.Shapes] == nil {
			files[f.def.Shapes] = newFile(doc, f.def.Shapes)
		}
		f.file = files[f.def.Shapes]
	}
	return s
}

// Font returns font number n. It is never nil, even if there is no such font.
func (s *Set) Font(n uint8) *Font { return &s.fonts[n] }

// A Glyph is a code as in a glyph node, or a glyph index from [Font.Ligature].
type Glyph uint32

const indexFlag Glyph = 1 << 31

// Code returns the number as it stands in the file.
func (g Glyph) Code() uint32 { return uint32(g &^ indexFlag) }

// A Font is a typeface at one size.
type Font struct {
	doc    *hint.Document
	number uint8
	def    *hint.FontDef // nil if the font is not defined
	file   *file

	loadOnce sync.Once
	tfm      *tfm.Boxes // nil without a sound TFM file
	err      error

	tableOnce sync.Once
	table     *encoding.Table // not a slice, since a Font is comparable
}

// Size returns the length of an em. It is always positive.
func (f *Font) Size() hint.Scaled {
	if f.def == nil || f.def.Size <= 0 || f.def.Size > hint.MaxDimen {
		return 10 * hint.Pt
	}
	return f.def.Size
}

// Unicode reports whether codes are Unicode, as they are in a font without TFM.
// Otherwise they are positions in the font.
func (f *Font) Unicode() bool { return f.def != nil && f.def.Metrics == 0 }

// Ligature returns the glyph for the first code of a ligature node.
func (f *Font) Ligature(code uint32) Glyph {
	if f.Unicode() {
		return Glyph(code) | indexFlag
	}
	return Glyph(code)
}

// Err reports why the font has no true metrics. It does not read the shapes
// of a font with TFM: see [Font.Shape] and [Font.Check].
func (f *Font) Err() error {
	f.loadOnce.Do(func() { f.err = f.load() })
	return f.err
}

func (f *Font) load() error {
	switch {
	case f.def == nil:
		return &hint.Error{Section: hint.DefinitionSection, Cause: fmt.Sprintf("font %d is not defined", f.number)}
	case f.def.Size != f.Size():
		return f.damage(hint.DefinitionSection, errors.New("its size is out of range"))
	case f.Unicode():
		face, err := f.file.face()
		if _, ok := face.(*openTypeFace); err == nil && !ok {
			err = errors.New("only an OpenType or TrueType font can do without a TFM file")
		}
		return f.damage(f.def.Shapes, err)
	}
	data, err := f.doc.SectionData(f.def.Metrics)
	if err == nil {
		f.tfm, err = tfm.Parse(data)
	}
	return f.damage(f.def.Metrics, err)
}

// damage names the font and the place in an error, which may be nil.
func (f *Font) damage(section hint.SectionNumber, err error) error {
	if _, placed := errors.AsType[*hint.Error](err); placed || err == nil {
		return err
	}
	cause := fmt.Sprintf("font %d (%s): %v", f.number, f.def.Name, err)
	return &hint.Error{Section: section, Offset: fault.Offset(err), Cause: hint.Printable(cause)}
}

// Metrics are the dimensions of a glyph's box.
type Metrics struct{ Width, Height, Depth hint.Scaled }

// Metrics returns the box of a glyph: from the TFM file, else from the advance
// and the control points of the outline. Callers in hot loops should keep it.
func (f *Font) Metrics(g Glyph) Metrics {
	size := f.Size()
	if f.Err() != nil {
		return Metrics{Width: size / 2, Height: size / 3 * 2}
	}
	if f.tfm != nil {
		scale := func(w tfm.FixWord) hint.Scaled { return hint.Round(float64(w.Scale(int32(size)))) }
		width, height, depth := f.tfm.Box(g.Code())
		return Metrics{scale(width), scale(height), scale(depth)}
	}
	face := f.openType()
	scale := func(units float64) hint.Scaled {
		return hint.Round(math.Trunc(float64(size)*units/float64(face.UnitsPerEm) + 0.5))
	}
	index := face.index(g, true)
	if index >= face.GlyphCount {
		return Metrics{}
	}
	extent := face.extent(index)
	return Metrics{scale(float64(face.Advance(index))), scale(float64(extent.above)), scale(float64(extent.below))}
}

// ItalicCorrection returns the kern that TeX puts after a glyph for \/. It is 0 without a TFM file.
func (f *Font) ItalicCorrection(g Glyph) hint.Scaled {
	if f.Err() != nil || f.tfm == nil {
		return 0
	}
	return hint.Round(float64(f.tfm.Italic(g.Code()).Scale(int32(f.Size()))))
}

// openType returns the face of a sound font without TFM.
func (f *Font) openType() *openTypeFace {
	face, _ := f.file.face()
	return face.(*openTypeFace)
}

// Check reads the metrics and every shape, and returns the first problem.
func (f *Font) Check() error {
	if err := f.Err(); err != nil {
		return err
	}
	return f.damage(f.def.Shapes, f.file.check())
}
