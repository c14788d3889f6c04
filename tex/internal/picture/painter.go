// Package picture turns whatever draws into something that a book can hold.
//
// A drawing is the smallest box that holds a balanced run of \pdfliteral or a transformation. Its
// operators are traced as a PDF viewer would, to learn where the ink goes and what happens to the
// text. Upright text, rules and bitmaps that nothing covers are kept as they are. The rest is
// written as a page of PDF and rendered, and lies under them.
package picture

import (
	"context"
	"fmt"
	"sync"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/studio"
)

// Options hold what a [Painter] works with.
type Options struct {
	Document *pdfnode.Document // of a run that has ended
	Fonts    *fontmap.Library
	Studio   *studio.Studio
	Warn     func(message string)
}

// A Painter makes the pictures of one book. It is not safe for concurrent use, but once all boxes
// are flattened its pictures are.
type Painter struct {
	finder
	ctx       context.Context
	options   Options
	resources resources
	sizes     fontSizes
	letters   *letters
	bitmaps   *bitmaps
	pictures  map[Key]*Picture
	warned    map[string]bool
	waiting   sync.Mutex // guards the painter while pictures are waited for
}

// NewPainter returns a painter whose rendering ends with ctx.
func NewPainter(ctx context.Context, options Options) *Painter {
	return &Painter{
		finder: finder{}, ctx: ctx, options: options, resources: pageResources(options.Document),
		letters: newLetters(options.Fonts), sizes: fontSizes{}, bitmaps: &bitmaps{readable: map[*pdfnode.Image]bool{}}, pictures: map[Key]*Picture{}, warned: map[string]bool{},
	}
}

func (p *Painter) warn(format string, arguments ...any) {
	if message := fmt.Sprintf(format, arguments...); !p.warned[message] {
		p.warned[message] = true
		p.options.Warn(message)
	}
}

// Flatten returns a box that looks as a drawing does when it starts in the given colours. It
// holds boxes, spaces, characters, rules, the whatsits that do not draw, and objects whose content
// is a [*Picture]. A picture that is all there is to see fills the box, and is its only object.
// The box has the drawing's size, or more if ink stuck out of such a picture.
func (p *Painter) Flatten(box *node.Box, colours pdfnode.Colours) *node.Box {
	s := p.trace(box, colours)
	flat := newLayout(box, colours.Ink(), p.sizes)
	if s.isAnchoredToPage() {
		if s.detach(); !s.paintedBounds().Empty() {
			flat.resize(s.box.Mapped(pdf.Translation(0, -s.box.Min.Y)))
			flat.picture(p.paint(s, s.box), flat.bounds())
		}
	} else {
		s.divide()
		p.underlay(s, flat)
	}
	for m := range s.marks() {
		if !m.painted {
			p.keep(m, flat)
		}
	}
	return flat.box()
}

// underlay renders what is painted of a scene, if anything is.
func (p *Painter) underlay(s *scene, flat *layout) {
	bounds := s.paintedBounds()
	switch kept, _ := s.count(); {
	case bounds.Empty():
	case kept > 0:
		bounds = s.withLabels(bounds)
		flat.picture(p.paint(s, bounds), bounds)
	case s.nearlyFills(bounds):
		flat.resize(s.box.Union(bounds))
		flat.picture(p.paint(s, s.box.Union(bounds)), flat.bounds())
	default:
		flat.picture(p.paint(s, bounds), bounds)
	}
}

func (p *Painter) keep(m *mark, flat *layout) {
	if image := m.image(); image != nil {
		flat.picture(p.bitmap(image), m.bounds)
	} else {
		flat.add(m)
	}
}

// CanShrink reports whether a drawing becomes one picture that fills its box. It renders nothing.
func (p *Painter) CanShrink(box *node.Box) bool {
	s := p.trace(box, pdfnode.Colours{})
	s.divide()
	kept, _ := s.count()
	if painted := s.paintedBounds(); !painted.Empty() {
		return kept == 0 && s.nearlyFills(painted)
	}
	for m := range s.marks() {
		if m.image() != nil {
			return kept == 1
		}
	}
	return false
}

// Object is [Painter.Flatten] for a figure or a form that stands by itself.
func (p *Painter) Object(object *node.Object, colours pdfnode.Colours) *node.Box {
	return p.Flatten(node.HBox(node.List{object}), colours)
}
