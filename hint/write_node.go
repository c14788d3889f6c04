package hint

// Node writes a content node: by reference if its Ref says so, else from the
// field named after its kind.
func (w *Writer) Node(n *Node) {
	if w.short(n) {
		return
	}
	switch form := w.level().form; {
	case form == TextList:
		w.u8(textNode)
	case form == ParamList, !w.inContent && len(w.levels) == 1:
		w.fail("found %v where a definition belongs", n.Kind)
	}
	start := w.open()
	if n.Kind == KindUnknown {
		w.close(start, w.unknown(n.Unknown))
	} else {
		w.closeAs(start, n.Kind, w.body(n))
	}
	w.commit()
}

// short writes the few forms that make up running text straight to the section,
// and reports whether n has one of them.
func (w *Writer) short(n *Node) bool {
	l := w.level()
	if !w.appendable(l, GlyphSize) {
		return false
	}
	switch t := byte(n.Kind) << 3; {
	case n.Kind == KindGlyph && n.Glyph.Code <= 0xFF:
		w.require(KindFont, n.Glyph.Font)
		w.section = append(w.section, t|1, byte(n.Glyph.Code), n.Glyph.Font, t|1)
	case n.Ref.Used && (n.Kind == KindGlue || n.Kind == KindDisc || n.Kind == KindKern && !n.Kern.Explicit):
		w.require(n.Kind, n.Ref.Number)
		w.section = append(w.section, t, n.Ref.Number, t)
	default:
		return false
	}
	l.end = len(w.section)
	return true
}

// appendable reports whether some bytes of finished nodes can go straight to the end of the section.
func (w *Writer) appendable(l *level, size int) bool {
	return w.inContent && l.form == PlainList && l.end == len(w.section) && l.end+size <= cap(w.section) && l.marks == len(w.marks)
}

// Subnode writes a part of an [Unknown] node.
func (w *Writer) Subnode(sub *Subnode) {
	switch sub.Node.Kind {
	case KindList:
		w.list(sub.List)
		w.commit()
	case KindXdimen:
		w.xdimen(sub.Xdimen)
		w.commit()
	default:
		w.Node(&sub.Node)
	}
}

// body writes the fields between the tags of a node.
func (w *Writer) body(n *Node) (info byte) {
	switch n.Kind {
	case KindPenalty, KindGlue, KindRule, KindLigature, KindDisc, KindLeaders, KindBaseline, KindImage:
		if n.Ref.Used {
			w.ref(n.Kind, n.Ref.Number)
			return 0
		}
	}
	switch n.Kind {
	case KindGlyph:
		width := widthOf(n.Glyph.Code)
		w.unsigned(n.Glyph.Code, width)
		w.ref(KindFont, n.Glyph.Font)
		return byte(width)
	case KindPenalty:
		return w.integer(n.Penalty)
	case KindLanguage:
		if n.Language < 7 {
			return n.Language + 1
		}
		w.ref(KindLanguage, n.Language)
		return 0
	case KindMath:
		return 3 | infoBit(4, n.MathOn)
	case KindColour:
		w.colour(n.Colour)
		return 0
	case KindKern:
		return w.kern(n) | infoBit(4, n.Kern.Explicit)
	case KindGlue:
		return w.glueBody(n.Glue)
	case KindRule:
		return w.rule(n.Rule)
	case KindLigature:
		return w.ligature(n.Ligature)
	case KindDisc:
		return w.disc(n.Disc)
	case KindHBox, KindVBox, KindHSet, KindVSet, KindHPack, KindVPack:
		return w.box(n.Kind, &n.Box)
	case KindLeaders:
		return w.leaders(n.Leaders)
	case KindBaseline:
		return w.baseline(n.Baseline)
	case KindPar:
		return w.par(n.Par)
	case KindDisplay:
		return w.display(n.Display)
	case KindAdjust:
		w.list(n.Adjust)
		return 1
	case KindTable:
		info = w.xdimenOrRef(n.Table.Target, 4)
		w.list(n.Table.Tabskips)
		w.list(n.Table.Rows)
		return info | infoBit(2, n.Table.Vertical) | infoBit(1, n.Table.Additional)
	case KindItem:
		return w.item(n.Item)
	case KindImage:
		return w.image(n.Image)
	case KindLink:
		return w.link(n.Link)
	case KindStream:
		return w.stream(n.Stream)
	}
	w.fail("%v is not a content node", n.Kind)
	return 0
}

