package text

import (
	"regexp"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"
)

// A Query is a phrase to look for. It ignores case unless it has a capital,
// accents unless it has one, the kinds of quotes and dashes unless it has a
// typographic one, and what is raised or lowered unless it has a script, as in
// 10³ or 10^3. Any run of white space in it is one space, and invisible
// characters do not count.
type Query struct {
	patterns []pattern // as typed, and with TeX's scripts as the text has them
	keep     distinctions
}

type distinctions struct{ capitals, accents, typography, scripts bool }

// NewQuery prepares a phrase. A blank one finds nothing.
func NewQuery(phrase string) Query {
	phrases := []string{norm.NFC.String(strings.Map(typable, phrase))}
	if other := withScripts(phrases[0]); other != phrases[0] {
		phrases = append(phrases, other)
	}
	var q Query
	for _, r := range strings.Join(phrases, "") {
		plain := compatible(r)
		q.keep.capitals = q.keep.capitals || unicode.IsUpper(r)
		q.keep.accents = q.keep.accents || withoutAccents(plain) != plain
		q.keep.typography = q.keep.typography || straight(r) != r
		q.keep.scripts = q.keep.scripts || isScripted(r)
	}
	for _, phrase := range phrases {
		if p := newPattern(newFolder(q.keep), phrase); len(p.text) > 0 {
			q.patterns = append(q.patterns, p)
		}
	}
	return q
}

// typable undoes what pasting brings along: odd spaces and hyphens, and invisible characters.
func typable(r rune) rune {
	switch {
	case unicode.IsSpace(r) || r == '␣':
		return ' '
	case r == '‐' || r == '‑':
		return '-'
	case unicode.In(r, unicode.Cf, unicode.Cc, unicode.Variation_Selector) || r == '\u034F':
		return -1
	}
	return r
}

var texScript = regexp.MustCompile(`[_^](\{[^{}]+\}|[^{} ])`)

func withScripts(phrase string) string {
	return texScript.ReplaceAllStringFunc(phrase, func(found string) string {
		var content passage
		content.add(strings.Trim(found[1:], "{}"), 0, 0)
		return string(script(content, found[0] == '^').text)
	})
}

func newPattern(f *folder, phrase string) (p pattern) {
	for word := range strings.FieldsSeq(phrase) {
		start := len(p.text)
		p.text = f.fold(p.text, []byte(word))
		for i := start; i < len(p.text); i++ {
			p.spaced = append(p.spaced, i == start)
		}
	}
	return p
}

// Matches reports whether the query is found in a string, such as a title.
func (q Query) Matches(text string) bool {
	m := newMatcher(q)
	m.findAll([]byte(norm.NFC.String(strings.Map(typable, text))))
	return len(m.matches) > 0
}
