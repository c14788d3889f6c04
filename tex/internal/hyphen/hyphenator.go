package hyphen

import (
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/word"
)

// A Hyphenator holds scratch space. The zero value is ready.
type Hyphenator struct {
	// MissingChar, if set, hears of each hyphen that a font lacks.
	MissingChar func(*node.Font, byte)

	dictionary *Dictionary
	params     *node.ParagraphParams
	rules      node.Hyphenation
	lower      *[256]byte

	word    candidate
	setter  setter
	divided node.List
	known   memory
	copied  int // how many nodes of the paragraph divided stands for
}

// A candidate is a run of letters of one font that may be divided.
type candidate struct {
	font       *node.Font
	start, end int    // its nodes in the paragraph
	codes      []byte // its letters as typed, from index 1
	edged      []byte // in lower case, between two edges
	boundary   int    // the character that the last letter was set against
}

// Hyphenate returns the paragraph with a discretionary wherever a word may be
// divided. The list is valid until the next call; its nodes are for keeping.
func (h *Hyphenator) Hyphenate(d *Dictionary, list node.List, p *node.ParagraphParams) node.List {
	d.Freeze()
	h.dictionary, h.params, h.divided, h.setter.missingChar = d, p, h.divided[:0], h.MissingChar
	h.follow(p.Hyphenation)
	h.copied = 0
	inFormula := false
	for i := 0; i < len(list); i++ {
		switch n := list[i].(type) {
		case *node.Language:
			h.rules = n.Hyphenation // e-TeX switches the saved codes only between a space and a word
		case *node.Math:
			if n.Kind < node.BeginL {
				inFormula = !n.Kind.Ends()
			}
		case *node.Glue:
			if inFormula || !h.findWord(list, i+1) {
				continue
			}
			h.divide(list)
			i = h.word.end - 1
		}
	}
	if h.copied == 0 {
		return list
	}
	h.divided = append(h.divided, list[h.copied:]...)
	return h.divided
}

// divide puts the discretionaries into the current word, if it has any.
func (h *Hyphenator) divide(list node.List) {
	w, language := &h.word, h.dictionary.languages[h.rules.Language]
	first, last := max(1, int(h.rules.LeftMin)), len(w.codes)-1-max(1, int(h.rules.RightMin))
	if language == nil || first > last || !mayFollowWord(list[w.end:]) {
		return
	}
	key, memorable := h.key(list[w.start-1], language)
	if memorable {
		if nodes, known := h.known[key]; known {
			if nodes != nil {
				h.divided, h.copied = append(append(h.divided, list[h.copied:w.start]...), nodes...), w.end
			}
			return
		}
	}
	var nodes node.List
	if allowed := language.divide(w.edged) & (1<<(last+1) - 1<<first); allowed != 0 {
		start := len(h.divided) + w.start - h.copied
		h.divided, h.copied = h.setter.replace(append(h.divided, list[h.copied:w.start]...), list[w.start], w, allowed), w.end
		nodes = h.divided[start:]
	}
	if memorable {
		h.known.keep(key, nodes)
	}
}

func (h *Hyphenator) follow(rules node.Hyphenation) {
	h.rules = rules
	if h.lower = h.dictionary.Codes(rules.Language); h.lower == nil {
		h.lower = h.params.LowerCase
	}
}

// findWord looks for the first letter after a space, and collects the word.
func (h *Hyphenator) findWord(list node.List, from int) bool {
	for i := from; i < len(list); i++ {
		var font *node.Font
		var code byte
		switch n := list[i].(type) {
		case *node.Char:
			font, code = n.Font, n.Code
		case *node.Ligature:
			if n.Original != "" {
				font, code = n.Char.Font, n.Original[0]
			}
		case *node.Language:
			h.follow(n.Hyphenation)
		default:
			if !mayPrecedeWord(n) {
				return false
			}
		}
		if font == nil || h.lower[code] == 0 {
			continue
		}
		if h.lower[code] != code && !h.params.HyphenateCapitals || font.HyphenChar < 0 || font.HyphenChar > 255 {
			return false
		}
		h.word.collect(list, i, font, h.lower)
		return true
	}
	return false
}

func mayPrecedeWord(n node.Node) bool {
	switch n := n.(type) {
	case *node.Kern:
		return n.Kind == node.FontKern
	case *node.Math:
		return n.Kind >= node.BeginL
	case *node.Object, node.Whatsit:
		return true
	}
	return false
}

// mayFollowWord reports whether a word is divided although list comes after
// it. A box, a formula or a discretionary before the next space forbids that.
func mayFollowWord(list node.List) bool {
	for _, n := range list {
		switch n := n.(type) {
		case *node.Char, *node.Ligature:
		case *node.Kern:
			if n.Kind != node.FontKern {
				return true
			}
		case *node.Math:
			return n.Kind >= node.BeginL
		case *node.Box, *node.Rule, *node.Disc, *node.Unset, *node.MarginKern:
			return false
		default:
			return true
		}
	}
	return true
}

func (w *candidate) collect(list node.List, start int, font *node.Font, lower *[256]byte) {
	w.font, w.start, w.end, w.codes, w.edged = font, start, start, append(w.codes[:0], 0), append(w.edged[:0], 0)
	for w.end < len(list) && w.take(list[w.end], lower) {
		w.end++
	}
	w.edged = append(w.edged, 0)
}

// take adds a node to the word, if it holds nothing but letters of its font.
func (w *candidate) take(n node.Node, lower *[256]byte) bool {
	switch n := n.(type) {
	case *node.Char:
		if n.Font != w.font {
			return false
		}
		if lower[n.Code] == 0 || len(w.codes) > maxLetters {
			w.boundary = int(n.Code)
			return false
		}
		w.codes, w.edged, w.boundary = append(w.codes, n.Code), append(w.edged, lower[n.Code]), word.None
		return true
	case *node.Ligature:
		return n.Char.Font == w.font && w.takeLigature(n, lower)
	case *node.Kern:
		if n.Kind == node.FontKern {
			w.boundary = w.font.Boundary
			return true
		}
	}
	return false
}

func (w *candidate) takeLigature(ligature *node.Ligature, lower *[256]byte) bool {
	for i := range len(ligature.Original) {
		if lower[ligature.Original[i]] == 0 || len(w.codes)+i > maxLetters {
			w.boundary = int(ligature.Original[0])
			return false
		}
	}
	for _, code := range []byte(ligature.Original) {
		w.codes, w.edged = append(w.codes, code), append(w.edged, lower[code])
	}
	if w.boundary = word.None; ligature.RightBoundary {
		w.boundary = w.font.Boundary
	}
	return true
}