func (w *Writer) colour(number ColourNumber) {
	w.needsVersion2("colours")
	if number != ColourOff {
		w.require(KindColour, uint8(number))
	}
	w.u8(uint8(number))
}

func (w *Writer) kern(n *Node) byte {
	switch width := n.Kern.Width; {
	case n.Ref.Used || width == Xdimen{}:
		w.ref(KindDimen, n.Ref.Number)
		return 0
	case width.Fixed():
		w.dim(width.W)
		return 2
	default:
		return 1 | w.xdimenOrRef(width, 2)
	}
}

func (w *Writer) rule(r Rule) byte {
	if r == (Rule{Running, Running, Running}) { // info 0 would be a reference
		w.dim(Running)
		return 4
	}
	return w.dimUnless(Running, r.Height, 4) | w.dimUnless(Running, r.Depth, 2) | w.dimUnless(Running, r.Width, 1)
}

func (w *Writer) ligature(l Ligature) byte {
	w.ref(KindFont, l.Font)
	codes := func() {
		w.code(l.Code)
		w.scratch = append(w.scratch, l.Original...)
	}
	var first [4]byte
	size := len(AppendCode(first[:0], l.Code&MaxCode)) + len(l.Original)
	if size < 7 {
		codes()
		return byte(size)
	}
	w.close(w.open(), w.frame(TextList, size, codes))
	return 7
}

func (w *Writer) disc(d Disc) (info byte) {
	if d.Replace > 0x7F {
		w.fail("a disc replaces more than 127 nodes")
	}
	hasLists := !d.Pre.Empty() || !d.Post.Empty()
	if d.Explicit || d.Replace > 0 || !hasLists {
		w.u8(d.Replace | infoBit(0x80, d.Explicit))
		info = 4
	}
	if hasLists {
		w.list(d.Pre)
		info |= 2
	}
	if !d.Post.Empty() {
		w.list(d.Post)
		info |= 1
	}
	return info
}

func (w *Writer) box(kind Kind, b *Box) (info byte) {
	var flag Scaled
	if b.Top && (kind == KindVSet || kind == KindVPack) {
		flag = vtopFlag
	}
	if kind != KindHPack && kind != KindVPack {
		w.dim(b.Height)
		info = w.dimUnless(0, b.Depth^flag, 1)
		w.dim(b.Width)
	}
	info |= w.dimUnless(0, b.Shift, 2)
	switch kind {
	case KindHBox, KindVBox:
		if b.Sign != 0 && b.Ratio != 0 {
			w.f32(b.Ratio)
			w.u8(uint8(b.Sign)<<4 | uint8(b.Order))
			info |= 4
		}
	case KindHSet, KindVSet:
		w.stretch(b.Plus)
		w.stretch(b.Minus)
		info |= w.xdimenOrRef(b.Target, 4)
	case KindVPack:
		if b.Shift == MaxDimen && b.MaxDepth != MaxDimen {
			w.fail("a vpack with the largest shift would be read as having no depth limit")
		}
		w.dim(b.MaxDepth ^ flag) // after the shift, as HiTeX writes it
		fallthrough
	case KindHPack:
		info |= w.xdimenOrRef(b.Target, 4) | infoBit(1, b.Additional)
	}
	w.list(b.List)
	return info
}

// single writes a field that holds one node.
func (w *Writer) single(list List) {
	if list.Empty() {
		w.fail("a node lacks its box")
	}
	w.payload(list)
}

func (w *Writer) leaders(l Leaders) (info byte) {
	if l.Kind < Aligned || l.Kind > Expanded {
		w.fail("leaders are of no valid kind")
	}
	if l.Glue != (Glue{}) {
		w.glue(l.Glue)
		info = 4
	}
	w.single(l.Fill)
	return info | byte(l.Kind)
}

