package pagebuild

import (
	"slices"
	"sort"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A Composition is a page as one box: its template filled with its streams.
// Words and finished boxes in it are still closed; see [Composition.Open]. It
// is valid until its layout is used again.
type Composition struct {
	Box  box.Item
	X, Y hint.Scaled // of the box's top left corner on the page

	layout  *Layout
	frame   *frame
	streams map[uint8][]box.Item
	tops    []span // the top-level nodes that have material on the page
	budget  int
	node    hint.Node // scratch
}

// Compose returns the boxes of a page.
func (l *Layout) Compose(page Page) (*Composition, error) {
	if err := l.ready(); err != nil {
		return nil, err
	}
	c := &Composition{layout: l, budget: hint.MaxPageItems}
	if err := c.collect(page); err != nil {
		return nil, err
	}
	if err := c.addMarks(page); err != nil {
		return nil, err
	}
	c.divideStreams()
	slices.SortFunc(c.tops, func(a, b span) int { return int(int64(a.start) - int64(b.start)) })

	f, s := c.frame, l.galley.setter
	list := c.streams[0]
	if f.number > 0 && f.err == nil {
		s.begin(f.area)
		s.slot = c.take
		list = s.vlist(f.def.List)
		s.slot = nil
		if err := l.tolerate(s.err); err != nil {
			return nil, err
		}
	}
	c.Box = box.VPack(list, box.To(f.area.vsize), f.maxDepth)
	c.X, c.Y = (l.size.Width-f.area.hsize)/2, (l.size.Height-f.area.vsize)/2
	if f.holdsMargins {
		c.Box = box.VPack(list, box.To(l.size.Height), f.maxDepth)
		c.X, c.Y = max(0, (l.size.Width-c.Box.Width)/2), 0
	}
	return c, nil
}

// collect gathers the page's text and inserts by stream.
func (c *Composition) collect(page Page) error {
	g := &c.layout.galley
	c.frame = c.layout.templates.byNumber[page.template].frame()
	c.streams = map[uint8][]box.Item{}
	var text []box.Item
	hasBox := false
	add := func(it *box.Item) {
		if it.Solid() && !hasBox {
			text, hasBox = append(text, box.Above(c.frame.topSkip, it.Height)), true
		}
		if hasBox || !it.Discardable() {
			text = append(text, *it)
		}
	}
	inText := map[address]part{}
	for _, p := range page.pieces {
		s, err := g.spot(p.at)
		if err != nil {
			return err
		}
		c.tops = append(c.tops, s.block.span)
		shown := part{s.item(), int(p.from), int(p.to)}
		switch {
		case p.stream != 0:
			for _, it := range shown.items() {
				c.streams[p.stream] = append(c.streams[p.stream], *it)
			}
		case p.at.compare(page.start.at) < 0:
			add(new(shown.asBox()))
		default:
			inText[p.at] = shown
		}
	}

	s, err := g.spot(page.start.at)
	for ; err == nil && s.address().compare(page.end.at) < 0; s, err = g.following(s) {
		if n := len(c.tops); n == 0 || c.tops[n-1] != s.block.span {
			c.tops = append(c.tops, s.block.span)
		}
		if figure, stands := inText[s.address()]; stands {
			add(new(figure.spaceAbove()))
			add(new(figure.asBox()))
		} else {
			add(s.item())
		}
	}
	if err != nil {
		return err
	}
	// Fill sends footnotes to the bottom, but columns belong at the top.
	inColumns := func(p piece) bool { return p.stream != 0 && c.frame.streams[p.stream].Magnification != 1000 }
	if !hasBox && slices.ContainsFunc(page.pieces, inColumns) {
		page.closed, page.ragged = false, false
	}
	if page.closed {
		add(&box.Item{Kind: box.HBox, Width: c.frame.area.hsize, Contents: &box.Contents{}})
	}
	if page.closed || page.ragged {
		text = append(text, box.Item{Kind: box.Glue, Stretch: hint.Pt, StretchOrder: hint.Fill})
	}
	c.streams[0] = text
	return nil
}

// addMarks fills the first, last and top streams. As with TeX's marks, a page
// that has none of its own repeats the last one before it.
func (c *Composition) addMarks(page Page) error {
	for _, stream := range c.frame.streams {
		if stream == nil || stream.Kind == hint.NormalStream || len(stream.route) == 0 {
			continue
		}
		var mark *box.Item
		for i := range c.streams[0] {
			it := &c.streams[0][i]
			own := it.Kind == box.Insert && it.Contents.Insertion.Stream == stream.Number
			if own && (stream.Kind == hint.LastStream || stream.Kind == hint.FirstStream && mark == nil) {
				mark = it
			}
		}
		if mark == nil {
			var err error
			if mark, err = c.layout.markBefore(stream.Number, page.start.at); err != nil {
				return err
			}
		}
		if mark != nil {
			// A mark is shown many times, so it is no place in the content.
			copied := box.VPack(mark.Contents.List, box.Natural(), hint.MaxDimen)
			copied.Pos = hint.NoPos
			c.streams[stream.Number] = []box.Item{copied}
		}
	}
	return nil
}

func (l *Layout) markBefore(stream uint8, at address) (*box.Item, error) {
	marks := l.book.marks()[stream]
	for n := sort.Search(len(marks), func(i int) bool { return marks[i].Top > at.top }); n > 0; n-- {
		b, err := l.galley.block(marks[n-1].Top)
		if err != nil {
			return nil, err
		}
		for i := len(b.items) - 1; i >= 0; i-- {
			it := &b.items[i]
			if it.Kind == box.Insert && it.Contents.Insertion.Stream == stream && (b.start < at.top || i < int(at.index)) {
				return it, nil
			}
		}
		for n > 1 && marks[n-2].Top == b.start {
			n--
		}
	}
	return nil, nil
}

// divideStreams hands the material of streams with a split ratio to their
// preferred and next streams, which may divide it further.
func (c *Composition) divideStreams() {
	var divided [256]bool
	for again := true; again; {
		again = false
		for _, s := range c.frame.streams {
			if s == nil || s.Ratio == 0 || divided[s.Number] || len(c.streams[s.Number]) == 0 {
				continue
			}
			top, bottom := divide(c.streams[s.Number], s.Ratio)
			delete(c.streams, s.Number)
			c.streams[s.Preferred] = append(c.streams[s.Preferred], top...)
			c.streams[s.Next] = append(c.streams[s.Next], bottom...)
			divided[s.Number], again = true, true
		}
	}
}

// divide cuts a list at the legal break that comes nearest to giving the top
// its thousandths; of two equally near, at the later.
func divide(list []box.Item, ratio uint16) (top, bottom []box.Item) {
	all := box.MeasureV(list)
	total := all.Height + all.Depth
	want := total * box.Sum(min(ratio, 1000)) / 1000
	cut, miss := len(list), total-want
	var e box.Extent
	for i := range list {
		if _, legal := breakIn(list, i); legal && e.Height > 0 {
			// The space at the break vanishes, so measure to its middle.
			off := e.Height + e.Depth + box.Sum(list[i].Width)/2 - want
			if off = max(off, -off); off <= miss {
				cut, miss = i, off
			}
		}
		e.AddV(&list[i])
	}
	for top, bottom = list[:cut:cut], list[cut:]; len(bottom) > 0 && bottom[0].Discardable(); {
		bottom = bottom[1:]
	}
	return top, bottom
}

// take returns a stream with its surroundings, once.
func (c *Composition) take(number uint8) []box.Item {
	items, stream := c.streams[number], c.frame.streams[number]
	delete(c.streams, number)
	if stream == nil || len(items) == 0 {
		return items
	}
	s := c.layout.galley.setter
	list := s.vlist(stream.Before)
	if first := firstSolid(items); first >= 0 {
		list = append(list, box.Above(stream.topSkip, max(0, box.MeasureV(items[:first+1]).Height).Scaled()))
	}
	return append(append(list, items...), s.vlist(stream.After)...)
}

// Place returns the place of a position on the page. Its At is [hint.NoPos]
// for what does not come from the page's content.
func (c *Composition) Place(pos hint.Pos) hint.Place {
	i := sort.Search(len(c.tops), func(i int) bool { return c.tops[i].end > pos })
	if i == len(c.tops) || pos < c.tops[i].start {
		return hint.Place{Top: hint.NoPos, At: hint.NoPos}
	}
	return hint.Place{Top: c.tops[i].start, At: pos}
}

// Spend accounts for items that the page draws. It fails once they exceed
// [hint.MaxPageItems].
func (c *Composition) Spend(items int, at hint.Pos) error {
	if c.budget -= items; c.budget < 0 {
		return hint.Errorf(at, "a page draws more than %d things", hint.MaxPageItems)
	}
	return nil
}

// Tolerate returns err, or in a tolerant layout notes it and returns nil.
func (c *Composition) Tolerate(err error) error { return c.layout.tolerate(err) }

// Open returns the contents of a box, or the glyphs and kerns of a word. Those
// of a word are valid until the next call.
func (c *Composition) Open(it *box.Item) (box.Contents, error) {
	if it.Contents != nil {
		return *it.Contents, nil
	}
	s := c.layout.galley.setter
	s.begin(c.frame.area)
	nodes := hint.List{Start: it.Pos, End: it.End(), Form: it.Form}
	var contents box.Contents
	if it.Kind == box.Word {
		contents.List = s.spell(it, &c.node)
	} else if opened := s.single(nodes, true); opened.Contents != nil {
		contents = *opened.Contents
	}
	err := s.err
	if err == nil {
		err, s.fontErr = s.fontErr, nil
	}
	if made := hint.MaxItems - s.budget; made > len(contents.List) { // work that leaves no items must not be free
		c.budget -= made - len(contents.List)
	}
	return contents, c.layout.tolerate(err)
}

// draws reports whether a list leaves any ink, or is too tangled to tell.
func (c *Composition) draws(list []box.Item, depth int) bool {
	if c.Spend(len(list), 0) != nil || depth > hint.MaxNesting {
		return true
	}
	for i := range list {
		switch it := &list[i]; it.Kind {
		case box.Word, box.Glyph, box.Image:
			return true
		case box.Rule:
			if it.Width != 0 && (it.Height != 0 || it.Depth != 0) {
				return true
			}
		case box.Glue:
			if it.Contents != nil && c.draws(it.Contents.List, depth+1) {
				return true
			}
		case box.HBox, box.VBox:
			if contents, err := c.Open(it); err != nil || c.draws(contents.List, depth+1) {
				return true
			}
		}
	}
	return false
}
