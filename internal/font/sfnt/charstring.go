package sfnt

import (
	"errors"
	"fmt"

	ps "github.com/go-text/typesetting/font/cff/interpreter"
	ot "github.com/go-text/typesetting/font/opentype"

	"github.com/hintread/hintread/internal/font/encoding"
)

// escaped is added to operators that follow an escape byte.
const escaped = 256

func opcode(operator ps.Operator) int {
	if operator.IsEscaped {
		return escaped + int(operator.Operator)
	}
	return int(operator.Operator)
}

func (c *compactFont) outline(glyph int, steps *budget) ([]ot.Segment, error) {
	pen, err := c.run(glyph, steps)
	if err != nil {
		return nil, err
	}
	outline := pen.Segments
	if parts := pen.parts; parts != nil {
		if outline, err = c.appendPart(outline, parts[2], 0, 0, steps); err != nil {
			return nil, err
		}
		if outline, err = c.appendPart(outline, parts[3], parts[0], parts[1], steps); err != nil {
			return nil, err
		}
	}
	for i := range outline {
		for j := range outline[i].Args {
			point := &outline[i].Args[j]
			point.X += float32(c.slant) * point.Y
		}
	}
	return outline, nil
}

func (c *compactFont) run(glyph int, steps *budget) (*compactPen, error) {
	if glyph >= len(c.programs) {
		return nil, errors.New("glyph has no program")
	}
	pen := &compactPen{steps: steps}
	var machine ps.Machine
	return pen, machine.Run(c.programs[glyph], c.subroutines(glyph), c.global, pen)
}

// appendPart adds the base or accent of an accented glyph, which is named by
// its code in Adobe's standard encoding.
func (c *compactFont) appendPart(outline []ot.Segment, code, dx, dy float64, steps *budget) ([]ot.Segment, error) {
	name := encoding.Standard()[uint8(int(code))]
	for glyph := range c.programs {
		if err := steps.spend(1); err != nil {
			return nil, err
		}
		if c.name(glyph) != name {
			continue
		}
		pen, err := c.run(glyph, steps)
		if err != nil {
			return nil, err
		}
		for _, segment := range pen.Segments {
			for i := range segment.Args {
				segment.Args[i].Move(float32(dx), float32(dy))
			}
			outline = append(outline, segment)
		}
		return outline, nil
	}
	return nil, fmt.Errorf("accented glyph lacks its part %q", name)
}

// compactPen counts the steps of a Type 2 program and passes its operators on
// to the library.
type compactPen struct {
	ps.CharstringReader
	steps *budget
	parts []float64 // of an accented glyph: dx, dy, base, accent
}

func (*compactPen) Context() ps.Context { return ps.Type2Charstring }

func (p *compactPen) Apply(m *ps.Machine, operator ps.Operator) (err error) {
	stack := &m.ArgStack
	if err := p.steps.spend(1 + int(stack.Top)); err != nil {
		return err
	}
	switch opcode(operator) {
	case 10:
		return ps.LocalSubr(m)
	case 29:
		return ps.GlobalSubr(m)
	case 11:
		return m.Return()
	case 14:
		if stack.Top >= 4 {
			p.parts = stack.Vals[stack.Top-4 : stack.Top]
		}
		return ps.ErrInterrupt
	case 1, 18:
		p.Hstem(m)
	case 3, 23:
		p.Vstem(m)
	case 19, 20:
		p.Hintmask(m)
	case 4:
		err = p.Vmoveto(m)
	case 21:
		err = p.Rmoveto(m)
	case 22:
		err = p.Hmoveto(m)
	case 5:
		p.Rlineto(m)
	case 6:
		p.Hlineto(m)
	case 7:
		p.Vlineto(m)
	case 8:
		p.Rrcurveto(m)
	case 24:
		err = p.Rcurveline(m)
	case 25:
		err = p.Rlinecurve(m)
	case 26:
		p.Vvcurveto(m)
	case 27:
		p.Hhcurveto(m)
	case 30:
		p.Vhcurveto(m)
	case 31:
		p.Hvcurveto(m)
	case escaped + 0: // dotsection, a hint
	case escaped + 34:
		err = p.Hflex(m)
	case escaped + 35:
		err = p.Flex(m)
	case escaped + 36:
		err = p.Hflex1(m)
	case escaped + 37:
		err = p.Flex1(m)
	default:
		err = fmt.Errorf("unknown %v in a glyph program", operator)
	}
	stack.Clear()
	return err
}
