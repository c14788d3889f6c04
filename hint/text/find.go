package text

import (
	"context"
	"maps"
	"strings"
	"unicode/utf8"

	"github.com/hintread/hintread/hint"
)

// Positions mean nothing in the next edition of a book, but words do, even if
// some of them were edited. The words at a place are cut into short pieces.
// Wherever a piece occurs in the new text, it votes for the point where the
// words would then begin. The point with the most votes wins, and among equals
// the one nearest to the old position.

const (
	wordsLength = 320
	pieceLength = 20
	mostTabs    = 64
)

// WordsAt returns a few lines of text from a place on, for [Text.Find]. They
// start with a tab for each top-level node between the place and the text, so
// that a place at a picture is found again too.
func (t *Text) WordsAt(at hint.Place) string {
	s := scanAround(t, at.Top)
	defer s.release()
	i := s.seek(at.At)
	if i < 0 {
		return ""
	}
	var words []byte
	for c := t.doc.ContentAt(at.Top); c.Pos() < s.place(i).Top && len(words) < mostTabs && c.Skip(); {
		words = append(words, '\t')
	}
	for length := len(words) + wordsLength; ; i = 0 {
		i = s.skipSeparators(i)
		words = append(words, flat(s.text[i:s.runeStart(min(len(s.text), i+length-len(words)))])...)
		if len(words)+utf8.UTFMax >= length || !s.next(context.Background()) {
			return string(words)
		}
		words = append(words, '\n')
	}
}

type candidate struct {
	place hint.Place
	start int // in the whole text
	votes int
}

// Find returns the place of words from [Text.WordsAt], which stood near the
// given position in an earlier edition. It fails if too little of them is left,
// or if ctx is cancelled.
func (t *Text) Find(ctx context.Context, words string, near hint.Pos) (hint.Place, bool) {
	text := strings.TrimLeft(words, "\t")
	pieces, allVotes := cutPieces(text[:min(len(text), wordsLength)])
	if len(pieces) == 0 {
		return hint.Place{}, false
	}
	distance := func(c candidate) hint.Pos { return max(c.place.At, near) - min(c.place.At, near) }
	s := scan(t, 0)
	defer s.release()
	var best candidate
	var heads []candidate       // where the first piece occurs
	open := map[int]candidate{} // by offset in the whole text
	for offset := 0; s.next(ctx); offset += len(s.text) + 1 {
		block := flat(s.text)
		for _, p := range pieces {
			for at := range p.occurrences(block) {
				c, known := open[offset+at-p.offset]
				if !known {
					c = candidate{place: s.place(s.characterAt(at - p.offset)), start: offset + at - p.offset}
				}
				if p.offset == 0 && len(heads) < hint.MaxItems {
					heads = append(heads, c)
				}
				c.votes += p.votes
				open[c.start] = c
				if c.votes > best.votes || c.votes == best.votes && distance(c) < distance(best) {
					best = c
				}
			}
		}
		maps.DeleteFunc(open, func(start int, _ candidate) bool { return start+wordsLength < offset+len(s.text) })
	}
	if ctx.Err() != nil || 5*best.votes < allVotes {
		return hint.Place{}, false
	}
	return t.stepBack(best.refine(heads), min(len(words)-len(text), mostTabs)), true
}

// refine prefers the first words themselves if they are close by, since an edit
// after them shifts the point that the later pieces vote for.
func (c candidate) refine(heads []candidate) hint.Place {
	place, nearest := c.place, wordsLength/2
	for _, head := range heads {
		if distance := max(head.start-c.start, c.start-head.start); distance < nearest {
			place, nearest = head.place, distance
		}
	}
	return place
}

func (t *Text) stepBack(place hint.Place, nodes int) hint.Place {
	c := t.doc.ContentAt(place.Top)
	var n hint.Node
	for ; nodes > 0 && c.Prev(&n); nodes-- {
		place = hint.Place{Top: n.Pos, At: n.Pos}
	}
	return place
}

type piece struct {
	text          string
	offset, votes int
}

// cutPieces gives more votes to the first pieces, which say most about the place.
func cutPieces(words string) (pieces []piece, allVotes int) {
	for offset := 0; offset < len(words); {
		text, _, _ := strings.Cut(words[offset:min(len(words), offset+pieceLength)], "\n")
		if len(text) > 0 {
			votes := len(text) * (2*wordsLength - offset)
			pieces, allVotes = append(pieces, piece{text, offset, votes}), allVotes+votes
		}
		offset += max(1, len(text))
	}
	return pieces, allVotes
}

// occurrences yields where the piece starts in text. A piece that is
// everywhere says nothing, so their number is bounded.
func (p piece) occurrences(text string) func(yield func(int) bool) {
	const most = 10_000
	return func(yield func(int) bool) {
		for from, count := 0, 0; count < most; from, count = from+1, count+1 {
			i := strings.Index(text[from:], p.text)
			if from += i; i < 0 || !yield(from) {
				return
			}
		}
	}
}
