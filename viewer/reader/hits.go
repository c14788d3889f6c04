package reader

import (
	"slices"
	"sort"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
)

// A hitList holds the hits of one query in the order of the book. It only grows.
type hitList struct {
	places []hint.Place
	ranges []hitRange // in order of position
	done   bool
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
	l.places = append(l.places, hit.Place)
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
