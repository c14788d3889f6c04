package typeset

import (
	"fmt"
	"math"
	"slices"

	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/language"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
)

// listState reads, sets and shows what is kept with each list that is being built.
type listState struct{ *Shop }

func installListState(s *Shop) {
	l := listState{s}
	s.Primitives.Add(command.Primitive{Name: "spacefactor", Assign: l.setSpaceFactor, Int: func(c command.Command) int32 {
		if !l.readable(c, nest.Horizontal) {
			return 0
		}
		return s.Nest.SpaceFactor
	}})
	s.Primitives.Add(command.Primitive{Name: "prevdepth", Assign: l.setPrevDepth, Dimen: func(c command.Command) node.Dimen {
		if !l.readable(c, nest.Vertical) {
			return node.Dimen{}
		}
		return node.Fixed(s.Nest.PrevDepth)
	}})
	s.Primitives.Add(command.Primitive{Name: "prevgraf", Assign: l.setPrevGraf, Int: func(command.Command) int32 {
		if s.Nest.Mode == nest.NoMode {
			return 0
		}
		return s.Nest.InnermostVertical().PrevGraf
	}})
	s.Command("showlists", func(command.Command) { language.ShowAtLength(s.Core, l.showLists) })
}

func (l listState) readable(c command.Command, in nest.Mode) bool {
	if l.Nest.Mode != in {
		l.Errors.Error("It has no value in this mode, so 0 is taken.", "Improper %s", l.Show.Command(c.Meaning))
	}
	return l.Nest.Mode == in
}

func (l listState) assignable(c command.Command, in nest.Mode) bool {
	if l.Nest.Mode != in {
		l.Illegal(c)
		return false
	}
	l.Scan.OptionalEquals()
	return true
}

func (l listState) setSpaceFactor(c command.Command, _ command.Prefixes) {
	if !l.assignable(c, nest.Horizontal) {
		return
	}
	if factor := l.Scan.Int(); 0 < factor && factor <= math.MaxInt16 {
		l.Nest.SpaceFactor = factor
	} else {
		l.Errors.Error("It must lie between 1 and 32767.", "Bad space factor (%d)", factor)
	}
}

func (l listState) setPrevDepth(c command.Command, _ command.Prefixes) {
	if l.assignable(c, nest.Vertical) {
		l.Nest.PrevDepth = l.Scan.Length()
	}
}

func (l listState) setPrevGraf(command.Command, command.Prefixes) {
	l.Scan.OptionalEquals()
	if lines := l.Scan.Int(); lines >= 0 {
		l.Nest.InnermostVertical().PrevGraf = lines
	} else {
		l.Errors.Error("It cannot be negative.", `Bad \prevgraf (%d)`, lines)
	}
}

func (l listState) showLists() {
	l.Out.FreshLine("")
	l.Out.EndLine()
	for _, list := range slices.Backward(l.Nest.Levels()) {
		l.Out.FreshLine(fmt.Sprintf("### %s entered at line %d", list.Name(), list.Line))
		if h := list.Hyphenation; list.InParagraph() && h != (node.Hyphenation{LeftMin: 2, RightMin: 3}) {
			l.Out.Printf(" (language%d:hyphenmin%d,%d)", h.Language, h.LeftMin, h.RightMin)
		}
		if list.IsOutput && list.Line > 0 {
			l.Out.Print(` (\output routine)`)
		}
		if list.IsMain() {
			if l.Pages.ShowPage(); len(list.List) > 0 {
				l.Out.FreshLine("### recent contributions:")
			}
		}
		l.Show.List(list.List)
		l.showState(list)
	}
}

func (l listState) showState(list *nest.Level) {
	switch list.Mode {
	case nest.Vertical:
		depth := "ignored"
		if list.PrevDepth > nest.IgnoreDepth {
			depth = scaled.Format(list.PrevDepth)
		}
		if l.Out.FreshLine("prevdepth " + depth); list.PrevGraf == 1 {
			l.Out.Print(", prevgraf 1 line")
		} else if list.PrevGraf != 0 {
			l.Out.Printf(", prevgraf %d lines", list.PrevGraf)
		}
	case nest.Horizontal:
		if l.Out.FreshLine(fmt.Sprint("spacefactor ", list.SpaceFactor)); !list.Inner && list.Language > 0 {
			l.Out.Printf(", current language %d", list.Language)
		}
	default:
		if list.Fraction != nil {
			l.Out.Print("this will begin denominator of:")
			l.Show.List(node.List{list.Fraction})
		}
	}
}
