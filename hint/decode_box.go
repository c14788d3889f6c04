package hint

// vtopFlag, flipped in a depth, marks a vset or vpack as a \vtop.
const vtopFlag = 1 << 30

func (s *scanner) box(t tag, n *Node) {
	b := &n.Box
	*b = Box{}
	if n.Kind != KindHPack && n.Kind != KindVPack {
		b.Height, b.Depth, b.Width = s.dim(), s.dimIf(t.has(1), 0), s.dim()
	}
	b.Shift = s.dimIf(t.has(2), 0)
	switch n.Kind {
	case KindHBox, KindVBox:
		if t.has(4) == 1 {
			b.Ratio = s.f32()
			signAndOrder := s.u8()
			b.Sign, b.Order = int8(signAndOrder)>>4, Order(signAndOrder&0xF)
			if b.Sign < -1 || b.Sign > 1 || b.Order > Filll {
				s.fail("a box has an invalid glue setting")
			}
		}
	case KindHSet, KindVSet:
		b.Plus, b.Minus, b.Target = s.stretch(), s.stretch(), s.xdimenOrRef(t.has(4))
		if n.Kind == KindVSet {
			b.Depth, b.Top = unflag(b.Depth)
		}
	case KindVPack:
		// HiTeX writes the shift first and the 2.x specification the depth
		// limit. A "shift" of \maxdimen can only be the limit.
		limit := s.dim()
		if b.Shift&^vtopFlag == MaxDimen {
			b.Shift, limit = limit, b.Shift
		}
		b.MaxDepth, b.Top = unflag(limit)
		fallthrough
	case KindHPack:
		b.Target, b.Additional = s.xdimenOrRef(t.has(4)), t.has(1) == 1
	}
	b.List = s.nodeList()
}

func unflag(depth Scaled) (plain Scaled, top bool) {
	if depth < -MaxDimen || depth > MaxDimen {
		return depth ^ vtopFlag, true
	}
	return depth, false
}
