package node

import "github.com/hintread/hintread/internal/scaled"

// Width returns the natural width of a node in a horizontal list.
func Width(n Node) scaled.Length {
	switch n := n.(type) {
	case *Char:
		return n.Width
	case *Ligature:
		return n.Char.Width
	case *Glue:
		return n.Width
	case *Kern:
		return n.Width
	case *Box:
		return n.Width
	case *Unset:
		return n.Width
	case *Rule:
		return n.Width
	case *Object:
		return n.Width
	case *Math:
		return n.Width
	case *MarginKern:
		return n.Width
	}
	return 0
}
