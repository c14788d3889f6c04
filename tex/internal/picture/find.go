package picture

import (
	"github.com/hintread/hintread/internal/pdf"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pdfnode"
)

// A finder tells drawings from other boxes. It remembers those that hold boxes.
type finder map[*node.Box]summary

// A summary tells what a stretch of a list does to the graphics state.
type summary struct {
	depth, lowest int  // of saved states: at the end, and the least on the way
	acts          bool // it has operators outside the balanced boxes within it
	draws         bool // somewhere within, it paints, clips, transforms or shows a figure
	visible       bool
	lines         bool // somewhere within, it has lines of a paragraph
}

func (s *summary) add(next summary) {
	s.lowest, s.depth = min(s.lowest, s.depth+next.lowest), s.depth+next.depth
	s.acts, s.draws, s.visible = s.acts || next.acts, s.draws || next.draws, s.visible || next.visible
	s.lines = s.lines || next.lines
}

func (s summary) balanced() bool  { return s.depth == 0 && s.lowest == 0 }
func (s summary) isDrawing() bool { return s.acts && s.draws && s.balanced() }

func (f finder) summarize(n node.Node) summary {
	switch n := n.(type) {
	case *node.Char, *node.Ligature:
		return summary{visible: true}
	case *node.Rule:
		return summary{visible: n.Width != 0 && (n.Height != 0 || n.Depth != 0)}
	case *node.Object:
		return summary{visible: true, draws: isFigure(n)}
	case *node.Glue:
		return summary{visible: n.Fill != nil}
	case *node.Box:
		s := f.contents(n)
		s.acts, s.lines = s.acts && !s.balanced(), s.lines || isLine(n)
		return s
	case *pdfnode.Save:
		return summary{depth: 1, acts: true}
	case *pdfnode.Restore:
		return summary{depth: -1, lowest: -1, acts: true}
	case *pdfnode.SetMatrix:
		return summary{acts: true, draws: true}
	case *pdfnode.Literal:
		return summarizeOperators(n.Text.String)
	}
	return summary{}
}

func (f finder) contents(box *node.Box) summary {
	s, known := f[box]
	if !known {
		for _, n := range box.List {
			s.add(f.summarize(n))
		}
		if box.Nesting > 1 || s.acts {
			f[box] = s
		}
	}
	return s
}

func isFigure(object *node.Object) bool {
	switch object.Content.(type) {
	case *pdfnode.Image, *pdfnode.Form:
		return true
	}
	return false
}

func isLine(box *node.Box) bool {
	switch box.Origin.Role.(type) {
	case *node.Line, *node.Display:
		return true
	}
	return false
}

func summarizeOperators(text string) (s summary) {
	for operator := range pdf.Operations([]byte(text)) {
		switch operator {
		case "q":
			s.add(summary{depth: 1, acts: true})
		case "Q":
			s.add(summary{depth: -1, lowest: -1, acts: true})
		case "cm", "W", "W*":
			s.acts, s.draws = true, true
		case "S", "s", "f", "F", "f*", "B", "B*", "b", "b*", "sh", "Do", "BI":
			s.acts, s.draws, s.visible = true, true, true
		case "m", "re":
			s.acts = true
		}
	}
	return s
}

// IsDrawing reports whether a box is to be flattened. Ask from the outside in: macros scale or
// rotate within a box of no width, and give the true size to one around it, which is the drawing.
// So is a canvas, with all that is put on it.
func (f finder) IsDrawing(box *node.Box) bool {
	for inside := false; ; inside = true {
		if s := f.contents(box); s.isDrawing() || !s.draws || box.Origin.Role != nil {
			return s.isDrawing()
		}
		if f.isCanvas(box) {
			return true
		}
		only := f.only(box)
		if object, isObject := only.(*node.Object); isObject {
			return sameWidth(object.Width, box.Width) || inside && box.Width <= 0
		}
		inner, isBox := only.(*node.Box)
		if !isBox || inner.Width > 0 && !(inside && box.Width <= 0) && !sameWidth(inner.Width, box.Width) || box.Vertical && inner.Origin.Role != nil {
			return false
		}
		box = inner
	}
}

// sameWidth allows for the rounding of graphicx, which computes in big points.
func sameWidth(a, b scaled.Length) bool { return scaled.Abs(a-b) < scaled.Pt/10 }

// isCanvas reports whether all that there is to see in a box has been put at some place without
// taking room, as in LaTeX's picture environment.
func (f finder) isCanvas(box *node.Box) bool {
	stretched := false // what follows is placed by the width, as in a line with a logo at each end
	for _, n := range box.List {
		if glue, isGlue := n.(*node.Glue); isGlue && glue.Stretch != 0 {
			stretched = true
		} else if f.summarize(n).visible && (stretched || node.Width(n) != 0) {
			return false
		}
	}
	return !box.Vertical && box.Width > 0 && box.Height+box.Depth > 0 && f.contents(box).balanced()
}

// only returns the node that holds all that there is to see in a box, or nil.
func (f finder) only(box *node.Box) (only node.Node) {
	for _, n := range box.List {
		if s := f.summarize(n); s.visible || s.draws {
			if only != nil {
				return nil
			}
			only = n
		}
	}
	return only
}

// maxRunWidth bounds the text that [finder.Group] keeps from breaking.
const maxRunWidth = 200 * scaled.Pt

// Group puts each drawing that stands bare in a horizontal list into a box. It returns the list
// itself if there is none.
func (f finder) Group(list node.List) node.List {
	var grouped node.List
	copied := 0
	for start := 0; start < len(list); start++ {
		if _, isChar := list[start].(*node.Char); isChar || !f.summarize(list[start]).acts {
			continue
		}
		run, s := f.run(list[start:])
		if box := node.HBox(run); s.isDrawing() && box.Width <= maxRunWidth {
			grouped = append(append(grouped, list[copied:start]...), box)
			copied = start + len(run)
		}
		start += len(run) - 1
	}
	if grouped == nil {
		return list
	}
	return append(grouped, list[copied:]...)
}

// run returns the start of a list, up to where the operators pause in balance.
func (f finder) run(list node.List) (node.List, summary) {
	s, length := f.summarize(list[0]), 1
	for ; length < len(list) && s.lowest == 0; length++ {
		next := f.summarize(list[length])
		if _, isLiteral := list[length].(*pdfnode.Literal); s.depth == 0 && (!isLiteral || next.lowest < 0) {
			break
		}
		s.add(next)
	}
	return list[:length:length], s
}
