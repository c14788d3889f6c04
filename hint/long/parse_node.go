package long

import (
	"math"

	"github.com/hintread/hintread/hint"
)

// nodeOrMark reads a node, a label or an end of a range.
func (p *parser) nodeOrMark() {
	start := p.at
	p.at++
	switch first := p.peek(); {
	case first == 'l' && p.acceptWord("label"):
		p.out.Label(p.label(), p.placement())
	case first == 'r' && p.acceptWord("range"):
		p.out.Range(p.ref(), p.on())
	default:
		p.at = start
		p.node()
		return
	}
	p.expect('>')
	p.check(start)
}

func (p *parser) on() bool { return p.choice("on", "off") == 0 }

func (p *parser) placement() hint.Placement {
	if p.peek() == '>' {
		return hint.InMiddle
	}
	return hint.AtTop + hint.Placement(p.choice(placementNames[hint.AtTop:]...))
}

func (p *parser) node() hint.Kind {
	var n hint.Node
	start := p.next()
	p.expect('<')
	n.Kind = p.kind(nodeKinds, nodeKeyword, "the name of a node")
	p.body(&n)
	if p.expect('>'); p.err == nil {
		p.out.Node(&n)
		p.check(start)
	}
	return n.Kind
}

// body reads the fields of a node of the kind n.Kind.
func (p *parser) body(n *hint.Node) {
	switch n.Kind {
	case hint.KindPenalty, hint.KindGlue, hint.KindRule, hint.KindDisc, hint.KindLeaders, hint.KindBaseline, hint.KindImage:
		if n.Ref = p.optionalRef(); n.Ref.Used {
			return
		}
	}
	switch n.Kind {
	case hint.KindGlyph:
		n.Glyph = hint.Glyph{Code: p.character(math.MaxUint32), Font: p.ref()}
	case hint.KindPenalty:
		n.Penalty = int32(p.integer(math.MinInt32, math.MaxInt32))
	case hint.KindLanguage:
		n.Language = p.ref()
	case hint.KindColour:
		if n.Colour = hint.ColourOff; !p.acceptWord("off") {
			n.Colour = hint.ColourNumber(p.ref())
		}
	case hint.KindKern:
		p.kern(n)
	case hint.KindGlue:
		n.Glue = p.glue()
	case hint.KindRule:
		n.Rule = hint.Rule{Height: p.ruleSide(), Depth: p.ruleSide(), Width: p.ruleSide()}
	case hint.KindLigature:
		p.ligature(n)
	case hint.KindDisc:
		n.Disc = p.disc()
	case hint.KindLeaders:
		n.Leaders = p.leaders()
	case hint.KindBaseline:
		n.Baseline = hint.Baseline{Limit: p.dimen(), BaselineSkip: p.glueNode(), LineSkip: p.glueNode()}
	case hint.KindPar:
		n.Par.Width, _ = p.xdimenOrRef()
		n.Par.Params, n.Par.List = p.params(), p.list()
	case hint.KindMath:
		p.math(n)
	case hint.KindAdjust:
		n.Adjust = p.list()
	case hint.KindTable:
		n.Table.Vertical = p.choice("h", "v") == 1
		n.Table.Target, n.Table.Additional = p.goal()
		n.Table.Tabskips, n.Table.Rows = p.list(), p.list()
	case hint.KindItem:
		n.Item = p.item()
	case hint.KindImage:
		n.Image = p.image()
	case hint.KindLink:
		n.Link = hint.Link{Label: p.label(), Start: p.on()}
		if n.Link.Colour = n.Link.UsualColour(); p.peek() == '*' {
			n.Link.Colour = hint.ColourNumber(p.ref())
		}
	case hint.KindStream:
		if n.Stream = (hint.Stream{Number: p.ref(), Slot: p.peek() == '>'}); !n.Stream.Slot {
			n.Stream.Params, n.Stream.List = p.params(), p.list()
		}
	case hint.KindUnknown:
		n.Unknown = p.unknown()
	default:
		p.box(n.Kind, &n.Box)
	}
}

func (p *parser) kern(n *hint.Node) {
	n.Kern.Explicit = p.accept('!')
	if n.Ref = p.optionalRef(); n.Ref.Used {
		return
	}
	if p.acceptWord("xdimen") {
		n.Kern.Width.Ref = hint.Ref{Number: p.ref(), Used: true}
		return
	}
	n.Kern.Width, _ = p.xdimen()
}

