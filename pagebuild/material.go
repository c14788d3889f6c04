package pagebuild

import (
	"cmp"
	"slices"
	"sort"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/galley"
	"github.com/hintread/hintread/pagebuild/internal/setter"
	"github.com/hintread/hintread/pagebuild/internal/template"
)

// A material is what a page shows, by stream.
type material struct {
	stock
	frame   *template.Frame
	streams map[uint8][]box.Item
	tops    []galley.Span // the top-level nodes that it comes from, in order

	text   []box.Item
	hasBox bool
}

// gather fetches a page's text and inserts from the galley.
func gather(st stock, page Page) (*material, error) {
	m := &material{stock: st, frame: st.templates.Numbered(page.template).Frame(), streams: map[uint8][]box.Item{}}
	if page.refused {
		m.add(new(galley.Placeholder(galley.Span{Start: hint.NoPos, End: hint.NoPos}, m.frame.Area)))
		m.streams[template.Text] = append(m.text, galley.Fill())
		return m, nil
	}
	figures, err := m.addPieces(page)
	if err == nil {
		err = m.addText(page, figures)
	}
	if err != nil {
		return nil, err
	}
	m.fillUp(page)
	m.streams[template.Text] = m.text
	slices.SortFunc(m.tops, func(a, b galley.Span) int { return cmp.Compare(a.Start, b.Start) })
	return m, nil
}

// addPieces adds the inserts, but returns those that stand within the text.
func (m *material) addPieces(page Page) (figures map[galley.Address]part, err error) {
	figures = map[galley.Address]part{}
	for _, p := range page.pieces {
		s, err := m.galley.At(p.at)
		if err != nil {
			return nil, err
		}
		m.tops = append(m.tops, s.Block.Span)
		switch shown := (part{s.Item(), int(p.from), int(p.to)}); {
		case p.stream != template.Text:
			m.streams[p.stream] = shown.appendTo(m.streams[p.stream])
		case p.at.Before(page.start.at):
			m.add(new(shown.asBox()))
		default:
			figures[p.at] = shown
		}
	}
	return figures, nil
}

func (m *material) addText(page Page, figures map[galley.Address]part) error {
	s, err := m.galley.At(page.start.at)
	if err == nil && page.start.at.Before(page.end.at) {
		if ink := m.galley.InkAbove(s); ink.On() {
			m.add(new(ink.Start()))
		}
	}
	for ; err == nil && s.Address().Before(page.end.at); s, err = m.galley.Following(s) {
		if n := len(m.tops); n == 0 || m.tops[n-1] != s.Block.Span {
			m.tops = append(m.tops, s.Block.Span)
		}
		if figure, stands := figures[s.Address()]; stands {
			m.add(new(figure.spaceAbove()))
			m.add(new(figure.asBox()))
		} else {
			m.add(s.Item())
		}
	}
	return err
}

// add appends an item to the text, whose top loses its space and gets the top skip.
func (m *material) add(it *box.Item) {
	if it.Solid() && !m.hasBox {
		m.text, m.hasBox = append(m.text, box.Above(m.frame.TopSkip, it.Height)), true
	}
	if m.hasBox || !it.Discardable() {
		m.text = append(m.text, *it)
	}
}

// fillUp ends the text of a page that is not to be stretched.
func (m *material) fillUp(page Page) {
	// Fill sends footnotes to the bottom, but columns belong at the top.
	inColumns := func(p piece) bool {
		return p.stream != template.Text && m.frame.Streams[p.stream].Magnification != 1000
	}
	if !m.hasBox && slices.ContainsFunc(page.pieces, inColumns) {
		return
	}
	if page.closed {
		m.add(new(galley.EmptyLine(m.frame.Area)))
	}
	if page.closed || page.ragged {
		m.text = append(m.text, galley.Fill())
	}
}

// addMarks fills the first, last and top streams. As with TeX's marks, a page
// that has none of its own repeats the last one before it.
func (m *material) addMarks(start galley.Address) (err error) {
	for _, stream := range m.frame.Streams {
		if stream == nil || !stream.IsMark() || len(stream.Route) == 0 {
			continue
		}
		var mark *box.Item
		switch stream.Kind {
		case hint.FirstStream:
			if i := slices.IndexFunc(m.text, func(it box.Item) bool { return insertsInto(&it, stream.Number) }); i >= 0 {
				mark = &m.text[i]
			}
		case hint.LastStream:
			mark = lastInsert(m.text, stream.Number)
		}
		if mark == nil {
			if mark, err = m.markBefore(start, stream.Number); err != nil {
				return err
			}
		}
		if mark != nil {
			// A mark is shown many times, so it is no place in the content.
			copied := box.VPack(mark.Contents.List, box.Natural(), hint.MaxDimen)
			copied.Pos = hint.NoPos
			m.streams[stream.Number] = []box.Item{copied}
		}
	}
	return nil
}

func (m *material) markBefore(at galley.Address, stream uint8) (*box.Item, error) {
	tops := m.index.Marks(stream)
	for _, top := range slices.Backward(tops[:sort.Search(len(tops), func(i int) bool { return tops[i] > at.Top })]) {
		b, err := m.galley.Block(top)
		if err != nil {
			return nil, err
		}
		items := b.Items
		if top == at.Top {
			items = items[:min(len(items), int(at.Index))]
		}
		if mark := lastInsert(items, stream); mark != nil {
			return mark, nil
		}
	}
	return nil, nil
}

func lastInsert(list []box.Item, stream uint8) *box.Item {
	for i := range slices.Backward(list) {
		if insertsInto(&list[i], stream) {
			return &list[i]
		}
	}
	return nil
}

func insertsInto(it *box.Item, stream uint8) bool {
	return it.Kind == box.Insert && it.Contents.Insertion.Stream == stream
}

// divideStreams hands the material of streams with a split ratio to their
// preferred and next streams, which may divide it further.
func (m *material) divideStreams() {
	var divided [256]bool
	for again := true; again; {
		again = false
		for _, s := range m.frame.Streams {
			if s == nil || s.Ratio == 0 || divided[s.Number] || len(m.streams[s.Number]) == 0 {
				continue
			}
			top, bottom := divide(m.streams[s.Number], s.Ratio)
			delete(m.streams, s.Number)
			m.streams[s.Preferred] = append(m.streams[s.Preferred], top...)
			m.streams[s.Next] = append(m.streams[s.Next], bottom...)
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
	if ink := (setter.Ink{}).After(top); ink.On() {
		top, bottom = append(top, ink.End(hint.ColourOff)), append([]box.Item{ink.Start()}, bottom...)
	}
	return top, bottom
}
