package reader

import (
	"context"
	"strings"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/text"
	"github.com/hintread/hintread/viewer/internal/mail"
)

// A search finds a query in the background, and takes the reader to its hits.
//
// While a query is typed, going to its first hit is only a trial. Each change of the query starts
// again from the base, and a query without hits leads back there, so typing never loses the place.
// Stepping to another hit accepts it, and makes that the base.
type search struct {
	nav     *navigator
	mail    *mail.Box
	notices *notices

	query   string
	whole   bool // only whole words count
	hits    *hitList
	cancel  context.CancelFunc
	current int         // -1 until a hit has been chosen
	latest  *hint.Place // of the current hit; it outlasts the search, so that it can be taken up again
	visited bool        // the search has brought that hit into view
	aim     *aim        // nil unless a hit is waited for

	base  base
	moves int // of the navigator when the search last had the lead
}

// An aim is the hit that lies some steps from the first one at or after a position.
type aim struct {
	from  hint.Pos
	steps int
	goal  goal
}

// A goal is what happens once an aim has been found.
type goal uint8

const (
	markIt goal = iota
	tryIt
	goToIt
)

type base struct {
	checkpoint
	from       hint.Pos
	remembered bool // the search has left its one place in the history before this
}

// leads reports whether the reader is still where the search left them.
func (s *search) leads() bool { return s.moves == s.nav.moves }

// takeLead makes the present page the base, unless the search has brought the reader here.
func (s *search) takeLead() {
	if !s.leads() {
		s.base, s.moves, s.visited = base{checkpoint: s.nav.checkpoint(), from: s.nav.top().At}, s.nav.moves, false
	}
}

// try searches for a query that is being typed. A blank one leads back to the base.
func (s *search) try(query string) {
	if query != s.query {
		s.takeLead()
		s.latest = nil
		s.start(query, aim{from: s.base.from, goal: tryIt})
	}
}

// mark searches for a query without going anywhere.
func (s *search) mark(query string) {
	if query == s.query {
		return
	}
	from := s.nav.top().At
	if s.latest != nil && s.nav.shows(*s.latest) {
		from = s.latest.At
	} else {
		s.latest = nil
	}
	s.start(query, aim{from: from, goal: markIt})
}

// setWhole searches again, as if the query had been typed anew.
func (s *search) setWhole(whole bool) {
	if query := s.query; whole != s.whole {
		s.whole, s.query = whole, ""
		s.try(query)
	}
}

// pick goes to a hit that has been found.
func (s *search) pick(hit int) {
	s.takeLead()
	s.aim = &aim{0, hit, goToIt}
	s.pursue()
}

// end takes the marks away. The reader stays at a hit of the query, but not at one of its prefix.
func (s *search) end() {
	if s.aim != nil && s.aim.goal == tryIt {
		s.retreat()
	}
	s.start("", aim{})
	s.moves = 0
}

// renew searches a new version of the book.
func (s *search) renew() {
	s.latest = nil
	s.start(s.query, aim{from: s.nav.top().At, goal: markIt})
}

func (s *search) start(query string, a aim) {
	if s.cancel != nil {
		s.cancel()
	}
	hits := &hitList{done: strings.TrimSpace(query) == ""}
	s.query, s.hits, s.current, s.visited, s.aim = query, hits, -1, false, &a
	if hits.done {
		s.pursue()
		return
	}
	words, whole := s.nav.edition.book.text, s.whole
	s.cancel = s.mail.Go(func(ctx context.Context, post func(func())) {
		awaited := 2 // the hit aimed at, and the next for a search that is taken up again
		urgent := func(hit text.Hit) bool {
			if hit.Place.At >= a.from {
				awaited--
			}
			return hit.Place.At >= a.from && awaited >= 0
		}
		inBatches(hitsOf(ctx, words, query, whole), urgent, func(batch []text.Hit, done bool, err error) {
			post(func() {
				s.notices.failed(err)
				for _, hit := range batch {
					hits.add(hit)
				}
				hits.done = done
				s.pursue()
			})
		})
	})
}

// step goes to the next or the previous hit. If the current one is out of sight, it goes on from the page.
func (s *search) step(direction int) {
	waiting := s.leads() && s.aim != nil && s.aim.goal != markIt
	s.takeLead()
	switch {
	case waiting:
		s.aim.steps, s.aim.goal = s.aim.steps+direction, goToIt
	case s.latest != nil && (s.visited || s.nav.shows(*s.latest)):
		// A ligature may hold several hits, which then have one place.
		within := max(s.current-s.hits.firstFrom(s.latest.At), 0)
		s.aim = &aim{s.latest.At, within + direction, goToIt}
	default:
		s.aim = &aim{s.nav.top().At, min(direction, 0), goToIt}
	}
	s.pursue()
}

// pursue acts on the aim, as soon as the hits allow.
func (s *search) pursue() {
	a := s.aim
	if a == nil {
		return
	}
	hit, found := s.hits.counted(a.from, a.steps)
	if !found && !s.hits.done {
		return
	}
	s.aim = nil
	if found {
		place := s.hits.places[hit]
		s.current, s.latest = hit, &place
	}
	switch {
	case a.goal == markIt || !s.leads(): // a reader who has paged away meanwhile is left alone
	case !found:
		s.retreat()
	default:
		s.show(*s.latest, a.goal)
	}
}

func (s *search) retreat() {
	if s.leads() {
		s.nav.restore(s.base.checkpoint)
		s.moves = s.nav.moves
	}
}

// show brings a hit into view. A whole search leaves one place in the history.
func (s *search) show(place hint.Place, g goal) {
	switch {
	case g == tryIt && s.nav.showsAt(s.base.spot, place):
		s.retreat()
	case !s.nav.shows(place):
		s.nav.visit(s.nav.showing(place), !s.remembered())
	}
	s.moves, s.visited = s.nav.moves, true
	if g == goToIt {
		s.base = base{s.nav.checkpoint(), place.At, s.remembered()}
	}
}

func (s *search) remembered() bool { return s.base.remembered || s.nav.navigated != s.base.spot }

func (s *search) marks() hitMarks {
	if len(s.hits.places) == 0 {
		return hitMarks{}
	}
	return hitMarks{s.hits, len(s.hits.places), s.current}
}
