package text

import (
	"strings"

	"github.com/hintread/hintread/hint"
)

// An upright is a vertical box within a row: an underscore, a part of a
// formula, a letter with something under it, a table, or a block of text.
type upright struct {
	inner
	tall bool // it has more lines than a sentence could hold
	free bool // it is no part of a formula, unless one that only centres it
}

func readInnerColumn(r row, n *hint.Node) {
	c := r.doc.Walk(n.Box.List)
	var first hint.Node
	if c.Next(&first) && first.Kind == hint.KindRule && first.End == n.Box.List.End {
		if first.Rule.Width == hint.Running {
			first.Rule.Width = n.Box.Width
		}
		r.rule(first.Rule, first.Pos)
		return
	}
	if n.Kind == hint.KindVBox && readStack(r, n) {
		return
	}
	u := upright{inner: newInner(r, n), tall: isTall(r.walk, n), free: r.mode == prose || r.startsFormula()}
	u.read(first.Kind == hint.KindPar)
}

func isTall(w *walk, box *hint.Node) bool {
	const mostLines = 3
	if box.Kind != hint.KindVPack && length(box.Box.Height)+length(box.Box.Depth) <= mostLines*length(w.out.em()) {
		return false
	}
	var n hint.Node
	rows := 0
	for c := w.doc.Walk(box.Box.List); rows < 2 && c.Next(&n); {
		if isRow(n.Kind) {
			rows++
		}
	}
	return rows > 1
}

func (u *upright) read(startsWithPar bool) {
	out := &u.out
	before, col := out.space, column{walk: u.walk, between: u.between(), tabular: u.free}
	if u.tall && u.free {
		out.separate(lineGap)
	} else if startsWithPar {
		out.separate(wordGap)
	}
	if col.read(u.node.Box.List); out.ink == u.ink {
		u.passEmpty(before)
		return
	}
	if col.rows > 1 && u.overlay() {
		return
	}
	u.lowerLogo()
	out.space = space{gap: min(out.space.strength(out.em()), wordGap)}
	switch {
	case u.free && (u.tall || col.wasTable):
		out.separate(lineGap)
	case col.wasTable: // a matrix
		out.space.gap = formulaGap
	case col.wasPar || col.rows > 1:
		out.separate(wordGap)
	}
}

// between returns the gap for the rows, which are lines of their own unless the box stands within a sentence.
func (u *upright) between() gap {
	switch {
	case u.out.atLineStart():
		return paragraphGap
	case u.tall || u.mode == displayedFormula:
		return lineGap
	}
	return wordGap
}

// overlay joins characters that the box prints one over or under the other,
// and reports whether they make one.
func (u *upright) overlay() bool {
	const longest = 12
	out, start := &u.out, u.text()
	if len(out.text)-start > longest {
		return false
	}
	parts := strings.Fields(flat(out.text[start:]))
	char := lookUp(stacked, strings.Join(parts, ""))
	if len(parts) == 2 && char == "" {
		char = overlaid(parts[0], parts[1])
	}
	if char == "" {
		return false
	}
	out.replace(start, char, out.lastPos())
	out.space, out.start = space{}, -1
	return true
}
