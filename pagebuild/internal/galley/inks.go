package galley

import (
	"sort"
	"sync"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/linebreak/box"
	"github.com/hintread/hintread/pagebuild/internal/setter"
)

// An inkIndex lists the colour and link nodes of the main list, so that a page
// can start in the colour in force without setting the pages before it. It
// grows only as far as pages have asked, so the first does not wait for the last.
type inkIndex struct {
	mu      sync.Mutex
	reach   hint.Pos
	changes []inkChange
}

type inkChange struct {
	pos hint.Pos
	ink setter.Ink // after the node
}

// inkAt returns the ink in force before the top-level node at pos.
func (x *Index) inkAt(pos hint.Pos) setter.Ink {
	if !x.doc.Version.HasColours() {
		return setter.Ink{}
	}
	inks := &x.inks
	inks.mu.Lock()
	defer inks.mu.Unlock()
	inks.reach = x.visit(Span{inks.reach, pos}, func(n *hint.Node) { inks.noteTop(x.doc, n) })
	return inks.before(pos)
}

func (inks *inkIndex) before(pos hint.Pos) setter.Ink {
	if i := sort.Search(len(inks.changes), func(i int) bool { return inks.changes[i].pos >= pos }); i > 0 {
		return inks.changes[i-1].ink
	}
	return setter.Ink{}
}

// noteTop notes a top-level node, or the nodes that it hands on to the main list.
func (inks *inkIndex) noteTop(doc *hint.Document, top *hint.Node) {
	var list hint.List
	switch {
	case top.Kind == hint.KindAdjust:
		list = top.Adjust
	case top.Kind == hint.KindTable && !top.Table.Vertical:
		list = top.Table.Rows
	default:
		inks.note(top)
		return
	}
	var n hint.Node
	for c := doc.Walk(list); c.Next(&n); {
		inks.note(&n)
	}
}

func (inks *inkIndex) note(n *hint.Node) {
	var it box.Item
	switch n.Kind {
	case hint.KindColour:
		it = box.Item{Kind: box.Colour, Colour: n.Colour}
	case hint.KindLink:
		it = box.NewLink(n.Link)
		it.Pos = n.Pos
	default:
		return
	}
	before := inks.before(n.Pos)
	if ink := before.After([]box.Item{it}); ink != before {
		inks.changes = append(inks.changes, inkChange{n.Pos, ink})
	}
}
