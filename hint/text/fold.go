package text

import (
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A folder rewrites text so that characters that should match are equal.
// It leaves out all white space but the ends of paragraphs.
type folder struct {
	keep  distinctions
	ascii [utf8.RuneSelf]byte // 0 for what is left out
	known map[rune]string
}

func newFolder(keep distinctions) *folder {
	f := &folder{keep: keep}
	for i := range f.ascii {
		r := rune(i)
		if !keep.capitals {
			r = unicode.ToLower(r)
		}
		if r == '`' {
			r = '\''
		}
		if !isSeparator(byte(r)) || r == paragraphEnd {
			f.ascii[i] = byte(r)
		}
	}
	return f
}

func (f *folder) fold(out, text []byte) []byte {
	for len(text) > 0 {
		// Every byte is stored and only some are kept, which spares a branch that could not be predicted.
		end, i := len(out), 0
		out = slices.Grow(out, len(text))[:end+len(text)]
		for ; i < len(text) && text[i] < utf8.RuneSelf; i++ {
			out[end] = f.ascii[text[i]]
			end += (int(out[end]) + 0xFF) >> 8
		}
		if out, text = out[:end], text[i:]; len(text) > 0 {
			r, size := utf8.DecodeRune(text)
			out, text = append(out, f.foldRune(r)...), text[size:]
		}
	}
	return out
}

// next returns the length of the first character of text before and after
// folding, and the gap that it makes: none, a soft one, or one between words.
func (f *folder) next(text []byte) (size, foldedSize int, space gap) {
	switch first := text[0]; {
	case first >= utf8.RuneSelf:
		r, size := utf8.DecodeRune(text)
		if r == '␣' {
			return size, 0, wordGap
		}
		return size, len(f.foldRune(r)), noGap
	case f.ascii[first] != 0:
		return 1, 1, noGap
	case first == 0:
		return 1, 0, noGap
	case isSoft(first):
		return 1, 0, thinGap
	}
	return 1, 0, wordGap
}

func (f *folder) foldRune(r rune) string {
	const mostKept = 1 << 16
	folded, known := f.known[r]
	if known {
		return folded
	}
	if folded = string(r); !f.keep.scripts || !isScripted(r) {
		folded = strings.ReplaceAll(strings.Map(typable, compatible(r)), " ", "")
	}
	if !f.keep.accents {
		folded = withoutAccents(folded)
	}
	if !f.keep.typography {
		folded = strings.Map(straight, folded)
	}
	if !f.keep.capitals {
		folded = strings.ReplaceAll(strings.ToLower(folded), "ς", "σ")
	}
	if f.known == nil || len(f.known) > mostKept {
		f.known = map[rune]string{}
	}
	f.known[r] = folded
	return folded
}

// compatible spells out variants such as ϕ, ² and 𝑥.
func compatible(r rune) string {
	plain := norm.NFKC.String(string(r))
	if len(plain) > 1 && plain[0] == ' ' { // an accent on its own
		return string(r)
	}
	return plain
}

func withoutAccents(text string) string {
	var plain strings.Builder
	for _, r := range text {
		plain.WriteString(unaccented(r))
	}
	return plain.String()
}

func unaccented(r rune) string {
	const indivisible = " ßss ẞSS æae ÆAE œoe ŒOE øo ØO łl ŁL đd ĐD ıi ȷj "
	if r < utf8.RuneSelf {
		return string(r)
	}
	if _, rest, found := strings.Cut(indivisible, " "+string(r)); found {
		return rest[:strings.IndexByte(rest, ' ')]
	}
	// Only in these scripts is a mark an accent, and not another letter or a vowel.
	base, _ := utf8.DecodeRuneInString(norm.NFD.String(string(r)))
	switch {
	case unicode.In(base, unicode.Latin, unicode.Greek, unicode.Cyrillic):
		return string(base)
	case unicode.Is(unicode.Mn, r) && unicode.In(r, unicode.Inherited, unicode.Hebrew):
		return ""
	}
	return string(r)
}

// straight returns what a keyboard offers for a quote, a dash or an operator.
func straight(r rune) rune {
	switch r {
	case '“', '”', '„', '‟', '«', '»':
		return '"'
	case '‘', '’', '‚', '‛', '‹', '›', '′':
		return '\''
	case '‒', '–', '—', '−':
		return '-'
	case '∗':
		return '*'
	case '⁄':
		return '/'
	case 'ˆ':
		return '^'
	case '˜', '∼':
		return '~'
	}
	return r
}
