// Package pack makes the boxes of a run: it packs lists, notes each box's
// origin, and reports the boxes that come out too loose or too tight.
package pack

import (
	"fmt"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/place"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
)

// Limits on a box. Lists are shared, so a few commands could otherwise make one that takes years to ship out.
const (
	maxNesting = 5_000
	maxNodes   = 5_000_000
)

// A Packer makes boxes.
type Packer struct {
	*core.Core
	// InOutput tells that the output routine is running.
	InOutput bool
	// Serial is that of the last box.
	Serial int64

	badness   int32
	interline *node.Interline
}

// New returns a packer, and adds \badness.
func New(c *core.Core) *Packer {
	p := &Packer{Core: c, interline: &node.Interline{}}
	c.Keep(rewind.Value(p))
	c.Integer("badness", func() int32 { return p.badness })
	return p
}

// A Site tells what a box is part of, for the report. The zero Site is a box by itself.
type Site struct {
	Within    string // "paragraph" or "alignment"
	FirstLine int32
}

// Origin returns the origin of what is made now.
func (p *Packer) Origin() node.Origin {
	p.Serial++
	return node.Origin{Serial: p.Serial, Source: p.In.Source(), InOutput: p.InOutput}
}

func (p *Packer) adopt(box *node.Box, fit node.Fit) {
	if box.Nesting > maxNesting {
		p.Errors.Overflow("boxes within boxes", maxNesting)
	}
	if box.Nodes > maxNodes {
		p.Errors.Overflow("nodes in a box", maxNodes)
	}
	goal := box.Origin.Goal
	box.Origin, p.badness = p.Origin(), fit.Badness
	box.Origin.Goal, box.Plain = goal, fit.Plain
}

// ForgetBadness stands for boxes that were packed elsewhere, to their natural size.
func (p *Packer) ForgetBadness() { p.badness = 0 }

// Empty returns an empty horizontal box.
func (p *Packer) Empty(width node.Dimen) *node.Box {
	box := &node.Box{Width: width.Print, WidthShare: width.Share, Origin: p.Origin()}
	box.Origin.Goal = node.To(width)
	return box
}

// H packs a horizontal list.
func (p *Packer) H(list node.List, goal node.Goal, site Site) *node.Box {
	var problems place.Unbalanced
	var missingEnds node.List
	if p.State.Int(state.TeXXeTState) > 0 {
		list, missingEnds, problems = balanceDirections(list)
	}
	box, fit := node.HPack(list, goal)
	p.adopt(box, fit)
	fuzz := p.State.Length(state.Hfuzz)
	if rule := p.State.Length(state.OverfullRule); fit.Overrun > max(fuzz, 0) && rule > 0 && site.Within != "alignment" {
		box.List = append(slices.Clip(list), &node.Rule{Width: rule, Height: scaled.Running, Depth: scaled.Running})
	}
	if complaint := complaint(fit, "hbox", "wide", p.State.Int(state.HBadness), fuzz); complaint != "" {
		p.report(complaint, box, site)
	}
	if problems != (place.Unbalanced{}) {
		box.List = slices.Concat(box.List, missingEnds)
		p.report(DirectionProblem(problems), box, site)
	}
	return box
}

// V packs a vertical list.
func (p *Packer) V(list node.List, goal node.Goal, maxDepth scaled.Length, site Site) *node.Box {
	box, fit := node.VPack(list, goal, maxDepth)
	p.adopt(box, fit)
	if complaint := complaint(fit, "vbox", "high", p.State.Int(state.VBadness), p.State.Length(state.Vfuzz)); complaint != "" {
		p.report(complaint, box, site)
	}
	return box
}

// Page is [Packer.V] without a report.
func (p *Packer) Page(list node.List, height, maxDepth scaled.Length) *node.Box {
	box, fit := node.VPack(list, node.To(node.Fixed(height)), maxDepth)
	p.adopt(box, fit)
	return box
}

// NaturalV packs a vertical list to its natural height.
func (p *Packer) NaturalV(list node.List) *node.Box {
	return p.V(list, node.Goal{}, scaled.Max, Site{})
}

// NaturalH packs a horizontal list to its natural width.
func (p *Packer) NaturalH(list node.List) *node.Box { return p.H(list, node.Goal{}, Site{}) }

func complaint(fit node.Fit, kind, tooMuch string, tolerated int32, fuzz scaled.Length) string {
	verdict := "Loose"
	switch {
	case fit.Overrun > 0 && (fit.Overrun > fuzz || tolerated < 100):
		return fmt.Sprintf(`Overfull \%s (%spt too %s`, kind, scaled.Format(fit.Overrun), tooMuch)
	case !fit.Rated || fit.Overrun > 0 || fit.Badness <= tolerated:
		return ""
	case fit.Excess < 0:
		verdict = "Tight"
	case fit.Badness > 100:
		verdict = "Underfull"
	}
	return fmt.Sprintf(`%s \%s (badness %d`, verdict, kind, fit.Badness)
}

func (p *Packer) report(complaint string, box *node.Box, site Site) {
	p.Out.EndLine()
	p.Out.FreshLine(complaint)
	switch {
	case p.InOutput:
		p.Out.Print(`) has occurred while \output is active`)
	case site.FirstLine != 0:
		p.Out.Printf(") in %s at lines %d--%d", site.Within, site.FirstLine, p.In.Line())
	default:
		p.Out.Printf(") detected at line %d", p.In.Line())
	}
	if !box.Vertical || !p.InOutput {
		p.Out.EndLine()
	}
	if !box.Vertical {
		p.Out.Print((&show.Short{Text: p.Show.Text, Current: p.Fonts.All[0]}).List(box.List))
		p.Out.EndLine()
	}
	p.Out.Paragraph(func() { p.Show.Box(box) })
}

// Interline returns the parameters that now decide on the glue between lines.
func (p *Packer) Interline() *node.Interline {
	now := node.Interline{
		BaselineSkip: p.State.Skip(node.BaselineSkip), LineSkip: p.State.Skip(node.LineSkip), Limit: p.State.Length(state.LineSkipLimit),
	}
	if now != *p.interline {
		p.interline = new(now)
	}
	return p.interline
}

// Stack appends a box to the current vertical list, with the glue that keeps
// the baselines apart, and with what migrates out of it. The node is the box or an unset row.
func (p *Packer) Stack(n node.Node, box *node.Box, migrants command.Migrants) {
	list := p.Nest.Level
	list.Append(migrants.Before...)
	if list.PrevDepth > nest.IgnoreDepth {
		rules := p.Interline()
		glue := &node.Glue{Spec: rules.BaselineSkip, Param: node.BaselineSkip, Interline: rules}
		if glue.Width, glue.Written = glue.Width-list.PrevDepth-box.Height, true; glue.Width < rules.Limit {
			glue.Spec, glue.Param = rules.LineSkip, node.LineSkip
		}
		list.Append(glue)
	}
	list.Append(n)
	list.Append(migrants.After...)
	list.PrevDepth = box.Depth
}

// Deleted reports a box that an error has cost.
func (p *Packer) Deleted(box *node.Box) {
	p.Out.Paragraph(func() {
		p.Out.FreshLine("The following box has been deleted:")
		p.Show.Box(box)
	})
}
