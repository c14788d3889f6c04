package pagebuild

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/hugepage"
	"github.com/hintread/hintread/linebreak"
	"github.com/hintread/hintread/linebreak/box"
)

// A paragraph is the state of a par node while its runs of text, and the
// displays between them, are set.
type paragraph struct {
	list     vlist
	params   *params
	breaking linebreak.Params
	pos      hint.Pos // where the next line starts
	carried  box.Item // the link or colour that is still on, or box.Nothing
}

func (s *setter) paragraph(list *vlist, node *hint.Node) {
	p := paragraph{list: *list, params: s.parameters(node.Par.Params), pos: node.Pos}
	p.breaking = p.params.breaking
	p.breaking.Width = s.length(node.Par.Width)

	var n hint.Node
	mark := len(s.horizontal)
	mode := inParagraph | s.expect(node.Par.List)
	c := s.enter(node.Par.List)
	for s.collectH(&c, &n, node.Par.List.Form, mode) {
		text := s.horizontal[mark:]
		for len(text) > 0 && text[0].DiscardableInLine() {
			text = text[1:]
		}
		lastLine := s.lines(&p, text, n.Pos, true)
		s.horizontal = s.horizontal[:mark]
		s.display(&p, &n, lastLine)
	}
	s.lines(&p, s.horizontal[mark:], node.End, false)
	s.horizontal = s.horizontal[:mark]
	s.leave()
	if *list = p.list; p.breaking.PrevLines > 0 {
		list.pending = nil
	}
}

// expect makes room for the items of a very long paragraph, which would else be
// copied many times as they grow. Such a paragraph nearly always needs a hyphen
// somewhere, so its words are divided at once.
func (s *setter) expect(text hint.List) hlistMode {
	const veryLong = 256 << 10
	size, bytesPerItem := int(text.End-text.Start), 8
	if text.Form == hint.TextList {
		bytesPerItem = 1
	}
	if size < veryLong || s.depth > 0 {
		return 0
	}
	if room := min(size/bytesPerItem, s.budget); room > cap(s.horizontal)-len(s.horizontal) {
		s.horizontal = append(hugepage.Make[box.Item](len(s.horizontal) + room)[:0], s.horizontal...)
	}
	return hyphenating
}

// lines breaks a run of text that ends at end. Before a display it returns the
// last line with its contents.
func (s *setter) lines(p *paragraph, text []box.Item, end hint.Pos, beforeDisplay bool) (lastLine *box.Item) {
	if s.err != nil {
		return nil
	}
	lines, err := s.breaker.Break(text, &p.breaking)
	if err != nil {
		s.fail(hint.Errorf(p.pos, "%v", err))
	}
	if !s.spend(len(lines), p.pos) {
		return nil
	}
	text = s.breaker.Items()
	const itemsPerLine = 3 // with its glue and a penalty
	s.vertical = slices.Grow(s.vertical, itemsPerLine*len(lines))
	widow := p.params.Int[hint.WidowPenalty]
	if beforeDisplay {
		widow = p.params.Int[hint.DisplayWidowPenalty]
	}
	postPos := p.pos
	for i := range lines {
		line, last := &lines[i], i == len(lines)-1
		lineEnd, prePos := end, end
		if !last {
			lineEnd, prePos = text[line.Break].Pos, discPos(text, line.Break)
		}
		it, migrates := s.measureLine(p, line)
		if s.keepLines || last && beforeDisplay {
			it.Contents = s.packLine(p, line, postPos, prePos)
		}
		it.Pos, p.pos, postPos = p.pos, lineEnd, prePos
		it.SetEnd(lineEnd)
		if i > 0 {
			p.list.pending = &p.params.baseline
		}
		s.appendBox(&p.list, &it)
		if migrates {
			s.migrate(line.Items)
		}
		if !last {
			s.penaltyAfterLine(p.params, line, i == 0, i == len(lines)-2, widow)
		} else if beforeDisplay {
			lastLine = new(it)
		}
	}
	p.breaking.PrevLines += int32(len(lines))
	return lastLine
}

// discPos returns the position that the glyphs of a break at text[at] take:
// that of the text which they replace.
func discPos(text []box.Item, at int) hint.Pos {
	if text[at].Kind == box.Disc && text[at].Replace() > 0 && at+1 < len(text) {
		at++
	}
	return text[at].Pos
}

func (s *setter) penaltyAfterLine(p *params, line *linebreak.Line, first, lastButOne bool, widow int32) {
	penalty := int64(p.Int[hint.InterlinePenalty])
	if first {
		penalty += int64(p.Int[hint.ClubPenalty])
	}
	if lastButOne {
		penalty += int64(widow)
	}
	if line.Hyphenated {
		penalty += int64(p.Int[hint.BrokenPenalty])
	}
	if penalty != 0 {
		s.vertical = append(s.vertical, box.NewPenalty(int32(max(box.ForcedBreak, min(penalty, box.NoBreak)))))
	}
}

