package tfm

import "github.com/hintread/hintread/internal/font/fault"

// Boxes is a view of a TFM file in which the characters' dimensions are checked.
// Ligatures and kerns are left alone: a HINT file has them applied already.
type Boxes struct{ file File }

// Parse checks data and keeps a reference to it.
func Parse(data []byte) (*Boxes, error) {
	f, err := Split(data)
	if err != nil {
		return nil, err
	}
	charsStart := PreambleSize + len(f.Header)
	offset := charsStart + len(f.Chars)
	for _, table := range []Table{f.Widths, f.Heights, f.Depths} {
		for i := range table.Len() {
			if !table.Fix(i).InRange() {
				return nil, fault.At(offset+4*i, "TFM dimension exceeds 16 times the font's size")
			}
		}
		offset += len(table)
	}
	for code := f.First; code <= f.Last; code++ {
		if !f.hasBox(f.Info(code)) {
			return nil, fault.At(charsStart+4*(code-f.First), "TFM character %d has no dimensions", code)
		}
	}
	return &Boxes{f}, nil
}

func (f *File) hasBox(c *Info) bool {
	return c.Width() < f.Widths.Len() && c.Height() < f.Heights.Len() && c.Depth() < f.Depths.Len()
}

// Has reports whether the font has a character with this code.
func (b *Boxes) Has(code uint32) bool { return code < 256 && b.file.Has(int(code)) }

// Box returns a character's dimensions, all zero if it does not exist.
func (b *Boxes) Box(code uint32) (width, height, depth FixWord) {
	if !b.Has(code) {
		return 0, 0, 0
	}
	f := &b.file
	c := f.Info(int(code))
	return f.Widths.Fix(c.Width()), f.Heights.Fix(c.Height()), f.Depths.Fix(c.Depth())
}

// Italic returns a character's italic correction, or zero if that is missing or damaged.
func (b *Boxes) Italic(code uint32) FixWord {
	if !b.Has(code) {
		return 0
	}
	f := &b.file
	if i := f.Info(int(code)).Italic(); i < f.Italics.Len() && f.Italics.Fix(i).InRange() {
		return f.Italics.Fix(i)
	}
	return 0
}

// Slanted reports whether the font leans to the right.
func (b *Boxes) Slanted() bool { return b.file.Params.Len() > 0 && b.file.Params.Fix(0) > 0 }

// CodingScheme returns the header's name for the encoding, such as "TeX text".
func (b *Boxes) CodingScheme() string {
	const start, size = 8, 40
	header := b.file.Header
	if len(header) < start+size || header[start] >= size {
		return ""
	}
	return string(header[start+1:][:header[start]])
}
