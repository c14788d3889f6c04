package fontmap

import (
	"cmp"
	"fmt"
	"path"
	"strings"

	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/hintread/hintread/internal/font/pk"
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/font/type1"
	"github.com/hintread/hintread/tex/internal/mktex"
	"github.com/hintread/hintread/tex/internal/texmf"
)

// A Face holds the shapes of a font at any size. It is safe for concurrent use.
type Face struct {
	// Bitmaps is nil if the face has outlines.
	Bitmaps *pk.Font
	pkFile  []byte

	name    string
	metrics *tfm.Boxes
	source  // with the map's encoding, slant and extension
}

func outlineFace(name string, e entry, files *shelf) (*Face, error) {
	f := &Face{name: path.Base(name)}
	metrics, err := files.need(name, name+".tfm", texmf.TFM)
	if err != nil {
		return nil, err
	}
	if f.metrics, err = tfm.Parse(metrics); err != nil {
		return nil, fmt.Errorf("font %s: %w", name, err)
	}
	if _, err = files.need(name, e.fontFile, fileKind(e.fontFile)); err != nil {
		return nil, err
	}
	parsed := recall(&files.memo.sources, files.file(e.fontFile, fileKind(e.fontFile)), func(data []byte) outcome[source] {
		outlines, err := parseSource(data)
		return outcome[source]{outlines, err}
	})
	if f.source, err = parsed.value, parsed.err; err != nil {
		return nil, fmt.Errorf("font %s: %s: %w", name, e.fontFile, err)
	}
	if e.encodingFile != "" {
		data, err := files.need(name, e.encodingFile, texmf.Enc)
		if err != nil {
			return nil, err
		}
		if f.names, err = type1.ParseEncoding(data); err != nil {
			return nil, fmt.Errorf("font %s: %s: %w", name, e.encodingFile, err)
		}
	}
	for i := 0; i < len(f.matrix); i += 2 {
		f.matrix[i] = (f.matrix[i] + e.slant*f.matrix[i+1]) * cmp.Or(e.extend, 1)
	}
	return f, nil
}

func fileKind(name string) texmf.Kind {
	switch strings.ToLower(path.Ext(name)) {
	case ".ttf", ".ttc":
		return texmf.TrueType
	case ".otf":
		return texmf.OpenType
	}
	return texmf.Type1
}

// File returns the face as a section of a book: a PK file, or a Type 1 font
// with the characters that are used, or with all if used is nil.
func (f *Face) File(used *[256]bool) (name string, data []byte) {
	if f.Bitmaps != nil {
		return mktex.BitmapName(f.name), f.pkFile
	}
	return f.name + ".pfb", f.Type1(used).PFB()
}

// Type1 writes the outlines as a font, in which each character has the code that
// TeX knows it by. A glyph that is missing or damaged is left out.
func (f *Face) Type1(used *[256]bool) type1.Program {
	design := type1.Design{Name: f.name, Notice: f.notice, Matrix: f.matrix, Glyphs: map[byte]type1.Glyph{}}
	for code := range uint32(256) {
		if used != nil && !used[code] || !f.metrics.Has(code) {
			continue
		}
		if outline, found := f.glyph(f.names[code]); found {
			width, _, _ := f.metrics.Box(code)
			units := float64(width) / (1 << 20) / cmp.Or(f.matrix[0], 1)
			design.Glyphs[byte(code)] = type1.Glyph{Name: f.names[code], Width: units, Outline: outline}
		}
	}
	return design.Write()
}

// Outline returns a character's contours in ems, with y growing upwards. A face
// of bitmaps has none.
func (f *Face) Outline(c byte) []ot.Segment {
	if f.Bitmaps != nil {
		return nil
	}
	outline, _ := f.glyph(f.names[c])
	m := &f.matrix
	for i := range outline {
		for j, p := range outline[i].ArgsSlice() {
			x, y := float64(p.X), float64(p.Y)
			outline[i].Args[j] = ot.SegmentPoint{X: float32(m[0]*x + m[2]*y + m[4]), Y: float32(m[1]*x + m[3]*y + m[5])}
		}
	}
	return outline
}
