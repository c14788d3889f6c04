package long

import (
	"fmt"

	"github.com/hintread/hintread/hint"
)

func (p *printer) node(n *hint.Node) {
	p.open(nodeKeyword(n.Kind))
	p.body(n)
	p.close()
}

func (p *printer) body(n *hint.Node) {
	p.wordIf(n.Kind == hint.KindKern && n.Kern.Explicit, "!")
	if n.Ref.Used {
		p.ref(n.Ref.Number)
		return
	}
	switch n.Kind {
	case hint.KindGlyph:
		p.character(n.Glyph)
		p.ref(n.Glyph.Font)
	case hint.KindPenalty:
		p.integer(int64(n.Penalty))
	case hint.KindLanguage:
		p.ref(n.Language)
	case hint.KindMath:
		p.either(n.MathOn, "on", "off")
	case hint.KindColour:
		if n.Colour == hint.ColourOff {
			p.word("off")
		} else {
			p.ref(uint8(n.Colour))
		}
	case hint.KindKern:
		p.wordIf(n.Kern.Width.Ref.Used, "xdimen")
		p.xdimenOrRef(n.Kern.Width)
	case hint.KindGlue:
		p.glue(n.Glue)
	case hint.KindRule:
		p.ruleSide(n.Rule.Height, "|")
		p.ruleSide(n.Rule.Depth, "|")
		p.ruleSide(n.Rule.Width, "_")
	case hint.KindLigature:
		p.ligature(n)
	case hint.KindDisc:
		p.disc(n.Disc)
	case hint.KindLeaders:
		p.leaders(n.Leaders)
	case hint.KindBaseline:
		p.dimen(n.Baseline.Limit)
		p.glueNode(n.Baseline.BaselineSkip)
		p.glueNode(n.Baseline.LineSkip)
	case hint.KindPar:
		p.xdimenOrRef(n.Par.Width)
		p.params(n.Par.Params)
		p.list(n.Par.List)
	case hint.KindDisplay:
		p.display(n.Display)
	case hint.KindAdjust:
		p.list(n.Adjust)
	case hint.KindTable:
		p.either(n.Table.Vertical, "v", "h")
		p.goal(n.Table.Target, n.Table.Additional)
		p.list(n.Table.Tabskips)
		p.list(n.Table.Rows)
	case hint.KindItem:
		p.item(n.Item)
	case hint.KindImage:
		p.image(n.Image)
	case hint.KindLink:
		p.label(n.Link.Label)
		if p.either(n.Link.Start, "on", "off"); n.Link.Colour != n.Link.UsualColour() {
			p.ref(uint8(n.Link.Colour))
		}
	case hint.KindStream:
		if p.ref(n.Stream.Number); !n.Stream.Slot {
			p.params(n.Stream.Params)
			p.list(n.Stream.List)
		}
	case hint.KindUnknown:
		p.buf = fmt.Appendf(p.buf, " 0x%02X", n.Unknown.Tag)
		for _, b := range n.Unknown.Bytes {
			p.buf = fmt.Appendf(p.buf, " 0x%02X", b)
		}
		p.inList(n.Unknown.Subnodes, p.subnodes)
	default:
		p.box(n.Kind, &n.Box)
	}
}

func (p *printer) ligature(n *hint.Node) {
	l := n.Ligature
	if p.ref(l.Font); p.isUnicode(l.Font) {
		p.integer(int64(l.Code)) // a glyph index
	} else {
		p.character(l.Glyph)
	}
	p.buf = append(p.buf, ` "`...)
	for rest := l.Original; len(rest) > 0; {
		code, size := hint.NextCode(rest)
		if size == 0 {
			p.fail(hint.Errorf(n.Pos, "a ligature stands for an invalid character code"))
			break
		}
		p.textCode(hint.TextCode{Value: code}, l.Font)
		rest = rest[size:]
	}
	p.buf = append(p.buf, '"')
}

func (p *printer) disc(d hint.Disc) {
	if p.wordIf(d.Explicit, "!"); d.Replace > 0 {
		p.integer(int64(d.Replace))
	}
	if !d.Pre.Empty() || !d.Post.Empty() {
		p.list(d.Pre)
	}
	if !d.Post.Empty() {
		p.list(d.Post)
	}
}

func (p *printer) box(kind hint.Kind, b *hint.Box) {
	p.wordIf(b.Top, "top")
	if kind != hint.KindHPack && kind != hint.KindVPack {
		p.dimen(b.Height)
		p.dimen(b.Depth)
		p.dimen(b.Width)
	}
	maxDepth := func(here bool) {
		if here && kind == hint.KindVPack {
			p.word("max depth")
			p.dimen(b.MaxDepth)
		}
	}
	maxDepth(p.doc.Version.Major > 1)
	if b.Shift != 0 {
		p.word("shifted")
		p.dimen(b.Shift)
	}
	maxDepth(p.doc.Version.Major == 1)
	switch kind {
	case hint.KindHBox, hint.KindVBox:
		if b.Sign != 0 && b.Ratio != 0 {
			p.either(b.Sign > 0, "plus", "minus")
			p.float(b.Ratio, orderNames[b.Order])
		}
	case hint.KindHSet, hint.KindVSet:
		p.stretch("plus", b.Plus)
		p.stretch("minus", b.Minus)
		p.target(b.Target)
	default:
		p.goal(b.Target, b.Additional)
	}
	p.list(b.List)
}

func (p *printer) leaders(l hint.Leaders) {
	p.open("glue") // not glueNode: absent glue and the reference to zero differ in size
	p.glue(l.Glue)
	p.close()
	p.wordIf(l.Kind != hint.Aligned, leaderNames[l.Kind])
	p.single(l.Fill)
}

func (p *printer) display(d hint.Display) {
	if p.params(d.Params); d.NumberLeft {
		p.single(d.Number)
	}
	if p.list(d.Formula); !d.NumberLeft && !d.Number.Empty() {
		p.single(d.Number)
	}
}

func (p *printer) item(item hint.Item) {
	if item.Span == 0 {
		p.list(item.Content)
		return
	}
	if item.Span > 1 {
		p.integer(int64(item.Span))
	}
	p.single(item.Content)
}

func (p *printer) image(im hint.Image) {
	if p.integer(int64(im.Section)); im.Aspect != 0 {
		p.float(im.Aspect, "")
	}
	// Two fixed sides would be read as exact, and none as the picture's own
	// size. A factor of zero keeps them as bounds.
	bounds := im.Aspect != 0 && im.Width.Fixed() && im.Height.Fixed() && (im.Width.W == 0) == (im.Height.W == 0)
	if bounds || im.Width != (hint.Xdimen{}) {
		p.word("width")
		p.xdimenOrRef(im.Width)
		p.wordIf(bounds, "0h")
	}
	if im.Height != (hint.Xdimen{}) {
		p.word("height")
		p.xdimenOrRef(im.Height)
	}
	p.list(im.Description)
}

func (p *printer) subnodes(c hint.Cursor) {
	var sub hint.Subnode
	for p.err == nil && c.NextSubnode(&sub) {
		switch {
		case sub.Node.Kind == hint.KindXdimen:
			p.xdimenNode(sub.Xdimen)
		case sub.Node.Kind != hint.KindList:
			p.node(&sub.Node)
		case sub.List.Form == hint.ParamList:
			p.namedParams(sub.List)
		default:
			p.list(sub.List)
		}
	}
	p.fail(c.Err())
}
