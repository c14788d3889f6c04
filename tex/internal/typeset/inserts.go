package typeset

import (
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
)

// adjustment is the class that stands for \vadjust. No insert can have it, since its box is the page.
const adjustment = 255

// An openInsert owns the group of an \insert or a \vadjust.
type openInsert struct {
	*Shop
	class  int32
	before bool
}

func installInserts(s *Shop) {
	s.Command("insert", func(command.Command) {
		class := s.Scan.Bounded(adjustment, "register code")
		if class == adjustment {
			s.Errors.Error("That box is the page. Class 0 is taken.", `You can't \insert255`)
			class = 0
		}
		(&openInsert{Shop: s, class: class}).begin()
	})
	adjust := func(command.Command) { (&openInsert{s, adjustment, s.Scan.Keyword("pre")}).begin() }
	s.Primitives.Add(command.Primitive{Name: "vadjust", Horizontal: adjust, Math: adjust})
}

func (o *openInsert) begin() {
	o.EnterGroup(state.InsertGroup, o)
	o.Scan.LeftBrace()
	o.Paragraphs.Reset()
	o.PushList(nest.Vertical, true)
}

// Close implements [state.Owner].
func (o *openInsert) Close() {
	if o.Paragraphs.EndsByToken(2) {
		return
	}
	o.Paragraphs.End()
	insert := &node.Insert{
		Class: o.class, SplitTopSkip: o.State.Skip(node.SplitTopSkip), SplitMaxDepth: o.State.Length(state.SplitMaxDepth),
		FloatingPenalty: o.State.Int(state.FloatingPenalty),
	}
	hsize := o.State.Dimen(state.Hsize)
	o.LeaveGroup()
	box := o.NaturalV(o.Nest.Pop())
	if o.class == adjustment {
		o.Nest.Append(&node.Adjust{List: box.List, Before: o.before})
		return
	}
	insert.List, insert.Size, insert.Origin = box.List, box.Height+box.Depth, box.Origin
	insert.Origin.Hsize = hsize
	if o.Nest.Append(insert); o.Nest.IsMain() {
		o.Pages.Build()
	}
}

// Opening implements [state.Owner].
func (o *openInsert) Opening() string {
	if o.class == adjustment {
		return o.Show.Esc("vadjust{")
	}
	return o.Show.Sprintf(`\insert%d{`, o.class)
}
