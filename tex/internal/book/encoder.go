package book

import (
	"context"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/fontmap"
	"github.com/hintread/hintread/tex/internal/node"
)

// An encoder writes nodes in their order.
type encoder struct {
	ctx context.Context
	w   *hint.Draft
	n   hint.Node // filled in anew for each node, after its lists have been written

	fonts   fontTable
	colours colourTable
	labels  labelTable
	files   fileTable
	shared  sharedValues
	pen     pen
	sources sourceTable
	codes   []byte // scratch space for a word

	described bool // some image has words painted in it

	depth    int
	defining bool // the content is done: nothing more is shared, and there are no labels
}

// A scope is a list that is being written.
type scope struct {
	vertical bool
	top      bool // it is the content itself
	text     bool // it is the list of a paragraph
	penState
}

func newEncoder(ctx context.Context, library *fontmap.Library) *encoder {
	w := hint.NewDraft("created by hintread")
	e := &encoder{ctx: ctx, w: w, fonts: newFontTable(library), labels: newLabelTable(w), shared: newSharedValues()}
	e.sources.w = w
	e.pen = pen{w: w, colours: &e.colours}
	return e
}

func (e *encoder) write(kind hint.Kind) {
	e.n.Kind, e.n.Ref = kind, hint.Ref{}
	e.w.Node(&e.n)
}

func (e *encoder) source(line node.Source) {
	if !e.defining {
		e.sources.note(line)
	}
}

func (e *encoder) refer(kind hint.Kind, number uint8) {
	e.n.Kind, e.n.Ref, e.n.Kern.Explicit = kind, reference(number), false
	e.w.Node(&e.n)
}

// list writes the list of a node that stands in outer.
func (e *encoder) list(list node.List, inner scope, outer *scope) hint.List {
	const spareLevels = 8
	if len(list) == 0 || e.depth >= hint.MaxNesting-spareLevels || e.w.Err() != nil {
		return hint.List{}
	}
	e.depth++
	e.w.BeginList(hint.PlainList)
	inner.penState = outer.inner()
	e.nodes(list, &inner)
	e.pen.leave(&inner)
	e.depth--
	return e.w.EndList()
}

func (e *encoder) nodes(list node.List, s *scope) {
	for i := 0; i < len(list); i++ {
		switch n := list[i].(type) {
		case *node.Char:
			i += e.word(n, list[i+1:], s)
		case *node.Disc:
			e.disc(n, list[i+1:], s)
		default:
			if s.top && e.ctx.Err() != nil {
				return
			}
			e.node(n, s)
		}
	}
}

// node writes what the engine made. Whatsits and marks have no place in a book.
func (e *encoder) node(n node.Node, s *scope) {
	switch n := n.(type) {
	case *node.Glue:
		if n.Fill != nil || !s.text || !e.sharedGlue(&n.Spec) {
			e.glue(SpaceOf(&n.Spec), n.Leaders, n.Fill, s)
		}
		e.source(n.Source)
	case *node.Kern:
		if n.Kind != node.FontKern || !e.sharedKern(n.Width) {
			e.kern(Fixed(n.Width), n.Kind == node.ExplicitKern)
		}
	case *node.MarginKern:
		e.kern(Fixed(n.Width), false)
	case *node.Ligature:
		e.char(n.Char, n.Original, s)
	case *node.Penalty:
		e.n.Penalty = max(scaled.ForcedBreak, min(n.Value, scaled.NoBreak))
		e.write(hint.KindPenalty)
	case *node.Math:
		e.math(n)
	case *node.Rule:
		e.pen.beforeRule(s)
		e.rule(n)
		e.pen.afterRule(s)
	case *node.Box:
		if s.vertical && !n.Origin.InOutput {
			e.source(n.Origin.Source)
		}
		e.pen.beforeBox(s)
		e.box(n, s)
	case *node.Adjust:
		e.n.Adjust = e.list(n.List, scope{vertical: true}, &scope{})
		e.write(hint.KindAdjust)
	default:
		e.ownNode(n, s)
	}
}

