package dvitype

import (
	"bytes"
	"errors"
	"fmt"
	"slices"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/dvi"
	"github.com/hintread/hintread/tex/internal/texware/web2c"
)

// The original's limits. A file that passes them gets the original's message.
const (
	mostFonts       = 500
	mostWidths      = 25000
	mostNameLetters = 10000
	deepestStack    = 100
)

type font struct {
	dvi.FontDef
	shownName string
	thinSpace int32 // a smaller move is a kern
	chars     [256]char
}

type char struct {
	width, pixels int32
	exists        bool
}

// fonts are those of a file.
type fonts struct {
	out   *listing
	units *units
	find  func(name string) ([]byte, bool)

	loaded              map[int32]*font
	expectNew           bool // this part of the file should be the first to define a font
	widths, nameLetters int
}

func (fs *fonts) define(number int32, def dvi.FontDef) error {
	f := &font{FontDef: def, shownName: printable([]byte(def.Area + def.Name)), thinSpace: def.Size / 6}
	switch {
	case len(fs.loaded) == mostFonts:
		return fmt.Errorf("DVItype capacity exceeded (max fonts=%d)!", mostFonts)
	case fs.nameLetters+len(f.shownName) > mostNameLetters:
		return fmt.Errorf("DVItype capacity exceeded (name size=%d)!", mostNameLetters)
	}
	fs.introduce(number, f)
	if earlier := fs.loaded[number]; earlier != nil {
		if fs.expectNew {
			fs.out.text("---this font was already defined!\n")
		}
		fs.compare(earlier, f)
		return nil
	}
	if !fs.expectNew {
		fs.out.text("---this font wasn't loaded before!\n")
	}
	if err := fs.load(f); err != nil {
		fs.out.printf("---not loaded, %v", err)
	} else {
		fs.loaded[number], fs.nameLetters = f, fs.nameLetters+len(f.shownName)
	}
	if fs.out.level == errorsOnly {
		fs.out.endLine()
	}
	return nil
}

// magnified returns how a font's size on the device compares to its design size.
func (fs *fonts) magnified(f *font, same float64) int32 {
	return web2c.Round(same * fs.units.pixels * float64(f.Size) / (fs.units.truePixels * float64(f.DesignSize)))
}

func (fs *fonts) introduce(number int32, f *font) {
	if !fs.out.showing {
		fs.out.text("Font ").number(number)
	}
	if fs.out.text(": ").text(f.shownName); f.shownName == "" {
		fs.out.text("null font name!")
	}
	if !fs.out.showing && f.Size > 0 && f.DesignSize > 0 && fs.magnified(f, 1000) != 1000 {
		fs.out.text(" scaled ").number(fs.magnified(f, 1000))
	}
}

func (fs *fonts) compare(earlier, f *font) {
	agree := func(name string, same bool) {
		if !same {
			fs.out.printf("---%s doesn't match previous definition!\n", name)
		}
	}
	agree("check sum", earlier.Checksum == f.Checksum)
	agree("scaled size", earlier.Size == f.Size)
	agree("design size", earlier.DesignSize == f.DesignSize)
	agree("font name", earlier.Area+earlier.Name == f.Area+f.Name)
}

func (fs *fonts) load(f *font) error {
	const tooLarge = 1 << 27
	data, found := fs.find(f.shownName)
	switch {
	case !found || len(data) == 0:
		return errors.New("TFM file can't be opened!")
	case f.Size <= 0 || f.Size >= tooLarge:
		return fmt.Errorf("bad scale (%d)!", f.Size)
	case f.DesignSize <= 0 || f.DesignSize >= tooLarge:
		return fmt.Errorf("bad design size (%d)!", f.DesignSize)
	}
	header, err := fs.readWidths(f, data)
	if err != nil {
		return err
	}
	if checksum := uint32(header.Fix(0)); checksum != 0 && f.Checksum != 0 && checksum != f.Checksum {
		fs.out.printf("---beware: check sums do not agree!\n   (%d vs. %d)\n   ", int32(f.Checksum), int32(checksum))
	}
	unit := dvi.Numerator / float64(fs.units.numerator) * (float64(fs.units.denominator) / dvi.Denominator) / 16
	if design := web2c.Round(unit * float64(header.Fix(1))); abs(design-f.DesignSize) > 2 {
		fs.out.printf("---beware: design sizes do not agree!\n   (%d vs. %d)\n   ", f.DesignSize, design)
	}
	fs.out.printf("---loaded at size %d DVI units", f.Size)
	if percent := fs.magnified(f, 100); percent != 100 {
		fs.out.printf(" \n (this font is magnified %d%%)", percent)
	}
	return nil
}

// readWidths looks no further into a file than its widths, and so accepts some that TeX refuses.
func (fs *fonts) readWidths(f *font, data []byte) (header tfm.Table, err error) {
	damaged := errors.New("TFM file is bad\n")
	n := tfm.ReadCounts(data)
	chars := max(0, n.Last-n.First+1)
	if fs.widths+chars > mostWidths {
		return nil, errors.New("DVItype needs larger width table\n")
	}
	charsAt := tfm.PreambleSize + 4*n.Header
	if n.Widths == 0 || n.Widths > 256 || len(data) <= charsAt-4 {
		return nil, damaged
	}
	data = slices.Concat(data, bytes.Repeat([]byte{0xFF}, 4*(2+chars+n.Widths))) // what C reads after the end
	header, infos, widths := tfm.Table(data[tfm.PreambleSize:]), tfm.Table(data[charsAt:]), tfm.Table(data[charsAt+4*chars:])
	for i := range n.Widths {
		if !widths.Fix(i).InRange() {
			return nil, damaged
		}
	}
	if header.Fix(1) < 0 || widths.Fix(0).Scale(f.Size) != 0 {
		return nil, damaged
	}
	for i := range chars {
		index := (*tfm.Info)(infos.Word(i)).Width()
		if index > n.Widths {
			return nil, damaged
		}
		if width := int32(widths.Fix(index).Scale(f.Size)); index > 0 && n.First+i < len(f.chars) {
			f.chars[n.First+i] = char{width, fs.units.round(width), true}
		}
	}
	fs.widths += chars
	return header, nil
}

func abs(n int32) int32 { return max(n, -n) }