func (w *Writer) baseline(b Baseline) (info byte) {
	skip := func(g Glue, bit byte) byte {
		if g == (Glue{}) || g.Ref == (Ref{0, true}) {
			return 0
		}
		w.glue(g)
		return bit
	}
	if info = w.dimUnless(0, b.Limit, 1) | skip(b.BaselineSkip, 4) | skip(b.LineSkip, 2); info == 0 {
		w.ref(KindBaseline, 0)
	}
	return info
}

func (w *Writer) par(p Par) (info byte) {
	if p.Params.Ref.Used && !p.Width.Ref.Used { // fixed bytes come before subnodes
		info = w.paramsOrRef(p.Params, 2) | w.xdimenOrRef(p.Width, 4)
	} else {
		info = w.xdimenOrRef(p.Width, 4) | w.paramsOrRef(p.Params, 2)
	}
	w.list(p.List)
	return info
}

func (w *Writer) display(d Display) (info byte) {
	info = w.paramsOrRef(d.Params, 4)
	if d.NumberLeft {
		w.single(d.Number)
		info |= 2
	}
	w.list(d.Formula)
	if !d.NumberLeft && !d.Number.Empty() {
		w.single(d.Number)
		info |= 1
	}
	return info
}

func (w *Writer) item(item Item) byte {
	if item.Span == 0 {
		w.list(item.Content)
		return 0
	}
	if item.Span >= 7 {
		w.u8(item.Span)
	}
	w.single(item.Content)
	return min(item.Span, 7)
}

func (w *Writer) image(im Image) (info byte) {
	w.fileSection(im.Section)
	fixed := im.Width.Fixed() && im.Height.Fixed()
	if im.Aspect < 0 {
		w.fail("an image has a negative aspect ratio")
	}
	if !fixed || im.Aspect != 0 {
		w.f32(im.Aspect)
	}
	switch {
	case fixed && im.Aspect == 0:
		w.dim(im.Width.W)
		w.dim(im.Height.W)
		info = 3
	case fixed && (im.Width.W == 0) != (im.Height.W == 0):
		info = w.dimUnless(0, im.Width.W, 2) | w.dimUnless(0, im.Height.W, 1)
	case im.Height.Ref.Used && !im.Width.Ref.Used:
		info = 4 | w.xdimenOrRef(im.Height, 1) | w.xdimenOrRef(im.Width, 2)
	default:
		info = 4 | w.xdimenOrRef(im.Width, 2) | w.xdimenOrRef(im.Height, 1)
	}
	w.list(im.Description)
	return info
}

// UsualColour returns the colour that the link has if the file names none.
func (l Link) UsualColour() ColourNumber {
	if l.Start {
		return LinkColour
	}
	return ColourOff
}

func (w *Writer) link(l Link) (info byte) {
	if int(l.Label) >= w.counts[KindLabel] {
		w.fail("label %d exceeds the max list", l.Label)
	}
	w.lastLink = max(w.lastLink, l.Label)
	info = w.shortNumber(l.Label) | infoBit(2, l.Start)
	if l.Colour != l.UsualColour() {
		w.colour(l.Colour)
		info |= 4
	}
	return info
}

func (w *Writer) stream(s Stream) (info byte) {
	w.u8(s.Number)
	if s.Slot {
		return 4
	}
	info = w.paramsOrRef(s.Params, 2)
	w.list(s.List)
	return info
}

// unknown writes the fields of an unknown node and returns its tag.
func (w *Writer) unknown(u Unknown) byte {
	shape := w.doc.shapes[u.Tag]
	if shape.kind != KindUnknown {
		w.fail("tag 0x%02X is not declared as unknown", u.Tag)
	}
	w.scratch = append(w.scratch, u.Bytes...)
	s := scanner{doc: &w.doc, at: len(w.scratch)}
	w.payload(u.Subnodes)
	s.data = w.scratch
	if s.subnodes(int(shape.subnodes)); s.err != nil || s.more() || len(u.Bytes) != int(shape.fixed) {
		w.fail("tag 0x%02X is declared with %d bytes and %d subnodes", u.Tag, shape.fixed, shape.subnodes)
	}
	return u.Tag
}
