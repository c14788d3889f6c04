package text

import (
	"cmp"
	"context"
	"iter"
	"slices"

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

func search[T any](ctx context.Context, t *Text, phrase string, result func(*block, Hit, match) T) iter.Seq2[T, error] {
	query := NewQuery(phrase)
	return func(yield func(T, error) bool) {
		if len(query.patterns) == 0 {
			return
		}
		s := scan(t, 0)
		defer s.release()
		m := newMatcher(query)
		var spare []Range // hits share allocations
		for s.next(ctx) {
			matches := m.find(s.block)
			if len(matches) > 1 { // asides and subscripts are read out of their order
				slices.SortStableFunc(matches, func(a, b match) int { return cmp.Compare(s.pos[a.start], s.pos[b.start]) })
			}
			for _, found := range matches {
				if cap(spare) == 0 {
					spare = make([]Range, 0, 64)
				}
				ranges := s.ranges(spare, found)
				spare = ranges[len(ranges):]
				if !yield(result(s.block, Hit{s.place(found.start), slices.Clip(ranges)}, found), nil) {
					return
				}
			}
		}
		if s.err() != nil {
			var none T
			yield(none, s.err())
		}
	}
}
