package text

import (
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/hint/font"
)

// lineEnd tells how the text goes on after a line that HiTeX has broken already.
type lineEnd uint8

const (
	endsParagraph lineEnd = iota // or it is no such line
	endsLine                     // the author forced the break
	endsWord
	endsWithinWord // after a dash or a hyphen that belongs to the word
	endsInHyphen
)

// lineEndOf reads the traces that TeX's line breaker leaves. Every line ends in
// \rightskip. Before that, a paragraph's last line has a penalty and
// \parfillskip, and a hyphenated one has an emptied discretionary followed by
// what it held before the break.
func lineEndOf(s *source, line *hint.Node) lineEnd {
	if !isLine(line.Kind) {
		return endsParagraph
	}
	var buffer [8]trace
	tail := lastNodes(s.doc, line.Box.List, buffer[:0])
	switch {
	case len(tail) < 2 || tail[0].kind != hint.KindGlue || tail[1].kind == hint.KindGlue:
		return endsParagraph
	case tail[1].emptyDisc:
		return endsWithinWord
	case tail[1].forced && len(tail) > 2 && tail[2].infinite:
		return endsLine
	}
	hasText := false
	hyphen := tail[1].kind == hint.KindGlyph && s.glyphs.glyph(glyphKey{font.Glyph(tail[1].glyph.Code), tail[1].glyph.Font}).text == "-"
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

// endsInPenalty tells the last line of a paragraph from other boxes.
func endsInPenalty(doc *hint.Document, line hint.List) bool {
	var buffer [3]trace
	return slices.ContainsFunc(lastNodes(doc, line, buffer[:0]), func(t trace) bool { return t.kind == hint.KindPenalty })
}

// A trace is what lineEndOf needs to know of a node.
type trace struct {
	kind                        hint.Kind
	glyph                       hint.Glyph
	emptyDisc, infinite, forced bool
}

func traceOf(n *hint.Node) trace {
	return trace{
		kind: n.Kind, glyph: n.Glyph,
		emptyDisc: n.Kind == hint.KindDisc && n.Disc.Pre.Empty() && n.Disc.Post.Empty(),
		infinite:  n.Kind == hint.KindGlue && n.Glue.Plus.Order != hint.Finite && n.Glue.Plus.Amount != 0,
		forced:    n.Kind == hint.KindPenalty && n.Penalty <= forcedBreak,
	}
}

// lastNodes fills traces to its capacity with the last nodes of a list, last first.
func lastNodes(doc *hint.Document, list hint.List, traces []trace) []trace {
	var n hint.Node
	c := doc.Walk(list)
	if list.Form == hint.TextList { // it cannot be read backward
		for c.Next(&n) {
			traces = traces[:min(len(traces)+1, cap(traces))]
			copy(traces[1:], traces)
			traces[0] = traceOf(&n)
		}
		return traces
	}
	for c.SeekEnd(); len(traces) < cap(traces) && c.Prev(&n); {
		if traces = append(traces, traceOf(&n)); traces[0].kind != hint.KindGlue {
			break
		}
	}
	return traces
}
