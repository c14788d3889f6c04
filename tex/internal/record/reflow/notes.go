package reflow

import (
	"slices"
	"strconv"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
)

// notes keeps track of inserts. The format allows them only near the top level, so deeper ones wait.
type notes struct {
	classes []int32 // of the streams from 1 on
	seen    map[*node.Insert]bool
	waiting []*node.Insert
}

// stream returns the stream of a class. One that no template knows joins the last, which holds the footnotes.
func (n *notes) stream(class int32) uint8 {
	if i := slices.Index(n.classes, class); i >= 0 {
		return uint8(i + 1)
	}
	return uint8(len(n.classes))
}

// insert returns the node for an insert that is met in a room, or an empty group.
func (c *Converter) insert(n *node.Insert, r room) node.Node {
	if c.notes.seen[n] || !c.survey.list(n.List).ink {
		return &book.Group{}
	}
	if !r.top || len(c.notes.classes) == 0 {
		c.notes.waiting = append(c.notes.waiting, n)
		return &book.Group{}
	}
	c.notes.seen[n] = true
	outside, inside := c.marks.paint, pageRoom(Area{Hsize: n.Origin.Hsize, Vsize: r.vsize})
	if inside.print.Print <= 0 || inside.print.Print > widestText {
		inside.print = c.page.print
	}
	inside.top, inside.note = false, true
	c.marks.reset()
	between := c.splits.open
	c.splits.open = 0
	list := append(node.List{c.marks.current()}, c.vertical(n.List, inside)...)
	c.splits.open = between
	return &book.Group{List: node.List{&book.Insert{Stream: c.notes.stream(n.Class), Params: n, List: list}, c.marks.restore(outside)}}
}

// flushNotes sets the inserts that have waited. Without a page template they stand in the text.
func (v *column) flushNotes(r room) {
	for r.top && len(v.notes.waiting) > 0 {
		n := v.notes.waiting[0]
		v.notes.waiting = v.notes.waiting[1:]
		switch {
		case len(v.notes.classes) > 0:
			v.emit(v.insert(n, r))
		case !v.notes.seen[n]:
			v.notes.seen[n] = true
			v.aside(&Aside{List: n.List}, r)
		}
	}
}

// headings collects the titles of sections as they were printed.
type headings struct {
	awaited *Heading
	entries []book.Entry
}

// label returns the label for a paragraph that is a heading, or nil.
func (h *headings) label(text node.List, lines int) node.Node {
	const mostLines = 4
	heading := h.awaited
	if h.awaited = nil; heading == nil || lines > mostLines {
		return nil
	}
	label := &book.Label{Name: "\x00heading " + strconv.Itoa(len(h.entries)), Placement: hint.InMiddle}
	title := slices.DeleteFunc(slices.Clone(text), func(n node.Node) bool {
		switch n := n.(type) {
		case *node.Adjust, *node.Penalty, node.Whatsit:
			return true
		case *node.Glue:
			return n.StretchOrder != scaled.Finite
		}
		return false
	})
	h.entries = append(h.entries, book.Entry{List: title, Depth: heading.Depth, Label: label.Name})
	return label
}

// footnote returns an insert for boxes that are as wide as size.
func footnote(boxes node.List, size *node.Box) *node.Insert {
	note := &node.Insert{Class: -1, SplitMaxDepth: scaled.Max, Origin: node.Origin{Hsize: widthOf(size)}}
	for _, b := range boxes {
		note.List = append(note.List, kern(3*pt), b)
	}
	return note
}
