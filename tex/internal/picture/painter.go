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

// A Painter makes the pictures of one book. It is not safe for concurrent use.
type Painter struct {
	finder
	ctx       context.Context
	options   Options
	resources resources
	sizes     fontSizes
	bitmaps   bitmaps
	pictures  map[Key]*Picture
	warned    map[string]bool
}

// NewPainter returns a painter whose rendering ends with ctx.
func NewPainter(ctx context.Context, options Options) *Painter {
	return &Painter{
		finder: finder{}, ctx: ctx, options: options, resources: pageResources(options.Document),
		sizes: fontSizes{}, bitmaps: bitmaps{}, pictures: map[Key]*Picture{}, warned: map[string]bool{},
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
// The box has the drawing's size, or a little more if ink stuck out of such a picture.
func (p *Painter) Flatten(box *node.Box, colours pdfnode.Colours) *node.Box {
	s := p.trace(box, colours)
	s.divide()
	flat := newLayout(box, colours.Ink(), p.sizes)
	kept, _ := s.count()
	painted := s.paintedBounds()
	if !painted.Empty() {
		if kept == 0 {
			painted = flat.fill(painted)
		} else {
			painted = s.withLabels(painted)
		}
		flat.picture(p.paint(s, painted), painted)
	}
	for m := range s.marks() {
		if !m.painted {
			p.keep(m, flat)
		}
	}
	return flat.box()
}

func (p *Painter) keep(m *mark, flat *layout) {
	if image := m.image(); image != nil {
		flat.picture(p.bitmaps[image], m.bounds)
	} else {
		flat.add(m)
	}
}

// Object is [Painter.Flatten] for a figure or a form that stands by itself.
func (p *Painter) Object(object *node.Object, colours pdfnode.Colours) *node.Box {
	return p.Flatten(node.HBox(node.List{object}), colours)
}
