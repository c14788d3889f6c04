package reader

import (
	"context"
	"slices"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
)

// A Passage is some words that can be found again in a later version of a book.
type Passage struct {
	Start Bookmark
	End   hint.Place
	Text  string
}

// Passage returns the passage of a span. It takes as long as the span is.
func (b *Book) Passage(s Span) Passage {
	return Passage{Bookmark{s.First, b.text.WordsAt(s.First)}, s.Last, b.text.Between(s.First, s.Last)}
}

// Locate finds a passage, which need not be trusted. If the book has changed, it takes as long as
// a few searches. The words at both ends must still be there, while those between may have changed.
func (b *Book) Locate(ctx context.Context, p Passage) (Span, bool) {
	if b.Holds(p.Start) && p.Start.Place.At <= p.End.At && b.text.Between(p.Start.Place, p.End) == p.Text {
		return Span{p.Start.Place, p.End}, true
	}
	// A few words occur in many places, so they count only where the text after them is too.
	const telling, nearby = 25, 300 // in characters, and in bytes of content
	near, inContext := b.text.Find(ctx, p.Start.Words, p.Start.Place.At)
	if !inContext {
		near = p.Start.Place
	}
	head, tail := endsOf(p.Text)
	first, found := b.nearestHit(ctx, head, near.At, 0)
	if !found || len([]rune(head)) < telling && (!inContext || distance(first.Place.At, near.At) > nearby) {
		return Span{}, false
	}
	last, length := first, p.End.At-min(p.Start.Place.At, p.End.At)
	if head != p.Text {
		last, found = b.nearestHit(ctx, tail, first.Place.At+length, first.Place.At)
	}
	if !found || last.Place.At > first.Place.At+2*length+nearby {
		return Span{}, false
	}
	return Span{first.Place, endOf(last)}, true
}

// LocateStart is like [Book.Locate] for a passage that only marks a place. Most of the text from there on will do.
func (b *Book) LocateStart(ctx context.Context, p Passage) (Span, bool) {
	place, found := p.Start.Place, b.Holds(p.Start)
	if !found {
		place, found = b.text.Find(ctx, p.Start.Words, place.At)
	}
	return Span{place, place}, found
}

// endsOf returns the first and the last words of a text, each within one paragraph.
func endsOf(text string) (head, tail string) {
	const most = 40
	lines := strings.Split(text, "\n")
	first, last := []rune(lines[0]), []rune(lines[len(lines)-1])
	return string(first[:min(len(first), most)]), string(last[max(0, len(last)-most):])
}

func (b *Book) nearestHit(ctx context.Context, phrase string, near, from hint.Pos) (nearest text.Hit, found bool) {
	for hit, err := range b.text.Search(ctx, phrase) {
		switch {
		case err != nil || hit.Place.At < from:
		case found && distance(hit.Place.At, near) > distance(nearest.Place.At, near):
			return nearest, true
		default:
			nearest, found = hit, true
		}
	}
	return nearest, found
}

func distance(a, b hint.Pos) hint.Pos { return max(a, b) - min(a, b) }

func endOf(hit text.Hit) hint.Place {
	return hint.Place{Top: hit.Place.Top, At: hit.Ranges[len(hit.Ranges)-1].To - 1}
}

// A Highlight is a span that the user has marked.
type Highlight struct {
	Span
	Filled  bool // its words have a coloured ground
	Flagged bool // a bar in the margin shows where it starts
}

// firstWords returns about the first line of running text on some pages, or else their start.
func firstWords(b *Book, pages []Page) Span {
	const length = 60 // in glyphs
	shown := slices.IndexFunc(pages, func(p Page) bool { return p.plain != nil })
	if shown < 0 {
		return Span{}
	}
	page := pages[shown]
	words, count := Span{page.start, page.start}, 0
	for _, g := range page.plain.Glyphs {
		if g.Place.At.InContent() && g.Place.At >= words.Last.At && count < length {
			if words.Last, count = g.Place, count+1; count == 1 {
				words.First = g.Place
			}
		}
	}
	if _, last, found := b.text.Word(words.Last); found && count > 0 {
		words.Last = last
	}
	return words
}
