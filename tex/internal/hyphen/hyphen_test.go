package hyphen

import (
	"bytes"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/testfont"
	"github.com/hintread/hintread/tex/internal/word"
)

func addPattern(d *Dictionary, language uint8, pattern string) (duplicate bool) {
	letters, values := []byte{}, []byte{0}
	for _, c := range []byte(strings.ReplaceAll(pattern, ".", "\x00")) {
		if '0' <= c && c <= '9' {
			values[len(letters)] = c - '0'
		} else {
			letters, values = append(letters, c), append(values, 0)
		}
	}
	return d.AddPattern(language, letters, values)
}

// sample has the patterns that the TeXbook's Appendix H applies to "hyphenation".
func sample() *Dictionary {
	d := new(Dictionary)
	for pattern := range strings.FieldsSeq("hy3ph he2n hena4 hen5at 1na n2at 1tio 2io o2n f1f .un1") {
		addPattern(d, 0, pattern)
	}
	d.AddException(0, []byte("table"), []int{2})
	addPattern(d, 1, "1a")
	return d
}

func hyphenate(d *Dictionary, font *node.Font, rules node.Hyphenation, text string) string {
	var lower [256]byte
	for c := byte('a'); c <= 'z'; c++ {
		lower[c], lower[c-'a'+'A'] = c, c
	}
	var list node.List
	for codes := range bytes.FieldsSeq([]byte(text)) {
		list = append(new(word.Builder).Append(list, font, codes, word.Options{Breakable: true}), new(node.Glue))
	}
	list = new(Hyphenator).Hyphenate(d, list, &node.ParagraphParams{Hyphenation: rules, LowerCase: &lower})
	return strings.TrimSpace(strings.ReplaceAll(testfont.Spell(list), "{-//}", "*"))
}

var english = node.Hyphenation{LeftMin: 2, RightMin: 3}

func TestWords(t *testing.T) {
	font := testfont.New(t,
		testfont.Step{Left: 'f', Right: 'f', Operand: 'F'}, testfont.Step{Left: 'F', Right: 'i', Operand: 'G'},
		testfont.Step{Left: 'f', Right: 'i', Operand: 'I'}, testfont.Step{Left: 'n', Right: 'd', Op: tfm.KernOp, Operand: 1})
	for text, want := range map[string]string{
		"hyphenation hyphenation": "hyphenation hy*phen*ation", // only a word after a space
		"a (hyphenation).":        "a (hy*phen*ation).",
		"a Hyphenation":           "a Hyphenation",
		"a hyphenation-x":         "a hyphenation-{//}x",
		"a table tables":          "a ta*ble tables",
		"a undone sundry":         "a u{n-//n_}done sun_dry",
		"a difficult":             "a di{f-/I(fi)/G(ffi)}cult",
	} {
		if got := hyphenate(sample(), font, english, text); got != want {
			t.Errorf("%s gives %s, want %s", text, got, want)
		}
	}
	if got := hyphenate(sample(), font, node.Hyphenation{Language: 1, LeftMin: 1, RightMin: 2}, "a banana"); got != "a b*an*ana" {
		t.Errorf("language 1 gives %s", got)
	}
}

func TestRememberedWordsFollowChanges(t *testing.T) {
	var h Hyphenator
	d, font := sample(), testfont.New(t)
	list := new(word.Builder).Append(node.List{new(node.Glue)}, font, []byte("table"), word.Options{})
	params := node.ParagraphParams{Hyphenation: english, LowerCase: &[256]byte{'t': 't', 'a': 'a', 'b': 'b', 'l': 'l', 'e': 'e'}}
	for i, c := range []struct {
		change func()
		want   string
	}{
		{func() {}, " ta{-//}ble"},
		{func() {}, " ta{-//}ble"},
		{func() { font.HyphenChar = '=' }, " ta{=//}ble"},
		{func() { d.AddException(0, []byte("table"), []int{3}) }, " table"},
		{func() { params.RightMin = 2 }, " tab{=//}le"},
	} {
		c.change()
		if got := testfont.Spell(h.Hyphenate(d, list, &params)); got != c.want {
			t.Errorf("step %d gives %q, want %q", i, got, c.want)
		}
	}
}

func TestDuplicatePatterns(t *testing.T) {
	d := sample()
	if !addPattern(d, 0, "h1yph") || addPattern(d, 1, "hy3ph") || addPattern(d, 0, "hy") || addPattern(d, 0, "h1y") {
		t.Error("only a pattern with values, in the same language, has a duplicate")
	}
}

func TestSavedDictionary(t *testing.T) {
	d, font := sample(), testfont.New(t)
	d.SaveCodes(1, &[256]byte{'a': 'a', 'b': 'b', '1': 'a'})
	data := d.AppendBinary(nil)
	var loaded Dictionary
	if err := loaded.Load(data); err != nil || !loaded.Frozen() {
		t.Fatal(err, loaded.Frozen())
	}
	var readers sync.WaitGroup
	for range 2 {
		readers.Go(func() {
			if got := hyphenate(&loaded, font, english, "a table hyphenation"); got != "a ta*ble hy*phen*ation" {
				t.Error(got)
			}
		})
	}
	readers.Wait()
	if got := hyphenate(&loaded, font, node.Hyphenation{Language: 1, LeftMin: 1, RightMin: 1}, "a b1b1"); got != "a b*1b*1" {
		t.Errorf("the saved codes give %s", got)
	}
	if !bytes.Equal(loaded.AppendBinary(nil), data) {
		t.Error("it is saved differently the second time")
	}
}

func TestDamageDoesNoHarm(t *testing.T) {
	data, font := sample().AppendBinary(nil), testfont.New(t)
	if new(Dictionary).Load(data[:len(data)-1]) == nil {
		t.Error("a cut-off dictionary loads")
	}
	for i := range data {
		for _, flip := range []byte{1, 0x80} {
			damaged := slices.Clone(data)
			damaged[i] ^= flip
			var d Dictionary
			if d.Load(damaged) != nil {
				continue
			}
			const text = "a table hyphenation"
			if got := hyphenate(&d, font, english, text); strings.ReplaceAll(got, "*", "") != text {
				t.Fatalf("damage at %d gives %s", i, got)
			}
		}
	}
}
