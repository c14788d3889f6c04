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
	return r == '_' || unicode.In(r, unicode.L, unicode.N, unicode.M)
}

// Paragraph returns the first and the last node of the paragraph at a place.
func (t *Text) Paragraph(at hint.Place) (first, last hint.Place, ok bool) {
	return t.extend(at, func(text []byte, i int) (start, end int) {
		rest, _, _ := bytes.Cut(text[i:], []byte{'\n'})
		return bytes.LastIndexByte(text[:i], '\n') + 1, i + len(rest)
	})
}

func (t *Text) extend(at hint.Place, bounds func(text []byte, i int) (start, end int)) (first, last hint.Place, ok bool) {
	s := t.scanAround(at.Top)
	defer s.release()
	i := s.seek(at.At)
	if i < 0 || s.tops[0] > at.At {
		return first, last, false
	}
	start, end := bounds(s.text, i)
	return s.place(start), s.place(end - 1), true
}

// seek reads up to the first character at or after pos and returns its index
// in the current block, or -1 if there is none.
func (s *scanner) seek(pos hint.Pos) int {
	for s.next(context.Background()) {
		if i := s.index(pos); i >= 0 {
			return i
		}
	}
	return -1
}

// Between returns the text from one place to another, in either order and both
// included, with a newline between paragraphs. What is damaged is left out.
func (t *Text) Between(first, last hint.Place) string {
	if last.At < first.At {
		first, last = last, first
	}
	s := t.scanAround(first.Top)
	defer s.release()
	var text strings.Builder
	for s.next(context.Background()) && s.tops[0] <= last.At {
		for start, end := range s.paragraphs {
			for start < end && s.pos[start] < first.At {
				start++
			}
			for start < end && s.pos[end-1] > last.At {
				end--
			}
			for start < end && end < len(s.text) && !utf8.RuneStart(s.text[end]) {
				end++
			}
			if start == end {
				continue
			}
			if text.Len() > 0 {
				text.WriteByte('\n')
			}
			text.Write(bytes.TrimSpace(s.text[s.runeStart(start):end]))
		}
	}
	return text.String()
}
