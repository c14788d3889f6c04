package text

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// A Query is a phrase to look for. It ignores case unless it has a capital,
// accents unless it has one, and the kinds of quotes and dashes unless it has
// a typographic one. Any run of white space in it is one space.
type Query struct {
	pattern []byte
	keep    distinctions
}

type distinctions struct{ capitals, accents, typography bool }

// NewQuery prepares a phrase. A blank one finds nothing.
func NewQuery(phrase string) Query {
	phrase = norm.NFC.String(strings.Join(strings.Fields(phrase), " "))
	var q Query
	for _, r := range phrase {
		plain := compatible(r)
		q.keep.capitals = q.keep.capitals || unicode.IsUpper(r)
		q.keep.accents = q.keep.accents || withoutAccents(plain) != plain
		q.keep.typography = q.keep.typography || straight(r) != r
	}
	q.pattern = newFolder(q.keep).fold(nil, []byte(phrase))
	return q
}

// Matches reports whether the query is found in a string, such as a title.
func (q Query) Matches(text string) bool {
	return len(q.pattern) > 0 && bytes.Contains(newFolder(q.keep).fold(nil, norm.NFC.Bytes([]byte(text))), q.pattern)
}

// A folder rewrites text so that characters that should match are equal.
type folder struct {
	keep  distinctions
	ascii [utf8.RuneSelf]byte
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
		f.ascii[i] = byte(r)
	}
	return f
}

func (f *folder) fold(out, text []byte) []byte {
	for i := 0; i < len(text); {
		if text[i] < utf8.RuneSelf {
			out = append(out, f.ascii[text[i]])
			i++
			continue
		}
		r, size := utf8.DecodeRune(text[i:])
		out = append(out, f.foldRune(r)...)
		i += size
	}
	return out
}

// sizes returns the length of the first character of text before and after folding.
func (f *folder) sizes(text []byte) (plain, folded int) {
	if text[0] < utf8.RuneSelf {
		return 1, 1
	}
	r, size := utf8.DecodeRune(text)
	return size, len(f.foldRune(r))
}

func (f *folder) foldRune(r rune) string {
	const mostKept = 1 << 16
	folded, known := f.known[r]
	if known {
		return folded
	}
	folded = compatible(r)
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
	if r == '␣' {
		return " "
	}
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
	case '‐', '‒', '–', '—', '−':
		return '-'
	case '∗':
		return '*'
	case 'ˆ':
		return '^'
	case '˜', '∼':
		return '~'
	}
	return r
}
