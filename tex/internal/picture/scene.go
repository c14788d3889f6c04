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

// inkBounds allows for letters that overhang their boxes.
func (m *mark) inkBounds() pdf.Rect {
	const overhang = 0.25
	if c, isChar := m.node.(*node.Char); isChar {
		return m.rect.Grown(overhang * toPDF(c.Font.Size)).Mapped(m.matrix).Intersection(m.clip)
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
			bounds = bounds.Union(m.inkBounds())
		}
	}
	return bounds.Intersection(s.box.Grown(maxReach))
}

// withLabels extends a picture under its text. At night a picture has its own ground, whose edge
// must not run through a word.
func (s *scene) withLabels(picture pdf.Rect) pdf.Rect {
	if s.isMostlyText() {
		return picture
	}
	for m := range s.marks() {
		if m.isChar() {
			picture = picture.Union(m.inkBounds())
		}
	}
	return picture.Intersection(s.box.Grown(maxReach))
}

// divide settles what is painted. Text cannot shrink with a narrow window, so a wide picture
// takes its labels in. Otherwise the picture takes only what would wrongly lie on top of it.
func (s *scene) divide() {
	if s.paintedBounds().Empty() {
		return
	}
	if s.box.Width() > narrowPage && len(s.passages) == 0 && !s.isMostlyText() {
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

func (s *scene) paintAll() {
	for m := range s.marks() {
		m.painted = m.visible()
	}
}

// isMostlyText tells a table with a few drawn symbols or slanted heads from a labelled picture.
func (s *scene) isMostlyText() bool {
	const leastLetters, lettersPerBlot = 200, 10
	kept, painted := s.count()
	return kept > leastLetters && kept > lettersPerBlot*len(s.blots)+2*painted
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