// ownNode writes the nodes of this package.
func (e *encoder) ownNode(n node.Node, s *scope) {
	switch n := n.(type) {
	case *Group:
		e.nodes(n.List, s)
	case *Glue:
		e.glue(n.Space, n.Leaders, n.Fill, s)
	case *Kern:
		e.kern(n.Width, true)
	case *Pack:
		e.pen.beforeBox(s)
		e.pack(n, s)
	case *Baseline:
		e.baseline(n.Interline)
	case *Par:
		e.source(n.Source)
		e.pen.beforeBox(s)
		e.par(n, s)
	case *Display:
		e.source(n.Params.Source)
		e.display(n, s)
	case *Insert:
		e.insert(n)
	case *Slot:
		e.n.Stream = hint.Stream{Number: n.Stream, Slot: true}
		e.write(hint.KindStream)
	case *Image:
		e.image(n)
	case *Colour:
		e.pen.choose(n.Set, s)
	case *Label:
		if !e.defining {
			e.labels.set(n.Name, n.Placement)
		}
	case *Link:
		if label, found := e.linkTarget(n, s); found {
			e.pen.startLink(label, n.Colours, s)
		}
	case *EndLink:
		e.pen.endLink(s)
	}
}

func (e *encoder) linkTarget(link *Link, s *scope) (label uint16, found bool) {
	switch {
	case e.defining || s.vertical:
		return 0, false
	case link.Address != "":
		return e.labels.address(link.Address)
	}
	return e.labels.number(link.Label)
}

func (e *encoder) kern(width Length, explicit bool) {
	e.n.Kern = hint.Kern{Width: width.xdimen(), Explicit: explicit}
	e.write(hint.KindKern)
}

func (e *encoder) glue(space Space, leaders node.LeaderKind, fill node.Node, s *scope) {
	if s.text && space.ShrinkOrder != scaled.Finite { // readers cannot break such a paragraph
		space.ShrinkOrder = scaled.Finite
	}
	if fill == nil {
		e.n.Glue = space.glue()
		e.write(hint.KindGlue)
		return
	}
	e.pen.beforeRule(s)
	e.n.Leaders = hint.Leaders{Kind: hint.LeaderKind(leaders), Glue: space.glue(), Fill: e.single(fill, s)}
	e.write(hint.KindLeaders)
	e.pen.afterRule(s)
}

// single writes a field that holds one box or rule.
func (e *encoder) single(n node.Node, s *scope) hint.List {
	e.depth++
	e.w.BeginList(hint.PlainList)
	switch n := n.(type) {
	case *node.Rule:
		e.rule(n)
	case *node.Box:
		e.box(n, s)
	case *Pack:
		e.pack(n, s)
	}
	e.depth--
	return e.w.EndList()
}

// math writes the marks around a formula. Those of directions mean nothing to a reader.
func (e *encoder) math(n *node.Math) {
	if n.Kind == node.MathOff && n.Width != 0 {
		e.kern(Fixed(n.Width), false)
	}
	if n.Kind <= node.MathOff {
		e.n.MathOn = n.Kind == node.MathOn
		e.write(hint.KindMath)
	}
	if n.Kind != node.MathOff && n.Width != 0 {
		e.kern(Fixed(n.Width), false)
	}
}

func (e *encoder) rule(r *node.Rule) {
	side := func(length scaled.Length) scaled.Length {
		if length == scaled.Running {
			return length
		}
		return legal(length)
	}
	e.n.Rule = hint.Rule{Height: side(r.Height), Depth: side(r.Depth), Width: side(r.Width)}
	e.write(hint.KindRule)
}

func (e *encoder) box(b *node.Box, s *scope) {
	const steepest = 1e9
	e.n.Box = hint.Box{
		List:   e.list(b.List, scope{vertical: b.Vertical}, s),
		Height: legal(b.Height), Depth: legal(b.Depth), Width: legal(b.Width), Shift: legal(b.Shift),
		Ratio: float32(max(-steepest, min(b.Glue.Ratio, steepest))), Sign: b.Glue.Sign, Order: b.Glue.Order,
	}
	if b.Vertical {
		e.write(hint.KindVBox)
	} else {
		e.write(hint.KindHBox)
	}
}

func (e *encoder) pack(p *Pack, s *scope) {
	e.n.Box = hint.Box{
		List:   e.list(p.List, scope{vertical: p.Vertical}, s),
		Target: p.Size.target(), Additional: !p.Exact, Shift: legal(p.Shift), MaxDepth: scaled.Max, Top: p.Top,
	}
	if p.Vertical {
		e.write(hint.KindVPack)
	} else {
		e.write(hint.KindHPack)
	}
}

func (e *encoder) image(im *Image) {
	section := e.files.add("image "+im.Key, im.File)
	image := hint.Image{Section: section, Aspect: float32(im.Aspect), Width: im.Width.target(), Height: im.Height.target()}
	if im.Description != nil {
		image.Description = e.unseen(im.Description())
		e.described = e.described || !image.Description.Empty()
	}
	e.n.Image = image
	e.write(hint.KindImage)
}
