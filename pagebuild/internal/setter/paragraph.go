package setter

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
	s        *Setter
	list     vlist
	style    *style
	breaking linebreak.Params
	pos      hint.Pos // where the next line starts
	ink      Ink      // at the start of the next line
}

func setParagraph(s *Setter, list *vlist, node *hint.Node) {
	p := paragraph{s: s, list: *list, style: s.style(node.Par.Params), pos: node.Pos}
	p.breaking = p.style.breaking
	p.breaking.Width = s.area.Length(node.Par.Width)

	var n hint.Node
	mark := len(s.horizontal)
	mode := inParagraph | p.expect(node.Par.List)
	c := s.enter(node.Par.List)
	for s.collectH(&c, &n, node.Par.List.Form, mode) {
		text := s.horizontal[mark:]
		for len(text) > 0 && text[0].DiscardableInLine() {
			text = text[1:]
		}
		lastLine := p.lines(text, n.Pos, true)
		s.horizontal = s.horizontal[:mark]
		p.display(&n, lastLine)
	}
	p.lines(s.horizontal[mark:], node.End, false)
	s.horizontal = s.horizontal[:mark]
	s.leave()
	if *list = p.list; p.breaking.PrevLines > 0 {
		list.pending = nil
	}
}

// expect makes room for the items of a very long paragraph, which would else be
// copied many times as they grow. Such a paragraph nearly always needs a hyphen
// somewhere, so its words are divided at once.
func (p *paragraph) expect(text hint.List) hlistMode {
	const veryLong = 256 << 10
	s, size, bytesPerItem := p.s, int(text.End-text.Start), 8
	if size < veryLong || s.walker.Depth() > 0 {
		return 0
	}
	if text.Form == hint.TextList {
		bytesPerItem = 1
	}
	if room := min(size/bytesPerItem, s.budget); room > cap(s.horizontal)-len(s.horizontal) {
		s.horizontal = append(hugepage.Make[box.Item](len(s.horizontal) + room)[:0], s.horizontal...)
	}
	return hyphenating
}

// lines breaks a run of text that ends at end. Before a display it returns the
// last line with its contents.
func (p *paragraph) lines(text []box.Item, end hint.Pos, beforeDisplay bool) (lastLine *box.Item) {
	s := p.s
	lines, text := p.breakText(text)
	widow := p.style.Int[hint.WidowPenalty]
	if beforeDisplay {
		widow = p.style.Int[hint.DisplayWidowPenalty]
	}
	postPos := p.pos
	for i := range lines {
		line, last := &lines[i], i == len(lines)-1
		lineEnd, prePos := end, end
		if !last {
			lineEnd, prePos = text[line.Break].Pos, discPos(text, line.Break)
		}
		it, migrates := measureLine(line)
		s.spend(len(line.Post)+len(line.Pre), p.pos)
		if !s.options.MeasureOnly || last && beforeDisplay {
			it.Contents = p.packLine(line, postPos, prePos)
		}
		it.Pos, p.pos, postPos = p.pos, lineEnd, prePos
		it.SetEnd(lineEnd)
		if i > 0 {
			p.list.pending = &p.style.baseline
		}
		s.appendBox(&p.list, &it)
		if migrates {
			p.migrate(line.Items)
		}
		if !last {
			p.penaltyAfter(line, i == 0, i == len(lines)-2, widow)
		} else if beforeDisplay {
			lastLine = new(it)
		}
	}
	p.breaking.PrevLines += int32(len(lines))
	return lastLine
}

// breakText returns the lines of a text, and the items that they point into.
func (p *paragraph) breakText(text []box.Item) ([]linebreak.Line, []box.Item) {
	s := p.s
	if s.err != nil {
		return nil, nil
	}
	lines, err := s.breaker.Break(text, &p.breaking)
	if err != nil {
		s.fail(hint.Limitf(p.pos, "%v", err))
	}
	if !s.spend(len(lines), p.pos) {
		return nil, nil
	}
	const itemsPerLine = 3 // with its glue and a penalty
	s.vertical = slices.Grow(s.vertical, itemsPerLine*len(lines))
	return lines, s.breaker.Items()
}

// discPos returns the position that the glyphs of a break at text[at] take:
// that of the text which they replace.
func discPos(text []box.Item, at int) hint.Pos {
	if text[at].Kind == box.Disc && text[at].Replace() > 0 && at+1 < len(text) {
		at++
	}
	return text[at].Pos
}

func (p *paragraph) penaltyAfter(line *linebreak.Line, first, lastButOne bool, widow int32) {
	penalty := int64(p.style.Int[hint.InterlinePenalty])
	if first {
		penalty += int64(p.style.Int[hint.ClubPenalty])
	}
	if lastButOne {
		penalty += int64(widow)
	}
	if line.Hyphenated {
		penalty += int64(p.style.Int[hint.BrokenPenalty])
	}
	if penalty != 0 {
		p.append(box.NewPenalty(int32(max(box.ForcedBreak, min(penalty, box.NoBreak)))))
	}
}

func (p *paragraph) append(it box.Item) { p.s.vertical = append(p.s.vertical, it) }

// measureLine returns a line's box without contents, and whether the line has
// material that moves out of it.
func measureLine(line *linebreak.Line) (it box.Item, migrates bool) {
	var e box.Extent
	var height, depth box.Sum
	kinds := uint32(0)
	for _, part := range [...][]box.Item{line.Post, line.Items, line.Pre} {
		for i := range part { // kinds are as good as random, so only rare cases branch
			item := &part[i]
			if kinds |= 1 << (item.Kind & 31); item.Contents != nil {
				e.AddH(item)
				continue
			}
			shift := box.Sum(item.Shift)
			height, depth = max(height, box.Sum(item.Height)-shift), max(depth, box.Sum(item.Depth)+shift)
		}
	}
	it = box.NewLine(kinds&(1<<box.Word) != 0)
	it.Width, it.Shift = line.Width, line.Indent
	it.Height, it.Depth = max(height, e.Height).Scaled(), max(depth, e.Depth).Scaled()
	return it, kinds&(1<<box.Insert|1<<box.Adjust) != 0
}

func (p *paragraph) packLine(line *linebreak.Line, postPos, prePos hint.Pos) *box.Contents {
	items := make([]box.Item, 0, len(line.Post)+len(line.Items)+len(line.Pre)+3)
	items = append(items, p.breaking.LeftSkip, p.ink.Start())
	items = appendAt(items, line.Post, postPos)
	items = append(items, line.Items...)
	items = appendAt(items, line.Pre, prePos)
	items = append(items, p.breaking.RightSkip)
	p.ink = p.ink.After(items)
	p.s.kept += len(items)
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

// migrate appends the inserts and adjustments of a line below it.
func (p *paragraph) migrate(line []box.Item) {
	for i := range line {
		switch it := &line[i]; it.Kind {
		case box.Insert:
			p.append(*it)
		case box.Adjust:
			p.s.vertical = append(p.s.vertical, it.Contents.List...)
		}
	}
}
