package tftopl

import (
	"fmt"
	"strings"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/texware/pl"
)

// A font is a file being translated, and repaired in place.
type font struct {
	*tfm.File
	out    *list
	report *report
}

// A kind of font has its own names for parameters.
type kind struct{ description, parameters string }

func kindOf(scheme string) kind {
	switch {
	case strings.HasPrefix(scheme, "TEX MATH SY"):
		return kind{"a math symbols font", pl.SymbolParameters}
	case strings.HasPrefix(scheme, "TEX MATH EX"):
		return kind{"an extension font", pl.ExtensionParameters}
	}
	return kind{}
}

func (f font) header() kind {
	k := f.headerNames()
	if k != (kind{}) {
		f.out.codes = octalCodes
	}
	f.out.open("DESIGNSIZE")
	if size := f.Header.Fix(1); size >= 1<<20 {
		f.out.real(size)
	} else {
		fault := "too small"
		if size < 0 {
			fault = "negative"
		}
		f.report.bad("Design size %s!\nI've set it to 10 points.", fault)
		f.out.decimal(10)
	}
	f.out.close()
	f.out.line("(COMMENT DESIGNSIZE IS IN POINTS)")
	f.out.line("(COMMENT OTHER SIZES ARE MULTIPLES OF DESIGNSIZE)")
	f.out.open("CHECKSUM").octal(uint32(f.Header.Fix(0))).close()
	if len(f.Header) > pl.SevenBitSafeAt && f.Header[pl.SevenBitSafeAt] > 127 {
		f.out.line("(SEVENBITSAFEFLAG TRUE)")
	}
	return k
}

// headerNames writes the optional part of the header.
func (f font) headerNames() kind {
	if len(f.Header) < pl.SchemeAt+pl.SchemeSize {
		return kind{}
	}
	scheme := f.headerString(pl.SchemeAt, pl.SchemeSize)
	if len(f.Header) >= pl.FamilyAt+pl.FamilySize {
		f.out.open("FAMILY ").add(f.headerString(pl.FamilyAt, pl.FamilySize)).close()
	}
	if len(f.Header) > pl.FaceAt {
		f.out.open("FACE").face(f.Header[pl.FaceAt]).close()
	}
	for i := pl.NamedHeaderWords; i < f.Header.Len(); i++ {
		f.out.open("HEADER").decimal(i).octal(uint32(f.Header.Fix(i))).close()
	}
	f.out.open("CODINGSCHEME ").add(scheme).close()
	return kindOf(scheme)
}

func (f font) headerString(at, size int) string {
	length := int(f.Header[at])
	if length >= size {
		f.report.bad("String is too long; I've shortened it drastically.")
		length = 1
	}
	text := f.Header[at+1:][:length]
	for i, b := range text {
		switch {
		case b == '(' || b == ')':
			f.report.bad("Parenthesis in string has been changed to slash.")
			text[i] = '/'
		case b < ' ' || b > '~':
			f.report.bad("Nonstandard ASCII code has been blotted out.")
			text[i] = '?'
		}
	}
	return strings.ToUpper(string(text))
}

func (f font) parameters(k kind) {
	names, count := pl.Parameters(k.parameters), f.Params.Len()
	if count > 0 {
		f.out.open("FONTDIMEN").line("")
		for i := range count {
			if i > 0 { // the slant is no length
				f.checkRange(f.Params, i, "Parameter", i+1)
			}
			name := fmt.Sprint("PARAMETER D ", i+1)
			if i < len(names) {
				name = names[i]
			}
			f.out.open(name).real(f.Params.Fix(i)).close()
		}
		f.out.close()
	}
	if k != (kind{}) && count != len(names) {
		f.report.Printf("Unusual number of fontdimen parameters for %s (%d not %d).\n", k.description, count, len(names))
	}
}

func (f font) checkRange(table tfm.Table, i int, name string, number int) {
	if !table.Fix(i).InRange() {
		f.report.bad("%s %d is too big;\nI have set it to zero.", name, number)
		clear(table.Word(i)[:])
	}
}

func (f font) checkDimensions() {
	tables := []tfm.Table{f.Widths, f.Heights, f.Depths, f.Italics, f.Kerns}
	for i, name := range []string{"width", "height", "depth", "italic"} {
		if tables[i].Fix(0) != 0 {
			f.report.bad("%s[0] should be zero.", name)
		}
	}
	for i, name := range []string{"Width", "Height", "Depth", "Italic correction", "Kern"} {
		for entry := range tables[i].Len() {
			f.checkRange(tables[i], entry, name, entry)
		}
	}
}

// checkRecipes includes those that no character uses, since TeX does.
func (f font) checkRecipes() {
	for i, piece := range f.Recipes {
		optional := i%4 != pl.RepeatedPiece
		if optional && piece == 0 || f.Has(int(piece)) {
			continue
		}
		f.report.nonexistent("Extensible recipe involves the", int(piece))
		if optional {
			f.Recipes[i] = 0
		}
	}
}
