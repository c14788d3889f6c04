package setter

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
)

// item converts the nodes that mean the same in horizontal and vertical lists.
// The others give box.Nothing.
func (s *Setter) item(n *hint.Node, form hint.ListForm) (it box.Item) {
	switch n.Kind {
	case hint.KindGlue:
		it = s.area.Glue(n.Glue)
	case hint.KindKern:
		it = box.Item{Kind: box.Kern, Width: s.area.Length(n.Kern.Width), Explicit: n.Kern.Explicit}
	case hint.KindPenalty:
		it = box.NewPenalty(n.Penalty)
	case hint.KindRule:
		it = box.Item{Kind: box.Rule, Height: n.Rule.Height, Depth: n.Rule.Depth, Width: n.Rule.Width}
	case hint.KindColour:
		it = box.Item{Kind: box.Colour, Colour: n.Colour}
	case hint.KindLink:
		it = box.NewLink(n.Link)
	case hint.KindImage:
		it = image(n.Image, s.area)
	case hint.KindLeaders:
		it = s.leaders(&n.Leaders)
	case hint.KindStream:
		it = s.insert(&n.Stream)
	case hint.KindHBox, hint.KindVBox, hint.KindHSet, hint.KindVSet, hint.KindHPack, hint.KindVPack:
		it = s.box(n, s.slots != nil)
	}
	if it.Solid() || it.Kind == box.Insert {
		it.SetEnd(n.End)
	}
	it.Pos, it.Form = n.Pos, form
	return it
}

// box sets a box. One whose size is in the file stays closed unless open is
// set: only pages that are drawn need what is inside.
func (s *Setter) box(n *hint.Node, open bool) box.Item {
	b := n.Box
	it := box.Item{Kind: box.VBox, Width: b.Width, Height: b.Height, Depth: b.Depth}
	set := box.GlueSet{Ratio: b.Ratio, Sign: b.Sign, Order: b.Order}
	goal := box.Goal{Size: s.area.Length(b.Target), Additional: b.Additional}
	switch n.Kind {
	case hint.KindHBox:
		it.Kind = box.HBox
	case hint.KindHSet:
		it.Kind, it.Width, set = box.HBox, goal.Size, setStored(&b, goal.Size, b.Width)
	case hint.KindVSet:
		it.Height, set = goal.Size, setStored(&b, goal.Size, b.Height)
	case hint.KindHPack:
		it = box.HPack(s.hlist(b.List, inBox), goal)
	case hint.KindVPack:
		it = box.VPack(s.vlist(b.List), goal, b.MaxDepth)
	}
	if it.Contents == nil && (open || b.Top) {
		it.Contents = &box.Contents{Glue: set}
		if it.Kind == box.HBox {
			it.Contents.List = s.hlist(b.List, inBox)
		} else {
			it.Contents.List = s.vlist(b.List)
		}
	}
	if b.Top {
		it.HangFromTop()
	}
	it.Shift = b.Shift
	return it
}

// setStored sets the glue of an hset or vset from the totals in its node.
func setStored(b *hint.Box, target, natural hint.Scaled) box.GlueSet {
	var stretch, shrink box.Flex
	stretch[b.Plus.Order], shrink[b.Minus.Order] = box.Sum(b.Plus.Scaled()), box.Sum(b.Minus.Scaled())
	return box.SetGlue(box.Sum(target)-box.Sum(natural), &stretch, &shrink)
}

// single sets the one box or rule that a list holds, if it does.
func (s *Setter) single(list hint.List, open bool) (it box.Item) {
	var n hint.Node
	c := s.enter(list)
	defer s.leave()
	switch {
	case !s.next(&c, &n):
	case n.Kind == hint.KindRule:
		it = s.item(&n, list.Form)
	case n.Kind.IsBox():
		it = s.box(&n, open)
		it.Pos = n.Pos
		it.SetEnd(n.End)
	default:
		s.fail(hint.Errorf(n.Pos, "found %v where a box belongs", n.Kind))
	}
	return it
}

func (s *Setter) leaders(l *hint.Leaders) box.Item {
	it := s.area.Glue(l.Glue)
	fill := s.share(definition{kind: hint.KindLeaders, first: l.Fill}, func() box.Item { return s.single(l.Fill, false) })
	it.Contents = &box.Contents{Leaders: l.Kind, List: []box.Item{fill}}
	s.kept++
	return it
}

func (s *Setter) insert(node *hint.Stream) box.Item {
	p := s.style(node.Params)
	return box.Item{Kind: box.Insert, Contents: &box.Contents{
		Insertion: &box.Insertion{
			Stream: node.Number, FloatingPenalty: p.Int[hint.FloatingPenalty],
			SplitMaxDepth: p.Dimen[hint.SplitMaxDepth], SplitTopSkip: s.area.Glue(p.Glue[hint.SplitTopSkip]),
		},
		List: s.vlist(node.List),
	}}
}

func (s *Setter) style(params hint.List) *style {
	p, err := s.styles.under(params)
	s.fail(err)
	return p
}

// image finds the size of a picture in single precision, as its aspect is stored.
func image(im hint.Image, area Area) box.Item {
	width, height := area.Length(im.Width), area.Length(im.Height)
	if im.Aspect > 0 {
		fitWidth := hint.Round(float64(float32(height) * im.Aspect))
		fitHeight := hint.Round(float64(float32(width) / im.Aspect))
		switch {
		case height == 0:
			height = fitHeight
		case width == 0 || width > fitWidth:
			width = fitWidth
		case height > fitHeight:
			height = fitHeight
		}
	}
	switch {
	case width == 0 && height == 0:
		width, height = 100*hint.Pt, 100*hint.Pt
	case width == 0:
		width = height
	case height == 0:
		height = width
	}
	return box.Item{Kind: box.Image, Width: width, Height: height, Contents: &box.Contents{Image: &im}}
}
