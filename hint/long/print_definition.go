package long

import (
	"fmt"
	"slices"

	"github.com/hintread/hintread/hint"
)

func (p *printer) maxima() {
	p.open("max")
	for _, m := range p.doc.Defs.Maxima {
		if slices.Contains(maximumKinds, m.Kind) { // other kinds cannot be defined, so their entries say nothing
			p.open(definitionKeyword(m.Kind))
			p.integer(int64(m.Number))
			p.close()
		}
	}
	p.close()
}

func (p *printer) definitions(c hint.Cursor) {
	var def hint.Definition
	for p.err == nil && c.NextDefinition(&def) {
		if def.Kind == hint.KindLabel || def.Kind == hint.KindRange {
			continue // see mark
		}
		if p.open(definitionKeyword(def.Kind)); def.Kind != hint.KindUnknown {
			p.label(def.Number)
		}
		p.definitionBody(&def)
		p.close()
	}
	p.fail(c.Err())
}

func (p *printer) definitionBody(def *hint.Definition) {
	switch def.Kind {
	case hint.KindUnknown:
		if p.buf = fmt.Appendf(p.buf, " 0x%02X %d", def.Unknown.Tag, def.Unknown.Bytes); def.Unknown.Subnodes > 0 {
			p.integer(int64(def.Unknown.Subnodes))
		}
	case hint.KindOutline:
		p.integer(int64(def.Outline.Depth))
		p.list(def.Outline.Title)
	case hint.KindXdimen:
		p.xdimen(def.Xdimen)
	case hint.KindLanguage:
		p.name(def.Language)
	case hint.KindParam:
		p.inList(def.Params, p.definitions)
	case hint.KindFont:
		p.font(&def.Font)
	case hint.KindPage:
		p.template(&def.Template)
	case hint.KindColour:
		p.palette(def.Colour.Day)
		p.palette(def.Colour.Night)
	default:
		p.body(&def.Node)
	}
}

func (p *printer) font(f *hint.FontDef) {
	p.name(f.Name)
	if p.dimen(f.Size); f.Metrics != 0 {
		p.integer(int64(f.Metrics))
	}
	p.integer(int64(f.Shapes))
	p.glueNode(f.Space)
	p.open("disc")
	p.disc(f.Hyphen)
	p.close()
	for index, param := range f.Params {
		if param == nil {
			continue
		}
		p.open(nodeKeyword(param.Node.Kind))
		if p.ref(uint8(index)); param.Node.Kind == hint.KindLanguage {
			p.name(param.Language)
		} else {
			p.body(&param.Node)
		}
		p.close()
	}
}

func (p *printer) template(t *hint.Template) {
	p.name(t.Name)
	p.integer(int64(t.Priority))
	p.glueNode(t.TopSkip)
	p.dimen(t.MaxDepth)
	p.xdimenNode(t.Height)
	p.xdimenNode(t.Width)
	p.list(t.List)
	for i := range t.Streams {
		p.open("stream")
		p.streamDef(&t.Streams[i])
		p.close()
	}
}

func (p *printer) streamDef(s *hint.StreamDef) {
	if p.ref(s.Number); s.Number == 0 {
		return
	}
	if s.Kind == hint.NormalStream {
		p.xdimenNode(s.MaxHeight)
		p.integer(int64(s.Magnification))
		for _, link := range [...]uint8{s.Preferred, s.Next} {
			if link == hint.NoStream {
				p.word("*")
			} else {
				p.ref(link)
			}
		}
		p.integer(int64(s.Ratio))
	} else {
		p.word(streamNames[s.Kind])
	}
	p.list(s.Before)
	p.xdimenNode(s.Width)
	p.glueNode(s.TopSkip)
	p.list(s.After)
	p.glueNode(s.Total)
}

func (p *printer) palette(palette hint.Palette) {
	p.open("")
	for _, pair := range [...]hint.ColourPair{palette.Normal, palette.Marked, palette.Focus} {
		p.buf = fmt.Appendf(p.buf, "<0x%08X 0x%08X>", pair.Foreground, pair.Background)
	}
	p.close()
}
