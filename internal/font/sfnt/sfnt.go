// Package sfnt reads advances, the character map and outlines from OpenType
// and TrueType fonts.
//
// The font library's own loader reads every table and glyph up front, insists
// on tables that subset fonts lack, and puts no bound on the work in a glyph.
// So tables are looked up here, in place, and the library decodes one glyph at
// a time under a step count.
package sfnt

import (
	"encoding/binary"
	"errors"
	"fmt"

	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/hintread/hintread/internal/font/fault"
)

// A Font is a view of a font file. It is safe for concurrent use.
type Font struct {
	UnitsPerEm int
	GlyphCount int

	advances     table // the hmtx table
	advanceCount int
	cmap         charMap
	cff          *compactFont // nil for TrueType outlines
	glyf, loca   table
	longLoca     bool
	post         table
}

// Matches reports whether data starts like an OpenType font or a collection.
func Matches(data []byte) bool {
	switch string(table(data).slice(0, 4)) {
	case "OTTO", "\x00\x01\x00\x00", "true", "ttcf":
		return true
	}
	return false
}

// Parse reads the table directory, of the first font if data is a collection.
func Parse(data []byte) (*Font, error) {
	file, start := table(data), 0
	if string(file.slice(0, 4)) == "ttcf" {
		start = file.u32(12)
	}
	find := func(tag string) table {
		for i := range file.u16(start + 4) {
			if entry := file.slice(start+12+16*i, 16); string(entry.slice(0, 4)) == tag {
				return file.slice(entry.u32(8), entry.u32(12))
			}
		}
		return nil
	}
	for _, tag := range []string{"head", "maxp", "hhea", "hmtx"} {
		if len(find(tag)) == 0 {
			return nil, fault.At(min(start, len(data)), "OpenType font's %s table is missing or cut off", tag)
		}
	}
	f := &Font{
		UnitsPerEm: find("head").u16(18), GlyphCount: find("maxp").u16(4),
		advances: find("hmtx"), advanceCount: find("hhea").u16(34),
		cmap: chooseCharMap(find("cmap")), post: find("post"),
		glyf: find("glyf"), loca: find("loca"), longLoca: find("head").u16(50) != 0,
	}
	if f.UnitsPerEm < 16 || f.GlyphCount == 0 || f.advanceCount == 0 {
		return nil, errors.New("OpenType font has no size, glyphs or advances")
	}
	if data := find("CFF "); data != nil {
		var err error
		if f.cff, err = parseCompact(data); err != nil {
			return nil, err
		}
	} else if f.glyf == nil || f.loca == nil {
		return nil, errors.New("OpenType font has neither CFF nor TrueType outlines")
	}
	return f, nil
}

// Advance returns the width of a glyph in font units.
func (f *Font) Advance(glyph int) int {
	return f.advances.u16(4 * min(glyph, f.advanceCount-1))
}

// Outline returns the unhinted contours of a glyph in font units.
func (f *Font) Outline(glyph int) (outline []ot.Segment, err error) {
	defer fault.Recover(&err)
	if glyph >= f.GlyphCount {
		return nil, fmt.Errorf("the font has only %d glyphs", f.GlyphCount)
	}
	// Sharing out the font's allowance bounds the time for all of its glyphs,
	// and the verdict on one does not depend on which were asked for before.
	steps := budget(min(fault.MaxGlyphSteps, fault.MaxFontSteps/f.GlyphCount))
	if f.cff != nil {
		return f.cff.outline(glyph, &steps)
	}
	return f.trueTypeOutline(glyph, &steps)
}

// Name returns the PostScript name of a glyph with CFF outlines, or "".
func (f *Font) Name(glyph int) string {
	if f.cff == nil {
		return ""
	}
	return f.cff.name(glyph)
}

// Encoded returns the glyph for a code of a TeX font: by the CFF font's own
// encoding if it has one, else by the character map.
func (f *Font) Encoded(code uint32) int {
	if f.cff != nil && f.cff.encoding != nil {
		return f.cff.encoded(int(code))
	}
	return f.Lookup(code)
}

// budget is the number of steps that a glyph may still take.
type budget int

func (b *budget) spend(steps int) error {
	if *b -= budget(steps); *b < 0 {
		return errors.New("glyph takes too many steps")
	}
	return nil
}

// table reads big-endian numbers. Outside its bounds it is empty and zero.
type table []byte

func (t table) slice(offset, length int) table {
	if offset < 0 || length < 0 || offset > len(t) || length > len(t)-offset {
		return nil
	}
	return t[offset : offset+length : offset+length]
}

func (t table) from(offset int) table { return t.slice(offset, len(t)-offset) }

func (t table) u8(offset int) int {
	if b := t.slice(offset, 1); b != nil {
		return int(b[0])
	}
	return 0
}

func (t table) u16(offset int) int {
	if b := t.slice(offset, 2); b != nil {
		return int(binary.BigEndian.Uint16(b))
	}
	return 0
}

func (t table) u32(offset int) int {
	if b := t.slice(offset, 4); b != nil {
		return int(binary.BigEndian.Uint32(b))
	}
	return 0
}
