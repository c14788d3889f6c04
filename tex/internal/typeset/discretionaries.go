package typeset

import (
	"slices"
	"strings"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
)

// An openDisc owns the three groups of a \discretionary, one after the other.
type openDisc struct {
	*Shop
	disc *node.Disc
	part int
}

func installDiscretionaries(s *Shop) {
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: "discretionary", Do: func(command.Command) {
		open := &openDisc{Shop: s, disc: &node.Disc{}}
		s.Nest.Append(open.disc)
		open.beginPart()
	}}))
	s.Primitives.Add(s.Modes.ForHorizontal(command.Primitive{Name: "-", Do: func(command.Command) {
		disc := &node.Disc{}
		if code := s.State.Font().HyphenChar; 0 <= code && code < 256 {
			if hyphen := s.Text.Char(byte(code)); hyphen != nil {
				disc.Pre = node.List{hyphen}
			}
		}
		s.Nest.Append(disc)
	}}))
}

func (o *openDisc) beginPart() {
	o.EnterGroup(state.DiscGroup, o)
	o.Scan.LeftBrace()
	o.PushList(nest.Horizontal, true)
}

// Close implements [state.Owner].
func (o *openDisc) Close() {
	o.LeaveGroup()
	list := o.Nest.Pop()
	if bad := slices.IndexFunc(list, unfitForDisc); bad >= 0 {
		o.Errors.Error("It can hold only characters, boxes, rules and kerns.", "Improper discretionary list")
		o.Out.Paragraph(func() {
			o.Out.FreshLine("The following discretionary sublist has been deleted:")
			o.Show.List(list[bad:])
		})
		list = list[:bad]
	}
	switch o.part++; o.part {
	case 1:
		o.disc.Pre = list
	case 2:
		o.disc.Post = list
	default:
		o.replace(list)
		return
	}
	o.beginPart()
}

func unfitForDisc(n node.Node) bool {
	switch n.(type) {
	case *node.Char, *node.Ligature, *node.Box, *node.Rule, *node.Kern:
		return false
	}
	return true
}

func (o *openDisc) replace(list node.List) {
	switch {
	case len(list) > 0 && o.Nest.Mode == nest.Math:
		o.Errors.Error("In a formula its third part must be empty.", `Illegal math \discretionary`)
		return
	case len(list) > maxReplaced:
		o.Errors.Error("Its third part stays, whether the line is broken there or not.", "Discretionary list is too long")
	default:
		o.disc.Replace = len(list)
	}
	o.Nest.Append(list...)
}

// Opening implements [state.Owner].
func (o *openDisc) Opening() string {
	return o.Show.Esc("discretionary") + strings.Repeat("{}", o.part) + "{"
}
