package picture

import (
	"fmt"
	"strings"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
	"github.com/hintread/hintread/tex/internal/place"
)

// Limits on one drawing. Forms and leaders let a few nodes stand for any number.
const (
	maxSteps       = 4 << 20
	maxFormNesting = 64
)

// bigPoint is PDF's unit.
const bigPoint = 72.27 / 72 * float64(scaled.Pt)

func toPDF(length scaled.Length) float64 { return float64(length) / bigPoint }
func toTeX(length float64) scaled.Length { return scaled.Round(length * bigPoint) }

func pointOf(at place.Position) pdf.Point { return pdf.Point{X: toPDF(at.H), Y: -toPDF(at.V)} }

// extent returns the rectangle of something whose reference point is at a position.
func extent(width, height, depth scaled.Length, at place.Position) pdf.Rect {
	p := pointOf(at)
	return pdf.Between(p.X, p.Y-toPDF(depth), p.X+toPDF(width), p.Y+toPDF(height))
}

// A tracer makes a scene of a box, as pdfTeX would make a page of it. Like pdfTeX it moves the
// origin to each literal, and back before anything else, by operators that are part of the scene.
type tracer struct {
	interpreter
	scene   *scene
	colours pdfnode.Colours
	bitmaps *bitmaps
	origin  place.Position
	forms   int
	passage *passage // the one that is being walked
	failure error
}

// trace puts the box's reference point at the origin.
func (p *Painter) trace(box *node.Box, colours pdfnode.Colours) *scene {
	t := p.newTracer(box, p.resources)
	t.colours = colours
	for stack := range p.options.Document.ColourStacks {
		if operators, changed := colours.Operators(stack); changed {
			t.write(operators)
		}
	}
	return p.finish(t, box)
}

func (p *Painter) newTracer(box *node.Box, resources resources) *tracer {
	bounds := extent(box.Width, box.Height, box.Depth, place.Position{})
	return &tracer{interpreter: newInterpreter(bounds, resources), scene: &scene{box: bounds, letters: p.letters}, bitmaps: p.bitmaps}
}

func (p *Painter) finish(t *tracer, box *node.Box) *scene {
	if p.ctx.Err() != nil {
		return t.scene
	}
	if t.walk(box, place.Position{}); t.failure != nil {
		p.warn("a drawing is incomplete: %v", t.failure)
	}
	t.scene.blots, t.scene.resources = t.blots, t.resources.named(t.names)
	return t.scene
}

func (t *tracer) walk(box *node.Box, at place.Position) {
	if _, err := place.Walk(box, at, t); err != nil {
		t.failure = err
	}
}

func (t *tracer) add(s step) {
	if len(t.scene.steps) == maxSteps {
		t.failure = fmt.Errorf("it has more than %d parts", maxSteps)
		return
	}
	t.scene.steps = append(t.scene.steps, s)
}

func (t *tracer) write(operators string) {
	if t.add(step{operators: operators}); t.failure == nil {
		t.run(operators)
	}
}

func (t *tracer) moveOrigin(to place.Position) {
	if to.InLeaders = false; to != t.origin {
		by := pointOf(place.Position{H: to.H - t.origin.H, V: to.V - t.origin.V})
		t.write(string(pdf.AppendOperation(nil, "cm", 1, 0, 0, 1, by.X, by.Y)))
		t.origin = to
	}
}

func (t *tracer) literal(mode pdfnode.LiteralMode, operators string, at place.Position) {
	if mode == pdfnode.AtOrigin {
		t.moveOrigin(at)
	}
	t.write(operators)
}

// mark adds something that TeX placed in a rectangle.
func (t *tracer) mark(n node.Node, rect pdf.Rect, at place.Position) *mark {
	t.moveOrigin(place.Position{})
	m := &mark{
		node: n, rect: rect, at: pointOf(at), matrix: t.matrix, bounds: rect.Mapped(t.matrix),
		clip: t.clip, ink: t.fill, blotsBefore: len(t.blots), inPassage: t.passage != nil,
	}
	const slack = 0.5 // a letter's box may be a little larger than its ink
	m.painted = !t.plain() || t.shapedClip || !t.clip.Grown(slack).Holds(m.bounds)
	t.add(step{mark: m})
	return m
}

