package typeset

import (
	"strings"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/pack"
	"github.com/hintread/hintread/tex/internal/show"
	"github.com/hintread/hintread/tex/internal/state"
)

// Boxes makes boxes, takes them from registers, and opens them.
type Boxes struct{ *Shop }

func installBoxes(s *Shop) *Boxes {
	b := &Boxes{s}
	b.addMaker("box", func(_ command.Command, target command.BoxTarget) {
		target.Receive(b.fromRegister(false), command.Migrants{})
	})
	b.addMaker("copy", func(_ command.Command, target command.BoxTarget) {
		target.Receive(b.fromRegister(true), command.Migrants{})
	})
	b.addMaker("vsplit", b.split)
	b.addMaker("hbox", func(_ command.Command, target command.BoxTarget) { b.begin(state.HBoxGroup, target) })
	b.addMaker("vbox", func(_ command.Command, target command.BoxTarget) { b.begin(state.VBoxGroup, target) })
	b.addMaker("vtop", func(_ command.Command, target command.BoxTarget) { b.begin(state.VTopGroup, target) })

	unbox := func(copied bool) command.Action { return func(command.Command) { b.unbox(copied) } }
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: "unhbox", Do: unbox(false)}))
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: "unhcopy", Do: unbox(true)}))
	s.Primitives.Add(s.Modes.ForVertical(command.Primitive{Name: "unvbox", Vertical: unbox(false)}))
	s.Primitives.Add(s.Modes.ForVertical(command.Primitive{Name: "unvcopy", Vertical: unbox(true)}))
	b.addDiscards("pagediscards", &s.Pages.Discards)
	b.addDiscards("splitdiscards", &s.Pages.Splitter.Discards)

	b.addSide("wd", func(box *node.Box) (*scaled.Length, *node.Share) { return &box.Width, &box.WidthShare })
	b.addSide("ht", func(box *node.Box) (*scaled.Length, *node.Share) { return &box.Height, &node.Share{} })
	b.addSide("dp", func(box *node.Box) (*scaled.Length, *node.Share) { return &box.Depth, &node.Share{} })
	b.addTest("ifvoid", func(box *node.Box) bool { return box == nil })
	b.addTest("ifhbox", func(box *node.Box) bool { return box != nil && !box.Vertical })
	b.addTest("ifvbox", func(box *node.Box) bool { return box != nil && box.Vertical })
	return b
}

func (b *Boxes) addMaker(name string, deliver func(command.Command, command.BoxTarget)) {
	var here command.BoxTarget = &placement{Shop: b.Shop}
	b.Primitives.Add(command.Primitive{Name: name, Box: deliver, Do: func(c command.Command) { deliver(c, here) }})
}

func (b *Boxes) addDiscards(name string, discards *node.List) {
	b.Primitives.Add(b.Modes.ForVertical(command.Primitive{Name: name, Vertical: func(command.Command) {
		b.Nest.Append(*discards...)
		*discards = nil
	}}))
}

func (b *Boxes) addTest(name string, holds func(*node.Box) bool) {
	b.Condition(name, func() bool { return holds(b.State.Boxes.Get(b.Scan.Register())) })
}

func (b *Boxes) addSide(name string, side func(*node.Box) (*scaled.Length, *node.Share)) {
	b.Primitives.Add(command.Primitive{
		Name: name,
		Dimen: func(command.Command) node.Dimen {
			box := b.State.Boxes.Get(b.Scan.Register())
			if box == nil {
				return node.Dimen{}
			}
			length, share := side(box)
			return node.Dimen{Print: *length, Share: *share}
		},
		Assign: func(command.Command, command.Prefixes) {
			register := b.Scan.Register()
			b.Scan.OptionalEquals()
			if value, box := b.Scan.Dimen(), b.State.Boxes.Get(register); box != nil {
				resized := *box
				length, share := side(&resized)
				*length, *share, resized.Origin.Resized = value.Print, value.Share, box.Origin.Resized || *length != value.Print
				b.State.Boxes.Replace(register, &resized)
			}
		},
	})
}

// Read reads a box for a target.
func (b *Boxes) Read(target command.BoxTarget) { b.readFrom(b.Scan.NonRelax(), target) }

func (b *Boxes) readFrom(c command.Command, target command.BoxTarget) {
	if deliver := b.Primitives.Of(c.Meaning).Box; deliver != nil {
		deliver(c, target)
		return
	}
	b.In.Back(c.Token)
	b.Errors.Error("\\hbox, \\vbox, \\box, \\copy or the like must stand here.", "A <box> was supposed to be here")
}