func (p *parser) ligature(n *hint.Node) {
	number := p.ref()
	if p.peek() == '>' {
		n.Ref = hint.Ref{Number: number, Used: true}
		return
	}
	n.Ligature.Glyph = hint.Glyph{Code: p.character(hint.MaxCode), Font: number}
	opening := p.next()
	if !p.accept('"') {
		p.expected("the ligature's characters in double quotes")
	}
	for p.err == nil && p.current() != '"' {
		start := p.at
		code, found := p.textCode(opening)
		if code.Role == hint.TextHyphen {
			code = hint.TextCode{Value: '-'}
		}
		if code.Role != hint.TextGlyph {
			p.failAt(start, "a ligature stands only for characters")
		} else if found {
			n.Ligature.Original = hint.AppendCode(n.Ligature.Original, code.Value)
		}
	}
	p.accept('"')
}

func (p *parser) disc() (d hint.Disc) {
	if d.Explicit = p.accept('!'); p.atNumber() {
		d.Replace = uint8(p.integer(0, math.MaxInt8))
	}
	if p.peek() != '>' {
		d.Pre = p.list()
	}
	if p.peek() != '>' {
		d.Post = p.list()
	}
	return d
}

func (p *parser) box(kind hint.Kind, b *hint.Box) {
	b.Top = (kind == hint.KindVSet || kind == hint.KindVPack) && p.acceptWord("top")
	shift := func() bool {
		found := p.acceptWord("shifted")
		if found {
			b.Shift = p.dimen()
		}
		return found
	}
	if kind != hint.KindHPack && kind != hint.KindVPack {
		b.Height, b.Depth, b.Width = p.dimen(), p.dimen(), p.dimen()
	}
	shifted := shift()
	switch kind {
	case hint.KindHBox, hint.KindVBox:
		if p.acceptWord("plus") {
			b.Sign = 1
		} else if p.acceptWord("minus") {
			b.Sign = -1
		}
		if b.Sign != 0 {
			setting := p.stretch()
			b.Ratio, b.Order = setting.Amount, setting.Order
		}
	case hint.KindHSet, hint.KindVSet:
		b.Plus, b.Minus = p.flexibility()
		b.Target = p.target()
	case hint.KindVPack:
		if b.MaxDepth = hint.MaxDimen; p.acceptWord("max") {
			p.choice("depth")
			b.MaxDepth = p.dimen()
		}
		if !shifted { // 1.4 has the shift before the depth, 2.x after it
			shift()
		}
		fallthrough
	case hint.KindHPack:
		b.Target, b.Additional = p.goal()
	}
	b.List = p.list()
}

func (p *parser) leaders() hint.Leaders {
	l := hint.Leaders{Kind: hint.Aligned, Glue: p.glueNode()}
	if isLetter(p.peek()) {
		l.Kind += hint.LeaderKind(p.choice(leaderNames[hint.Aligned:]...))
	}
	l.Fill = p.single("a rule or a box", func(kind hint.Kind) bool { return kind == hint.KindRule || kind.IsBox() })
	return l
}

func (p *parser) math(n *hint.Node) {
	if isLetter(p.peek()) {
		n.MathOn = p.on()
		return
	}
	d := &n.Display
	n.Kind, d.Params = hint.KindDisplay, p.params()
	if d.NumberLeft = p.keyword() != nil; d.NumberLeft {
		d.Number = p.single("a box", hint.Kind.IsBox)
	}
	if d.Formula = p.list(); !d.NumberLeft && p.peek() == '<' {
		d.Number = p.single("a box", hint.Kind.IsBox)
	}
}

func (p *parser) item() hint.Item {
	if p.atList() {
		return hint.Item{Content: p.list()}
	}
	span := uint8(1)
	if p.atNumber() {
		span = uint8(p.integer(1, math.MaxUint8))
	}
	return hint.Item{Span: span, Content: p.single("a node", func(hint.Kind) bool { return true })}
}

func (p *parser) unknown() (u hint.Unknown) {
	for u.Tag = p.u8(); p.atNumber(); {
		u.Bytes = append(u.Bytes, p.u8())
	}
	u.Subnodes = p.inList(hint.PlainList, func() {
		for p.peek() == '<' || p.peek() == '"' {
			p.subnode()
		}
	})
	return u
}

func (p *parser) subnode() {
	start := p.next()
	var sub hint.Subnode
	switch string(p.keyword()) {
	case "":
		sub.Node.Kind, sub.List = hint.KindList, p.list()
	case "param":
		sub.Node.Kind, sub.List = hint.KindList, p.params()
	case "xdimen":
		sub.Node.Kind, sub.Xdimen = hint.KindXdimen, p.xdimenNode()
	default:
		p.node()
		return
	}
	p.out.Subnode(&sub)
	p.check(start)
}
