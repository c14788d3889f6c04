package typeset

import (
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
)

// installTargets adds the commands that say where the next box goes.
func installTargets(s *Shop) {
	shift := func(back bool) command.Action {
		return func(command.Command) {
			target := &placement{Shop: s, vertical: s.Nest.Mode == nest.Vertical, shift: s.Scan.Dimen()}
			if back {
				target.shift = target.shift.Negated()
			}
			s.Boxes.Read(target)
		}
	}
	s.Primitives.Add(command.Primitive{Name: "moveleft", Vertical: shift(true)})
	s.Primitives.Add(command.Primitive{Name: "moveright", Vertical: shift(false)})
	s.Primitives.Add(command.Primitive{Name: "raise", Horizontal: shift(true), Math: shift(true)})
	s.Primitives.Add(command.Primitive{Name: "lower", Horizontal: shift(false), Math: shift(false)})
	s.Command("shipout", func(command.Command) { s.Boxes.Read(shipment{s}) })
	s.Primitives.Add(command.Primitive{Name: "setbox", Assign: func(_ command.Command, prefixes command.Prefixes) {
		target := &boxRegister{s, s.Scan.Register(), prefixes.Global()}
		if s.Scan.OptionalEquals(); s.Control.BoxesBarred {
			s.Errors.Error("It cannot follow \\accent, nor an alignment in a display.", `Improper \setbox`)
			return
		}
		s.Boxes.Read(target)
	}})
	for i, name := range []string{"leaders", "cleaders", "xleaders"} {
		target := &leaders{s, node.Aligned + node.LeaderKind(i), name}
		s.Command(name, target.read)
	}
}

// A placement puts a box into the current list.
type placement struct {
	*Shop
	shift    node.Dimen
	vertical bool
}

func (p *placement) Receive(box *node.Box, migrants command.Migrants) {
	if box != nil {
		p.Boxes.Append(box.Shifted(p.shift), migrants)
	}
}

func (p *placement) Opening() string {
	forward, back := "lower", "raise"
	if p.vertical {
		forward, back = "moveright", "moveleft"
	}
	switch shift := p.shift.Print; {
	case shift > 0:
		return p.Show.Esc(forward) + scaled.Format(shift) + "pt"
	case shift < 0:
		return p.Show.Esc(back) + scaled.Format(-shift) + "pt"
	}
	return ""
}

type shipment struct{ *Shop }

func (s shipment) Receive(box *node.Box, _ command.Migrants) {
	if box != nil {
		s.Pages.Shipper.Ship(box)
	}
}

func (s shipment) Opening() string { return s.Show.Esc("shipout") }

type boxRegister struct {
	*Shop
	number int32
	global bool
}

func (r *boxRegister) Receive(box *node.Box, _ command.Migrants) {
	r.State.Boxes.Set(r.number, box, r.global)
}

func (r *boxRegister) Opening() string {
	if r.global {
		return r.Show.Sprintf(`\global\setbox%d=`, r.number)
	}
	return r.Show.Sprintf(`\setbox%d=`, r.number)
}

// leaders fills the glue that follows with a box or a rule.
type leaders struct {
	*Shop
	kind node.LeaderKind
	name string
}

func (l *leaders) read(command.Command) {
	c := l.Scan.NonRelax()
	if rule := l.Primitives.Of(c.Meaning).Rule; rule != nil {
		l.fill(rule())
	} else {
		l.Boxes.readFrom(c, l)
	}
}

func (l *leaders) Receive(box *node.Box, _ command.Migrants) {
	if box != nil {
		l.fill(box)
	}
}

func (l *leaders) fill(with node.Node) {
	c, wanted := l.Scan.NonRelax(), command.HSkip
	if l.Nest.Mode == nest.Vertical {
		wanted = command.VSkip
	}
	if c.Kind != wanted {
		l.In.Back(c.Token)
		l.Errors.Error("Glue in the direction of the list must follow. The leaders are skipped.", "Leaders not followed by proper glue")
		return
	}
	glue := l.Primitives.Of(c.Meaning).Skip()
	glue.Leaders, glue.Fill = l.kind, with
	l.Nest.Append(glue)
}

func (l *leaders) Opening() string { return l.Show.Esc(l.name) }
