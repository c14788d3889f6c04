package paragraph

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/node"
)

// Directions is the stack of \beginL, \beginR and formulas that are open at
// some place in a paragraph. Each line must be complete in itself, so they are
// closed at its end and opened again on the next. The zero value is empty.
type Directions struct {
	ends []node.MathKind // what will end each, the innermost last
}

// Sign returns 1 within text from left to right, -1 within text from right to
// left, and 0 if no direction is open.
func (d *Directions) Sign() int32 {
	switch {
	case len(d.ends) == 0:
		return 0
	case d.ends[len(d.ends)-1] == node.EndR:
		return -1
	}
	return 1
}

// pass follows the directions through some nodes. An end that matches nothing is ignored.
func (d *Directions) pass(list node.List) {
	for _, n := range list {
		math, ok := n.(*node.Math)
		if !ok {
			continue
		}
		if end, last := math.Kind.End(), len(d.ends)-1; !math.Kind.Ends() {
			d.ends = append(d.ends, end)
		} else if last >= 0 && d.ends[last] == end {
			d.ends = d.ends[:last]
		}
	}
}

func (d *Directions) reopen(line node.List) node.List {
	for _, end := range d.ends {
		line = append(line, &node.Math{Kind: end - 1})
	}
	return line
}

func (d *Directions) close(line node.List) node.List {
	for _, end := range slices.Backward(d.ends) {
		line = append(line, &node.Math{Kind: end})
	}
	return line
}
