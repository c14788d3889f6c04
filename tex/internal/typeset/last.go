package typeset

import (
	"slices"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
)

// maxReplaced is the most nodes that a discretionary can replace.
const maxReplaced = 255

// lastItems looks at the last node of the current list, and takes it back.
type lastItems struct{ *Shop }

func installLastItems(s *Shop) {
	l := lastItems{s}
	s.Integer("lastnodetype", func() int32 { return typeNumber(l.last()) })
	s.Integer("lastpenalty", func() int32 { return valueOr[node.Penalty](l.last()).Value })
	s.Length("lastkern", func() node.Dimen {
		kern := valueOr[node.Kern](l.last())
		return node.Dimen{Print: kern.Width, Share: kern.Share}
	})
	s.Primitives.Add(command.Primitive{Name: "lastskip", Glue: func(command.Command) node.Spec { return valueOr[node.Glue](l.last()).Spec }})

	s.Command("unpenalty", func(c command.Command) { l.remove(c, is[node.Penalty]) })
	s.Command("unkern", func(c command.Command) { l.remove(c, is[node.Kern]) })
	s.Command("unskip", func(c command.Command) {
		// On the page itself it is forgiven if there is nothing to remove.
		if !l.onPage() || is[node.Glue](s.Pages.Last) {
			l.remove(c, is[node.Glue])
		}
	})
	s.Boxes.addMaker("lastbox", l.lastBox)
}

func is[T any](n node.Node) bool {
	_, ok := any(n).(*T)
	return ok
}

// valueOr returns a node of a type, or that type's zero.
func valueOr[T any](n node.Node) (value T) {
	if found, ok := any(n).(*T); ok {
		return *found
	}
	return value
}

// onPage reports whether the last node has already moved to the current page.
func (l lastItems) onPage() bool { return l.Nest.IsMain() && len(l.Nest.List) == 0 }

func isMath(n node.Node, kind node.MathKind) bool {
	m, ok := n.(*node.Math)
	return ok && m.Kind == kind
}

// index returns that of the last node, or -1. An \endM of e-TeX's own does not count.
func (l lastItems) index() int {
	if isMath(l.Nest.List.Last(), node.EndM) {
		return len(l.Nest.List) - 2
	}
	return len(l.Nest.List) - 1
}

func (l lastItems) last() node.Node {
	switch at := l.index(); {
	case l.onPage():
		return l.Pages.Last
	case at < 0 || l.Nest.Mode == nest.NoMode:
		return nil
	default:
		return l.Nest.List[at]
	}
}

// remove takes back the last node if it is of the wanted type, and no discretionary replaces it.
func (l lastItems) remove(c command.Command, wanted func(node.Node) bool) node.Node {
	if l.onPage() {
		l.Illegal(c)
		return nil
	}
	list, at := l.Nest.List, l.index()
	if at < 0 || !wanted(list[at]) {
		return nil
	}
	for before := at - 1; before >= max(0, at-maxReplaced) && l.Nest.Mode != nest.Vertical; before-- {
		if disc, isDisc := list[before].(*node.Disc); isDisc && before+disc.Replace >= at {
			return nil
		}
	}
	removed := list[at]
	if list = slices.Delete(list, at, at+1); at > 0 && at < len(list) && isMath(list[at-1], node.BeginM) {
		list = list[:at-1]
	}
	l.Nest.List = list
	return removed
}

func (l lastItems) lastBox(c command.Command, target command.BoxTarget) {
	var box *node.Box
	if l.Nest.Mode == nest.Math {
		l.Illegal(c)
	} else if last, ok := l.remove(c, is[node.Box]).(*node.Box); ok {
		box = last.Shifted(node.Dimen{})
	}
	target.Receive(box, command.Migrants{})
}

// typeNumber returns the value of \lastnodetype.
func typeNumber(n node.Node) int32 {
	switch n := n.(type) {
	case nil:
		return -1
	case *node.Char:
		return 0
	case *node.Box:
		if n.Vertical {
			return 2
		}
		return 1
	case *node.Rule:
		return 3
	case *node.Insert:
		return 4
	case *node.Mark:
		return 5
	case *node.Adjust:
		return 6
	case *node.Ligature:
		return 7
	case *node.Disc:
		return 8
	case *node.Object, node.Whatsit:
		return 9
	case *node.Math:
		return 10
	case *node.Glue:
		return 11
	case *node.Kern:
		return 12
	case *node.Penalty:
		return 13
	case *node.Unset:
		return 14
	}
	return 15
}
