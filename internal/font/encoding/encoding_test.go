package encoding

import (
	"strings"
	"testing"
)

func TestName(t *testing.T) {
	for name, want := range map[string]string{
		"A": "A", "germandbls": "ß", "f_f_i": "ffi", "a.sc": "a", "uni00410301": "A\u0301", "u1D400": "𝐀", "Asmall": "a",
		"threeoldstyle": "3", "summationdisplay": "∑", "parenlefttp": "(", "parenleftex": "", "Omega": "\u03A9",
		".notdef": Unknown, "nonsense": Unknown, "uniD800": Unknown, "uniE000": Unknown, "union": "∪",
		"bbR": "ℝ", "q.sc_u.sc": "qu", "a.alt_2": "a", "one.superior": "¹", "two.inferior": "₂", "dblbracketleftBig": "⟦", "Dieresis": "¨", "equalx": "=", "iintegdisplay": "∬",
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

func TestTablesHaveFullLines(t *testing.T) {
	for _, paragraph := range strings.Split(strings.TrimSpace(tables), "\n\n")[1:] {
		lines := strings.Split(paragraph, "\n")
		for _, line := range lines[1 : len(lines)-1] {
			if len(strings.Fields(line)) != 16 || len(lines) > 17 {
				t.Errorf("%s has %d lines, among them %q", lines[0], len(lines)-1, line)
			}
		}
	}
}

func TestGuess(t *testing.T) {
	type texts = map[uint32]string
	latin := Standard()
	for _, c := range []struct {
		clues Clues
		want  texts
	}{
		{Clues{Scheme: "Extended TeX Font Encoding - Latin"}, texts{0x12: "„", 0x17: "", 0x5F: "_", 0x8A: "Ł", 0xBF: "£", 0xFC: "ü", 0xFF: "ß"}},
		{Clues{Name: "TS1/cmr/m/n/10"}, texts{0x18: "←", 0x24: "$", 0x30: "0", 0x4D: "℧", 0x6E: "♪", 0x88: "•", 0xBF: "€", 0xF6: "÷"}},
		{Clues{Scheme: "TEXBASE1ENCODING"}, texts{2: "ﬁ", 0x93: "“", 0x96: "–", 0xE9: "é"}},
		{Clues{File: "vollkorn-tlf-ly1.tfm"}, texts{0x0C: "ﬁ", 0x80: "Ł", 0xDF: "ß"}},
		{Clues{File: "rm-lmtt10.tfm", Scheme: "RMATH Encoding"}, texts{'{': "{", '<': "<"}},
		{Clues{File: "larm1000.tfm", EightBit: true}, texts{'a': "a", 0xC0: "А", 0xFF: "я", 0xBC: "ё"}},
		{Clues{File: "grxi1200.tfm", Scheme: "UNSPECIFIED", EightBit: true}, texts{'f': "φ", 'c': "ς", 'W': "Ω", 0xE8: "έ"}},
		{Clues{File: "wncyi10.tfm", Names: &latin}, texts{'w': "щ", 'Q': "Ч", 0x11: "Ж", 0x7F: "ъ"}},
		{Clues{File: "cmcyr10.tfm", Scheme: "TeX text"}, texts{'m': "М", 'O': "о"}},
		{Clues{File: "cmsy10.tfm"}, texts{0x14: "≤", 0x7F: "♠"}},
		{Clues{File: "lmsy10.tfm", Names: &latin}, texts{0x32: "∈", 'f': "{"}},
		{Clues{Scheme: "TeX extended ASCII"}, texts{0x1A: "≠", 'a': "a", ' ': " "}},
		{Clues{Scheme: "TeX math symbols", File: "msam7.tfm"}, texts{0x13: "⇉", 0x58: "✓", 0x6E: "⋘", 0x7F: "⊝"}},
		{Clues{Scheme: "TeX math symbols", File: "msbm10.tfm"}, texts{'R': "ℝ", 0x07: "⊁", 0x6E: "⋉", 0x7F: "϶"}},
		{Clues{File: "yrcmex10.tfm", Names: &latin}, texts{0x50: "∑", 0x81: "(", 0x8B: ")", 0xD2: "ˆ"}},
		{Clues{File: "stmary10.tfm"}, texts{0x20: "↯", 0x4A: "⟦", 0x64: "⨅", 0x7D: "⟧", 0x7F: ""}},
		{Clues{File: "wasy10.tfm"}, texts{0x19: "♀", 0x2C: "☺", 0x32: "□", 0x68: "‰", 0x7F: "⍝"}},
		{Clues{File: "pzdr.tfm"}, texts{51: "✓", 55: "✗", 108: "●", 172: "①", 182: "❶", 212: "➔", 254: "➾"}},
		{Clues{File: "dsrom10.tfm", Names: &latin}, texts{'N': "ℕ", '1': "𝟙"}},
		{Clues{File: "lcircle10.tfm"}, texts{'a': ""}},
		{Clues{Scheme: "TeX math italic", Names: &latin}, texts{'0': "0", '$': "$", 0x0B: "α"}},
		{Clues{}, texts{0x0C: "ﬁ", 200: Unknown, 300: Unknown}},
		{Clues{EightBit: true}, texts{0xE9: "é"}},
		{Clues{Scheme: "something else"}, texts{'<': "<", 3: Unknown}},
	} {
		table := c.clues.Guess()
		for code, want := range c.want {
			if got := table.Text(code); got != want {
				t.Errorf("%s%s%s: %#x reads %q, want %q", c.clues.File, c.clues.Name, c.clues.Scheme, code, got, want)
			}
		}
	}
}