// Char implements [place.Visitor].
func (t *tracer) Char(c *node.Char, at place.Position) {
	m := t.mark(c, extent(c.Width, c.Height, c.Depth, at), at)
	const distortion = 4.0 / 3 // within which text is still worth more as text
	shape := t.matrix[0] / t.matrix[3]
	m.painted = m.painted || !isUpright(t.matrix) || shape > distortion || shape < 1/distortion
}

// Rule implements [place.Visitor].
func (t *tracer) Rule(width, height scaled.Length, at place.Position, _ place.Setting) {
	m := t.mark(&node.Rule{Width: width, Height: height}, extent(width, height, 0, at), at)
	m.painted = m.painted || !isUpright(t.matrix)
}

// Object implements [place.Visitor].
func (t *tracer) Object(object *node.Object, at place.Position) {
	rect := extent(object.Width, object.Height, object.Depth, at)
	form, isForm := object.Content.(*pdfnode.Form)
	if isForm && strings.TrimSpace(form.Attributes+form.Resources) == "" {
		t.unfold(form.Box, rect, at)
		return
	}
	m := t.mark(object.Content, rect, at)
	m.painted = m.painted || !isUpright(t.matrix) || isForm || !t.bitmaps.canKeep(m.image())
}

// unfold walks a form that does nothing but clip, so that its text can stay text.
func (t *tracer) unfold(box *node.Box, rect pdf.Rect, at place.Position) {
	if t.forms == maxFormNesting {
		t.failure = fmt.Errorf("its forms are nested more than %d deep", maxFormNesting)
		return
	}
	t.moveOrigin(place.Position{})
	t.write("q " + string(pdf.AppendOperation(nil, "re W n", rect.Min.X, rect.Min.Y, rect.Width(), rect.Height())))
	t.forms++
	t.walk(box, at)
	t.forms--
	t.moveOrigin(place.Position{})
	t.write("Q")
}

// Whatsit implements [place.Visitor].
func (t *tracer) Whatsit(w node.Whatsit, at place.Position) {
	switch w := w.(type) {
	case *pdfnode.Literal:
		t.literal(w.Mode, w.Text.String, at)
	case *pdfnode.Save:
		t.literal(pdfnode.AtOrigin, "q", at)
	case *pdfnode.Restore:
		t.literal(pdfnode.AtOrigin, "Q", at)
	case *pdfnode.SetMatrix:
		t.literal(pdfnode.AtOrigin, w.Text.String+" 0 0 cm", at)
	case *pdfnode.ColourChange:
		t.colours = t.colours.Apply(w)
		stack := t.resources.document.ColourStacks[w.Stack]
		operators, changed := t.colours.Operators(w.Stack)
		if !changed {
			operators = stack.Initial
		}
		t.literal(stack.Mode, operators, at)
		t.add(step{mark: &mark{node: w, inPassage: t.passage != nil}})
	default:
		t.add(step{mark: &mark{node: w, inPassage: t.passage != nil}})
	}
}

// Enter implements [place.Visitor].
func (t *tracer) Enter(box *node.Box, at place.Position, _ place.Setting) bool {
	if t.passage == nil && isPassage(box, t.scene.box.Width()) {
		back := pointOf(t.origin)
		if matrix := pdf.Translation(-back.X, -back.Y).Then(t.matrix); isUpright(matrix) {
			bounds := extent(box.Width, box.Height, box.Depth, at).Mapped(matrix)
			t.passage = &passage{box, bounds, t.fill, len(t.blots)}
			t.scene.passages = append(t.scene.passages, t.passage)
		}
	}
	return t.failure == nil
}

// Leave implements [place.Visitor].
func (t *tracer) Leave(box *node.Box) {
	if t.passage != nil && t.passage.box == box {
		t.passage = nil
	}
}

// isUpright reports whether a map only moves and stretches.
func isUpright(m pdf.Matrix) bool {
	const tilt = 1e-4
	return m[0] > 0 && m[3] > 0 && max(m[1], -m[1]) < tilt*m[0] && max(m[2], -m[2]) < tilt*m[3]
}
