package hyphen

import "github.com/hintread/hintread/tex/internal/node"

// A memory holds words as they were set with their hyphens, since most words
// recur. A word without hyphens has no nodes.
type memory map[wordKey]node.List

// A wordKey is all that decides how a word after a space is set with its hyphens.
type wordKey struct {
	font     *node.Font
	language *language
	lower    *[256]byte
	edits    uint32 // of the language

	boundary                  uint16
	hyphen, leftMin, rightMin uint8
	length                    uint8
	codes                     [22]byte
}

// key returns that of the current word, unless more decides on it than a key holds.
func (h *Hyphenator) key(before node.Node, l *language) (key wordKey, ok bool) {
	w := &h.word
	font, letters := w.font, w.codes[1:]
	_, afterSpace := before.(*node.Glue)
	if !afterSpace || len(letters) > len(key.codes) || font.HasLeftBoundary() || font.NoLigatures || font.LostTags || font.Char(byte(font.HyphenChar)) == nil {
		return key, false
	}
	key = wordKey{
		font: font, language: l, lower: h.lower, edits: l.edits, boundary: uint16(w.boundary),
		hyphen: byte(font.HyphenChar), leftMin: h.rules.LeftMin, rightMin: h.rules.RightMin, length: uint8(len(letters)),
	}
	copy(key.codes[:], letters)
	return key, true
}

func (m *memory) keep(key wordKey, nodes node.List) {
	const mostWords = 1 << 16
	if *m == nil || len(*m) == mostWords {
		*m = memory{}
	}
	(*m)[key] = append(node.List(nil), nodes...)
}
