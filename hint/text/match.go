package text

import (
	"bytes"
	"cmp"
	"slices"
	"unicode"
	"unicode/utf8"
)

// White space is the least certain part of a text, so a search has two steps.
// It looks for the query's characters in the folded text, from which all spaces
// are gone. Only where it finds them does it ask whether the spaces agree too.

// A match is a hit as indices into a block's text.
type match struct{ start, end int }

// A matcher is scratch space for finding one query in many texts.
type matcher struct {
	*folder
	patterns     []pattern
	folded, bare []byte
	matches      []match
}

func newMatcher(q Query) *matcher { return &matcher{folder: newFolder(q.keep), patterns: q.patterns} }

// find returns the matches in a block, in order and without overlaps. The next call overwrites them.
func (m *matcher) find(b *block) []match {
	m.matches = m.matches[:0]
	m.findAll(b.text)
	if len(b.marks) > 0 {
		m.bare = b.withoutMarks(m.bare[:0])
		m.findAll(m.bare)
	}
	if len(b.marks) == 0 && len(m.patterns) == 1 {
		return m.matches
	}
	slices.SortStableFunc(m.matches, func(a, b match) int { return cmp.Compare(a.start, b.start) })
	end := 0
	return slices.DeleteFunc(m.matches, func(next match) bool {
		overlaps := next.start < end
		if !overlaps {
			end = next.end
		}
		return overlaps
	})
}

func (m *matcher) findAll(text []byte) {
	m.folded = m.fold(m.folded[:0], text)
	for _, p := range m.patterns {
		m.findPattern(text, p)
	}
}

func (m *matcher) findPattern(text []byte, p pattern) {
	at, foldedAt := 0, 0 // the same point in both texts
	for from := 0; ; {
		skip := bytes.Index(m.folded[from:], p.text)
		if skip < 0 {
			return
		}
		for from += skip; ; {
			size, foldedSize, _ := m.next(text[at:])
			if foldedAt+foldedSize > from {
				break
			}
			at, foldedAt = at+size, foldedAt+foldedSize
		}
		if size, foldedEnd, ok := m.spacesAgree(text[at:], foldedAt-from, p); ok {
			m.matches = append(m.matches, match{at, at + size})
			from += foldedEnd
		} else {
			from++
		}
	}
}

// spacesAgree follows a text whose first character starts at offset done of the
// pattern, which is negative if the match starts within that character. It
// returns the size of the match, and the offset at which its last character ends.
func (m *matcher) spacesAgree(text []byte, done int, p pattern) (size, end int, ok bool) {
	space := noGap
	for size < len(text) {
		step, foldedSize, g := m.next(text[size:])
		if done >= len(p.text) && (foldedSize > 0 || g != noGap || text[size] == 0) {
			break
		}
		if space = max(space, g); foldedSize > 0 {
			if done > 0 && !p.allows(done, space) {
				return 0, 0, false
			}
			space = noGap
		}
		size, done = size+step, done+foldedSize
	}
	return size, done, true
}

// A pattern is a folded phrase, with its spaces set apart.
type pattern struct {
	text   []byte
	spaced []bool // whether a space stands before each byte
}

// allows reports whether the text may have that gap before the pattern's byte at i.
func (p pattern) allows(i int, space gap) bool {
	if space == thinGap || p.spaced[i] == (space == wordGap) {
		return true
	}
	before, _ := utf8.DecodeLastRune(p.text[:i])
	after, _ := utf8.DecodeRune(p.text[i:])
	if before == '.' && after == '.' || bytes.HasPrefix(p.text[i:], []byte("...")) || bytes.HasSuffix(p.text[:i], []byte("...")) {
		return true
	}
	// Scripts have no spaces around operators, and a broken line loses the one after a hyphen.
	isOperator := func(r rune) bool { return r == '-' || r == '/' || unicode.Is(unicode.Sm, r) }
	return p.spaced[i] && (isOperator(before) || isOperator(after))
}
