package pagebuild

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// A baseline holds the parameters of interline glue.
type baseline struct {
	baselineSkip, lineSkip box.Item
	limit                  hint.Scaled
}

// ignoreDepth as the previous depth suppresses interline glue.
const ignoreDepth = -1000 * hint.Pt

// between returns the glue between a box of the given depth and one of the given height.
func (b *baseline) between(depth, height hint.Scaled) box.Item {
	gap := box.Sum(b.baselineSkip.Width) - box.Sum(depth) - box.Sum(height)
	if gap < box.Sum(b.limit) {
		return b.lineSkip
	}
	glue := b.baselineSkip
	glue.Width = gap.Scaled()
	return glue
}

// A spacing is what a vertical list knows about the glue before its next box.
type spacing struct {
	depth    hint.Scaled
	hasDepth bool      // a box or rule has set depth
	pending  *baseline // asks for interline glue
}

// A vlist is a vertical list under construction, on top of the vertical stack.
//
// A top-level node is set without knowing what precedes it. Its list starts
// with no depth, and leaves a gap before its first box for the galley to fill.
type vlist struct {
	mark int
	spacing
	gap         int // index from mark, or -1
	gapBaseline *baseline
}

func (s *setter) openV() vlist {
	return vlist{mark: len(s.vertical), spacing: spacing{depth: ignoreDepth, hasDepth: true}, gap: -1}
}

// vlist returns the items of a nested vertical list.
func (s *setter) vlist(nodes hint.List) []box.Item {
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
func (s *setter) appendBox(list *vlist, it *box.Item) {
	if !list.hasDepth {
		list.gap, list.gapBaseline = len(s.vertical)-list.mark, list.pending
		s.vertical = append(s.vertical, box.Item{})
	} else if list.pending != nil && list.depth > ignoreDepth {
		s.vertical = append(s.vertical, list.pending.between(list.depth, it.Height))
	}
	s.vertical = append(s.vertical, *it)
	list.spacing = spacing{depth: it.Depth, hasDepth: true}
}

// appendV appends the items of one node.
func (s *setter) appendV(list *vlist, n *hint.Node, form hint.ListForm) {
	switch n.Kind {
	case hint.KindBaseline:
		list.pending = s.baseline(n)
	case hint.KindPar:
		s.paragraph(list, n)
	case hint.KindDisplay:
		p := paragraph{list: *list, params: s.parameters(hint.List{}), pos: n.Pos}
		p.breaking.Width = s.area.hsize
		s.display(&p, n, nil)
		*list = p.list
		list.pending = nil
	case hint.KindAdjust:
		s.vertical = append(s.vertical, s.vlist(n.Adjust)...)
	case hint.KindGlyph, hint.KindLigature, hint.KindTable:
		if n.Kind == hint.KindTable && !n.Table.Vertical {
			s.horizontalTable(list, n)
			return
		}
		mark := len(s.horizontal)
		s.appendH(n, form)
		it := box.HPack(s.pop(&s.horizontal, mark), box.Natural())
		it.Pos = n.Pos
		it.SetEnd(n.End)
		s.appendBox(list, &it)
	case hint.KindStream:
		if n.Stream.Slot {
			items := s.fillSlot(n)
			s.vertical = append(s.vertical, items...)
			return
		}
		fallthrough
	default:
		switch it := s.item(n, form); it.Kind {
		case box.Nothing:
		case box.HBox, box.VBox:
			s.appendBox(list, &it)
		case box.Rule:
			for _, side := range [...]*hint.Scaled{&it.Height, &it.Depth} {
				if *side == hint.Running {
					*side = 0
				}
			}
			list.depth, list.hasDepth = ignoreDepth, true
			fallthrough
		default:
			s.vertical = append(s.vertical, it)
		}
	}
}

func (s *setter) baseline(n *hint.Node) *baseline {
	if known := s.baselines[n.Ref.Number]; n.Ref.Used && known != nil {
		return known
	}
	b := &baseline{s.glue(n.Baseline.BaselineSkip), s.glue(n.Baseline.LineSkip), n.Baseline.Limit}
	if n.Ref.Used {
		s.baselines[n.Ref.Number] = b
	}
	return b
}
