package fontmap

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/hintread/hintread/internal/font/encoding"
	"github.com/hintread/hintread/internal/font/sfnt"
	"github.com/hintread/hintread/internal/font/type1"
)

// A source is a file of outlines in any format.
type source struct {
	notice string
	matrix [6]float64 // from glyph space to ems
	names  *[256]string
	glyph  func(name string) (outline []ot.Segment, found bool)
}

func parseSource(data []byte) (source, error) {
	switch {
	case type1.Matches(data):
		return parseType1(data)
	case sfnt.Matches(data):
		return parseOpenType(data)
	}
	return source{}, errors.New("not a Type 1, OpenType or TrueType font")
}

func parseType1(data []byte) (source, error) {
	font, err := type1.Parse(data)
	if err != nil {
		return source{}, err
	}
	glyph := func(name string) ([]ot.Segment, bool) {
		if name == ".notdef" || !font.Has(name) {
			return nil, false
		}
		outline, err := font.Outline(name)
		return outline, err == nil
	}
	return source{font.Notice, font.Matrix, &font.Encoding, glyph}, nil
}

func parseOpenType(data []byte) (source, error) {
	font, err := sfnt.Parse(data)
	if err != nil {
		return source{}, err
	}
	named := font.Named()
	var names [256]string
	for code := range uint32(len(names)) {
		index := font.Encoded(code)
		if names[code] = font.Name(index); names[code] == "" {
			names[code] = fmt.Sprintf("uni%04X", code)
		}
	}
	glyph := func(name string) ([]ot.Segment, bool) {
		index, found := named[name]
		if !found {
			index = glyphByMeaning(font, name)
		}
		if index <= 0 {
			return nil, false
		}
		outline, err := font.Outline(index)
		return outline, err == nil
	}
	unit := 1 / float64(font.UnitsPerEm)
	return source{matrix: [6]float64{0: unit, 3: unit}, names: &names, glyph: glyph}, nil
}

// glyphByMeaning finds a glyph that the font has no name for, or returns 0.
func glyphByMeaning(font *sfnt.Font, name string) int {
	if digits, found := strings.CutPrefix(name, "index"); found {
		index, _ := strconv.Atoi(digits)
		return index
	}
	if text := []rune(encoding.Name(name)); len(text) == 1 && string(text) != encoding.Unknown {
		return font.Lookup(uint32(text[0]))
	}
	return 0
}
