package pdfbook

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/render"
)

// TeX builds "é" and "⟹" from several glyphs, and PDF takes text from each glyph alone. So where
// glyphs overlap, the book's running text is asked what they say. If that is one character, one of
// the glyphs gets a code of its own that reads so. The others are silent: they read as spaces,
// and are drawn after all else, where they cannot part a word.

const (
	mostParts     = 3    // of one character
	mostQuestions = 2000 // since each reads a paragraph
)

// A sign is a character of an embedded font at its place.
type sign struct {
	*character
	x, y, size hint.Scaled
	colour     hint.Colour
}

func (s *sign) advance() hint.Scaled { return hint.Scaled(s.width * float64(s.size)) }

// runsInto reports whether the next sign is closer than kerning would bring it.
func (s *sign) runsInto(next *sign) bool {
	return (next.x < s.x+s.advance()-s.size/8 || s.width == 0) &&
		s.x-s.size < next.x && next.x < s.x+2*s.size && s.y-s.size/2 < next.y && next.y < s.y+s.size/2
}

// A question is a group of signs, measured from the first.
type question [mostParts]sign

// A reading turns glyphs into signs that read as the running text does.
type reading struct {
	fonts   *fonts
	words   *text.Text
	answers map[question]string // "" where each sign reads as itself

	spoken, silent []sign
}

// signs returns those of a page. They are valid until the next call.
func (r *reading) signs(glyphs []render.Glyph) (spoken, silent []sign) {
	all := r.fonts.appendSigns(r.spoken[:0], glyphs)
	r.spoken, r.silent = all[:0], r.silent[:0] // spoken never overtakes what is still to be read of all
	for i := 0; i < len(all); {
		parts := 1
		for parts < mostParts && i+parts < len(all) && all[i+parts-1].runsInto(&all[i+parts]) {
			parts++
		}
		if parts == 1 && !all[i].doubtful {
			r.spoken, i = append(r.spoken, all[i]), i+1
		} else {
			i += r.take(all[i:i+parts], glyphs[i:])
		}
	}
	return r.spoken, r.silent
}

// take adds the first character of some overlapping signs, and returns how many of them it has.
func (r *reading) take(group []sign, glyphs []render.Glyph) int {
	first := group[0]
	for ; len(group) > 1 || len(group) == 1 && first.doubtful; group = group[:len(group)-1] {
		answer := r.ask(group, glyphs[0].Place, glyphs[len(group)-1].Place)
		if answer == "" {
			continue
		}
		main := mainPart(group)
		for i, part := range group {
			if i == main {
				part.character = r.fonts.variant(&glyphs[i], answer)
				r.spoken = append(r.spoken, part)
			} else {
				part.character = r.fonts.variant(&glyphs[i], "")
				r.silent = append(r.silent, part)
			}
		}
		return len(group)
	}
	r.spoken = append(r.spoken, first)
	return 1
}

func (r *reading) ask(group []sign, first, last hint.Place) string {
	var q question
	for i, part := range group {
		q[i] = sign{character: part.character, x: part.x - group[0].x, y: part.y - group[0].y}
	}
	answer, known := r.answers[q]
	if known || len(r.answers) == mostQuestions || !first.At.InContent() || !last.At.InContent() || last.At < first.At {
		return answer
	}
	if answer = r.words.Between(first, last); !standsFor(answer, group) {
		answer = ""
	}
	r.answers[q] = answer
	return answer
}

// standsFor rejects what is no single character or ligature, and a letter that has only lost a
// neighbour, such as the hyphen at a line's end.
func standsFor(answer string, group []sign) bool {
	const longestLigature = 4
	first, size := utf8.DecodeRuneInString(answer)
	switch {
	case len(group) == 1:
		return answer != group[0].text && len(answer) <= longestLigature && !strings.ContainsFunc(answer, unicode.IsSpace)
	case unicode.IsLetter(first) && answer == group[mainPart(group)].text:
		return group[0].text == group[len(group)-1].text // bold by overprinting
	}
	return !strings.ContainsFunc(answer[size:], func(r rune) bool { return !unicode.IsMark(r) })
}

// mainPart returns the index of the letter among the parts of a character, or else of the widest.
func mainPart(group []sign) (main int) {
	for i, part := range group {
		if r, _ := utf8.DecodeRuneInString(part.text); unicode.In(r, unicode.Lu, unicode.Ll) {
			return i
		}
		if part.advance() > group[main].advance() {
			main = i
		}
	}
	return main
}
