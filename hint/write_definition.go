package hint

func (w *Writer) maxima(maxima []Maximum) {
	bracket := infoBit(0x08, w.doc.Version.old())
	if len(maxima) > 256 {
		w.fail("the max list has more than 256 entries")
	}
	w.u8(bracket)
	for _, m := range maxima {
		switch m.Kind {
		case KindLabel, KindOutline:
		case KindColour:
			w.needsVersion2("colours")
			fallthrough
		case KindFont, KindInt, KindDimen, KindXdimen, KindGlue, KindLigature, KindDisc, KindLanguage, KindRule,
			KindImage, KindLeaders, KindBaseline, KindParam, KindStream, KindPage, KindRange:
			if m.Number > 255 {
				w.fail("there are more than 256 definitions of %s", definitionName(m.Kind))
			}
		default:
			w.fail("%v cannot be defined", m.Kind)
		}
		w.closeAs(w.open(), m.Kind, w.shortNumber(m.Number))
	}
	w.u8(bracket)
}

// Definition writes an entry of the definition section or of a parameter list.
// Labels and ranges are set with [Writer.Label] and [Writer.Range] instead.
func (w *Writer) Definition(def *Definition) {
	isParameter := w.level().form == ParamList
	if !isParameter && (w.inContent || len(w.levels) > 1) {
		w.fail("found a definition where a node belongs")
	}
	switch start := w.open(); def.Kind {
	case KindUnknown:
		w.unknownDef(def.Unknown)
		w.close(start, byte(tagDeclareUnknown))
	case KindOutline:
		info := w.shortNumber(def.Number)
		w.u8(def.Outline.Depth)
		w.list(def.Outline.Title)
		w.closeAs(start, KindOutline, info)
		w.outlines, w.scratch = append(w.outlines, w.scratch...), w.scratch[:0]
	case KindParam:
		w.u8(uint8(def.Number))
		params := def.Params
		params.Form = ParamList
		w.close(start, w.listBody(params))
	default:
		w.u8(uint8(def.Number))
		if w.closeAs(start, def.Kind, w.definitionBody(def)); def.Kind == KindFont && w.drafting {
			w.fonts, w.scratch = append(w.fonts, w.scratch...), w.scratch[:0]
		}
	}
	var p Parameters
	switch n := int(def.Number); {
	case !isParameter:
		w.define(def)
	case def.Kind == KindInt && n < len(p.Int), def.Kind == KindDimen && n < len(p.Dimen), def.Kind == KindGlue && n < len(p.Glue):
	default:
		w.fail("%s %d is not a parameter", definitionName(def.Kind), n)
	}
	w.commit()
}

func (w *Writer) definitionBody(def *Definition) (info byte) {
	switch def.Kind {
	case KindDimen:
		if def.Node.Ref.Used {
			w.ref(KindDimen, def.Node.Ref.Number)
			return 0
		}
		w.dim(def.Node.Kern.Width.W)
		return 1
	case KindInt, KindGlue, KindRule, KindLigature, KindDisc, KindImage, KindLeaders, KindBaseline:
		if def.Node.Kind != def.Kind {
			w.fail("a definition of %s holds %v", definitionName(def.Kind), def.Node.Kind)
		}
		return w.body(&def.Node)
	case KindXdimen:
		return w.xdimenBody(def.Xdimen)
	case KindLanguage:
		w.name(def.Language)
	case KindFont:
		return w.font(&def.Font)
	case KindPage:
		w.template(&def.Template)
	case KindColour:
		w.colourSet(def.Colour)
	default:
		w.fail("%s cannot be defined here", definitionName(def.Kind))
	}
	return 0
}

func (w *Writer) unknownDef(u UnknownDef) {
	w.needsVersion2("unknown nodes")
	size := u.Bytes + 2
	if u.Subnodes > 0 {
		size = -(u.Bytes+1)<<2 | (u.Subnodes - 1)
	}
	if u.Bytes < 0 || u.Subnodes < 0 || u.Subnodes > 4 || size != int(int8(size)) {
		w.fail("an unknown node has at most 125 bytes, or 31 bytes and 4 subnodes")
	}
	w.u8(u.Tag)
	w.u8(uint8(size))
}

func (w *Writer) font(f *FontDef) (info byte) {
	w.name(f.Name)
	w.dim(f.Size)
	if f.Metrics == 0 {
		w.needsVersion2("fonts without TFM")
		info = 1
	} else {
		w.fileSection(f.Metrics)
	}
	w.fileSection(f.Shapes)
	w.glue(f.Space)
	w.closeAs(w.open(), KindDisc, w.disc(f.Hyphen))
	for index, param := range f.Params {
		if param == nil {
			continue
		}
		start := w.open()
		w.u8(uint8(index))
		switch kind := param.Node.Kind; kind {
		case KindLanguage:
			w.name(param.Language)
			w.closeAs(start, kind, 0)
		case KindPenalty, KindKern, KindLigature, KindDisc, KindGlue, KindRule, KindImage:
			w.closeAs(start, kind, w.body(&param.Node))
		default:
			w.fail("%v cannot be a font parameter", kind)
		}
	}
	return info
}

// template writes optional glue also when it is zero, because the field after
// it could be taken for glue.
func (w *Writer) template(t *Template) {
	w.name(t.Name)
	w.u8(t.Priority)
	w.glue(t.TopSkip)
	w.dim(t.MaxDepth)
	w.xdimen(t.Height)
	w.xdimen(t.Width)
	w.list(t.List)
	if len(t.Streams) > 256 {
		w.fail("a template has more than 256 streams")
	}
	for i := range t.Streams {
		w.closeAs(w.open(), KindStream, w.streamDef(&t.Streams[i]))
	}
}

func (w *Writer) streamDef(s *StreamDef) (info byte) {
	if w.u8(s.Number); s.Number == 0 {
		return 4
	}
	if s.Kind == NormalStream {
		w.xdimen(s.MaxHeight)
		w.u16(s.Magnification)
		w.u8(s.Preferred)
		w.u8(s.Next)
		w.u16(s.Ratio)
	}
	w.list(s.Before)
	w.xdimen(s.Width)
	w.glue(s.TopSkip)
	w.list(s.After)
	w.glue(s.Total)
	return 4 | byte(s.Kind&3)
}

func (w *Writer) colourSet(set ColourSet) {
	w.needsVersion2("colours")
	pairs := [...]ColourPair{set.Day.Normal, set.Day.Marked, set.Day.Focus, set.Night.Normal, set.Night.Marked, set.Night.Focus}
	w.u8(uint8(len(pairs)))
	for _, pair := range pairs {
		w.u32(uint32(pair.Foreground))
		w.u32(uint32(pair.Background))
	}
}
