package picture

import (
	"image/color"
	"iter"
	"slices"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// Lengths in big points.
const (
	narrowPage = 250  // a wider drawing must be able to shrink
	maxReach   = 2000 // of ink beyond its box; pgf draws far outside what it means to show
)

// maxComparisons bounds the search for what is covered. Past it, the rest is painted.
const maxComparisons = 50 << 20

// A scene is a traced box. Its coordinates are big points from the box's reference point.
type scene struct {
	box       pdf.Rect
	steps     []step
	blots     []blot
	resources pdf.Dict // with the document's numbers
	passages  []*passage
	letters   *letters
}

// A step is some operators, or a mark.
type step struct {
	operators string
	mark      *mark
}

// A mark is a character, a rule, a figure or a form, or a whatsit that draws nothing.
type mark struct {
	node   node.Node
	rect   pdf.Rect  // where TeX put it
	at     pdf.Point // its reference point there
	matrix pdf.Matrix

	bounds, clip pdf.Rect // on the page
	ink          color.NRGBA
	blotsBefore  int
	inPassage    bool
	painted      bool // it goes into the rendered picture
}

func (m *mark) image() *pdfnode.Image {
	image, _ := m.node.(*pdfnode.Image)
	return image
}

func (m *mark) isChar() bool {
	_, is := m.node.(*node.Char)
	return is
}

func (m *mark) visible() bool { return m.matrix != pdf.Matrix{} }

// inkOf returns where a mark has ink. That of a letter may lie far outside its box.
func (s *scene) inkOf(m *mark) pdf.Rect {
	if c, isChar := m.node.(*node.Char); isChar {
		return s.letters.ink(c).Mapped(pdf.Translation(m.at.X, m.at.Y).Then(m.matrix)).Intersection(m.clip)
	}
	return m.bounds.Intersection(m.clip)
}

func (s *scene) marks() iter.Seq[*mark] {
	return func(yield func(*mark) bool) {
		for _, step := range s.steps {
			if step.mark != nil && !yield(step.mark) {
				return
			}
		}
	}
}

// count returns how many visible marks are kept, and how many painted.
func (s *scene) count() (kept, painted int) {
	for m := range s.marks() {
		if m.painted {
			painted++
		} else if m.visible() {
			kept++
		}
	}
	return kept, painted
}

func (s *scene) paintedBounds() pdf.Rect {
	bounds := pdf.Nowhere()
	for _, b := range s.blots {
		bounds = bounds.Union(b.bounds)
	}
	for m := range s.marks() {
		if m.painted {
			bounds = bounds.Union(s.inkOf(m))
		}
	}
	return bounds.Intersection(s.box.Grown(maxReach))
}

// nearlyFills reports whether the box is large, and ink keeps to it or nearly. The two are then
// given the same size, since only a picture that fills its box can shrink.
func (s *scene) nearlyFills(ink pdf.Rect) bool {
	const large, nearly = 45, 0.15
	return s.box.Width() > large && s.box.Grown(nearly*s.box.Width()).Holds(ink)
}

// withLabels extends a picture under its text. At night a picture has its own ground, whose edge
// must not run through a word.
func (s *scene) withLabels(picture pdf.Rect) pdf.Rect {
	if s.isMostlyText() {
		return picture
	}
	for m := range s.marks() {
		if m.isChar() {
			picture = picture.Union(s.inkOf(m))
		}
	}
	return picture.Intersection(s.box.Grown(maxReach))
}

// divide settles what is painted. Text cannot shrink with a narrow window, so a wide picture
// takes its labels in. Otherwise the picture takes only what would wrongly lie on top of it.
func (s *scene) divide() {
	if s.paintedBounds().Empty() && !s.isLabelledBitmap() {
		return
	}
	if s.box.Width() > narrowPage && !s.isMostlyText() {
		s.paintAll()
		return
	}
	var above []pdf.Rect // the painted marks that come later
	budget := maxComparisons
	for _, group := range slices.Backward(s.groups()) {
		bounds, painted := pdf.Nowhere(), false
		for _, m := range group {
			bounds, painted = bounds.Union(m.bounds), painted || m.painted
		}
		later := s.blots[group[0].blotsBefore:]
		budget -= len(later) + len(above)
		if painted || budget < 0 || isCovered(bounds, group[0].isChar(), later, above) {
			above = append(above, bounds)
			for _, m := range group {
				m.painted = true
			}
		}
	}
}

func (s *scene) isLabelledBitmap() bool {
	kept, _ := s.count()
	for m := range s.marks() {
		if m.image() != nil && m.bounds.Width() > s.box.Width()/4 {
			return kept > 1
		}
	}
	return false
}

// isAnchoredToPage reports whether the scene lies far from its box, because it has asked where
// that is on the printed page. A book has no such place.
func (s *scene) isAnchoredToPage() bool {
	const near = 100
	for m := range s.marks() {
		if _, asks := m.node.(*pdfnode.SavePosition); asks {
			return !s.box.Grown(near).Holds(s.inkBounds())
		}
	}
	return false
}

// inkBounds holds all that there is to see.
func (s *scene) inkBounds() pdf.Rect {
	bounds := s.paintedBounds()
	for m := range s.marks() {
		if m.visible() {
			bounds = bounds.Union(s.inkOf(m))
		}
	}
	return bounds.Intersection(s.box.Grown(maxReach))
}

// detach frees a scene from the printed page. With text or figures it gets the room that it
// needs. Mere lines and fills decorated or pointed at the page, and are dropped.
func (s *scene) detach() {
	if kept, painted := s.count(); kept+painted == 0 {
		s.blots = nil
		return
	}
	s.box = s.inkBounds()
	s.paintAll()
}

func (s *scene) paintAll() {
	for m := range s.marks() {
		m.painted = m.visible()
	}
}

// isMostlyText tells a page of text, or a table with a few drawn symbols or slanted heads, from a
// picture with labels.
func (s *scene) isMostlyText() bool {
	const leastLetters, pageOfLetters, lettersPerBlot, mostInked = 100, 1000, 10, 0.2
	inked := 0.0
	for _, b := range s.blots {
		inked += b.bounds.Area()
	}
	for m := range s.marks() {
		if !m.isChar() {
			inked += m.bounds.Area()
		}
	}
	kept, painted := s.count()
	return kept > max(leastLetters, lettersPerBlot*len(s.blots)+2*painted) && (kept > pageOfLetters || inked < mostInked*s.box.Area())
}

// groups returns the visible marks: each word together, and the others alone.
func (s *scene) groups() (groups [][]*mark) {
	var last *mark
	for m := range s.marks() {
		if !m.visible() {
			continue
		}
		const kern = 1 // big points
		if last != nil && m.isChar() && last.isChar() && m.blotsBefore == last.blotsBefore && m.matrix == last.matrix &&
			m.at.Y == last.at.Y && max(m.rect.Min.X-last.rect.Max.X, last.rect.Min.X-m.rect.Min.X) < kern {
			groups[len(groups)-1] = append(groups[len(groups)-1], m)
		} else {
			groups = append(groups, []*mark{m})
		}
		last = m
	}
	return groups
}

// isCovered reports whether later ink hides part of something. A line across text hides nothing.
func isCovered(bounds pdf.Rect, isText bool, blots []blot, marks []pdf.Rect) bool {
	if isText {
		bounds = bounds.Grown(-min(bounds.Width(), bounds.Height()) / 8)
	}
	overlaps := func(other pdf.Rect) bool { return !bounds.Intersection(other).Empty() }
	return slices.ContainsFunc(marks, overlaps) ||
		slices.ContainsFunc(blots, func(b blot) bool { return (b.filled || !isText) && overlaps(b.bounds) })
}
