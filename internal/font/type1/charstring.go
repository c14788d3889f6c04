package type1

import (
	"errors"
	"fmt"

	ps "github.com/go-text/typesetting/font/cff/interpreter"
	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/hintread/hintread/internal/font/encoding"
	"github.com/hintread/hintread/internal/font/fault"
)

// Operators. Those that follow an escape byte are numbered from escaped.
const (
	opHStem           = 1
	opVStem           = 3
	opVMove           = 4
	opLine            = 5
	opHLine           = 6
	opVLine           = 7
	opCurve           = 8
	opClose           = 9
	opCall            = 10
	opReturn          = 11
	opHBearing        = 13
	opEnd             = 14
	opMove            = 21
	opHMove           = 22
	opVHCurve         = 30
	opHVCurve         = 31
	escaped           = 256
	opDotSection      = escaped + 0
	opVStem3          = escaped + 1
	opHStem3          = escaped + 2
	opAccented        = escaped + 6
	opBearing         = escaped + 7
	opDivide          = escaped + 12
	opCallOther       = escaped + 16
	opPop             = escaped + 17
	opSetCurrentPoint = escaped + 33
)

var errOperands = errors.New("glyph program lacks operands")

// Outline runs the program of a glyph and returns its contours in glyph space,
// ignoring hints. A name that the font lacks has no contours.
func (f *Font) Outline(name string) (outline []ot.Segment, err error) {
	defer fault.Recover(&err)
	p := pen{font: f}
	if err := p.run(name, ps.Point{}); err != nil {
		return nil, err
	}
	return p.outline, nil
}

// pen carries out the operators; the library decodes numbers and keeps the call stack.
type pen struct {
	font    *Font
	outline []ot.Segment
	steps   int

	origin, at ps.Point
	bearing    float64
	open       bool // a contour has been started
	inPart     bool // drawing one of the two parts of an accented glyph

	inFlex  bool
	flex    []ps.Point
	results []float64 // PostScript's stack, between callothersubr and pop
}

func (p *pen) run(name string, origin ps.Point) error {
	p.origin, p.at, p.open = origin, origin, false
	var machine ps.Machine
	return machine.Run(p.font.glyphs[name], p.font.subroutines, nil, p)
}

func (*pen) Context() ps.Context { return ps.Type1Charstring }

func (p *pen) Apply(m *ps.Machine, operator ps.Operator) error {
	stack := &m.ArgStack
	if p.steps += 1 + int(stack.Top); p.steps > fault.MaxGlyphSteps {
		return fmt.Errorf("glyph program takes more than %d steps", fault.MaxGlyphSteps)
	}
	op := int(operator.Operator)
	if operator.IsEscaped {
		op += escaped
	}
	if int(stack.Top) < operandCount(op) {
		return errOperands
	}
	switch op {
	case opCall:
		return ps.LocalSubr(m)
	case opReturn:
		return m.Return()
	case opEnd:
		return ps.ErrInterrupt
	case opDivide:
		divisor := stack.Pop()
		if divisor == 0 {
			return errors.New("glyph program divides by zero")
		}
		stack.Vals[stack.Top-1] /= divisor
		return nil
	case opCallOther:
		return p.callOther(stack)
	case opPop:
		last := len(p.results) - 1
		if last < 0 || int(stack.Top) == len(stack.Vals) {
			return errOperands
		}
		stack.Vals[stack.Top], p.results = p.results[last], p.results[:last]
		stack.Top++
		return nil
	}
	args := stack.Vals[int(stack.Top)-operandCount(op) : stack.Top]
	stack.Clear()
	return p.draw(op, args)
}

func operandCount(op int) int {
	switch op {
	case opVMove, opHMove, opHLine, opVLine, opCall:
		return 1
	case opLine, opMove, opHBearing, opDivide, opCallOther:
		return 2
	case opVHCurve, opHVCurve, opBearing:
		return 4
	case opAccented:
		return 5
	case opCurve:
		return 6
	}
	return 0
}

