package math

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// spacing is the table on page 170 of the TeXbook, with a row for each class on
// the left. It holds the spaces thin (1), medium (2) and thick (3), which
// scripts leave out, and a thin space that they keep (T).
const spacing = "" +
	".T23...1" + // Ord
	"TT.3...1" + // Op
	"22..2..2" + // Bin
	"33..3..3" + // Rel
	"........" + // Open
	".T23...1" + // Close
	"11.11111" + // Punct
	"1T231.11" //   Inner

// space emits the glue between two atoms, if any.
func (s setter) space(left, right node.Class) {
	kind := spacing[8*left+right]
	switch {
	case kind == 'T':
		kind = '1'
	case kind == '.' || s.size() != Text:
		return
	}
	env, index := s.env, kind-'1'
	spec := s.inPoints([...]*node.Spec{&env.ThinMuSkip, &env.MedMuSkip, &env.ThickMuSkip}[index])
	latest := &env.spaces[s.size()][index]
	if *latest == nil || (*latest).Spec != spec {
		*latest = &node.Glue{Spec: spec, Param: node.ThinMuSkip + node.Skip(index)}
	}
	s.emit(*latest)
}

// mu converts a length in math units, of which a quad has 18.
func (s setter) mu(length scaled.Length) scaled.Length {
	unit := s.symbol(node.Quad) / 18
	whole, fraction := unit>>16, unit&(scaled.Pt-1)
	part, _ := scaled.Ratio(length, int32(fraction), int32(scaled.Pt))
	if total := scaled.Sum(whole)*scaled.Sum(length) + part; whole == 0 || total == scaled.Sum(total.Scaled()) {
		return scaled.Length(total)
	}
	return 0 // as in TeX, which ignores the overflow
}

func (s setter) inPoints(glue *node.Spec) node.Spec {
	spec := node.Spec{Width: s.mu(glue.Width), Stretch: glue.Stretch, Shrink: glue.Shrink, StretchOrder: glue.StretchOrder, ShrinkOrder: glue.ShrinkOrder}
	if spec.Written = true; spec.StretchOrder == scaled.Finite {
		spec.Stretch = s.mu(spec.Stretch)
	}
	if spec.ShrinkOrder == scaled.Finite {
		spec.Shrink = s.mu(spec.Shrink)
	}
	return spec
}

func (s setter) glue(glue *node.Glue) *node.Glue {
	if !glue.Mu {
		return glue
	}
	return &node.Glue{Spec: s.inPoints(&glue.Spec)}
}

func (s setter) kern(kern *node.Kern) *node.Kern {
	if kern.Kind != node.MuKern {
		return kern
	}
	return &node.Kern{Width: s.mu(kern.Width), Kind: node.ExplicitKern}
}
