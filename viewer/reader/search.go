package reader

import (
	"cmp"
	"context"
	"slices"
	"sort"
	"strings"
	"time"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
)

type search struct {
	query   string
	hits    []hint.Place
	ranges  []hitRange // in order of position
	current int        // -1 until a hit has been chosen
	owed    int        // steps to hits that have not been found yet
	done    bool
	cancel  context.CancelFunc

	// Each letter that is typed searches again from the origin, so that deleting it leads back.
	origin  hint.Pos
	arrived spot // where the search last took the reader
	jumped  bool // it has left a place in the history
	goes    bool // to its first hit
}

type hitRange struct {
	text.Range
	hit int32
}

// Search looks through the whole book in the background, marks the hits, and goes to the first
// one from the top of the page on. A blank query ends the search.
func (r *Reader) Search(query string) {
	if query != r.search.query {
		r.startSearch(query, true)
	}
}

func (r *Reader) startSearch(query string, goToHit bool) {
	s := &r.search
	if s.cancel != nil {
		s.cancel()
	}
	if s.query == "" || s.arrived != r.navigated {
		s.origin, s.arrived, s.jumped = r.Top().At, r.navigated, false
	}
	if len(s.hits) > 0 {
		r.pages = nil
	}
	*s = search{query: query, current: -1, origin: s.origin, arrived: s.arrived, jumped: s.jumped, goes: goToHit}
	if s.done = strings.TrimSpace(query) == ""; s.done {
		return
	}
	book, origin := r.book, s.origin
	s.cancel = r.mail.Go(func(ctx context.Context, post func(func())) {
		var found []text.Hit
		publish := func(done bool, err error) {
			batch := found
			found = nil
			post(func() {
				r.failed(err)
				r.addHits(batch, done)
			})
		}
		const largestBatch = 50_000
		due, passedOrigin := time.Now().Add(progressInterval), false
		for hit, err := range book.text.Search(ctx, query) {
			if err != nil {
				publish(true, err)
				return
			}
			found = append(found, hit)
			awaited := !passedOrigin && hit.Place.At >= origin
			if awaited || len(found) == largestBatch || time.Now().After(due) {
				publish(false, nil)
				due, passedOrigin = time.Now().Add(progressInterval), passedOrigin || awaited
			}
		}
		publish(true, nil)
	})
}

func (r *Reader) addHits(batch []text.Hit, done bool) {
	s := &r.search
	for _, hit := range batch {
		for _, part := range hit.Ranges {
			at := len(s.ranges)
			for at > 0 && s.ranges[at-1].From > part.From { // a footnote between the words of a hit
				at--
			}
			s.ranges = slices.Insert(s.ranges, at, hitRange{part, int32(len(s.hits))})
		}
		s.hits = append(s.hits, hit.Place)
	}
	s.done, r.pages = done, nil
	if first := s.firstFrom(s.origin); s.current < 0 && len(s.hits) > 0 && (first < len(s.hits) || done) {
		// A reader who has paged away meanwhile is left alone.
		if s.current = first % len(s.hits); s.goes && s.arrived == r.navigated {
			r.showHit()
		}
	}
	if s.arrived != r.navigated {
		s.owed = 0
	}
	r.payOwed()
}

func (s *search) firstFrom(pos hint.Pos) int {
	first, _ := slices.BinarySearchFunc(s.hits, pos, func(hit hint.Place, pos hint.Pos) int { return cmp.Compare(hit.At, pos) })
	return first
}

// hitAt returns the hit that covers a position.
func (s *search) hitAt(pos hint.Pos) (int, bool) {
	i := sort.Search(len(s.ranges), func(i int) bool { return s.ranges[i].From > pos }) - 1
	if i < 0 || pos >= s.ranges[i].To {
		return 0, false
	}
	return int(s.ranges[i].hit), true
}

// Hits returns the number of the current hit, counted from 1 and 0 if there is none yet,
// how many have been found, and whether those are all.
func (r *Reader) Hits() (current, total int, done bool) {
	if len(r.search.hits) == 0 {
		return 0, 0, r.search.done || r.search.query == ""
	}
	return r.search.current + 1, len(r.search.hits), r.search.done
}

// NextHit goes to the next hit for a direction of +1 and to the previous for -1, round the
// book's ends. If the current hit has been paged out of sight, it goes on from the page.
func (r *Reader) NextHit(direction int) {
	s := &r.search
	if s.current >= 0 && (s.arrived != r.navigated || !s.goes) && !r.Shows(s.hits[s.current]) {
		s.owed = s.firstFrom(r.Top().At) + min(direction, 0) - s.current
	} else {
		s.owed += direction
	}
	if s.arrived != r.navigated {
		s.arrived, s.jumped = r.navigated, false
	}
	if s.goes = true; s.owed == 0 && s.current >= 0 {
		r.showHit()
	}
	r.payOwed()
}

func (r *Reader) payOwed() {
	s := &r.search
	next, count := s.current+s.owed, len(s.hits)
	if s.owed != 0 && s.current >= 0 && (s.done || next >= 0 && next < count) {
		s.current, s.owed = (next%count+count)%count, 0
		s.origin = s.hits[s.current].At
		r.showHit()
	}
}

// showHit brings the current hit into view. A whole search leaves one place in the history.
func (r *Reader) showHit() {
	s := &r.search
	if place := s.hits[s.current]; !r.Shows(place) {
		if to, found := r.spotShowing(place); found {
			if !s.jumped {
				r.remember()
			}
			s.jumped = true
			r.arrive(to)
		}
	}
	s.arrived, r.pages = r.navigated, nil
}
