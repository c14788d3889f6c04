package text

import (
	"bytes"
	"context"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
)

// Word returns the first and the last node of the word at a place, or of the
// one character there if it is no part of a word.
func (t *Text) Word(at hint.Place) (first, last hint.Place, ok bool) {
	return t.extend(at, func(text []byte, i int) (start, end int) {
		_, size := utf8.DecodeRune(text[i:])
		if start, end = i, i+size; !inWord(text, i) {
			return start, end
		}
		for start > 0 {
			if _, size = utf8.DecodeLastRune(text[:start]); !inWord(text, start-size) {
				break
			}
			start -= size
		}
		for ; end < len(text) && inWord(text, end); end += size {
			_, size = utf8.DecodeRune(text[end:])
		}
		return start, end
	})
}

// inWord takes in the underscore of a name, the apostrophe of "don't" and the point of 3.14.
func inWord(text []byte, i int) bool {
	r, size := utf8.DecodeRune(text[i:])
	before, _ := utf8.DecodeLastRune(text[:i])
	after, _ := utf8.DecodeRune(text[i+size:])
	switch r {
	case '\'', '’':
		return unicode.IsLetter(before) && unicode.IsLetter(after)
	case '.', ',':
		return unicode.IsDigit(before) && unicode.IsDigit(after)
	}
	return r == '_' || unicode.In(r, unicode.L, unicode.N, unicode.M) && !isScripted(r)
}

// Paragraph returns the first and the last node of the paragraph at a place.
func (t *Text) Paragraph(at hint.Place) (first, last hint.Place, ok bool) {
	return t.extend(at, func(text []byte, i int) (start, end int) {
		rest, _, _ := bytes.Cut(text[i:], []byte{paragraphEnd})
		return bytes.LastIndexByte(text[:i], paragraphEnd) + 1, i + len(rest)
	})
}

func (t *Text) extend(at hint.Place, bounds func(text []byte, i int) (start, end int)) (first, last hint.Place, ok bool) {
	s := scanAround(t, at.Top)
	defer s.release()
	i := s.seek(at.At)
	if i < 0 || s.tops[0] > at.At {
		return first, last, false
	}
	start, end := bounds(s.text, i)
	return s.place(start), s.place(end - 1), true
}

// Between returns the text from one place to another, in either order and both
// included, with a newline between paragraphs. What is damaged is left out.
func (t *Text) Between(first, last hint.Place) string {
	if last.At < first.At {
		first, last = last, first
	}
	s := scanAround(t, first.Top)
	defer s.release()
	var text []byte
	for s.next(context.Background()) && s.tops[0] <= last.At {
		for start, end := range s.paragraphs {
			if part := selected(&s.passage, start, end, first.At, last.At); len(part) > 0 {
				text = append(append(text, paragraphEnd), part...)
			}
		}
	}
	lines := strings.TrimLeft(readable(text), "\n")
	if !strings.Contains(lines, "\n") { // indentation matters only among lines
		return strings.TrimSpace(lines)
	}
	return lines
}

// selected returns the part of a paragraph that the nodes from first to last draw.
func selected(p *passage, start, end int, first, last hint.Pos) []byte {
	outside := func(i int) bool { return p.pos[i] < first || p.pos[i] > last }
	for start < end && outside(start) {
		start++
	}
	for start < end && (outside(end-1) || isSeparator(p.text[end-1])) {
		end--
	}
	if start == end {
		return nil
	}
	for end < len(p.text) && !utf8.RuneStart(p.text[end]) {
		end++
	}
	return p.text[p.runeStart(start):end]
}
