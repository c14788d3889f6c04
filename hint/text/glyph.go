package text

import (
	"cmp"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

const unknown = "\uFFFD"

// A glyph is what reading needs to know of one. It is never changed.
type glyph struct {
	key      glyphKey
	typeface hint.SectionNumber // which all sizes share
	text     string
	mark     rune // what it adds to a letter that it is set over, or 0
	trails   bool // the mark follows its letter, as in Unicode

	size, width, italic hint.Scaled
	pitch               hint.Scaled // the width of all glyphs in a typewriter font, else 0
}

type glyphKey struct {
	code font.Glyph
	font uint8
}

// A glyphTable asks each font once about each glyph, for all scanners.
type glyphTable struct {
	defs  *hint.Definitions
	fonts *font.Set
	mu    sync.Mutex
	known map[glyphKey]*glyph
}

func newGlyphTable(doc *hint.Document, fonts *font.Set) *glyphTable {
	return &glyphTable{defs: &doc.Defs, fonts: fonts, known: map[glyphKey]*glyph{}}
}

func (t *glyphTable) glyph(key glyphKey) *glyph {
	const mostKept = 1 << 16
	t.mu.Lock()
	defer t.mu.Unlock()
	g := t.known[key]
	if g == nil {
		if g = describe(t.fonts.Font(key.font), key); t.defs.Defined(hint.KindFont, int(key.font)) {
			g.typeface = t.defs.Fonts[key.font].Shapes
		}
		if len(t.known) < mostKept {
			t.known[key] = g
		}
	}
	return g
}

func describe(face *font.Font, key glyphKey) *glyph {
	g := &glyph{
		key: key, text: face.Text(key.code), pitch: pitchOf(face),
		size: face.Size(), width: face.Metrics(key.code).Width, italic: face.ItalicCorrection(key.code),
	}
	// TeX draws curly quotes for the straight ones that a program needs.
	if g.pitch > 0 && (key.code == '\'' && g.text == "’" || key.code == '`' && g.text == "‘") {
		g.text = string(rune(key.code))
	}
	if r, size := utf8.DecodeRuneInString(g.text); size == len(g.text) {
		g.mark = markOf(r)
		g.trails = g.mark == r && face.Unicode()
	}
	return g
}

func pitchOf(face *font.Font) hint.Scaled {
	pitch := face.Metrics('i').Width
	if face.Err() != nil || face.Metrics('m').Width != pitch || face.Metrics('.').Width != pitch || isSymbol(firstRune(face.Text('i'))) {
		return 0
	}
	return pitch
}

func firstRune(text string) rune {
	r, _ := utf8.DecodeRuneInString(text)
	return r
}

func isSymbol(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsMark(r) && !unicode.IsDigit(r) }

// A glyphCache spares one scanner the table's lock and map.
type glyphCache struct {
	table  *glyphTable
	ascii  [256][256]byte // by font and code: the glyphs seen that are a plain character of prose
	recent [512]*glyph
}

func (c *glyphCache) plain(g hint.Glyph) *glyph {
	return c.lookUp(glyphKey{font.Glyph(g.Code), g.Font})
}

func (c *glyphCache) lookUp(key glyphKey) *glyph {
	slot := &c.recent[(uint(key.code)+uint(key.font)*101)%uint(len(c.recent))]
	if g := *slot; g != nil && g.key == key {
		return g
	}
	g := c.table.glyph(key)
	if key.code < 256 && len(g.text) == 1 && g.text != " " && g.mark == 0 && g.pitch == 0 {
		c.ascii[key.font][key.code] = g.text[0]
	}
	*slot = g
	return g
}

// ligature goes by the glyph, since quotes and dashes are ligatures too and
// what was typed for them is not their text.
func (c *glyphCache) ligature(l hint.Ligature) *glyph {
	face := c.table.fonts.Font(l.Font)
	g := c.lookUp(glyphKey{face.Ligature(l.Code), l.Font})
	nameless := strings.Contains(g.text, unknown)
	if !face.Unicode() && !nameless {
		return g
	}
	text := g.text
	switch typed := c.typed(l); {
	case typed != "" && !strings.ContainsFunc(typed, isSymbol): // letters are surer than a glyph's name
		text = typed
	case nameless:
		text = cmp.Or(punctuation(typed), text)
	}
	if text == g.text {
		return g
	}
	other := *g
	other.text = text
	return &other
}

// typed returns the first few characters that a ligature stands for.
func (c *glyphCache) typed(l hint.Ligature) (text string) {
	const longest = 32
	for rest := l.Original[:min(len(l.Original), longest)]; ; {
		code, size := hint.NextCode(rest)
		if size == 0 {
			return text
		}
		text, rest = text+c.plain(hint.Glyph{Code: code, Font: l.Font}).text, rest[size:]
	}
}

// punctuation applies TeX's input conventions, for a glyph without a name.
func punctuation(typed string) string {
	return cmp.Or(lookUp(" ``“ ''” `‘ '’ --– ---— !`¡ ?`¿ ,,„ ", typed), typed)
}
