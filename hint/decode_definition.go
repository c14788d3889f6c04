package hint

// NextDefinition is Next for a parameter list or the definition section.
func (c *Cursor) NextDefinition(def *Definition) bool {
	if !c.more() {
		return false
	}
	def.Pos = c.pos()
	t := c.tag()
	def.Kind = c.doc.Version.kindOf(t)
	switch {
	case t == tagDeclareUnknown && !c.doc.Version.old() && len(c.data) == len(c.doc.definitions) && !def.Pos.InContent():
		// Only outside parameter lists, where this tag is a 32-bit int of older writers.
		def.Kind, def.Number, def.Unknown = KindUnknown, 0, c.unknownDef()
	case def.Kind == KindLabel:
		c.labelOrOutline(t, def)
	default:
		def.Number = uint16(c.u8())
		c.definitionBody(t, def)
	}
	c.endTag(t)
	return c.err == nil
}

func (s *scanner) definitionBody(t tag, def *Definition) {
	node := &def.Node
	switch def.Kind {
	case KindInt:
		if t.info() == 3 || t.info() == 4 {
			node.Kind, node.Ref, node.Penalty = KindInt, Ref{}, s.integer(t)
			return
		}
		s.definedNode(t, node)
	case KindDimen:
		if t.info() == 1 {
			node.Kind, node.Ref, node.Kern = KindDimen, Ref{}, Kern{Width: Xdimen{W: s.dim()}}
			return
		}
		if t.info() != 0 {
			s.fail("invalid tag 0x%02X", t)
		}
		s.definedNode(t, node)
	case KindGlue, KindRule, KindLigature, KindDisc, KindImage, KindLeaders, KindBaseline:
		s.definedNode(t, node)
	case KindXdimen:
		def.Xdimen = s.xdimenBody(t)
	case KindLanguage:
		def.Language = s.name()
	case KindParam:
		def.Params = s.listBody(t)
	case KindFont:
		def.Font = s.font(t)
	case KindPage:
		def.Template = s.template()
	case KindRange:
		def.Range = Range{uint8(def.Number), 0, NoPos}
		if t.has(4) == 1 {
			def.Range.From = Pos(s.unsigned(2 + 2*t.has(1)))
		}
		if t.has(2) == 1 {
			def.Range.To = Pos(s.unsigned(2 + 2*t.has(1)))
		}
	case KindColour:
		def.Colour = s.colourSet()
	default:
		s.fail("tag 0x%02X does not start a definition", t)
	}
}

func (s *scanner) definedNode(t tag, n *Node) {
	if shape := s.doc.shapes[t]; !shape.valid || shape.kind == KindUnknown {
		s.fail("invalid tag 0x%02X", t)
	}
	s.body(t, n)
}

func (s *scanner) unknownDef() UnknownDef {
	t, size := s.u8(), int(int8(s.u8()))
	if size < 0 {
		return UnknownDef{t, -(size >> 2) - 1, size&3 + 1}
	}
	if size < 2 {
		s.fail("an unknown node is shorter than its tags")
	}
	return UnknownDef{t, size - 2, 0}
}

func (s *scanner) labelOrOutline(t tag, def *Definition) {
	def.Number = uint16(s.unsigned(1 + t.has(1)))
	if t.has(4) == 1 {
		def.Kind, def.Outline = KindOutline, Outline{def.Number, s.u8(), s.nodeList()}
		return
	}
	at := Pos(s.u32())
	def.Label = Label{Place: Place{at, at}, Placement: Placement(s.u8())}
	if t.has(2) == 1 {
		def.Label.Top, def.Label.Font = Pos(s.u32()), s.u8()
	}
	if label := def.Label; label.Placement > InMiddle || label.Top > label.At || label.At > s.doc.End() {
		def.Label = Label{} // a link that leads nowhere should not cost the whole book
	}
}

// optionalGlue reads glue that writers may leave out when it is zero.
func (s *scanner) optionalGlue() Glue {
	if s.doc.shapes[s.peek()].kind != KindGlue {
		return Glue{}
	}
	return s.glueIf(1)
}

func (s *scanner) font(t tag) (f FontDef) {
	f.Name, f.Size = s.name(), s.dim()
	if t.has(1) == 0 {
		f.Metrics = s.fileSection()
	}
	f.Shapes = s.fileSection()
	f.Space = s.optionalGlue()
	var hyphen Node
	if s.node(&hyphen); hyphen.Kind != KindDisc {
		s.fail("a font has no hyphen")
	}
	f.Hyphen = hyphen.Disc
	for s.more() && s.peek() != t {
		paramTag, index := s.tag(), s.u8()
		param := &FontParam{}
		switch kind := s.doc.shapes[paramTag].kind; kind {
		case KindLanguage:
			param.Node.Kind, param.Language = kind, s.name()
		case KindPenalty, KindKern, KindLigature, KindDisc, KindGlue, KindRule, KindImage:
			s.definedNode(paramTag, &param.Node)
		default:
			s.fail("%v cannot be a font parameter", kind)
		}
		s.endTag(paramTag)
		if int(index) >= len(f.Params) {
			s.fail("there is no font parameter %d", index)
			break
		}
		f.Params[index] = param
	}
	return f
}

func (s *scanner) template() Template {
	t := Template{
		Name: s.name(), Priority: s.u8(), TopSkip: s.templateTopSkip(), MaxDepth: s.dim(),
		Height: s.xdimen(), Width: s.xdimen(), List: s.nodeList(),
	}
	for s.more() && s.doc.Version.kindOf(s.peek()) == KindStream {
		if len(t.Streams) > 255 {
			s.fail("a template has more than 256 streams")
		}
		t.Streams = append(t.Streams, s.streamDef())
	}
	return t
}

// templateTopSkip tells optional glue from a maximum depth whose first byte
// looks like a glue tag, by where the xdimen after the depth would start.
func (s *scanner) templateTopSkip() Glue {
	trial := *s
	glue := trial.optionalGlue()
	end := trial.at
	trial.dim()
	if trial.xdimen(); trial.err != nil {
		return Glue{}
	}
	s.at = end
	return glue
}

func (s *scanner) streamDef() StreamDef {
	t := s.tag()
	def := StreamDef{Number: s.u8(), Kind: StreamKind(t & 3), Preferred: NoStream, Next: NoStream}
	if def.Number > 0 {
		if def.Kind == NormalStream {
			def.MaxHeight, def.Magnification = s.xdimen(), s.u16()
			def.Preferred, def.Next, def.Ratio = s.u8(), s.u8(), s.u16()
		}
		def.Before, def.Width, def.TopSkip = s.nodeList(), s.xdimen(), s.optionalGlue()
		def.After, def.Total = s.nodeList(), s.optionalGlue()
	}
	s.endTag(t)
	return def
}

func (s *scanner) colourSet() ColourSet {
	var pairs [6]ColourPair
	count := int(s.u8())
	if count < len(pairs) {
		s.fail("a colour definition has only %d pairs", count)
	}
	for i := range count {
		pair := ColourPair{Colour(s.u32()), Colour(s.u32())}
		if i < len(pairs) {
			pairs[i] = pair
		}
	}
	return ColourSet{Palette{pairs[0], pairs[1], pairs[2]}, Palette{pairs[3], pairs[4], pairs[5]}}
}
