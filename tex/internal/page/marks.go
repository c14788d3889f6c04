package page

import (
	"cmp"
	"maps"

	"github.com/hintread/hintread/tex/internal/command"
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/input"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/rewind"
	"github.com/hintread/hintread/tex/internal/token"
)

// markSet holds the marks of one class.
type markSet [markCount]*node.Mark

const (
	topMark = iota
	firstMark
	botMark
	splitFirstMark
	splitBotMark
	markCount
)

// marks holds the marks of the last page and the last \vsplit.
type marks struct{ classes map[int32]*markSet }

func installMarks(c *core.Core) *marks {
	m := &marks{map[int32]*markSet{}}
	c.Keep(rewind.Map(&m.classes), rewind.Targets(func(yield func(*markSet) bool) { maps.Values(m.classes)(yield) }))
	for which, name := range [markCount]string{"topmark", "firstmark", "botmark", "splitfirstmark", "splitbotmark"} {
		expand := func(class int32) {
			if mark := m.of(class)[which]; mark != nil {
				c.In.Push(input.MarkText, mark.Tokens)
			}
		}
		c.Primitives.Add(command.Primitive{Name: name, Expand: func(command.Command) { expand(0) }, Contents: func() []token.Token {
			if mark := m.of(0)[which]; mark != nil {
				return mark.Tokens
			}
			return nil
		}})
		c.Primitives.Add(command.Primitive{Name: name + "s", Expand: func(command.Command) { expand(c.Scan.Register()) }})
	}
	add := func(cmd command.Command, class int32) {
		c.Nest.Append(&node.Mark{Class: class, Tokens: c.Scan.Balanced(cmd.Token, true)})
	}
	c.Command("mark", func(cmd command.Command) { add(cmd, 0) })
	c.Command("marks", func(cmd command.Command) { add(cmd, c.Scan.Register()) })
	return m
}

func (m *marks) of(class int32) *markSet {
	if m.classes[class] == nil {
		m.classes[class] = &markSet{}
	}
	return m.classes[class]
}

// note makes each mark of a list the last of its class, and the first if there is none.
func (m *marks) note(list node.List, first, last int) {
	for _, n := range list {
		if mark, isMark := n.(*node.Mark); isMark {
			set := m.of(mark.Class)
			set[first], set[last] = cmp.Or(set[first], mark), mark
		}
	}
}

func (m *marks) notePage(list node.List) {
	for _, set := range m.classes {
		set[topMark], set[firstMark] = set[botMark], nil
	}
	m.note(list, firstMark, botMark)
	for _, set := range m.classes {
		set[firstMark] = cmp.Or(set[firstMark], set[topMark])
	}
}

func (m *marks) forgetSplit() {
	for _, set := range m.classes {
		set[splitFirstMark], set[splitBotMark] = nil, nil
	}
}