func (p *pen) draw(op int, a []float64) error {
	switch op {
	case opHBearing:
		p.bearing, p.at = a[0], ps.Point{X: p.origin.X + a[0], Y: p.origin.Y}
	case opBearing:
		p.bearing, p.at = a[0], ps.Point{X: p.origin.X + a[0], Y: p.origin.Y + a[1]}
	case opMove:
		p.move(a[0], a[1])
	case opHMove:
		p.move(a[0], 0)
	case opVMove:
		p.move(0, a[0])
	case opLine:
		p.extend(ot.SegmentOpLineTo, a[0], a[1])
	case opHLine:
		p.extend(ot.SegmentOpLineTo, a[0], 0)
	case opVLine:
		p.extend(ot.SegmentOpLineTo, 0, a[0])
	case opCurve:
		p.extend(ot.SegmentOpCubeTo, a...)
	case opVHCurve:
		p.extend(ot.SegmentOpCubeTo, 0, a[0], a[1], a[2], a[3], 0)
	case opHVCurve:
		p.extend(ot.SegmentOpCubeTo, a[0], 0, a[1], a[2], 0, a[3])
	case opClose:
		p.open = false
	case opAccented:
		return p.accented(ps.Point{X: p.bearing - a[0] + a[1], Y: a[2]}, uint8(int(a[3])), uint8(int(a[4])))
	case opHStem, opVStem, opHStem3, opVStem3, opDotSection, opSetCurrentPoint:
	default:
		return fmt.Errorf("unknown operator %d in a glyph program", op)
	}
	return nil
}

func (p *pen) move(dx, dy float64) {
	if p.inFlex {
		// The moves of a flex only collect its points; flex[0] is where it began.
		last := p.flex[len(p.flex)-1]
		p.flex = append(p.flex, ps.Point{X: last.X + dx, Y: last.Y + dy})
		return
	}
	p.at.Move(dx, dy)
	p.open = false
}

// extend adds a segment whose points are given as steps in x and y.
func (p *pen) extend(op ot.SegmentOp, steps ...float64) {
	here := func() ot.SegmentPoint { return ot.SegmentPoint{X: float32(p.at.X), Y: float32(p.at.Y)} }
	if !p.open {
		p.outline = append(p.outline, ot.Segment{Op: ot.SegmentOpMoveTo, Args: [3]ot.SegmentPoint{here()}})
		p.open = true
	}
	segment := ot.Segment{Op: op}
	for i := range len(steps) / 2 {
		p.at.Move(steps[2*i], steps[2*i+1])
		segment.Args[i] = here()
	}
	p.outline = append(p.outline, segment)
}

// callOther stands in for the PostScript procedures that every font carries.
// Unknown ones, hint replacement among them, hand their arguments back.
func (p *pen) callOther(stack *ps.ArgStack) error {
	const endFlex, startFlex = 0, 1
	number, count := stack.Pop(), stack.Pop()
	if !(count >= 0 && count <= float64(stack.Top)) {
		return errOperands
	}
	p.results = p.results[:0]
	for range int(count) {
		p.results = append(p.results, stack.Pop())
	}
	switch number {
	case startFlex:
		p.inFlex, p.flex = true, append(p.flex[:0], p.at)
	case endFlex:
		// The start, a reference point, and the points of two curves.
		if !p.inFlex || len(p.flex) != 8 {
			return errors.New("glyph program has an incomplete flex")
		}
		for _, c := range [][]ps.Point{p.flex[2:5], p.flex[5:8]} {
			p.extend(ot.SegmentOpCubeTo, c[0].X-p.at.X, c[0].Y-p.at.Y,
				c[1].X-c[0].X, c[1].Y-c[0].Y, c[2].X-c[1].X, c[2].Y-c[1].Y)
		}
		p.inFlex, p.results = false, append(p.results[:0], p.at.Y, p.at.X)
	}
	return nil
}

// accented draws two glyphs, named by their codes in Adobe's standard encoding.
func (p *pen) accented(offset ps.Point, base, accent uint8) error {
	if p.inPart {
		return errors.New("accented glyph is made of accented glyphs")
	}
	p.inPart = true
	names := encoding.Standard()
	if err := p.run(names[base], ps.Point{}); err != nil {
		return err
	}
	if err := p.run(names[accent], offset); err != nil {
		return err
	}
	return ps.ErrInterrupt
}
