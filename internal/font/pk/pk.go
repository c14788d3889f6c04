// Package pk reads METAFONT's packed bitmap fonts.
package pk

import (
	"image"

	"github.com/hintread/hintread/internal/font/fault"
)

// Magic starts every PK file.
const Magic = "\xF7\x59"

// Commands; smaller bytes start a character.
const (
	opSpecial   = 240 // to 243, by the size of the length field
	opNumber    = 244
	opPostamble = 245
	opNothing   = 246
)

// A Font is an index of the characters in a PK file.
type Font struct {
	// PixelWidth and PixelHeight are fractions of the font's size.
	PixelWidth, PixelHeight float64

	chars [256]*char
}

type char struct {
	offset int
	flag   byte
	bounds image.Rectangle
	raster []byte
}

// Parse finds the characters without unpacking them, and keeps a reference to data.
func Parse(data []byte) (*Font, error) {
	r := reader{data: data}
	if string(r.take(int64(len(Magic)))) != Magic {
		return nil, fault.At(0, "not a PK font")
	}
	r.take(r.unsigned(1)) // comment
	designSize := r.signed(4)
	r.take(4) // checksum
	across, down := r.signed(4), r.signed(4)
	if designSize <= 0 || across <= 0 || down <= 0 {
		return nil, fault.At(r.pos, "PK font has no size or resolution")
	}
	// The size has 20 bits of fraction, and pixels per point have 16.
	em := float64(designSize) / (1 << 36)
	f := &Font{PixelWidth: 1 / (em * float64(across)), PixelHeight: 1 / (em * float64(down))}
	for !r.short {
		switch op := r.unsigned(1); {
		case op < opSpecial:
			f.index(&r, byte(op))
		case op < opNumber:
			r.take(r.unsigned(op - opSpecial + 1))
		case op == opNumber:
			r.take(4)
		case op == opPostamble:
			return f, f.checkSize()
		case op != opNothing:
			return nil, fault.At(r.pos-1, "unknown PK command %d", op)
		}
	}
	return nil, fault.At(r.pos, "PK font is cut off")
}

// checkSize bounds the work of unpacking all characters, since a run of a few
// bytes can fill any box. A single one that is too large costs only itself.
func (f *Font) checkSize() error {
	const most = 16 * fault.MaxGlyphPixels
	var total int64
	for _, c := range f.chars {
		if c == nil || c.pixels() > fault.MaxGlyphPixels {
			continue
		}
		if total += c.pixels(); total > most {
			return fault.At(c.offset, "PK font has more than %d pixels", most)
		}
	}
	return nil
}

func (c *char) pixels() int64 { return int64(c.bounds.Dx()) * int64(c.bounds.Dy()) }

// index reads a character's header, which comes in three widths.
func (f *Font) index(r *reader, flag byte) {
	c := &char{offset: r.pos - 1, flag: flag}
	var size, length, code, advances int64
	switch form := int64(flag & 7); {
	case form < 4:
		size, advances, length, code = 1, 4, form<<8|r.unsigned(1), r.unsigned(1)
	case form < 7:
		size, advances, length, code = 2, 5, (form-4)<<16|r.unsigned(2), r.unsigned(1)
	default:
		size, advances, length, code = 4, 12, r.unsigned(4), r.unsigned(4)
	}
	packet := reader{data: r.take(length)}
	packet.take(advances)
	// Clamping keeps the sums below in range; Bitmap refuses such sizes.
	const far = 2 * fault.MaxGlyphPixels
	clamp := func(v int64) int { return int(min(max(v, -far), far)) }
	extent := image.Pt(clamp(packet.unsigned(size)), clamp(packet.unsigned(size)))
	// The reference pixel stands on the baseline, so its top is at -1.
	corner := image.Pt(-clamp(packet.signed(size)), -clamp(packet.signed(size))-1)
	c.bounds = image.Rectangle{corner, corner.Add(extent)}
	c.raster = packet.data[packet.pos:]
	r.short = r.short || packet.short
	if code < int64(len(f.chars)) {
		f.chars[code] = c
	}
}

// Bitmap unpacks a character. The reference point is at (0, 0) and y grows
// downwards. The result is nil for a blank or missing character.
func (f *Font) Bitmap(code uint32) (*image.Alpha, error) {
	if code >= uint32(len(f.chars)) || f.chars[code] == nil || f.chars[code].bounds.Empty() {
		return nil, nil
	}
	c := f.chars[code]
	if c.pixels() > fault.MaxGlyphPixels {
		return nil, fault.At(c.offset, "PK character has more than %d pixels", fault.MaxGlyphPixels)
	}
	bitmap := image.NewAlpha(c.bounds)
	unpack := c.unpackRuns
	if c.flag>>4 == rawBits {
		unpack = c.unpackBits
	}
	if !unpack(bitmap.Pix) {
		return nil, fault.At(c.offset, "PK character's pixels do not fill its box")
	}
	return bitmap, nil
}

// reader yields zeros after the end of its data, and remembers that it did.
type reader struct {
	data  []byte
	pos   int
	short bool
}

func (r *reader) take(n int64) []byte {
	if n > int64(len(r.data)-r.pos) {
		r.short = true
		return nil
	}
	r.pos += int(n)
	return r.data[r.pos-int(n) : r.pos]
}

func (r *reader) unsigned(n int64) (v int64) {
	for _, b := range r.take(n) {
		v = v<<8 | int64(b)
	}
	return v
}

func (r *reader) signed(n int64) int64 {
	return r.unsigned(n) << (64 - 8*n) >> (64 - 8*n)
}
