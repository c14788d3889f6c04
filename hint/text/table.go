package text

import "github.com/hintread/hintread/hint"

// isTableRow reports whether a node of a vertical list has several cells. A row
// that TeX has set already is a box in which glue and boxes alternate, and all
// those boxes that hold anything have been given the same height and depth.
func isTableRow(doc *hint.Document, row *hint.Node) bool {
	var n hint.Node
	if row.Kind == hint.KindItem {
		c := doc.Walk(row.Item.Content)
		return row.Item.Span == 0 && c.Next(&n) && c.Next(&n)
	}
	if !isLine(row.Kind) {
		return false
	}
	var height, depth hint.Scaled
	count, measured := 0, false
	for c := doc.Walk(row.Box.List); c.Next(&n); count++ {
		switch {
		case count%2 == 0 && n.Kind == hint.KindGlue:
		case count%2 == 0 || !isLine(n.Kind) || n.Box.Shift != 0:
			return false
		case n.Box.List.Empty() || n.Kind == hint.KindHPack:
		case !measured:
			height, depth, measured = n.Box.Height, n.Box.Depth, true
		case n.Box.Height != height || n.Box.Depth != depth:
			return false
		}
	}
	return count >= 5 && count%2 == 1
}

// readCells reads a row of a table as one line, with tabs or else spaces between its cells.
func readCells(w *walk, row *hint.Node, tabbed bool) {
	list := row.Box.List
	if row.Kind == hint.KindItem {
		list = row.Item.Content
	}
	out, outer := &w.out, w.out.ceiling
	c, n := w.enter(list)
	for tabs := 0; w.step(&c, n); {
		if n.Kind != hint.KindItem && !isLine(n.Kind) || isBorder(w, n) {
			continue
		}
		out.space = space{gap: out.space.gap, tabs: out.space.tabs}
		for ; tabs > 0; tabs-- {
			if tabbed && outer >= lineGap {
				out.tab()
			} else {
				out.separate(wordGap)
			}
		}
		out.ceiling, tabs = wordGap, 1
		if n.Kind == hint.KindItem {
			cell := newRow(w, prose)
			cell.read(n.Item.Content)
			tabs = max(1, int(n.Item.Span))
		} else {
			readBox(w, n, prose)
		}
		if out.ceiling = outer; out.space.gap < lineGap {
			out.space.gap = min(out.space.gap, thinGap)
		}
	}
	w.leave(&c)
	out.space.tabs = 0
}

// isBorder knows the columns that hold only a rule or a strut.
func isBorder(w *walk, cell *hint.Node) bool {
	const widest = 3 * hint.Pt
	if cell.Kind == hint.KindHBox {
		return cell.Box.Width < widest && w.firstGlyph(cell.Box.List) == nil
	}
	// An empty cell that is not yet set has no width either, so it takes a rule to tell.
	var box, n hint.Node
	if c := w.doc.Walk(cell.Item.Content); cell.Kind != hint.KindItem || !c.Next(&box) || box.Kind != hint.KindHBox || !isBorder(w, &box) {
		return false
	}
	for c := w.doc.Walk(box.Box.List); c.Next(&n); {
		if n.Kind == hint.KindRule {
			return true
		}
	}
	return false
}
