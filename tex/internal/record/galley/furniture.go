package galley

import (
	"strconv"
	"strings"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// A reading is what a piece of furniture says, as far as that tells it from others.
type reading struct {
	letters, digits strings.Builder
	figures         strings.Builder
}

func (r *reading) add(n node.Node) {
	switch n := n.(type) {
	case *node.Char:
		r.addCode(n.Code)
	case *node.Ligature:
		for _, code := range []byte(n.Original) {
			r.addCode(code)
		}
	case *node.Object:
		if image, isImage := n.Content.(*pdfnode.Image); isImage {
			r.figures.WriteString(image.Name + "#" + strconv.Itoa(image.Page))
		}
	case *node.Box:
		r.addAll(n.List)
	case *node.Insert:
		r.addAll(n.List)
	}
}

func (r *reading) addAll(list node.List) {
	for _, n := range list {
		r.add(n)
	}
}

func (r *reading) addCode(code byte) {
	if '0' <= code && code <= '9' {
		r.digits.WriteByte(code)
	} else if code >= 'A' {
		r.letters.WriteByte(code)
	}
}

// A shelf holds the furniture of all pages, to tell what repeats.
type shelf struct {
	readings map[*node.Box]*reading
	words    map[string]int // on how many pages each text or figure stands
	slots    map[scaled.Length]int
}

func newShelf(pages []*sorting) *shelf {
	s := &shelf{map[*node.Box]*reading{}, map[string]int{}, map[scaled.Length]int{}}
	for _, p := range pages {
		words, slots := map[string]bool{}, map[scaled.Length]bool{}
		for _, piece := range p.furniture {
			r := new(reading)
			r.add(piece.box)
			s.readings[piece.box], words[r.key()] = r, true
			if r.letters.Len()+r.digits.Len() > 0 {
				slots[piece.top] = true
			}
		}
		for key := range words {
			s.words[key]++
		}
		for top := range slots {
			s.slots[top]++
		}
	}
	return s
}

func (r *reading) key() string { return r.letters.String() + "\x00" + r.figures.String() }

// worthKeeping reports whether a piece says something that no other page does.
// On the first page that may be a notice in the head or foot. Later a head is
// no less a head for naming a short section, so the piece must be a figure or stand in a place of its own.
// Notes is the text of the page's inserts, which an output routine may have set anew.
func (s *shelf) worthKeeping(p piece, on *sorting, isFirst bool, notes func() string) bool {
	const leastLetters = 6
	switch r := s.readings[p.box]; {
	case s.words[r.key()] > 1:
		return false
	case r.figures.Len() > 0:
		return true
	case r.letters.Len() < leastLetters || strings.Contains(notes(), r.letters.String()):
		return false
	default:
		return isFirst || s.slots[p.top] == 1 && !strings.Contains(r.digits.String(), strconv.Itoa(int(on.number)))
	}
}
