package text

import (
	"bytes"
	"unicode"
	"unicode/utf8"
)

// joinSpacedLetters removes the thin spaces within words that are set with
// letter-spacing. Three letters in a row show such a word, and in a passage
// that has one, two are enough.
func joinSpacedLetters(p *passage) {
	if bytes.IndexByte(p.text, thinSpace) < 0 {
		return
	}
	words, proven := spacedWords(p), false
	for _, word := range words {
		proven = proven || word.pairs >= 2
	}
	if !proven {
		return
	}
	kept := 0
	for i, b := range p.text {
		for len(words) > 0 && words[0].end <= i {
			words = words[1:]
		}
		if b != thinSpace || len(words) == 0 || i < words[0].start {
			p.text[kept], p.pos[kept] = b, p.pos[i]
			kept++
		}
	}
	p.cut(kept)
}

// A spacedWord is a run of single letters and signs with thin spaces between them.
type spacedWord struct {
	start, end int
	pairs      int // of letters with only such a space between them
}

func spacedWords(p *passage) (words []spacedWord) {
	var word spacedWord
	for start, end := 0, 0; start < len(p.text); start = end + 1 {
		for end = start; end < len(p.text) && !isSeparator(p.text[end]); {
			end++
		}
		single := letterGlyphs(p, start, end) <= 1
		if single && word.end > 0 && word.end == start-1 && p.text[word.end] == thinSpace {
			before, _ := utf8.DecodeLastRune(p.text[:word.end])
			after, _ := utf8.DecodeRune(p.text[start:])
			if word.end = end; unicode.IsLetter(before) && unicode.IsLetter(after) {
				word.pairs++
			}
			continue
		}
		if word.pairs > 0 {
			words = append(words, word)
		}
		if word = (spacedWord{}); single {
			word = spacedWord{start: start, end: end}
		}
	}
	if word.pairs > 0 {
		words = append(words, word)
	}
	return words
}

// letterGlyphs counts the letters and digits in a stretch, and a ligature as one.
func letterGlyphs(p *passage, start, end int) (count int) {
	for i, r := range string(p.text[start:end]) {
		if (unicode.IsLetter(r) || unicode.IsDigit(r)) && (i == 0 || p.pos[start+i] != p.pos[start+i-1]) {
			count++
		}
	}
	return count
}
