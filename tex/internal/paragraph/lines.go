package paragraph

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/node"
)

// A cutter cuts a paragraph into lines at the chosen breaks.
type cutter struct {
	params *node.ParagraphParams
	open   *Directions

	leftSkip, rightSkip *node.Glue
	spent               *node.Disc // what is left of a discretionary at a break
	room                node.List  // the lines of a paragraph share one array
	lines               []Line
}

func (c *cutter) cut(p *node.Paragraph, list node.List, breaks []int, open *Directions) []Line {
	c.params, c.open, c.lines = &p.ParagraphParams, open, c.lines[:0]
	c.leftSkip, c.rightSkip = skipGlue(c.leftSkip, p.LeftSkip, node.LeftSkip), skipGlue(c.rightSkip, p.RightSkip, node.RightSkip)
	extraPerLine := 2
	if p.ProtrudeChars > 0 {
		extraPerLine += 2
	}
	c.room = make(node.List, 0, len(list)+extraPerLine*len(breaks))

	start := 0
	var post node.List
	for n, end := range breaks {
		kept := start
		for n > 0 && len(post) == 0 && kept < end && discardable(list[kept]) {
			kept++
		}
		c.pass(list[start:kept])
		breakNode := nodeAt(list, end)
		line := c.line(post, list[kept:end], breakNode)
		post, start = nil, end+1
		disc, hyphenated := breakNode.(*node.Disc)
		if hyphenated {
			post, start = disc.Post, start+len(replacedBy(list, end, disc))
		}
		place := Shape(c.params, p.PrevLines+int32(n)+1)
		c.lines = append(c.lines, Line{line, place.Indent, place.Width, penaltyAfter(c.params, n+1, len(breaks), hyphenated)})
	}
	return c.lines
}

// skipGlue returns the glue for a skip, which is mostly that of the paragraph before.
func skipGlue(before *node.Glue, skip node.Spec, param node.Skip) *node.Glue {
	if skip = skip.ShrinkingFinitely(); before != nil && before.Spec == skip {
		return before
	}
	return &node.Glue{Spec: skip, Param: param}
}

func (c *cutter) pass(nodes node.List) {
	if c.params.Directions {
		c.open.pass(nodes)
	}
}

// line puts a line together. The node at the break is nil at the end of the paragraph.
func (c *cutter) line(post, body node.List, breakNode node.Node) node.List {
	line := c.room
	if !c.leftSkip.IsZero() {
		line = append(line, c.leftSkip)
	}
	first := len(line)
	if c.params.Directions {
		line = c.open.reopen(line)
	}
	line = append(append(line, post...), body...)
	c.pass(body)
	line = c.end(line, first, breakNode)
	if c.params.Directions {
		line = c.open.close(line)
	}
	line = append(line, c.rightSkip)
	if c.params.ProtrudeChars > 0 {
		if amount := leftProtrusion(line[first:], false); amount != 0 {
			line = slices.Insert(line, first, node.Node(&node.MarginKern{Width: -amount}))
		}
	}
	c.room = line[len(line):]
	return slices.Clip(line)
}

// end appends what remains of the node at the break, and lets the last
// character protrude. The line's own nodes start at first.
func (c *cutter) end(line node.List, first int, breakNode node.Node) node.List {
	textEnd := len(line)
	switch n := breakNode.(type) {
	case nil:
		textEnd = max(first, textEnd-1) // before \parfillskip
	case *node.Disc:
		if c.spent == nil {
			c.spent = new(node.Disc)
		}
		if line = append(append(line, c.spent), n.Pre...); len(n.Pre) > 0 {
			textEnd = len(line)
		}
	case *node.Kern:
		line = append(line, &node.Kern{Kind: n.Kind})
	case *node.Math:
		line = append(line, &node.Math{Kind: n.Kind})
		c.pass(line[textEnd:])
	case *node.Penalty:
		line = append(line, n)
	}
	if c.params.ProtrudeChars > 0 {
		if amount, _ := rightProtrusion(line[first:textEnd], breakNode); amount != 0 {
			line = slices.Insert(line, textEnd, node.Node(&node.MarginKern{Width: -amount, Right: true}))
		}
	}
	return line
}

// penaltyAfter returns the penalty between a line, counted from 1, and the next.
func penaltyAfter(p *node.ParagraphParams, line, lines int, hyphenated bool) int32 {
	if line == lines {
		return 0
	}
	penalty := p.InterlinePenalty
	if len(p.InterlinePenalties) > 0 {
		penalty = nth(p.InterlinePenalties, int(p.PrevLines)+line)
	}
	penalty += nearEdge(p.ClubPenalties, p.ClubPenalty, line) + nearEdge(p.WidowPenalties, p.WidowPenalty, lines-line)
	if hyphenated {
		penalty += p.BrokenPenalty
	}
	return penalty
}

// nearEdge returns the penalty for leaving some lines alone at an end of the paragraph.
func nearEdge(byCount []int32, single int32, lines int) int32 {
	switch {
	case len(byCount) > 0:
		return nth(byCount, lines)
	case lines == 1:
		return single
	}
	return 0
}

// nth counts from 1, and repeats the last value.
func nth(values []int32, n int) int32 { return values[max(1, min(n, len(values)))-1] }
