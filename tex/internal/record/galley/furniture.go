package galley

import (
	"strconv"
	"strings"

	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// A reading is what a piece of furniture says, as far as that tells it from others.
type reading struct {
	letters, figures strings.Builder
	inForm           bool // forms within forms are not read, since they may multiply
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
		switch content := n.Content.(type) {
		case *pdfnode.Image:
			r.figures.WriteString(content.Name + "#" + strconv.Itoa(content.Page))
		case *pdfnode.Form: // the graphics package clips a figure by one
			if !r.inForm {
				r.inForm = true
				r.add(content.Box)
				r.inForm = false
			}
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
	if code >= 'A' {
		r.letters.WriteByte(code)
	}
}

// A shelf holds the furniture of all pages, to tell what repeats.
type shelf map[string]int // on how many pages each text or figure stands

func read(n node.Node) *reading {
	r := new(reading)
	r.add(n)
	return r
}

func (r *reading) key() string { return r.letters.String() + "\x00" + r.figures.String() }

func newShelf(pages []*sorting) shelf {
	s := shelf{}
	for _, p := range pages {
		keys := map[string]bool{}
		for _, piece := range p.furniture {
			keys[read(piece.box).key()] = true
		}
		for key := range keys {
			s[key]++
		}
	}
	return s
}

// worthKeeping returns the test for the parts of a piece that belong in the book, or nil if none does.
//
// The first page keeps its figures, and its words if no other page has them: they
// may be a notice of copyright. On later pages a head is no less a head for naming
// a short section, so only what was laid over that one page counts, or a figure
// that is all of its page. Notes gives
// the text of the page's inserts, which an output routine may have set anew.
func (s shelf) worthKeeping(b *node.Box, firstPage, emptyPage bool, notes func() string) func(node.Node) bool {
	const leastLetters = 4
	r := read(b)
	once, laidOver := s[r.key()] == 1, b.Width <= 0 || b.Height+b.Depth <= 0
	figures := r.figures.Len() > 0 && (firstPage || once || emptyPage && laidOver)
	words := once && (firstPage || laidOver) && r.letters.Len() >= leastLetters && !strings.Contains(notes(), r.letters.String())
	if !figures && !words {
		return nil
	}
	return func(part node.Node) bool {
		r := read(part)
		return figures && r.figures.Len() > 0 || words && r.letters.Len() > 0
	}
}
