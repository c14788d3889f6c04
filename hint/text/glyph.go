package text

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

const unknown = "\uFFFD"

type glyphKey struct {
	glyph font.Glyph
	font  uint8
}

// glyphText asks each font once about each glyph, for all scanners.
func (t *Text) glyphText(key glyphKey) string {
	const mostKept = 1 << 16
	t.mu.Lock()
	defer t.mu.Unlock()
	text, known := t.glyphs[key]
	if !known {
		if text = t.fonts.Font(key.font).Text(key.glyph); len(t.glyphs) < mostKept {
			t.glyphs[key] = text
		}
	}
	return text
}

// glyphCache spares a scanner the lock and the map.
type glyphCache struct {
	ascii  [256][256]byte // by font and code: the glyphs seen that are a plain ASCII character
	recent [512]meaning
}

type meaning struct {
	key   glyphKey
	known bool
	text  string
	mark  rune // what the glyph adds to a letter that it is set over, or 0
}

func (s *scanner) meaning(key glyphKey) *meaning {
	m := &s.recent[(uint(key.glyph)+uint(key.font)*101)%uint(len(s.recent))]
	if m.known && m.key == key {
		return m
	}
	*m = meaning{key: key, known: true, text: s.glyphText(key)}
	if r, size := utf8.DecodeRuneInString(m.text); size == len(m.text) {
		m.mark = markOf(r)
	}
	if key.glyph < 256 && len(m.text) == 1 && m.text != " " && m.mark == 0 {
		s.ascii[key.font][key.glyph] = m.text[0]
	}
	return m
}

// markOf returns the combining form of an accent, or 0.
func markOf(r rune) rune {
	const spacing, combining = "`´ˆ^˜~¯ˉ˘˙¨˚˝ˇ¸˛⁀↦",
		"\u0300\u0301\u0302\u0302\u0303\u0303\u0304\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327\u0328\u0361↦"
	if i := strings.IndexRune(spacing, r); i >= 0 {
		return []rune(combining)[utf8.RuneCountInString(spacing[:i])]
	}
	if unicode.Is(unicode.Mn, r) {
		return r
	}
	return 0
}

// An accent stands at the end of the text until the next glyph shows whether
// it is set over that glyph. TeX backs up over an accent with a kern, or hides
// its width in a box.
type accent struct {
	start, end     int // in the text
	mark           rune
	width, advance int64 // advance is the distance from its left edge to the current point
}

func (s *scanner) accentWaits() bool { return s.accent.end > 0 && s.accent.end == len(s.text) }

func (s *scanner) glyph(g hint.Glyph, pos hint.Pos) {
	m := s.meaning(glyphKey{font.Glyph(g.Code), g.Font})
	face, start := s.fonts.Font(g.Font), len(s.text)
	switch {
	case m.mark == 0:
		s.characters(m.text, g.Font, pos)
	case face.Unicode() && m.text == string(m.mark) && start > 0 && !isSeparator(s.text[start-1]):
		// In Unicode a mark follows its letter.
		start = s.runeStart(start - 1)
		s.replace(start, compose(string(s.text[start:]), m.mark), pos)
	default:
		s.font = g.Font
		s.add(m.text, pos, pos)
		width := int64(face.Metrics(font.Glyph(g.Code)).Width)
		s.accent = accent{start, len(s.text), m.mark, width, width}
	}
}

// characters adds the text of a glyph, under the accent before it if they overlap.
func (s *scanner) characters(text string, fontNumber uint8, pos hint.Pos) {
	if s.font = fontNumber; s.sizes != nil {
		s.sizes[pos] = s.em()
	}
	switch a := s.accent; {
	case text == "":
	case strings.Contains(text, " "):
		for _, r := range text {
			if r == ' ' {
				s.separate(' ')
			} else {
				s.add(string(r), pos, pos)
			}
		}
	case s.accentWaits() && 5*a.advance <= 3*a.width:
		_, size := utf8.DecodeRuneInString(text)
		s.replace(a.start, compose(text[:size], a.mark), pos)
		s.add(text[size:], pos, pos)
	default:
		s.add(text, pos, pos)
	}
	s.accent = accent{}
}

// replace puts one character in the place of the text from start on.
func (s *scanner) replace(start int, char string, last hint.Pos) {
	first := s.pos[start]
	s.cut(start)
	s.add(char, first, last)
	s.accent = accent{}
}

func compose(base string, mark rune) string {
	switch base + string(mark) {
	case "l\u0337":
		return "ł"
	case "L\u0337":
		return "Ł"
	case "→↦", "−↦": // \mapsto is a bar without width before an arrow
		return "↦"
	}
	switch base {
	case "ı":
		base = "i"
	case "ȷ":
		base = "j"
	}
	return norm.NFC.String(base + string(mark))
}

// overlay joins two characters that a box from start on prints one over or
// under the other, and reports whether they make one.
func (s *scanner) overlay(start int) bool {
	const longest = 12
	if start >= len(s.text) || len(s.text)-start > longest {
		return false
	}
	parts := bytes.Fields(s.text[start:])
	if len(parts) != 2 || utf8.RuneCount(parts[0]) != 1 || utf8.RuneCount(parts[1]) != 1 {
		return false
	}
	base, other := string(parts[0]), string(parts[1])
	below := map[string]rune{"¸": '\u0327', "˛": '\u0328', "¯": '\u0331', ".": '\u0323', ",": '\u0326'}
	char := map[string]string{"c◯": "©", "R◯": "®", "/∈": "∉", "∼=": "≅"}[base+other]
	if letter, _ := utf8.DecodeRuneInString(base); below[other] != 0 && unicode.IsLetter(letter) {
		char = compose(base, below[other])
	}
	if char == "" {
		return false
	}
	last := s.pos[len(s.pos)-1]
	s.pos[start] = s.pos[start+bytes.Index(s.text[start:], parts[0])]
	s.replace(start, char, last)
	return true
}

// ligature goes by the glyph, since quotes and dashes are ligatures too and
// what was typed for them is not their text.
func (s *scanner) ligature(l hint.Ligature, pos hint.Pos) {
	face := s.fonts.Font(l.Font)
	if face.Unicode() { // its letters are surer than a glyph's name
		if typed := s.typed(l); typed != "" && !strings.ContainsFunc(typed, isSymbol) {
			s.characters(typed, l.Font, pos)
			return
		}
	}
	text := s.meaning(glyphKey{face.Ligature(l.Code), l.Font}).text
	if strings.Contains(text, unknown) && len(l.Original) > 0 {
		text = punctuation(s.typed(l))
	}
	s.characters(text, l.Font, pos)
}

func isSymbol(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsDigit(r) }

// typed returns the first few characters that a ligature stands for.
func (s *scanner) typed(l hint.Ligature) (text string) {
	const longest = 32
	for rest := l.Original[:min(len(l.Original), longest)]; ; {
		code, size := hint.NextCode(rest)
		if size == 0 {
			return text
		}
		text, rest = text+s.meaning(glyphKey{font.Glyph(code), l.Font}).text, rest[size:]
	}
}

// punctuation applies TeX's input conventions, for a glyph without a name.
func punctuation(typed string) string {
	const pairs = " ``“ ''” `‘ '’ --– ---— !`¡ ?`¿ ,,„ "
	for pair := range strings.FieldsSeq(pairs) {
		if _, size := utf8.DecodeLastRuneInString(pair); pair[:len(pair)-size] == typed {
			return pair[len(typed):]
		}
	}
	return typed
}
