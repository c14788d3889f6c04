package paragraph

import "github.com/hintread/hintread/tex/internal/node"

// specialLines returns the number of the line after which all have the same shape.
func specialLines(p *node.ParagraphParams) int32 {
	const all = 1 << 30
	switch {
	case len(p.Shape) > 0:
		return int32(len(p.Shape) - 1)
	case p.HangIndent.Print == 0:
		return 0
	}
	return int32(min(all, max(int64(p.HangAfter), -int64(p.HangAfter))))
}

// Shape returns the indentation and width of a line, counted from 1.
func Shape(p *node.ParagraphParams, line int32) node.ShapeLine {
	if len(p.Shape) > 0 {
		return p.Shape[max(1, min(int(line), len(p.Shape)))-1]
	}
	hangs := line > p.HangAfter
	if p.HangAfter < 0 {
		hangs = int64(line) <= -int64(p.HangAfter)
	}
	switch {
	case !hangs:
		return node.ShapeLine{Width: p.Hsize}
	case p.HangIndent.Print < 0:
		return node.ShapeLine{Width: p.Hsize.Plus(p.HangIndent)}
	}
	return node.ShapeLine{Indent: p.HangIndent, Width: p.Hsize.Minus(p.HangIndent)}
}
