package setter

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A vlist is a vertical list under construction, on top of the vertical stack.
// The zero vlist is that of a top-level node; see [Material].
type vlist struct {
	mark int
	Spacing
	gap gap
}

func (s *Setter) openV() vlist {
	return vlist{mark: len(s.vertical), Spacing: Spacing{depth: ignoreDepth, hasDepth: true}}
}

// vlist returns the items of a nested vertical list.
func (s *Setter) vlist(nodes hint.List) []box.Item {
	if nodes.Empty() {
		return nil
	}
	list := s.openV()
	var n hint.Node
	for c := s.enter(nodes); s.next(&c, &n); {
		s.appendV(&list, &n, nodes.Form)
	}
	s.leave()
	return s.pop(&s.vertical, list.mark)
}

// appendBox appends a box after the interline glue that is due.
func (s *Setter) appendBox(list *vlist, it *box.Item) {
	if !list.hasDepth {
		list.gap = gap{true, int32(len(s.vertical) - list.mark), list.pending}
		s.vertical = append(s.vertical, box.Item{})
	} else if list.pending != nil && list.depth > ignoreDepth {
		s.vertical = append(s.vertical, list.pending.between(list.depth, it.Height))
	}
	s.vertical = append(s.vertical, *it)
	list.Spacing = Spacing{depth: it.Depth, hasDepth: true}
}

// appendV appends the items of one node.
func (s *Setter) appendV(list *vlist, n *hint.Node, form hint.ListForm) {
	switch {
	case n.Kind == hint.KindBaseline:
		list.pending = s.styles.baseline(n)
	case n.Kind == hint.KindPar:
		setParagraph(s, list, n)
	case n.Kind == hint.KindDisplay:
		setLoneDisplay(s, list, n)
	case n.Kind == hint.KindAdjust:
		adjustment := s.vlist(n.Adjust)
		s.vertical = append(s.vertical, adjustment...)
	case n.Kind == hint.KindStream && n.Stream.Slot:
		stream := s.slot(n.Stream.Number)
		s.vertical = append(s.vertical, confineColours(stream, s.vertical[list.mark:])...)
	case n.Kind == hint.KindTable && !n.Table.Vertical:
		measureTable(s, &n.Table).appendRows(list)
	case n.Kind == hint.KindTable, n.Kind == hint.KindGlyph, n.Kind == hint.KindLigature:
		mark := len(s.horizontal)
		s.appendH(n, form)
		it := box.HPack(s.pop(&s.horizontal, mark), box.Natural())
		it.Pos = n.Pos
		it.SetEnd(n.End)
		s.appendBox(list, &it)
	default:
		s.appendItem(list, s.item(n, form))
	}
}

func (s *Setter) appendItem(list *vlist, it box.Item) {
	switch it.Kind {
	case box.Nothing:
		return
	case box.HBox, box.VBox:
		s.appendBox(list, &it)
		return
	case box.Rule:
		it.Height, it.Depth = orIfRunning(it.Height, 0), orIfRunning(it.Depth, 0)
		list.depth, list.hasDepth = ignoreDepth, true
	}
	s.vertical = append(s.vertical, it)
}

// orIfRunning returns the side of a rule, or another length if that side is running.
func orIfRunning(side, other hint.Scaled) hint.Scaled {
	if side == hint.Running {
		return other
	}
	return side
}
