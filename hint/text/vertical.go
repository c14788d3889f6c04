package text

import (
	"bytes"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

// A column is the state of reading one vertical list.
type column struct {
	separator byte // between rows that are spaced
	spaced    bool // there is glue between the rows, which a formula's stacks lack
	rows      int  // that had text
	start     int  // of the last of those in the text
	wasPar    bool
	end       lineEnd // of the last row
}

func isLine(kind hint.Kind) bool {
	return kind == hint.KindHBox || kind == hint.KindHSet || kind == hint.KindHPack
}

// isRow reports whether a node of a vertical list can hold running text.
func isRow(kind hint.Kind) bool {
	return kind.IsBox() || kind == hint.KindPar || kind == hint.KindDisplay || kind == hint.KindTable || kind == hint.KindItem
}

func (s *scanner) vertical(list hint.List, col *column) {
	c := s.enter(list)
	var n hint.Node
	for s.step(&c, &n) {
		s.row(col, &n)
	}
	s.leave(&c)
}

// row reads one node of a vertical list.
func (s *scanner) row(col *column, n *hint.Node) {
	switch n.Kind {
	case hint.KindGlue, hint.KindBaseline:
		col.spaced = true
	case hint.KindStream, hint.KindAdjust:
		s.postpone(n)
	}
	if !isRow(n.Kind) {
		return
	}
	isPar := n.Kind == hint.KindPar
	s.startRow(col, n.Kind)
	start := len(s.text)
	s.content(n, col)
	if col.end >= endsWithinWord && isLine(n.Kind) && start < len(s.text) && s.text[start] == ' ' { // \leftskip
		s.text, s.pos, s.accent = slices.Delete(s.text, start, start+1), slices.Delete(s.pos, start, start+1), accent{}
	}
	if len(s.text) > start {
		col.rows, col.start, col.wasPar = col.rows+1, start, isPar
	}
	if col.end = s.lineEnd(n); col.end >= endsWithinWord {
		s.trim(start) // \rightskip
	}
	if last := len(s.text) - 1; col.end == endsInHyphen && last >= start && s.text[last] == '-' {
		s.cut(last)
	}
}

func (s *scanner) startRow(col *column, kind hint.Kind) {
	switch continues := col.end != endsParagraph && isLine(kind); {
	case col.rows == 0 || continues && col.end != endsWord:
	case s.accentWaits() && s.accent.start == col.start && !col.spaced: // a formula's accent
		s.accent.advance = 0
	case kind == hint.KindPar || col.wasPar:
		s.separate('\n')
	case continues || !col.spaced && kind != hint.KindItem:
		s.separate(' ')
	default:
		s.separate(col.separator)
	}
}

// content reads what is inside a row.
func (s *scanner) content(n *hint.Node, outer *column) {
	switch {
	case n.Kind == hint.KindPar:
		s.horizontal(n.Par.List)
	case n.Kind == hint.KindDisplay:
		s.display(n)
	case n.Kind == hint.KindItem:
		s.horizontal(n.Item.Content)
	case n.Kind == hint.KindTable:
		s.vertical(n.Table.Rows, &column{separator: outer.separator})
	case isLine(n.Kind):
		s.horizontal(n.Box.List)
	default:
		s.vertical(n.Box.List, &column{separator: outer.separator})
	}
}

// innerColumn reads a vertical box within a line: an underscore, a fraction, a
// letter with something under it, or a whole table.
func (s *scanner) innerColumn(n *hint.Node) {
	c := s.doc.Walk(n.Box.List)
	var first hint.Node
	if c.Next(&first) && first.Kind == hint.KindRule && first.End == n.Box.List.End {
		if first.Rule.Width == hint.Running {
			first.Rule.Width = n.Box.Width
		}
		s.item(&first)
		return
	}
	if first.Kind == hint.KindPar {
		s.separate(' ')
	}
	col, start := column{separator: ' '}, len(s.text)
	if s.atParagraphStart() || s.inDisplay {
		col.separator = '\n'
	}
	s.vertical(n.Box.List, &col)
	trimmed := s.trim(start)
	if col.rows == 2 && s.overlay(start) {
		return
	}
	if trimmed || col.wasPar || col.rows > 1 && start < len(s.text) && bytes.ContainsAny(s.text[start:], " \n") {
		s.separate(' ')
	}
}

// lineEnd tells how the text goes on after a line that HiTeX has broken already.
type lineEnd uint8

const (
	endsParagraph lineEnd = iota // or it is no such line
	endsWord
	endsWithinWord // after a dash or a hyphen that belongs to the word
	endsInHyphen
)

// lineEnd reads the traces that TeX's line breaker leaves. Every line ends in
// \rightskip. Before that, a paragraph's last line has a penalty and
// \parfillskip, and a hyphenated one has an emptied discretionary followed by
// what it held before the break.
func (t *Text) lineEnd(line *hint.Node) lineEnd {
	if !isLine(line.Kind) {
		return endsParagraph
	}
	var buffer [8]trace
	tail := t.tail(line.Box.List, buffer[:0])
	if len(tail) < 2 || tail[0].kind != hint.KindGlue || tail[1].kind == hint.KindGlue {
		return endsParagraph
	}
	if tail[1].emptyDisc {
		return endsWithinWord
	}
	hasText := false
	hyphen := tail[1].kind == hint.KindGlyph && t.glyphText(glyphKey{font.Glyph(tail[1].glyph.Code), tail[1].glyph.Font}) == "-"
	for _, node := range tail[1:] {
		if hyphen = hyphen && node.kind != hint.KindGlue; hyphen && node.emptyDisc {
			return endsInHyphen
		}
		hasText = hasText || node.kind == hint.KindGlyph || node.kind == hint.KindLigature || node.kind == hint.KindMath
	}
	if !hasText || tail[0].infinite { // a table's row, or a centred title
		return endsParagraph
	}
	return endsWord
}

// A trace is what lineEnd needs to know of a node.
type trace struct {
	kind                hint.Kind
	glyph               hint.Glyph
	emptyDisc, infinite bool
}

// tail fills traces to its capacity with the last nodes of a list, last first.
func (t *Text) tail(list hint.List, traces []trace) []trace {
	var n hint.Node
	note := func() trace {
		empty := n.Kind == hint.KindDisc && n.Disc.Pre.Empty() && n.Disc.Post.Empty()
		return trace{n.Kind, n.Glyph, empty, n.Kind == hint.KindGlue && classify(n.Glue) == otherGlue}
	}
	c := t.doc.Walk(list)
	if list.Form == hint.TextList { // it cannot be read backward
		for c.Next(&n) {
			traces = traces[:min(len(traces)+1, cap(traces))]
			copy(traces[1:], traces)
			traces[0] = note()
		}
		return traces
	}
	for c.SeekEnd(); len(traces) < cap(traces) && c.Prev(&n); {
		if traces = append(traces, note()); traces[0].kind != hint.KindGlue {
			break
		}
	}
	return traces
}