// Append appends a box to the current list, as its mode wants it.
func (b *Boxes) Append(box *node.Box, migrants command.Migrants) {
	switch b.Nest.Mode {
	case nest.Vertical:
		if b.Stack(box, box, migrants); !b.Nest.Inner {
			b.Pages.Build()
		}
	case nest.Horizontal:
		b.Nest.SpaceFactor = 1000
		b.Nest.Append(box)
	default:
		b.Nest.Append(&node.Atom{Nucleus: node.Field{Kind: node.BoxField, Box: box}})
	}
}

func (b *Boxes) fromRegister(copied bool) *node.Box {
	register := b.Scan.Register()
	if copied {
		b.Pages.Output.Copied(register)
		return b.State.Boxes.Get(register)
	}
	return b.State.TakeBox(register)
}

func (b *Boxes) split(_ command.Command, target command.BoxTarget) {
	register := b.Scan.Register()
	if !b.Scan.Keyword("to") {
		b.Errors.Error("The form is \\vsplit<number> to <length>.", "Missing `to' inserted")
	}
	target.Receive(b.Pages.Splitter.Split(register, b.Scan.Dimen()), command.Migrants{})
}

func (b *Boxes) unbox(copied bool) {
	register := b.Scan.Register()
	box := b.State.Boxes.Get(register)
	switch {
	case box == nil:
		return
	case b.Nest.Mode == nest.Math || box.Vertical != (b.Nest.Mode == nest.Vertical):
		b.Errors.Error("A box can be opened only in a list of its own direction, and not in a formula.", "Incompatible list can't be unboxed")
		return
	case copied:
		b.Pages.Output.Copied(register)
	default:
		b.State.TakeBox(register)
	}
	b.Text.checkLength(len(box.List))
	for _, n := range box.List {
		if _, atMargin := n.(*node.MarginKern); !atMargin {
			b.Nest.Append(n)
		}
	}
}

func (b *Boxes) begin(kind state.GroupKind, target command.BoxTarget) {
	if _, placed := target.(*placement); placed && kind == state.HBoxGroup && b.Nest.Mode == nest.Vertical {
		kind = state.AdjustedHBoxGroup
	}
	b.Begin(kind, target)
}

// Begin starts to read a box of a kind, from its goal on.
func (b *Boxes) Begin(kind state.GroupKind, target command.BoxTarget) {
	open := &openBox{Shop: b.Shop, kind: kind, target: target, goal: b.Scan.Goal()}
	b.EnterGroup(kind, open)
	if b.Scan.LeftBrace(); open.horizontal() {
		b.PushList(nest.Horizontal, true)
		b.In.PushParameter(state.EveryHBox)
		return
	}
	b.Paragraphs.Reset()
	b.PushList(nest.Vertical, true)
	b.In.PushParameter(state.EveryVBox)
}

// An openBox owns the group of a box that is being read.
type openBox struct {
	*Shop
	target command.BoxTarget
	goal   node.Goal
	kind   state.GroupKind
}

func (o *openBox) horizontal() bool {
	return o.kind == state.HBoxGroup || o.kind == state.AdjustedHBoxGroup
}

// Close implements [state.Owner].
func (o *openBox) Close() {
	if !o.horizontal() {
		o.closeVertical()
		return
	}
	o.LeaveGroup()
	var migrants command.Migrants
	list := o.Nest.Pop()
	if o.kind == state.AdjustedHBoxGroup {
		list = pack.Migrate(list, &migrants)
	}
	o.target.Receive(o.H(list, o.goal, pack.Site{}), migrants)
}

func (o *openBox) closeVertical() {
	if o.Paragraphs.EndsByToken(1) {
		return
	}
	o.Paragraphs.End()
	maxDepth, hsize := o.State.Length(state.BoxMaxDepth), o.State.Dimen(state.Hsize)
	if o.LeaveGroup(); o.kind == state.VCenterGroup {
		maxDepth = scaled.Max
	}
	box := o.V(o.Nest.Pop(), o.goal, maxDepth, pack.Site{})
	switch box.Origin.Hsize = hsize; o.kind {
	case state.VTopGroup:
		height := firstHeight(box.List)
		box.Height, box.Depth, box.Origin.Anchor = height, box.Height+box.Depth-height, node.Top
	case state.VCenterGroup:
		box.Origin.Anchor = node.Centre
	}
	o.target.Receive(box, command.Migrants{})
}

// firstHeight returns the height of a \vtop: that of the box or rule with which its list starts.
func firstHeight(list node.List) scaled.Length {
	if len(list) > 0 {
		switch first := list[0].(type) {
		case *node.Box:
			return first.Height
		case *node.Rule:
			return first.Height
		}
	}
	return 0
}

// Opening implements [state.Owner].
func (o *openBox) Opening() string {
	return o.target.Opening() + o.Show.Esc(strings.TrimPrefix(o.kind.String(), "adjusted ")) + show.Goal(o.goal) + "{"
}
