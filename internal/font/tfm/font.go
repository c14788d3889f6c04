package tfm

import (
	"errors"
	"fmt"

	"github.com/hintread/hintread/internal/scaled"
)

// A Font is a TFM file at one size, as TeX uses it. It is safe for concurrent
// use, and a copy of it may be given other dimensions.
type Font struct {
	Checksum         uint32
	DesignSize, Size scaled.Length
	First, Last      int

	// Params[0] is \fontdimen1, the slant, which is not scaled. There are at least seven.
	Params []scaled.Length

	// Boundary is the character that stands for the end of a word, or NoBoundary.
	Boundary int

	Chars [256]Char

	recipes Table
	program *program
}

const (
	// NoBoundary is the Boundary of a font that has none.
	NoBoundary = 256
	// LeftBoundary stands for the start of a word in [Font.Pair].
	LeftBoundary = 256
)

// A Char holds the metrics of one character.
type Char struct {
	Width, Height, Depth, Italic scaled.Length

	Exists bool
	Tag    Tag
	Next   byte // with ListTag, the next larger form
}

// A Recipe names the pieces of an extensible character. Zero means that there
// is no such piece, except as Repeat.
type Recipe struct{ Top, Middle, Bottom, Repeat byte }

// Recipe returns the pieces of a character with ExtTag.
func (f *Font) Recipe(c byte) Recipe {
	if f.Chars[c].Tag != ExtTag {
		return Recipe{}
	}
	pieces := f.recipes.Word(int(f.Chars[c].Next))
	return Recipe{pieces[0], pieces[1], pieces[2], pieces[3]}
}

// Load checks data as TeX does and keeps a reference to it. The function size
// turns the font's design size into the size that is wanted.
func Load(data []byte, size func(design scaled.Length) scaled.Length) (*Font, error) {
	file, err := Split(data)
	if err != nil {
		return nil, err
	}
	if err := checkCounts(data, &file); err != nil {
		return nil, err
	}
	f := &Font{
		Checksum:   uint32(file.Header.Fix(0)),
		DesignSize: scaled.Length(file.Header.Fix(1) >> 4),
		First:      file.First,
		Last:       file.Last,
		recipes:    file.Recipes,
	}
	if f.First > 255 {
		f.First, f.Last = 1, 0
	}
	if f.DesignSize < scaled.Pt {
		return nil, errors.New("TFM design size is below 1 pt")
	}
	f.Size = size(f.DesignSize)
	if err := errors.Join(checkDimensions(&file, f.Size), checkChars(&file), checkRecipes(&file)); err != nil {
		return nil, err
	}
	if f.program, f.Boundary, err = newProgram(&file); err != nil {
		return nil, err
	}
	f.scaleChars(&file)
	f.scaleParams(file.Params)
	return f, nil
}

func (f *Font) scale(w FixWord) scaled.Length { return scaled.Length(w.Scale(int32(f.Size))) }

func (f *Font) scaleChars(file *File) {
	for code := file.First; code <= file.Last; code++ {
		c := file.Info(code)
		f.Chars[code] = Char{
			Width:  f.scale(file.Widths.Fix(c.Width())),
			Height: f.scale(file.Heights.Fix(c.Height())),
			Depth:  f.scale(file.Depths.Fix(c.Depth())),
			Italic: f.scale(file.Italics.Fix(c.Italic())),
			Exists: c.Width() != 0,
			Tag:    c.Tag(),
			Next:   byte(c.Remainder()),
		}
	}
}

func (f *Font) scaleParams(params Table) {
	const least = 7
	f.Params = make([]scaled.Length, max(least, params.Len()))
	for i := range params.Len() {
		f.Params[i] = f.scale(params.Fix(i))
	}
	if params.Len() > 0 {
		f.Params[0] = scaled.Length(params.Fix(0) >> 4)
	}
}

func checkCounts(data []byte, f *File) error {
	switch {
	case data[0] > 127: // no other count can be larger than this one, their sum
		return errors.New("TFM file is too long")
	case f.Header.Len() < 2:
		return errors.New("TFM header is too short")
	case min(len(f.Widths), len(f.Heights), len(f.Depths), len(f.Italics)) == 0:
		return errors.New("TFM file has an empty table of dimensions")
	}
	return nil
}

func checkDimensions(f *File, size scaled.Length) error {
	afterSlant := f.Params[min(4, len(f.Params)):]
	for _, table := range []Table{f.Widths, f.Heights, f.Depths, f.Italics, f.Kerns, afterSlant} {
		for i := range table.Len() {
			if !table.Fix(i).InRange() {
				return errors.New("TFM dimension exceeds 16 times the font's size")
			}
		}
	}
	for _, table := range []Table{f.Widths, f.Heights, f.Depths, f.Italics} {
		if table.Fix(0).Scale(int32(size)) != 0 {
			return errors.New("TFM table of dimensions does not start with zero")
		}
	}
	return nil
}

func checkChars(f *File) error {
	for code := f.First; code <= f.Last; code++ {
		c := f.Info(code)
		sound := f.hasBox(c) && c.Italic() < f.Italics.Len()
		switch c.Tag() {
		case LigTag:
			sound = sound && c.Remainder() < f.Program.Len()
		case ExtTag:
			sound = sound && c.Remainder() < f.Recipes.Len()
		case ListTag:
			sound = sound && f.First <= c.Remainder() && c.Remainder() <= f.Last && !f.ClosesCycle(code)
		}
		if !sound {
			return fmt.Errorf("TFM character %d has a bad entry", code)
		}
	}
	return nil
}

// ClosesCycle reports whether the larger forms of code lead back to it through
// smaller codes only. Those must be known to be in range and free of cycles.
func (f *File) ClosesCycle(code int) bool {
	next := f.Info(code).Remainder()
	for next < code && f.Info(next).Tag() == ListTag {
		next = f.Info(next).Remainder()
	}
	return next == code
}

func checkRecipes(f *File) error {
	for i, piece := range f.Recipes {
		if optional := i%4 != 3; !(optional && piece == 0) && !f.Has(int(piece)) {
			return fmt.Errorf("TFM recipe uses the missing character %d", piece)
		}
	}
	return nil
}
