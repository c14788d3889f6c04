package reader

import (
	"context"
	"iter"
	"slices"
	"sort"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
)

// A hitList holds the hits of one query in the order of the book. It only grows.
type hitList struct {
	places []hint.Place
	ends   []hint.Pos // of each one's last character
	ranges []hitRange // in order of position
	done   bool

	described map[int]Hit // those that have been asked for lately
}

type hitRange struct {
	text.Range
	hit int32
}

// hitMarks is a hit list as far as it had grown at one time.
type hitMarks struct {
	list           *hitList
	count, current int
}

func (l *hitList) add(hit text.Hit) {
	for _, part := range hit.Ranges {
		at := len(l.ranges)
		for at > 0 && l.ranges[at-1].From > part.From { // a footnote between the words of a hit
			at--
		}
		l.ranges = slices.Insert(l.ranges, at, hitRange{part, int32(len(l.places))})
	}
	l.places, l.ends = append(l.places, hit.Place), append(l.ends, endOf(hit).At)
}

// firstFrom returns the first hit at or after a position, or else the number of hits.
func (l *hitList) firstFrom(pos hint.Pos) int {
	return sort.Search(len(l.places), func(i int) bool { return l.places[i].At >= pos })
}

// counted returns the hit that lies some steps from the first one at a position, round the
// book's ends. It fails if there are no hits, or if the search has yet to find that one.
func (l *hitList) counted(from hint.Pos, steps int) (int, bool) {
	first, count := l.firstFrom(from), len(l.places)
	if hit := first + steps; !l.done || count == 0 {
		return hit, first < count && 0 <= hit && hit < count
	}
	return ((first+steps)%count + count) % count, true
}

// at returns the hit that covers a position.
func (l *hitList) at(pos hint.Pos) (int, bool) {
	i := sort.Search(len(l.ranges), func(i int) bool { return l.ranges[i].From > pos }) - 1
	if i < 0 || pos >= l.ranges[i].To {
		return 0, false
	}
	return int(l.ranges[i].hit), true
}

// hitsOf yields the hits of a query. With whole, it leaves out those that start or end within a word.
func hitsOf(ctx context.Context, words *text.Text, query string, whole bool) iter.Seq2[text.Hit, error] {
	pattern := text.NewQuery(query)
	isWhole := func(hit text.Hit) bool {
		first, last, _ := words.Word(hit.Place)
		end := endOf(hit)
		if last.At < end.At {
			_, last, _ = words.Word(end)
		}
		if first.At < hit.Place.At || last.At > end.At {
			return false
		}
		// A hit may also start or end within a ligature.
		letters := []rune(words.Between(hit.Place, end))
		return len(letters) < 2 || !pattern.Matches(string(letters[1:])) && !pattern.Matches(string(letters[:len(letters)-1]))
	}
	return func(yield func(text.Hit, error) bool) {
		for hit, err := range words.Search(ctx, query) {
			if (err != nil || !whole || isWhole(hit)) && !yield(hit, err) {
				return
			}
		}
	}
}

// A Hit is an occurrence of the query, with the rest of its paragraph on either side.
type Hit struct {
	Place               hint.Place
	Before, Text, After string
}

func (l *hitList) describe(words *text.Text, hit int) Hit {
	const most = 500
	if _, known := l.described[hit]; !known {
		if len(l.described)%most == 0 {
			l.described = map[int]Hit{}
		}
		l.described[hit] = describe(words, l.places[hit], hint.Place{Top: l.places[hit].Top, At: l.ends[hit]})
	}
	return l.described[hit]
}

func describe(words *text.Text, place, end hint.Place) Hit {
	h := Hit{Place: place, Text: words.Between(place, end)}
	if first, last, found := words.Paragraph(place); found {
		line := func(from, to hint.Place) string { // without its footnotes
			text, _, _ := strings.Cut(words.Between(from, to), "\n")
			return text
		}
		h.Text = line(place, end)
		h.Before, h.After = strings.TrimSuffix(line(first, end), h.Text), strings.TrimPrefix(line(place, last), h.Text)
	}
	return h
}
