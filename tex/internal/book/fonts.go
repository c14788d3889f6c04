package book

import (
	"math"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/node"
)

// A fontTable turns the characters of the engine's fonts into glyphs of real,
// numbered fonts, and notes which glyphs must be embedded.
type fontTable struct {
	library *fontmap.Library
	shapes  map[*node.Font]*fontShapes
	last    *fontShapes
	used    []*fontmap.Font // by number
	numbers map[*fontmap.Font]uint8
	codes   map[string]*[256]bool // by the font's name, for all its sizes
	err     error
}

// fontShapes tells what the characters of one of the engine's fonts draw.
type fontShapes struct {
	font   *node.Font
	mapped *fontmap.Font // nil if it cannot be read
	chars  [256]shape
}

// A shape is one glyph, or else marks.
type shape struct {
	glyph hint.Glyph
	marks []fontmap.Mark
	known bool
}

func newFontTable(library *fontmap.Library) fontTable {
	return fontTable{
		library: library, last: &fontShapes{},
		shapes: map[*node.Font]*fontShapes{}, numbers: map[*fontmap.Font]uint8{}, codes: map[string]*[256]bool{},
	}
}

func (t *fontTable) of(font *node.Font) *fontShapes {
	if t.last.font != font {
		t.last = t.lookUp(font)
	}
	return t.last
}

func (t *fontTable) lookUp(font *node.Font) *fontShapes {
	shapes := t.shapes[font]
	if shapes == nil {
		mapped, err := t.library.Font(font.Area+font.Name, font.Size)
		if t.err == nil {
			t.err = err
		}
		shapes = &fontShapes{font: font, mapped: mapped}
		t.shapes[font] = shapes
	}
	return shapes
}

func (t *fontTable) shape(of *fontShapes, code byte) *shape {
	if !of.chars[code].known {
		of.chars[code] = t.findShape(of, code)
	}
	return &of.chars[code]
}

func (t *fontTable) findShape(of *fontShapes, code byte) shape {
	marks := []fontmap.Mark{}
	if of.mapped == nil {
		return shape{marks: marks, known: true}
	}
	// A letterspaced font is wider than its file says, by as much on either side.
	width := of.font.Chars[code].Width
	margin := (width - of.mapped.Metrics.Chars[code].Width) / 2
	for _, mark := range of.mapped.Marks(code) {
		if mark.H += margin; mark.Kind != fontmap.Special {
			marks = append(marks, mark)
		}
	}
	// The widths in a virtual font are often rounded differently from those of its parts.
	slack := of.font.Size / 500
	if len(marks) == 1 && marks[0].Kind == fontmap.Glyph && marks[0].H == 0 && marks[0].V == 0 {
		if excess := marks[0].Font.Metrics.Chars[marks[0].Char].Width - width; -slack <= excess && excess <= slack {
			return shape{glyph: t.glyph(marks[0].Font, marks[0].Char), known: true}
		}
	}
	return shape{marks: marks, known: true}
}

// realCode returns the code of a character in the real font that draws it.
func (s *fontShapes) realCode(code byte) uint32 {
	if s.mapped.Virtual {
		for _, mark := range s.mapped.Marks(code) {
			if mark.Kind == fontmap.Glyph {
				return uint32(mark.Char)
			}
		}
	}
	return uint32(code)
}

func (t *fontTable) glyph(font *fontmap.Font, code byte) hint.Glyph {
	number, found := t.numbers[font]
	if !found {
		number = t.assign(font)
		t.numbers[font] = number
	}
	t.codes[t.used[number].Name][code] = true
	return hint.Glyph{Code: uint32(code), Font: number}
}

// assign numbers a font. The last numbers are kept for fonts with new names,
// since the same font in a similar size is a much better stand-in than another.
func (t *fontTable) assign(font *fontmap.Font) uint8 {
	const all, forAnySize = 256, 200
	if len(t.used) == all || len(t.used) >= forAnySize && t.codes[font.Name] != nil {
		return t.nearest(font)
	}
	if t.codes[font.Name] == nil {
		t.codes[font.Name] = new([256]bool)
	}
	t.used = append(t.used, font)
	return uint8(len(t.used) - 1)
}

// nearest returns the font whose name starts most alike, and of those the one nearest in size.
func (t *fontTable) nearest(font *fontmap.Font) (number uint8) {
	least := math.Inf(1)
	for i, other := range t.used {
		common := 0
		for common < min(len(font.Name), len(other.Name)) && font.Name[common] == other.Name[common] {
			common++
		}
		distance := math.Abs(math.Log(float64(font.Size)/float64(other.Size))) + 100*float64(len(font.Name)-common)
		if other.Name != font.Name {
			distance += 50
		}
		if distance < least {
			least, number = distance, uint8(i)
		}
	}
	return number
}

func (t *fontTable) define(w *hint.Draft, files *fileTable) {
	for number, font := range t.used {
		metrics := files.add("metrics "+font.Name, func() (hint.File, error) {
			return hint.File{Name: font.Name + ".tfm", Data: font.TFM}, nil
		})
		shapes := files.add("shapes "+font.Name, func() (hint.File, error) {
			face, err := t.library.Face(font.Name)
			if err != nil {
				return hint.File{}, err
			}
			name, data := face.File(t.codes[font.Name])
			return hint.File{Name: name, Data: data}, nil
		})
		def := hint.FontDef{Name: plainName(font.Name), Size: font.Size, Metrics: metrics, Shapes: shapes, Hyphen: hint.Disc{Explicit: true}}
		if len(font.Metrics.Params) >= node.SpaceShrink {
			space := font.Metrics.Params[node.SpaceWidth-1:]
			def.Space = glueOf(&node.Spec{Width: space[0], Stretch: space[1], Shrink: space[2]})
		}
		w.Definition(&hint.Definition{Kind: hint.KindFont, Number: uint16(number), Font: def})
	}
}
