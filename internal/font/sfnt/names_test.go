package sfnt

import (
	"testing"

	"golang.org/x/image/font/gofont/goregular"
)

func TestTrueTypeGlyphsHaveNames(t *testing.T) {
	f, err := Parse(goregular.TTF)
	if err != nil {
		t.Fatal(err)
	}
	named := f.Named()
	for name, character := range map[string]rune{"A": 'A', "mu": 'µ', "dcroat": 'đ', "Amacron": 'Ā'} {
		if got, want := named[name], f.Lookup(uint32(character)); got != want || want == 0 {
			t.Errorf("%s is glyph %d, want %d", name, got, want)
		}
	}
}
