package picture

import (
	"image/color"
	"math"

	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// A graphicsState is the part of PDF's that decides where ink goes, and whether text is plain.
type graphicsState struct {
	matrix       pdf.Matrix
	clip         pdf.Rect
	shapedClip   bool // the clip is less than its rectangle
	fill, stroke color.NRGBA

	lineWidth, mitreLimit float64
	roundJoins            bool

	opacity                   float64
	masked, blended, outlined bool
}

// plain reports whether filling gives just the fill colour.
func (g *graphicsState) plain() bool {
	return g.fill.A != 0 && g.opacity == 1 && !g.masked && !g.blended && !g.outlined
}

// A blot is the ink of one operator.
type blot struct {
	bounds pdf.Rect
	filled bool
	colour color.NRGBA // as on white paper; transparent if it is not one colour
}

// An interpreter follows operators without drawing them.
type interpreter struct {
	graphicsState
	saved     []graphicsState
	path      path
	clipping  bool
	resources resources
	names     map[pdf.Name]bool // all that the operators used
	box       pdf.Rect          // stands in for ink whose extent is unknown
	blots     []blot
}

func newInterpreter(box pdf.Rect, resources resources) interpreter {
	black := color.NRGBA{A: 0xFF}
	start := graphicsState{matrix: pdf.Scaling(1, 1), clip: pdf.Everywhere(), fill: black, stroke: black, lineWidth: 1, mitreLimit: 10, opacity: 1}
	return interpreter{graphicsState: start, resources: resources, names: map[pdf.Name]bool{}, box: box}
}

func (in *interpreter) run(operators string) {
	for operator, operands := range pdf.Operations([]byte(operators)) {
		var name pdf.Name
		for _, operand := range operands {
			if used, isName := operand.(pdf.Name); isName {
				name, in.names[used] = used, true
			}
		}
		numbers := operands.Floats(len(operands))
		in.path.extend(operator, numbers, in.matrix)
		in.set(operator, operands, numbers)
		in.paint(operator, name)
	}
}

func (in *interpreter) set(operator pdf.Operator, operands pdf.Array, numbers []float64) {
	switch one := len(numbers) == 1; {
	case operator == "q":
		in.saved = append(in.saved, in.graphicsState)
	case operator == "Q" && len(in.saved) > 0:
		in.graphicsState, in.saved = in.saved[len(in.saved)-1], in.saved[:len(in.saved)-1]
	case operator == "cm" && len(numbers) == 6:
		in.matrix = pdf.Matrix(numbers).Then(in.matrix)
	case operator == "w" && one:
		in.lineWidth = math.Abs(numbers[0])
	case operator == "M" && one:
		in.mitreLimit = numbers[0]
	case operator == "j" && one:
		in.roundJoins = numbers[0] != 0
	case operator == "Tr" && one:
		in.outlined = numbers[0] != 0
	case operator == "g", operator == "rg", operator == "k", operator == "sc", operator == "scn":
		in.fill = pdfnode.Colour(operator, operands)
	case operator == "G", operator == "RG", operator == "K", operator == "SC", operator == "SCN":
		in.stroke = pdfnode.Colour(operator, operands)
	}
}

func (in *interpreter) paint(operator pdf.Operator, name pdf.Name) {
	switch operator {
	case "gs":
		in.setParameters(in.resources.dict("ExtGState", name))
	case "W", "W*":
		in.clipping = true
	case "n":
		in.endPath(false, false)
	case "S", "s":
		in.endPath(false, true)
	case "f", "F", "f*":
		in.endPath(true, false)
	case "B", "B*", "b", "b*":
		in.endPath(true, true)
	case "sh", "Do", "Tj", "TJ":
		if in.clip == pdf.Everywhere() {
			in.blot(blot{bounds: in.box, filled: true})
		} else {
			in.blot(blot{bounds: in.clip, filled: true})
		}
	case "BI":
		in.blot(blot{bounds: pdf.Between(0, 0, 1, 1).Mapped(in.matrix), filled: true})
	}
}

func (in *interpreter) setParameters(parameters pdf.Dict) {
	if opacity, set := parameters["ca"].(pdf.Number); set {
		in.opacity = min(max(float64(opacity), 0), 1)
	}
	if width, set := parameters["LW"].(pdf.Number); set {
		in.lineWidth = math.Abs(float64(width))
	}
	if mask := parameters["SMask"]; mask != nil {
		in.masked = mask != pdf.Name("None")
	}
	if mode := parameters["BM"]; mode != nil {
		in.blended = mode != pdf.Name("Normal")
	}
}

func (in *interpreter) endPath(fill, stroke bool) {
	if fill {
		in.blot(blot{in.path.bounds(), true, onPaper(in.fill, in.opacity)})
	}
	if stroke {
		const thinnest = 0.25 // a line is never drawn thinner than a pixel
		mitreLimit := in.mitreLimit
		if in.roundJoins {
			mitreLimit = 1
		}
		in.blot(blot{in.path.strokeBounds(max(in.lineWidth*in.matrix.Stretch(), thinnest), mitreLimit), false, in.stroke})
	}
	if in.clipping {
		in.clip, in.shapedClip = in.clip.Intersection(in.path.bounds()), in.shapedClip || !in.path.isRectangle()
	}
	in.path, in.clipping = in.path[:0], false
}

func (in *interpreter) blot(b blot) {
	if b.bounds = b.bounds.Intersection(in.clip); !b.bounds.Empty() {
		in.blots = append(in.blots, b)
	}
}

func onPaper(c color.NRGBA, opacity float64) color.NRGBA {
	thin := func(level uint8) uint8 { return 0xFF - uint8(float64(0xFF-level)*opacity) }
	return color.NRGBA{thin(c.R), thin(c.G), thin(c.B), c.A}
}
