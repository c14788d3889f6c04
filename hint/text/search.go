package text

import (
	"bytes"
	"cmp"
	"context"
	"iter"
	"slices"
	"sort"

	"github.com/hintread/hintread/hint"
)

// A Range holds the nodes at From ≤ p < To.
type Range struct{ From, To hint.Pos }

// A Hit is one occurrence of a query.
type Hit struct {
	Place  hint.Place // of its first character
	Ranges []Range    // in order; there are several if a footnote stands between its words
}

// Covers reports whether what the node at pos draws is part of the hit.
func (h Hit) Covers(pos hint.Pos) bool {
	return slices.ContainsFunc(h.Ranges, func(r Range) bool { return r.From <= pos && pos < r.To })
}

// Search yields the hits of a phrase, read as by [NewQuery], in the order of
// their positions. Hits do not overlap, and each lies within one paragraph.
func (t *Text) Search(ctx context.Context, phrase string) iter.Seq2[Hit, error] {
	return search(ctx, t, phrase, func(_ *block, hit Hit, _ match) Hit { return hit })
}

// An Excerpt is a hit with the words around it.
type Excerpt struct {
	Hit
	Text string
}

// Excerpts is [Text.Search] for a list of results.
func (t *Text) Excerpts(ctx context.Context, phrase string) iter.Seq2[Excerpt, error] {
	return search(ctx, t, phrase, func(b *block, hit Hit, m match) Excerpt { return Excerpt{hit, b.around(m)} })
}

// A match is a hit as indices into a block's text.
type match struct{ start, end int }

func search[T any](ctx context.Context, t *Text, phrase string, result func(*block, Hit, match) T) iter.Seq2[T, error] {
	query := NewQuery(phrase)
	return func(yield func(T, error) bool) {
		if len(query.pattern) == 0 {
			return
		}
		s := t.scan(0)
		defer s.release()
		m := matcher{folder: newFolder(query.keep), pattern: query.pattern}
		var spare []Range // hits share allocations
		for s.next(ctx) {
			matches := m.find(s.text)
			if len(s.asides) > 0 {
				slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(s.pos[a.start], s.pos[b.start]) })
			}
			for _, found := range matches {
				if cap(spare) == 0 {
					spare = make([]Range, 0, 64)
				}
				ranges := s.appendRanges(spare, found)
				spare = ranges[len(ranges):]
				if !yield(result(&s.block, Hit{s.place(found.start), slices.Clip(ranges)}, found), nil) {
					return
				}
			}
		}
		if s.err != nil {
			var none T
			yield(none, s.err)
		}
	}
}

type matcher struct {
	*folder
	pattern, folded []byte
	matches         []match
}

// find searches the folded text. Only if that succeeds does it work out which
// characters the folded bytes came from. The next call overwrites the result.
func (m *matcher) find(text []byte) []match {
	m.folded, m.matches = m.fold(m.folded[:0], text), m.matches[:0]
	at, foldedAt := 0, 0 // the same point in both texts
	for {
		skip := bytes.Index(m.folded[foldedAt:], m.pattern)
		if skip < 0 {
			return m.matches
		}
		first, start := foldedAt+skip, at
		for at < len(text) {
			size, foldedSize := m.sizes(text[at:])
			if foldedAt >= first+len(m.pattern) && foldedSize > 0 {
				break
			}
			if foldedAt <= first {
				start = at
			}
			at, foldedAt = at+size, foldedAt+foldedSize
		}
		m.matches = append(m.matches, match{start, at})
	}
}

// appendRanges adds the nodes of a match, less the asides among them.
func (b *block) appendRanges(ranges []Range, m match) []Range {
	from, to := b.pos[m.start], b.pos[m.end-1]+1
	first := sort.Search(len(b.asides), func(i int) bool { return b.asides[i].From > from })
	for _, aside := range b.asides[first:] {
		if aside.From >= to {
			break
		}
		if aside.From > from {
			ranges = append(ranges, Range{from, aside.From})
		}
		from = max(from, aside.To)
	}
	return append(ranges, Range{from, to})
}

// around widens a match by a few whole words of its paragraph.
func (b *block) around(m match) string {
	const reach = 40
	start, end := b.runeStart(max(0, m.start-reach)), b.runeStart(min(len(b.text), m.end+reach))
	before, after := b.text[start:m.start], b.text[m.end:end]
	if i := bytes.LastIndexByte(before, '\n'); i >= 0 {
		start += i + 1
	} else if start > 0 && !isSeparator(b.text[start-1]) {
		start += bytes.IndexByte(before, ' ') + 1
	}
	if i := bytes.IndexByte(after, '\n'); i >= 0 {
		end = m.end + i
	} else if i := bytes.LastIndexByte(after, ' '); i >= 0 && end < len(b.text) && !isSeparator(b.text[end]) {
		end = m.end + i
	}
	return string(bytes.TrimSpace(b.text[start:end]))
}
