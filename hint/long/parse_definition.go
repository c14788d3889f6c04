package long

import (
	"math"

	"github.com/hintread/hintread/hint"
)

func (p *parser) definition() {
	start := p.next()
	p.expect('<')
	def := hint.Definition{Kind: p.kind(definitionKinds, definitionKeyword, "the name of a definition")}
	switch def.Kind {
	case hint.KindUnknown:
		if def.Unknown = (hint.UnknownDef{Tag: p.u8(), Bytes: int(p.u8())}); p.atNumber() {
			def.Unknown.Subnodes = int(p.u8())
		}
	case hint.KindOutline:
		def.Number = p.label()
		def.Outline = hint.Outline{Label: def.Number, Depth: p.outlineDepth(), Title: p.list()}
	default:
		def.Number = uint16(p.ref())
		p.definitionBody(&def)
	}
	if p.expect('>'); p.err == nil {
		p.out.Definition(&def)
		p.check(start)
	}
}

func (p *parser) definitionBody(def *hint.Definition) {
	def.Node.Kind = def.Kind
	switch def.Kind {
	case hint.KindDimen:
		if def.Node.Ref = p.optionalRef(); !def.Node.Ref.Used {
			def.Node.Kern.Width.W = p.dimen()
		}
	case hint.KindXdimen:
		def.Xdimen, _ = p.xdimen()
	case hint.KindLanguage:
		def.Language = p.name()
	case hint.KindParam:
		def.Params = p.paramEntries()
	case hint.KindFont:
		p.font(&def.Font)
	case hint.KindPage:
		p.template(&def.Template)
	case hint.KindColour:
		if def.Colour = p.colourSet(); hint.ColourNumber(def.Number) == hint.PageColour {
			p.pageColours = def.Colour
		}
	default:
		p.body(&def.Node)
	}
}

// outlineDepth reads any integer and returns the entry's level in the tree.
func (p *parser) outlineDepth() uint8 {
	start := p.next()
	depth := p.integer(math.MinInt32, math.MaxInt32)
	level := len(p.outlineDepths)
	for level > 0 && p.outlineDepths[level-1] >= depth {
		level--
	}
	if level > math.MaxUint8 {
		p.failAt(start, "the outline has more than 256 levels")
	}
	p.outlineDepths = append(p.outlineDepths[:level], depth)
	return uint8(level)
}

func (p *parser) font(f *hint.FontDef) {
	section := func() hint.SectionNumber { return hint.SectionNumber(p.integer(int64(firstFile), math.MaxUint16)) }
	f.Name, f.Size, f.Shapes = p.name(), p.dimen(), section()
	if p.atNumber() {
		f.Metrics, f.Shapes = f.Shapes, section()
	}
	f.Space = p.glueNode()
	p.begin("disc")
	f.Hyphen = p.disc()
	p.expect('>')
	for p.accept('<') {
		param := &hint.FontParam{}
		param.Node.Kind = p.kind(refKinds[:], nodeKeyword, "a node that can be a font parameter")
		f.Params[p.reference(int64(len(f.Params)-1))] = param
		if param.Node.Kind == hint.KindLanguage {
			param.Language = p.name()
		} else {
			p.body(&param.Node)
		}
		p.expect('>')
	}
}

func (p *parser) template(t *hint.Template) {
	if t.Name, t.Priority = p.name(), 1; p.atNumber() {
		t.Priority = p.u8()
	}
	t.TopSkip, t.MaxDepth = p.glueNode(), p.dimen()
	t.Height, t.Width, t.List = p.xdimenNode(), p.xdimenNode(), p.list()
	for p.peek() == '<' && len(t.Streams) <= 256 {
		p.begin("stream")
		t.Streams = append(t.Streams, p.streamDef())
		p.expect('>')
	}
}

func (p *parser) streamDef() (s hint.StreamDef) {
	if s.Number = p.ref(); s.Number == 0 { // the main text has no settings
		return s
	}
	if isLetter(p.peek()) {
		s.Kind = hint.FirstStream + hint.StreamKind(p.choice(streamNames[hint.FirstStream:]...))
	} else {
		s.MaxHeight, s.Magnification = p.xdimenNode(), p.u16()
		s.Preferred, s.Next, s.Ratio = p.streamLink(), p.streamLink(), uint16(p.integer(0, 1000))
	}
	s.Before, s.Width, s.TopSkip = p.list(), p.xdimenNode(), p.glueNode()
	s.After, s.Total = p.list(), p.glueNode()
	return s
}

// streamLink reads a reference, or a bare star for none.
func (p *parser) streamLink() uint8 {
	if p.expect('*'); isDigit(p.current()) {
		return p.u8()
	}
	return hint.NoStream
}

func (p *parser) colourSet() hint.ColourSet {
	set := p.pageColours
	if p.palette(&set.Day); p.peek() == '<' {
		p.palette(&set.Night)
	}
	return set
}

func (p *parser) palette(palette *hint.Palette) {
	p.expect('<')
	for i, pair := range [...]*hint.ColourPair{&palette.Normal, &palette.Marked, &palette.Focus} {
		if i > 0 && p.peek() != '<' {
			break
		}
		p.expect('<')
		if *pair = (hint.ColourPair{Foreground: p.colour()}); p.peek() != '>' {
			pair.Background = p.colour()
		}
		p.expect('>')
	}
	p.expect('>')
}

// colour reads one number, or red, green, blue and an optional alpha in brackets.
func (p *parser) colour() hint.Colour {
	if !p.accept('<') {
		return hint.Colour(p.integer(0, math.MaxUint32))
	}
	rgb, alpha := hint.Colour(p.u8())<<24|hint.Colour(p.u8())<<16|hint.Colour(p.u8())<<8, uint8(0xFF)
	if p.atNumber() {
		alpha = p.u8()
	}
	p.expect('>')
	return rgb | hint.Colour(alpha)
}
