package hint

// node decodes one content node with its tags.
func (s *scanner) node(n *Node) {
	n.Pos = s.pos()
	t := s.peek()
	if shape := s.doc.shapes[t]; s.more() && (!shape.valid || shape.kind == KindXdimen) {
		s.fail("invalid tag 0x%02X", t)
	}
	s.body(s.tag(), n)
	s.endTag(t)
	n.End = s.pos()
}

// body decodes the fields between the tags of a node.
func (s *scanner) body(t tag, n *Node) {
	if s.err != nil {
		return
	}
	shape := s.doc.shapes[t]
	n.Kind, n.Ref = shape.kind, Ref{}
	if t.info() == 0 && s.reference(n.Kind, n) {
		return
	}
	switch n.Kind {
	case KindGlyph:
		n.Glyph.Code = s.unsigned(int(t.info()))
		n.Glyph.Font = s.u8()
	case KindPenalty:
		n.Penalty = s.integer(t)
	case KindLanguage:
		n.Language = t.info() - 1
	case KindMath:
		n.MathOn = t.has(4) == 1
	case KindColour:
		n.Colour = s.colour()
	case KindKern:
		s.kern(t, n)
	case KindGlue:
		n.Glue = s.glueBody(t)
	case KindRule:
		n.Rule = Rule{s.dimIf(t.has(4), Running), s.dimIf(t.has(2), Running), s.dimIf(t.has(1), Running)}
	case KindLigature:
		n.Ligature = s.ligature(t)
	case KindDisc:
		n.Disc = s.disc(t)
	case KindHBox, KindVBox, KindHSet, KindVSet, KindHPack, KindVPack:
		s.box(t, n)
	case KindLeaders:
		n.Leaders = Leaders{LeaderKind(t & 3), s.glueIf(t.has(4)), s.subnodes(1)}
	case KindBaseline:
		limit := s.dimIf(t.has(1), 0)
		n.Baseline = Baseline{s.glueIf(t.has(4)), s.glueIf(t.has(2)), limit}
	case KindPar:
		n.Par = s.par(t)
	case KindDisplay:
		n.Display = s.display(t)
	case KindAdjust:
		n.Adjust = s.nodeList()
	case KindTable:
		n.Table = Table{s.xdimenOrRef(t.has(4)), t.has(1) == 1, t.has(2) == 1, s.nodeList(), s.nodeList()}
	case KindItem:
		n.Item = s.item(t)
	case KindImage:
		n.Image = s.image(t)
	case KindLink:
		n.Link = s.link(t)
	case KindStream:
		n.Stream = Stream{Number: s.u8(), Slot: t.has(4) == 1}
		if !n.Stream.Slot {
			n.Stream.Params, n.Stream.List = s.paramsOrRef(t.has(2)), s.nodeList()
		}
	case KindUnknown:
		n.Unknown = Unknown{byte(t), s.take(int(shape.fixed)), s.subnodes(int(shape.subnodes))}
	}
}

// lookup reads a reference and copies the definition that it names to value.
func lookup[T any](s *scanner, kind Kind, table []T, value *T) Ref {
	number := s.u8()
	if !s.doc.Defs.Defined(kind, int(number)) {
		s.fail("%s %d is not defined", definitionName(kind), number)
		*value = *new(T)
		return Ref{}
	}
	*value = table[number]
	return Ref{number, true}
}

// reference decodes a reference, if the kind is one that has references.
func (s *scanner) reference(kind Kind, n *Node) bool {
	defs := &s.doc.Defs
	switch kind {
	case KindPenalty:
		n.Ref = lookup(s, kind, defs.Ints, &n.Penalty)
	case KindKern:
		n.Kern = Kern{}
		n.Ref = lookup(s, kind, defs.Dimens, &n.Kern.Width.W)
	case KindGlue:
		n.Ref = lookup(s, kind, defs.Glues, &n.Glue)
		n.Glue.Ref = n.Ref
	case KindLanguage:
		n.Ref = lookup(s, kind, defs.Languages, new(string))
		n.Language = n.Ref.Number
	case KindRule:
		n.Ref = lookup(s, kind, defs.Rules, &n.Rule)
	case KindLigature:
		n.Ref = lookup(s, kind, defs.Ligatures, &n.Ligature)
	case KindDisc:
		n.Ref = lookup(s, kind, defs.Discs, &n.Disc)
	case KindLeaders:
		n.Ref = lookup(s, kind, defs.Leaders, &n.Leaders)
	case KindBaseline:
		n.Ref = lookup(s, kind, defs.Baselines, &n.Baseline)
	case KindImage:
		n.Ref = lookup(s, kind, defs.Images, &n.Image)
	default:
		return false
	}
	return true
}

func (s *scanner) integer(t tag) int32 {
	switch t.info() {
	case 1:
		return int32(int8(s.u8()))
	case 2:
		return int32(int16(s.u16()))
	}
	return int32(s.u32())
}

func (s *scanner) colour() ColourNumber {
	number := ColourNumber(s.u8())
	if number != ColourOff && !s.doc.Defs.Defined(KindColour, int(number)) {
		s.fail("colour %d is not defined", number)
	}
	return number
}

