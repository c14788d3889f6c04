package typeset

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
)

// defaultRule is the thickness of a rule for which none is given: 0.4pt.
const defaultRule = 26214

// spacing appends glue, kerns, penalties and rules.
type spacing struct{ *Shop }

func installSpacing(shop *Shop) {
	s := spacing{shop}
	s.addSkips("skip", func() node.Spec { return s.Scan.Glue(false) })
	s.addFixedSkips("fil", node.Spec{Stretch: scaled.Pt, StretchOrder: scaled.Fil})
	s.addFixedSkips("fill", node.Spec{Stretch: scaled.Pt, StretchOrder: scaled.Fill})
	s.addFixedSkips("ss", node.Spec{Stretch: scaled.Pt, StretchOrder: scaled.Fil, Shrink: scaled.Pt, ShrinkOrder: scaled.Fil})
	s.addFixedSkips("filneg", node.Spec{Stretch: -scaled.Pt, StretchOrder: scaled.Fil})
	s.Command("kern", func(command.Command) {
		width := s.Scan.Dimen()
		s.Nest.Append(&node.Kern{Width: width.Print, Share: width.Share, Kind: node.ExplicitKern})
	})
	s.Command("penalty", func(command.Command) {
		if s.Nest.Append(&node.Penalty{Value: s.Scan.Int()}); s.Nest.IsMain() {
			s.Pages.Build()
		}
	})

	hrule := func() *node.Rule { return s.rule(node.Rule{Width: scaled.Running, Height: defaultRule}) }
	vrule := func() *node.Rule {
		return s.rule(node.Rule{Width: defaultRule, Height: scaled.Running, Depth: scaled.Running})
	}
	s.Primitives.Add(s.Modes.ForVertical(command.Primitive{Name: "hrule", Rule: hrule, Vertical: func(command.Command) {
		s.Nest.Append(hrule())
		s.Nest.PrevDepth = nest.IgnoreDepth
	}}))
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: "vrule", Rule: vrule, Do: func(command.Command) {
		s.Nest.Append(vrule())
		s.Nest.SpaceFactor = 1000
	}}))
}

func (s spacing) addSkips(name string, value func() node.Spec) {
	skip := func() *node.Glue { return &node.Glue{Spec: value()} }
	add := func(command.Command) { s.Nest.Append(skip()) }
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: "h" + name, Kind: command.HSkip, Skip: skip, Do: add}))
	s.Primitives.Add(s.Modes.ForVertical(command.Primitive{Name: "v" + name, Kind: command.VSkip, Skip: skip, Vertical: add}))
}

func (s spacing) addFixedSkips(name string, value node.Spec) {
	s.addSkips(name, func() node.Spec { return value })
}

// rule reads the sides in which a rule differs from the usual one.
func (s spacing) rule(r node.Rule) *node.Rule {
	for {
		switch {
		case s.Scan.Keyword("width"):
			width := s.Scan.Dimen()
			r.Width, r.WidthShare = width.Print, width.Share
		case s.Scan.Keyword("height"):
			height := s.Scan.Dimen()
			r.Height, r.HeightShare = height.Print, height.Share
		case s.Scan.Keyword("depth"):
			r.Depth = s.Scan.Length()
		default:
			return &r
		}
	}
}
