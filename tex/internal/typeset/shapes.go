package typeset

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
)

// maxShapeLength bounds \parshape and the lists of penalties.
const maxShapeLength = 1_000_000

// shapes holds \parshape, and e-TeX's lists of penalties for the lines of a paragraph.
type shapes struct{ *core.Core }

func installShapes(c *core.Core) {
	s := shapes{c}
	c.Primitives.Add(command.Primitive{
		Name: "parshape",
		Int:  func(command.Command) int32 { return int32(len(c.State.Shape.Get(0))) },
		Assign: func(_ command.Command, prefixes command.Prefixes) {
			lines := scanList(c, func() node.ShapeLine { return node.ShapeLine{Indent: c.Scan.Dimen(), Width: c.Scan.Dimen()} })
			c.State.Shape.Set(0, lines, prefixes.Global())
		},
	})
	c.Length("parshapeindent", func() node.Dimen { return s.line(c.Scan.Int()).Indent })
	c.Length("parshapelength", func() node.Dimen { return s.line(c.Scan.Int()).Width })
	c.Length("parshapedimen", func() node.Dimen {
		n := c.Scan.Int()
		if n%2 == 1 {
			return s.line(n/2 + 1).Indent
		}
		return s.line(n / 2).Width
	})
	for list := range state.PenaltyListCount {
		c.Primitives.Add(command.Primitive{
			Name: list.String(),
			Int:  func(command.Command) int32 { return s.penalty(list, c.Scan.Int()) },
			Assign: func(_ command.Command, prefixes command.Prefixes) {
				c.State.Penalties.Set(int32(list), scanList(c, c.Scan.Int), prefixes.Global())
			},
		})
	}
}

// scanList reads a count and that many values.
func scanList[T any](c *core.Core, value func() T) (list []T) {
	c.Scan.OptionalEquals()
	count := c.Scan.Int()
	if count > maxShapeLength {
		c.Errors.Overflow("lines of a shape", maxShapeLength)
	}
	for range count {
		list = append(list, value())
	}
	return list
}

// line returns the shape of a line, counted from 1. The last holds for all later ones.
func (s shapes) line(n int32) node.ShapeLine {
	shape := s.State.Shape.Get(0)
	if n <= 0 || len(shape) == 0 {
		return node.ShapeLine{}
	}
	return shape[min(int(n), len(shape))-1]
}

func (s shapes) penalty(list state.PenaltyList, n int32) int32 {
	switch penalties := s.State.Penalties.Get(int32(list)); {
	case n < 0 || len(penalties) == 0:
		return 0
	case n == 0:
		return int32(len(penalties))
	default:
		return penalties[min(int(n), len(penalties))-1]
	}
}
