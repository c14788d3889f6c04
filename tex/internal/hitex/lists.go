package hitex

import (
	"github.com/hintread/hintread/tex/internal/core"
	"github.com/hintread/hintread/tex/internal/nest"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/state"
)

// lists reads the lists in braces that some primitives take.
type lists struct {
	*core.Core
	paragraphs Paragraphs
}

// An openList owns the group of such a list.
type openList struct {
	lists
	name string
	done func(node.List)
}

// read starts a list. When it ends, done is called while the values assigned in it still hold.
func (l lists) read(name string, mode nest.Mode, done func(node.List)) {
	kind := state.HBoxGroup
	if mode == nest.Vertical {
		kind = state.VBoxGroup
	}
	l.EnterGroup(kind, &openList{l, name, done})
	if l.Scan.LeftBrace(); mode == nest.Vertical {
		l.paragraphs.Reset()
	}
	l.PushList(mode, true)
}

// Close implements [state.Owner].
func (o *openList) Close() {
	o.paragraphs.End()
	o.done(o.Nest.Pop())
	o.LeaveGroup()
}

// Opening implements [state.Owner].
func (o *openList) Opening() string { return o.Show.Esc(o.name + "{") }
