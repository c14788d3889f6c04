package reader

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/pagebuild"
	"github.com/hintread/hintread/render"
)

// strips holds the display lists of the column's strips near the reader. When those that have
// been used lately outgrow the budget, all others are forgotten.
type strips struct {
	edition *edition
	column  pagebuild.Column
	finish  finish

	recent, older map[pagebuild.Strip]*strip
	bytes         int // of the recent ones
}

type strip struct {
	pagebuild.Strip
	list   *render.List
	height float64 // in points

	beside map[int]*pagebuild.Strip // by direction, once known; nil at an end of the book
}

func (s *strips) get(key pagebuild.Strip) *strip {
	if found := s.recent[key]; found != nil {
		return found
	}
	found := s.older[key]
	if found == nil {
		list := s.edition.finished(s.finish)(render.FlattenStrip(s.column, key, s.finish.dark))
		if list == nil { // the reader must be able to scroll past it
			list = &render.List{Height: 24 * hint.Pt}
		}
		found = &strip{key, list, list.Height.Points(), map[int]*pagebuild.Strip{}}
	}
	if s.recent == nil || s.bytes > listBudget {
		s.recent, s.older, s.bytes = map[pagebuild.Strip]*strip{}, s.recent, 0
	}
	s.recent[key] = found
	s.bytes += listBytes(found.list)
	return found
}

// found returns the strip that the column has found, or nil.
func (s *strips) found(key pagebuild.Strip, err error) *strip {
	if s.edition.notices.failed(err) {
		return nil
	}
	return s.get(key)
}

// beside returns the strip below another for a direction of +1 and above it for -1, or nil.
func (s *strips) beside(from *strip, direction int) *strip {
	key, known := from.beside[direction]
	if !known {
		step := s.column.Next
		if direction < 0 {
			step = s.column.Previous
		}
		if next, err := step(from.Strip); !s.edition.notices.failed(err) {
			key = &next
		}
		from.beside[direction] = key
	}
	if key == nil {
		return nil
	}
	return s.get(*key)
}
