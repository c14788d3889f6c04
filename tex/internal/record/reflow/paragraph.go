package reflow

import (
	"cmp"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// A passage is a stretch of a vertical list that came from one paragraph, one display, or both.
type passage struct {
	paragraph   *node.Paragraph
	display     *node.Display
	first, last *node.Box
	lastLine    *node.Box
	pages       []*PageStart
	asides      []*Aside

	rest node.List // of the vertical list
}

// skip passes over the next node, and keeps what was put there after the printing.
func (p *passage) skip() {
	switch n := p.rest[0].(type) {
	case *Aside:
		p.asides = append(p.asides, n)
	case *PageStart:
		p.pages = append(p.pages, n)
	}
	p.rest = p.rest[1:]
}

// takeLines passes over the lines of the paragraph, and reports whether all are there as they were made.
func (p *passage) takeLines() bool {
	adjusted := slices.ContainsFunc(p.paragraph.List, isAdjust)
	for index := 0; index < p.paragraph.Lines; p.skip() {
		if len(p.rest) == 0 {
			return false
		}
		b, isBox := p.rest[0].(*node.Box)
		if !isBox {
			continue
		}
		switch line := lineOf(b); {
		case line != nil && line.Paragraph == p.paragraph && line.Index == index && !b.Origin.Resized:
			p.last, p.lastLine, index = b, b, index+1
		case len(b.List) > 0 && (!adjusted || line != nil && line.Paragraph == p.paragraph):
			return false
		}
	}
	p.skipMigrants(p.paragraph.List)
	return true
}

func isAdjust(n node.Node) bool {
	_, is := n.(*node.Adjust)
	return is
}

// skipMigrants passes over what moved out of the last line or the formula.
func (p *passage) skipMigrants(from node.List) {
	var migrants node.List
	for _, n := range from {
		switch n := n.(type) {
		case *node.Insert, *node.Mark:
			migrants = append(migrants, n)
		case *node.Adjust:
			migrants = append(migrants, n.List...)
		}
	}
	for len(p.rest) > 0 {
		switch p.rest[0].(type) {
		case *Aside, *PageStart, *Area:
		default:
			i := slices.Index(migrants, p.rest[0])
			if i < 0 {
				return
			}
			migrants = slices.Delete(migrants, i, i+1)
		}
		p.skip()
	}
}

// takeDisplay passes over a display with its spaces, penalties and number, if one is next.
func (p *passage) takeDisplay() {
	ahead := *p
	for ahead.display == nil {
		if len(ahead.rest) == 0 {
			return
		}
		if b, isBox := ahead.rest[0].(*node.Box); isBox {
			switch role := b.Origin.Role.(type) {
			case *node.Display:
				ahead.display, ahead.last = role, b
			case *node.DisplayNumber:
			default:
				return
			}
		}
		ahead.skip()
	}
	*p = ahead
	for p.skipMigrants(p.display.Formula); len(p.rest) > 0; p.skipMigrants(p.display.Formula) {
		switch n := p.rest[0].(type) {
		case *node.Penalty:
		case *node.Glue:
			if n.Param == node.BelowDisplaySkip || n.Param == node.BelowDisplayShortSkip {
				p.skip()
				return
			}
			if n.Interline == nil || !isNumber(p.rest[1:]) {
				return
			}
		default:
			if !isNumber(p.rest) {
				return
			}
			p.last = n.(*node.Box)
		}
		p.skip()
	}
}

func isNumber(list node.List) (is bool) {
	if len(list) > 0 {
		if b, isBox := list[0].(*node.Box); isBox {
			_, is = b.Origin.Role.(*node.DisplayNumber)
		}
	}
	return is
}

// paragraph sets the paragraph whose first line starts a list. It returns how
// many nodes it took, which is none if the lines must be set one by one.
func (v *column) paragraph(list node.List, line *node.Line, r room) (taken int) {
	p := passage{paragraph: line.Paragraph, first: list[0].(*node.Box), rest: list}
	if line.Index > 0 || !r.around.IsZero() || p.paragraph.Hsize.Print > widestText || !p.takeLines() {
		return 0
	}
	if p.paragraph.Lines == 1 && p.first.Nesting > 1 && r.breakable {
		if v.open(p.first, v.survey.box(p.first), v.textRoom(p.paragraph.Hsize, r)) {
			return 1
		}
	}
	if p.paragraph.BeforeDisplay {
		p.takeDisplay()
	}
	v.setPassage(&p, r)
	return len(list) - len(p.rest)
}

// loneDisplay sets a display that no text comes before.
func (v *column) loneDisplay(list node.List, display *node.Display, r room) (taken int) {
	v.interline = nil
	for len(v.out) > v.inked && isAboveDisplay(v.out.Last(), display) {
		v.out = v.out[:len(v.out)-1]
	}
	hsize := r.print
	if !r.fills(display.Indent.Print+display.Width.Print) && r.main {
		hsize = display.Indent.Plus(display.Width)
	}
	p := passage{first: list[0].(*node.Box), rest: list, paragraph: &node.Paragraph{
		ParagraphParams: node.ParagraphParams{Hsize: hsize, Shape: []node.ShapeLine{{Indent: display.Indent, Width: display.Width}}},
	}}
	p.takeDisplay()
	v.setPassage(&p, r)
	return len(list) - len(p.rest)
}

func isAboveDisplay(n node.Node, d *node.Display) bool {
	switch n := n.(type) {
	case *node.Penalty:
		return n.Value == d.PrePenalty || n.Value == scaled.NoBreak
	case *book.Glue:
		return n.Space == book.SpaceOf(&d.Above) || n.Space == book.SpaceOf(&d.AboveShort)
	}
	return false
}

// textRoom returns the room of a paragraph. One in the main vertical list has all of the page, whatever its column had.
func (v *column) textRoom(hsize node.Dimen, r room) room {
	width := r.width
	if !r.main && hsize.Print != r.print.Print {
		width = r.fit(hsize)
	}
	return r.opened(hsize, book.Length{}, width)
}

func (v *column) setPassage(p *passage, outer room) {
	source, r := p.paragraph, v.textRoom(p.paragraph.Hsize, outer)
	if v.splits.between() {
		v.interline = nil
		return
	}
	text := source.List
	if r.breakable && v.survey.hasBoxes(p) {
		text = v.liftOverlays(p, outer)
	}
	par := &book.Par{Params: v.lenient(&source.ParagraphParams, source.Lines, r), Interline: source.Interline, BeforeDisplay: source.BeforeDisplay, Source: source.Source}
	inner := setMargins(par, &source.ParagraphParams, v.survey.overhang(text), r)
	if source.Lines == 1 && v.adapt {
		v.centreLonePicture(par, text, inner)
	}
	if v.adapt {
		text = v.loosen(par, text, p, inner)
	}
	floor := v.marks.enter()
	converted := v.text(text, source.Lines == 1, inner, func(a *node.Adjust) node.Node { return v.adjust(a, p, outer) })
	var tail node.List
	var wide *book.Display
	if p.display != nil {
		if display := v.display(p.display, text, inner); v.adapt && isBreakable(p.display) {
			wide, p.last = display, p.lastLine
		} else {
			tail = node.List{display}
		}
	}
	if source.Lines > 0 {
		v.hyphens.lastRules = &source.ParagraphParams
	}
	par.Text = v.hyphens.later(converted, v.hyphens.lastRules, v.marks.leave(tail, floor))

	ink := p.display != nil || v.survey.hasInk(text)
	for _, start := range p.pages {
		v.out = append(v.out, v.marks.pageStart(start))
	}
	if ink && outer.main {
		if label := v.headings.label(converted, source.Lines); label != nil {
			v.out = append(v.out, label)
		}
	}
	if p.last != nil {
		v.solid(par, p.first.Height, p.last.Depth, ink)
	}
	if ink && source.InterlinePenalty >= scaled.NoBreak {
		v.afterTitle = v.inked
	}
	if wide != nil {
		v.wideDisplay(wide, par)
	}
	slices.SortStableFunc(p.asides, func(a, b *Aside) int { return cmp.Compare(a.Serial, b.Serial) })
	for _, a := range p.asides {
		v.aside(a, outer)
	}
}

// hasBoxes reports whether a paragraph may hold boxes within boxes.
func (s *survey) hasBoxes(p *passage) bool {
	return p.paragraph.Lines > 1 || p.first.Nesting > 2
}

func (s *survey) hasInk(list node.List) bool {
	return slices.ContainsFunc(list, func(n node.Node) bool { return s.node(n).ink || isAdjust(n) })
}

// liftOverlays returns a paragraph's list without the boxes that lie beside
// it. One that comes before all text is set now, and the others follow the paragraph.
func (v *column) liftOverlays(p *passage, r room) node.List {
	text, copied := p.paragraph.List, false
	for i, n := range text {
		b, isBox := n.(*node.Box)
		if !isBox || b.Nesting < 2 || b.Width >= pt {
			continue
		}
		a := v.survey.overlaid(b)
		if a == nil {
			continue
		}
		if !copied {
			text, copied = slices.Clone(text), true
		}
		if text[i] = new(node.Box); v.survey.hasInk(text[:i]) {
			p.asides = append(p.asides, a)
		} else {
			v.aside(a, r)
		}
	}
	return text
}

// adjust converts vertical material in a paragraph.
func (v *column) adjust(a *node.Adjust, p *passage, r room) node.Node {
	r.top, r.main = false, false
	inner := column{Converter: v.Converter, asides: &p.asides}
	inner.list(a.List, r)
	if signals := slices.ContainsFunc(a.List, isForced); inner.inked == 0 && (signals || len(p.asides) > 0) {
		return &book.Group{List: placesIn(nil, &book.Group{List: inner.out})}
	}
	return &node.Adjust{List: inner.out}
}

func isForced(n node.Node) bool {
	p, isPenalty := n.(*node.Penalty)
	return isPenalty && p.Value <= scaled.ForcedBreak
}

// unforced takes the signal out of a penalty between lines, where macros such as lineno's put one.
func unforced(penalty int32) int32 {
	if penalty <= scaled.ForcedBreak {
		return 0
	}
	return penalty
}

// lenient returns the parameters for breaking a paragraph at any width.
func (c *Converter) lenient(printed *node.ParagraphParams, lines int, r room) node.ParagraphParams {
	// With these a line may lack 120 pt, so only a word longer than the line sticks out.
	const tolerance, emergencyStretch, longest = 3000, 40 * pt, 6
	p := *printed
	p.InterlinePenalty, p.ClubPenalty, p.WidowPenalty = unforced(p.InterlinePenalty), unforced(p.ClubPenalty), unforced(p.WidowPenalty)
	if r.keep > 0 {
		p.InterlinePenalty = max(p.InterlinePenalty, r.keep)
	}
	if c.adapt {
		p.Tolerance, p.EmergencyStretch, p.Looseness = max(p.Tolerance, tolerance), max(p.EmergencyStretch, emergencyStretch), 0
		if lines > longest {
			p.InterlinePenalty = min(p.InterlinePenalty, withinBlock)
		}
	}
	return p
}

// centreLonePicture centres a line that boxes filled in print. They do not grow with a wide window.
func (c *Converter) centreLonePicture(par *book.Par, text node.List, r room) {
	var width scaled.Length
	for _, n := range text {
		switch t := c.survey.node(n); {
		case t.give == flows || t.follows && t.give == rigid || t.ink && node.Width(n) < leastPicture:
			return
		case t.ink:
			width += node.Width(n)
		}
	}
	if r.fills(width) && par.LeftSkip.StretchOrder == scaled.Finite && par.RightSkip.StretchOrder == scaled.Finite {
		par.LeftSkip.Stretch, par.LeftSkip.StretchOrder = pt, scaled.Fill
		par.RightSkip.Stretch, par.RightSkip.StretchOrder = pt, scaled.Fill
	}
}

func (c *Converter) display(d *node.Display, textBefore node.List, r room) *book.Display {
	params := *d
	params.PrePenalty, params.PostPenalty = unforced(d.PrePenalty), unforced(d.PostPenalty)
	display := &book.Display{Params: &params, Quad: d.Gap}
	for _, n := range slices.Backward(textBefore) {
		if char, isChar := n.(*node.Char); isChar && char.Font.Param(node.SpaceWidth) > 0 {
			display.Quad = char.Font.Param(node.Quad)
			break
		}
	}
	display.Formula = c.text(d.Formula, true, r, func(a *node.Adjust) node.Node {
		return &node.Adjust{List: c.vertical(a.List, r.inner(r.print, r.width))}
	})
	if d.Number != nil {
		display.Number = c.printed(d.Number)
	}
	return display
}
