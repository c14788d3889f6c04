package encoding

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestName(t *testing.T) {
	for name, want := range map[string]string{
		"A": "A", "germandbls": "ß", "f_f_i": "ffi", "a.sc": "a", "uni00410301": "A\u0301", "u1D400": "𝐀", "Asmall": "a",
		"threeoldstyle": "3", "summationdisplay": "∑", "parenlefttp": "(", "parenleftex": "", "Omega": "\u03A9",
		".notdef": Unknown, "nonsense": Unknown, "uniD800": Unknown, "uniE000": Unknown, "union": "∪",
	} {
		if got := Name(name); got != want {
			t.Errorf("%s reads %q, want %q", name, got, want)
		}
	}
}

func TestEveryListedNameIsFound(t *testing.T) {
	for line := range strings.Lines(adobeNames) {
		name, codes, _ := strings.Cut(line, ";")
		if want, ok := fromHex(strings.Fields(codes)...); ok && line[0] != '#' && !strings.Contains(texNames, " "+name+"=") {
			if got, _ := listed(name); got != want {
				t.Errorf("%s reads %q, want %q", name, got, want)
			}
		}
	}
}

func TestTables(t *testing.T) {
	for _, c := range []struct {
		clues  Clues
		length int
		texts  map[uint32]string
	}{
		{Clues{Scheme: "Extended TeX Font Encoding - Latin"}, 256, map[uint32]string{0x12: "„", 0x17: "", 0x5F: "_", 0x8A: "Ł", 0xBF: "£", 0xFC: "ü", 0xFF: "ß"}},
		{Clues{Name: "TS1/cmr/m/n/10"}, 247, map[uint32]string{0x18: "←", 0x24: "$", 0x30: "0", 0x4D: "℧", 0x5E: "↑", 0x6E: "♪", 0x88: "•", 0xA7: "§", 0xBF: "€", 0xD6: "×", 0xF6: "÷"}},
		{Clues{File: "cmsy10.tfm"}, 128, map[uint32]string{0x14: "≤", 0x7F: "♠"}},
		{Clues{Scheme: "TeX extended ASCII"}, 128, map[uint32]string{0x1A: "≠", 'a': "a"}},
		{Clues{Scheme: "TeX math symbols", File: "msbm10.tfm"}, 91, map[uint32]string{'R': "R", 0x14: Unknown}},
		{Clues{}, 128, map[uint32]string{0x0C: "ﬁ", 200: Unknown}},
		{Clues{EightBit: true}, 256, map[uint32]string{0xE9: "é"}},
		{Clues{Scheme: "something else"}, 127, map[uint32]string{'<': "<", 3: Unknown}},
	} {
		table := c.clues.Guess()
		if got := utf8.RuneCountInString(string(table)); got != c.length {
			t.Errorf("%+v: %d codes, want %d", c.clues, got, c.length)
		}
		for code, want := range c.texts {
			if got := table.Text(code); got != want {
				t.Errorf("%+v: %#x reads %q, want %q", c.clues, code, got, want)
			}
		}
	}
}
