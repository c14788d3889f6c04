package long

import (
	"math"
	"strconv"

	"github.com/hintread/hintread/hint"
)

// dimen writes the fewest decimals that read back as the same length. Five
// always do, since a scaled point is more than 0.00001 pt.
func (p *printer) dimen(length hint.Scaled) {
	points, decimals := length.Points(), 0
	for scale := 1.0; math.Round(math.Round(points*scale)/scale*float64(hint.Pt)) != float64(length); scale *= 10 {
		decimals++
	}
	p.buf = append(strconv.AppendFloat(append(p.buf, ' '), points, 'f', decimals, 64), "pt"...)
}

// float writes a number that reads back exactly, with its unit.
func (p *printer) float(value float32, unit string) {
	digits := strconv.FormatFloat(float64(value), 'f', -1, 32)
	// Readers round twice, to 64 bits and then to 32.
	if wide, _ := strconv.ParseFloat(digits, 64); float32(wide) != value {
		digits = strconv.FormatFloat(float64(value), 'f', -1, 64)
	}
	if math.Abs(float64(value)) >= math.MaxInt32 { // too large to be read as an integer
		digits += ".0"
	}
	p.word(digits)
	p.buf = append(p.buf, unit...)
}

func (p *printer) xdimen(x hint.Xdimen) {
	p.dimen(x.W)
	if x.H != 0 {
		p.float(x.H, "h")
	}
	if x.V != 0 {
		p.float(x.V, "v")
	}
}

func (p *printer) xdimenOrRef(x hint.Xdimen) {
	if x.Ref.Used {
		p.ref(x.Ref.Number)
	} else {
		p.xdimen(x)
	}
}

func (p *printer) xdimenNode(x hint.Xdimen) {
	p.open("xdimen")
	p.xdimen(x)
	p.close()
}

func (p *printer) target(x hint.Xdimen) {
	if x.Ref.Used {
		p.ref(x.Ref.Number)
	} else {
		p.xdimenNode(x)
	}
}

func (p *printer) goal(target hint.Xdimen, additional bool) {
	p.either(additional, "add", "to")
	p.target(target)
}

func (p *printer) stretch(word string, s hint.Stretch) {
	if s != (hint.Stretch{}) {
		p.word(word)
		p.float(s.Amount, orderNames[s.Order])
	}
}

func (p *printer) glue(g hint.Glue) {
	if g.Ref.Used {
		p.ref(g.Ref.Number)
		return
	}
	p.xdimen(g.Width)
	p.stretch("plus", g.Plus)
	p.stretch("minus", g.Minus)
}

// glueNode writes glue that is a field, and absent glue as the reference to zero.
func (p *printer) glueNode(g hint.Glue) {
	g.Ref.Used = g.Ref.Used || g == hint.Glue{}
	p.open("glue")
	p.glue(g)
	p.close()
}

func (p *printer) ruleSide(side hint.Scaled, running string) {
	if side == hint.Running {
		p.word(running)
	} else {
		p.dimen(side)
	}
}
