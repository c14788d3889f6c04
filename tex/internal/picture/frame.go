package picture

import (
	"cmp"
	"image/color"
	"slices"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// A Frame is a drawing that only decorates running text, as those of tcolorbox and mdframed do.
// A book is better off with the text reflowing in a plainer frame.
type Frame struct {
	Panels []Panel     // from top to bottom
	Border color.NRGBA // transparent if there is none
}

// A Panel is a part of a frame, such as its title or its body.
type Panel struct {
	Box        *node.Box   // the document's own vertical box, or a flattened label
	Ink        color.NRGBA // of the text at its start
	Background color.NRGBA // transparent if there is none
}

// A passage is a vertical box of paragraphs within a drawing.
type passage struct {
	box         *node.Box
	bounds      pdf.Rect
	ink         color.NRGBA
	blotsBefore int
}

// isPassage reports whether a box holds paragraphs that are wide for their drawing, and not just
// a label of a few lines.
func isPassage(box *node.Box, drawingWidth float64) bool {
	const leastWidth, leastPart = 100, 0.35
	return box.Vertical && toPDF(box.Width) > max(leastWidth, leastPart*drawingWidth) && box.Nodes < maxSteps && holdsLines(box)
}

func holdsLines(box *node.Box) bool {
	return slices.ContainsFunc(box.List, func(n node.Node) bool {
		inner, isBox := n.(*node.Box)
		return isBox && (isLine(inner) || inner.Vertical && holdsLines(inner))
	})
}

// Frame returns the parts of a drawing that is a frame, or nil.
func (p *Painter) Frame(box *node.Box, colours pdfnode.Colours) *Frame {
	const leastWidth = 150
	if toPDF(box.Width) < leastWidth || !p.contents(box).lines {
		return nil
	}
	s := p.trace(box, colours)
	// A box whose own lines hold the drawing is no frame around itself.
	if !s.isFrame() || slices.ContainsFunc(s.passages, func(text *passage) bool { return text.box == box }) {
		return nil
	}
	passages := slices.Concat(s.passages, p.labels(s))
	slices.SortStableFunc(passages, func(a, b *passage) int { return cmp.Compare(b.bounds.Max.Y, a.bounds.Max.Y) })
	frame := &Frame{Border: s.border()}
	for _, text := range passages {
		text.ink.A = 0xFF
		frame.Panels = append(frame.Panels, Panel{text.box, text.ink, s.background(text)})
	}
	return frame
}

// isFrame reports whether the passages span the drawing, and hold nearly all of its text.
func (s *scene) isFrame() bool {
	const leastSpan, mostOutside = 0.7, 100
	span, outside := pdf.Nowhere(), 0
	for _, text := range s.passages {
		span = span.Union(text.bounds)
	}
	for m := range s.marks() {
		if m.visible() && !m.inPassage {
			if outside++; m.image() != nil && m.bounds.Width() > (1-leastSpan)*s.box.Width() {
				return false
			}
		}
	}
	return span.Width() > leastSpan*s.box.Width() && outside <= mostOutside && len(s.blots) > 0 && !s.isChart()
}

// isChart reports whether some passages stand apart, with no shape around both.
func (s *scene) isChart() bool {
	const near = 6
	for i := 1; i < len(s.passages); i++ {
		one, other := s.passages[i-1].bounds, s.passages[i].bounds
		both := one.Union(other).Grown(-1)
		if one.Grown(near).Intersection(other.Grown(near)).Empty() && !slices.ContainsFunc(s.blots, func(b blot) bool { return b.bounds.Holds(both) }) {
			return true
		}
	}
	return false
}

// labels returns the lines of text outside the passages, such as a title on the border.
func (p *Painter) labels(s *scene) (labels []*passage) {
	var flat *layout
	var label *passage
	for m := range s.marks() {
		if !m.isChar() || m.inPassage || !isUpright(m.matrix) || s.isWatermark(m) {
			continue
		}
		if at := m.matrix.Apply(m.at); flat == nil || !flat.continues(toTeX(at.X), toTeX(at.Y)) {
			flat, label = newLayout(&node.Box{}, m.ink, p.sizes), &passage{bounds: m.bounds, ink: m.ink, blotsBefore: m.blotsBefore}
			labels = append(labels, label)
		}
		flat.add(m)
		line := *flat.line()
		line.list = slices.Clip(line.list)
		line.setInk(label.ink, label.ink)
		label.box, label.bounds = node.VBox(node.List{node.HBox(line.list)}), label.bounds.Union(m.bounds)
	}
	return labels
}

func (s *scene) isWatermark(m *mark) bool {
	return slices.ContainsFunc(s.passages, func(text *passage) bool { return text.bounds.Intersection(m.bounds).Area() > m.bounds.Area()/3 })
}

// background returns the last colour that was filled in behind some text. Light text on a
// shading gets a dark grey.
func (s *scene) background(text *passage) color.NRGBA {
	centre := text.bounds.Grown(-min(text.bounds.Width(), text.bounds.Height()) / 2)
	for _, b := range slices.Backward(s.blots[:text.blotsBefore]) {
		if b.filled && b.bounds.Holds(centre) {
			if b.colour.A != 0 {
				return b.colour
			}
			break
		}
	}
	if color.GrayModel.Convert(text.ink).(color.Gray).Y > 0xC0 {
		return color.NRGBA{0x50, 0x50, 0x50, 0xFF}
	}
	return color.NRGBA{}
}

// border returns the colour of the largest shape that runs along the frame and is no background.
func (s *scene) border() (colour color.NRGBA) {
	const along = 0.7
	ground, white, largest := s.background(s.passages[len(s.passages)-1]), color.NRGBA{0xFF, 0xFF, 0xFF, 0xFF}, 0.0
	for _, b := range s.blots {
		isLong := b.bounds.Width() > along*s.box.Width() || b.bounds.Height() > along*s.box.Height()
		if isLong && b.colour.A != 0 && b.colour != ground && b.colour != white && b.bounds.Area() > largest {
			colour, largest = b.colour, b.bounds.Area()
		}
	}
	return colour
}
