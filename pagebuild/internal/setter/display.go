package setter

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak"
	"github.com/hintread/hintread/linebreak/box"
)

// setLoneDisplay sets a display outside a paragraph as in one of the text's width.
func setLoneDisplay(s *Setter, list *vlist, n *hint.Node) {
	p := paragraph{s: s, list: *list, style: s.style(hint.List{}), pos: n.Pos}
	p.breaking.Width = s.area.HSize
	p.display(n, nil)
	*list = p.list
	list.pending = nil
}

// display appends a formula with its number, and the penalties and glue around them.
func (p *paragraph) display(n *hint.Node, lineBefore *box.Item) {
	s, own := p.s, p.s.style(n.Display.Params)
	d := p.formula(&n.Display, own, lineBefore)
	if s.err != nil {
		return
	}
	placed := d.Place()
	above, below := hint.AboveDisplaySkip, hint.BelowDisplaySkip
	if placed.ShortSkips {
		above, below = hint.AboveDisplayShortSkip, hint.BelowDisplayShortSkip
	}
	numberAbove, numberBelow := placed.NumberLine != nil && d.NumberLeft, placed.NumberLine != nil && !d.NumberLeft

	p.append(box.NewPenalty(own.Int[hint.PreDisplayPenalty]))
	if numberAbove {
		p.appendDisplayed(placed.NumberLine, n, own)
		p.append(box.NewPenalty(box.NoBreak))
	} else {
		p.append(s.area.Glue(own.Glue[above]))
	}
	p.appendDisplayed(&placed.Line, n, own)
	if numberBelow {
		p.append(box.NewPenalty(box.NoBreak))
		p.appendDisplayed(placed.NumberLine, n, own)
	}
	p.migrate(d.Formula)
	p.append(box.NewPenalty(own.Int[hint.PostDisplayPenalty]))
	if !numberBelow {
		p.append(s.area.Glue(own.Glue[below]))
	}
	p.list.pending = &p.style.baseline
	p.breaking.PrevLines += 3
	p.pos = n.End
}

// formula sets the lists of a display, and finds the room that it has.
func (p *paragraph) formula(node *hint.Display, own *style, lineBefore *box.Item) linebreak.Display {
	d := linebreak.Display{
		Formula: p.s.hlist(node.Formula, inBox), NumberLeft: node.NumberLeft,
		Gap: own.Dimen[hint.MathQuad], TextEnd: -hint.MaxDimen,
	}
	d.Indent, d.Width = p.breaking.Shape(p.breaking.PrevLines + 2)
	if !node.Number.Empty() {
		d.Number = new(p.s.single(node.Number, true))
	}
	if lineBefore != nil {
		quad := own.Dimen[hint.Quad]
		if quad == p.s.doc.Defs.Dimens[hint.Quad] {
			quad = p.style.Dimen[hint.Quad]
		}
		d.TextEnd = linebreak.TextEnd(lineBefore, quad)
	}
	return d
}

func (p *paragraph) appendDisplayed(line *box.Item, n *hint.Node, own *style) {
	if p.ink.On() && line.Kind == box.HBox {
		line.Contents.List = slices.Insert(slices.Clip(line.Contents.List), 0, p.ink.Start())
	}
	line.Pos = n.Pos
	line.SetEnd(n.End)
	p.list.pending = &own.baseline
	p.s.appendBox(&p.list, line)
}