// measureLine returns a line's box without contents, and whether the line has
// material that moves out of it.
func (s *setter) measureLine(p *paragraph, line *linebreak.Line) (it box.Item, migrates bool) {
	var height, depth hint.Scaled
	var others box.Extent
	hasText := false
	for _, part := range [...][]box.Item{line.Post, line.Items, line.Pre} {
		for i := range part {
			switch item := &part[i]; {
			case item.Kind == box.Word:
				height, depth, hasText = max(height, item.Height), max(depth, item.Depth), true
			case item.Kind == box.Insert || item.Kind == box.Adjust:
				migrates = true
			case item.Contents != nil && item.Kind != box.Disc || item.Solid():
				others.AddH(item)
			}
		}
	}
	s.spend(len(line.Post)+len(line.Pre), p.pos)
	it = box.NewLine(hasText)
	it.Width, it.Shift = line.Width, line.Indent
	it.Height, it.Depth = max(height, others.Height.Scaled()), max(depth, others.Depth.Scaled())
	return it, migrates
}

func (s *setter) packLine(p *paragraph, line *linebreak.Line, postPos, prePos hint.Pos) *box.Contents {
	items := make([]box.Item, 0, len(line.Post)+len(line.Items)+len(line.Pre)+3)
	items = append(items, p.breaking.LeftSkip, p.carried)
	items = appendAt(items, line.Post, postPos)
	items = append(items, line.Items...)
	items = appendAt(items, line.Pre, prePos)
	items = append(items, p.breaking.RightSkip)
	p.carry(items)
	s.kept += len(items)
	return box.HPack(items, box.To(line.Width)).Contents
}

// appendAt appends the list of a discretionary. Its glyphs take the position pos.
func appendAt(items, more []box.Item, pos hint.Pos) []box.Item {
	for _, it := range more {
		if it.Kind == box.Glyph {
			it.Pos = pos
		}
		items = append(items, it)
	}
	return items
}

// carry notes which link or colour is on at the end of a line.
func (p *paragraph) carry(line []box.Item) {
	for i := range line {
		switch it := &line[i]; {
		case it.StartsLink():
			p.carried = *it
		case it.Kind == box.Colour && p.carried.Kind == box.Link:
			p.carried.Colour = it.Colour
		case it.Kind != box.Link && it.Kind != box.Colour:
		case it.Colour == hint.ColourOff:
			p.carried = box.Item{}
		default:
			p.carried = box.Item{Kind: box.Colour, Colour: it.Colour}
		}
	}
}

// migrate appends the inserts and adjustments of a line below it.
func (s *setter) migrate(line []box.Item) {
	for i := range line {
		switch it := &line[i]; it.Kind {
		case box.Insert:
			s.vertical = append(s.vertical, *it)
		case box.Adjust:
			s.vertical = append(s.vertical, it.Contents.List...)
		}
	}
}

func (s *setter) display(p *paragraph, n *hint.Node, lineBefore *box.Item) {
	own := s.parameters(n.Display.Params)
	d := linebreak.Display{
		Formula: s.hlist(n.Display.Formula, inBox), NumberLeft: n.Display.NumberLeft,
		Gap: own.Dimen[hint.MathQuad], TextEnd: -hint.MaxDimen,
	}
	d.Indent, d.Width = p.breaking.Shape(p.breaking.PrevLines + 2)
	if !n.Display.Number.Empty() {
		d.Number = new(s.single(n.Display.Number, true))
	}
	if s.err != nil {
		return
	}
	if lineBefore != nil {
		quad := own.Dimen[hint.Quad]
		if quad == s.doc.Defs.Dimens[hint.Quad] {
			quad = p.params.Dimen[hint.Quad]
		}
		d.TextEnd = linebreak.TextEnd(lineBefore, quad)
	}
	placed := d.Place()
	above, below := hint.AboveDisplaySkip, hint.BelowDisplaySkip
	if placed.ShortSkips {
		above, below = hint.AboveDisplayShortSkip, hint.BelowDisplayShortSkip
	}
	appendLine := func(line *box.Item) {
		if p.carried.Kind != box.Nothing && line.Kind == box.HBox {
			line.Contents.List = slices.Insert(slices.Clip(line.Contents.List), 0, p.carried)
		}
		line.Pos = n.Pos
		line.SetEnd(n.End)
		p.list.pending = &own.baseline
		s.appendBox(&p.list, line)
	}
	numberAbove, numberBelow := placed.NumberLine != nil && d.NumberLeft, placed.NumberLine != nil && !d.NumberLeft

	s.vertical = append(s.vertical, box.NewPenalty(own.Int[hint.PreDisplayPenalty]))
	if numberAbove {
		appendLine(placed.NumberLine)
		s.vertical = append(s.vertical, box.NewPenalty(box.NoBreak))
	} else {
		s.vertical = append(s.vertical, s.glue(own.Glue[above]))
	}
	appendLine(&placed.Line)
	if numberBelow {
		s.vertical = append(s.vertical, box.NewPenalty(box.NoBreak))
		appendLine(placed.NumberLine)
	}
	s.migrate(d.Formula)
	s.vertical = append(s.vertical, box.NewPenalty(own.Int[hint.PostDisplayPenalty]))
	if !numberBelow {
		s.vertical = append(s.vertical, s.glue(own.Glue[below]))
	}
	p.list.pending = &p.params.baseline
	p.breaking.PrevLines += 3
	p.pos = n.End
}