func (s *scanner) xdimenBody(t tag) (x Xdimen) {
	if t.info() == 0 {
		return s.xdimenOrRef(0)
	}
	x.W = s.dimIf(t.has(4), 0)
	if t.has(2) == 1 {
		x.H = s.f32()
	}
	if t.has(1) == 1 {
		x.V = s.f32()
	}
	return x
}

func (s *scanner) xdimen() Xdimen {
	t := s.startTag(KindXdimen)
	x := s.xdimenBody(t)
	s.endTag(t)
	return x
}

func (s *scanner) xdimenOrRef(inline int) (x Xdimen) {
	if inline == 1 {
		return s.xdimen()
	}
	x.Ref = lookup(s, KindXdimen, s.doc.Defs.Xdimens, &x)
	return x
}

func (s *scanner) paramsOrRef(inline int) (list List) {
	if inline == 1 {
		return s.paramList()
	}
	list.Ref = lookup(s, KindParam, s.doc.Defs.Params, &list)
	return list
}

func (s *scanner) kern(t tag, n *Node) {
	switch t & 3 {
	case 0:
		s.reference(KindKern, n)
	case 2:
		n.Kern.Width = Xdimen{W: s.dim()}
	default:
		n.Kern.Width = s.xdimenOrRef(t.has(2))
	}
	n.Kern.Explicit = t.has(4) == 1
}

func (s *scanner) glueBody(t tag) (g Glue) {
	switch t.info() {
	case 0:
		g.Ref = lookup(s, KindGlue, s.doc.Defs.Glues, &g)
		return g
	case 7:
		return Glue{Plus: s.stretch(), Minus: s.stretch(), Width: s.xdimen()}
	}
	g.Width.W = s.dimIf(t.has(4), 0)
	if t.has(2) == 1 {
		g.Plus = s.stretch()
	}
	if t.has(1) == 1 {
		g.Minus = s.stretch()
	}
	return g
}

func (s *scanner) glueIf(present int) Glue {
	if present == 0 {
		return Glue{}
	}
	t := s.startTag(KindGlue)
	g := s.glueBody(t)
	s.endTag(t)
	return g
}

func (s *scanner) ligature(t tag) Ligature {
	font := s.u8()
	var codes []byte
	if t.info() < 7 {
		codes = s.take(int(t.info()))
	} else if list := s.anyList(); s.err == nil {
		codes = s.data[list.Start.offset():list.End.offset()]
	}
	code, size := NextCode(codes)
	if size == 0 {
		s.fail("a ligature has no valid code")
	}
	return Ligature{Glyph{code, font}, codes[size:]}
}

func (s *scanner) disc(t tag) (d Disc) {
	if t.has(4) == 1 {
		count := s.u8()
		d.Explicit, d.Replace = count&0x80 != 0, count&0x7F
	}
	if t.has(2) == 1 {
		d.Pre = s.nodeList()
	}
	if t.has(1) == 1 {
		d.Post = s.nodeList()
	}
	return d
}

func (s *scanner) par(t tag) (p Par) {
	if t.info() == 4 { // the reference comes first, as fixed bytes always do
		p.Params, p.Width = s.paramsOrRef(0), s.xdimen()
	} else {
		p.Width, p.Params = s.xdimenOrRef(t.has(4)), s.paramsOrRef(t.has(2))
	}
	p.List = s.nodeList()
	return p
}

func (s *scanner) display(t tag) (d Display) {
	d.Params = s.paramsOrRef(t.has(4))
	if d.NumberLeft = t.has(2) == 1; d.NumberLeft {
		d.Number = s.subnodes(1)
	}
	d.Formula = s.nodeList()
	if t.has(1) == 1 {
		d.Number = s.subnodes(1)
	}
	return d
}

func (s *scanner) item(t tag) Item {
	span := t.info()
	switch span {
	case 0:
		return Item{Content: s.nodeList()}
	case 7:
		if span = s.u8(); span == 0 {
			s.fail("a cell spans no column")
		}
	}
	return Item{span, s.subnodes(1)}
}

func (s *scanner) image(t tag) (im Image) {
	im.Section = s.fileSection()
	if t.info() != 3 {
		if im.Aspect = s.f32(); im.Aspect < 0 {
			s.fail("an image has a negative aspect ratio")
		}
	}
	switch t.info() {
	case 1, 2, 3:
		im.Width.W, im.Height.W = s.dimIf(t.has(2), 0), s.dimIf(t.has(1), 0)
	case 6:
		im.Height, im.Width = s.xdimenOrRef(0), s.xdimen()
	default:
		im.Width, im.Height = s.xdimenOrRef(t.has(2)), s.xdimenOrRef(t.has(1))
	}
	im.Description = s.nodeList()
	return im
}

func (s *scanner) fileSection() SectionNumber {
	number := SectionNumber(s.u16())
	if number <= ContentSection || int(number) >= len(s.doc.Sections) {
		s.fail("section %d is not an embedded file", number)
	}
	return number
}

func (s *scanner) link(t tag) Link {
	link := Link{Label: uint16(s.unsigned(1 + t.has(1))), Start: t.has(2) == 1, Colour: ColourOff}
	if t.has(4) == 1 {
		link.Colour = s.colour()
	} else if link.Start {
		link.Colour = LinkColour
	}
	if int(link.Label) >= len(s.doc.Defs.Labels) {
		s.fail("label %d is not defined", link.Label)
	}
	return link
}
