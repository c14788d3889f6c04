package paragraph

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
)

// nodeAt returns nil for the end of the list.
func nodeAt(list node.List, at int) node.Node {
	if at < len(list) {
		return list[at]
	}
	return nil
}

// replacedBy returns the nodes that a break at a discretionary removes.
func replacedBy(list node.List, at int, disc *node.Disc) node.List {
	return list[at+1 : min(len(list), at+1+disc.Replace)]
}

// discardable reports whether a node vanishes at the start of a line.
func discardable(n node.Node) bool {
	switch n := n.(type) {
	case *node.Glue, *node.Penalty, *node.Math:
		return true
	case *node.Kern:
		return n.Kind == node.ExplicitKern
	}
	return false
}

func totalWidth(list node.List) (total scaled.Length) {
	for _, n := range list {
		total += node.Width(n)
	}
	return total
}
