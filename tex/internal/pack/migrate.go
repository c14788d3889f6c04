package pack

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/node"
)

// Migrate returns a horizontal list without its inserts, marks and adjustments, and adds those to the migrants.
func Migrate(list node.List, migrants *command.Migrants) node.List {
	first := slices.IndexFunc(list, migrates)
	if first < 0 {
		return list
	}
	kept := slices.Clone(list[:first])
	for _, n := range list[first:] {
		switch adjust, isAdjust := n.(*node.Adjust); {
		case !migrates(n):
			kept = append(kept, n)
		case !isAdjust:
			migrants.After = append(migrants.After, n)
		case adjust.Before:
			migrants.Before = append(migrants.Before, adjust.List...)
		default:
			migrants.After = append(migrants.After, adjust.List...)
		}
	}
	return kept
}

func migrates(n node.Node) bool {
	switch n.(type) {
	case *node.Insert, *node.Mark, *node.Adjust:
		return true
	}
	return false
}
