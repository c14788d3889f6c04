package hint

import "runtime"

// A Cursor stands between two nodes of a list. After an error it stays there.
type Cursor struct {
	scanner
	floor    int
	text     bool
	topLevel bool // the list may still be growing: see [Document.Wait]
	font     uint8
}

// Content returns a cursor at the start of the content.
func (d *Document) Content() Cursor { return d.ContentAt(0) }

// ContentAt returns a cursor at pos, which must be the start of a top-level
// node or [Document.End].
func (d *Document) ContentAt(pos Pos) Cursor {
	c := Cursor{scanner: scanner{doc: d, at: int(pos), section: ContentSection}, topLevel: true}
	if pos > d.End() {
		c.fail("the position lies past the end of the content")
		return c
	}
	c.data, c.err = d.content.await(int(pos))
	return c
}

// Walk returns a cursor at the start of a list of this document.
func (d *Document) Walk(list List) (c Cursor) {
	c.open(d, list)
	return c
}

func (c *Cursor) open(d *Document, list List) {
	c.doc, c.floor, c.at, c.text = d, list.Start.offset(), list.Start.offset(), list.Form == TextList
	if list.Start.InContent() {
		c.section, c.data = ContentSection, d.content.data[:list.End]
	} else {
		c.section, c.data = DefinitionSection, d.definitions[:list.End.offset()]
	}
}

// Err returns the error that stopped the cursor, or nil at the end of the list.
func (c *Cursor) Err() error { return c.err }

// Pos returns the position of the next node.
func (c *Cursor) Pos() Pos { return c.pos() }

// Next decodes the next node into n and reports whether there was one. A text
// list yields the nodes that its codes stand for.
func (c *Cursor) Next(n *Node) bool {
	if c.text {
		return c.textNode(&c.font, n)
	}
	if c.topLevel && len(c.data) < len(c.doc.content.data) {
		c.awaitNode()
	}
	if !c.more() {
		return false
	}
	c.node(n)
	return c.err == nil
}

// Skip passes over the next node of a plain list more cheaply than Next, and
// reports whether there was one.
func (c *Cursor) Skip() bool {
	if c.topLevel && len(c.data) < len(c.doc.content.data) {
		c.awaitNode()
	}
	if !c.more() {
		return false
	}
	c.skip(0)
	return c.err == nil
}

// SkipTo passes over nodes until it stands at or after pos, or at the end. It
// returns where the last sound one has ended.
func (c *Cursor) SkipTo(pos Pos) (reached Pos) {
	// Skipping hops from the start of a list to its end, and would wait for the
	// memory at each hop. Reading straight through it first is faster.
	const cacheLine, step = 64, 64 << 10
	var touched byte
	for warm := c.at; ; {
		if reached = c.Pos(); reached >= pos {
			break
		}
		if c.at >= warm {
			warm = c.at + min(step, int(pos-reached))
			for at, end := c.at, min(warm, len(c.data)); at < end; at += cacheLine {
				touched += c.data[at]
			}
		}
		if !c.Skip() {
			break
		}
	}
	runtime.KeepAlive(touched)
	return reached
}

// awaitNode waits until the next node has been inflated whole.
func (c *Cursor) awaitNode() {
	for c.err == nil && len(c.data) < len(c.doc.content.data) {
		trial := c.scanner
		if trial.skip(0); trial.err == nil {
			return
		}
		c.data, c.err = c.doc.content.await(len(c.data) + 1)
	}
}

// Prev moves back over one node, decodes it into n and reports whether there
// was one. A text list can only be read forward.
func (c *Cursor) Prev(n *Node) bool {
	if !c.SkipBack() {
		return false
	}
	start := c.at
	c.node(n)
	c.at = start
	return c.err == nil
}

// SkipBack passes back over one node of a plain list as Skip passes forward.
func (c *Cursor) SkipBack() bool {
	if c.err != nil || c.at <= c.floor {
		return false
	}
	if c.text {
		c.fail("a text cannot be read backward")
	}
	end := c.at
	c.skipBack(c.floor, 0)
	start := c.at
	if c.skip(0); c.at != end {
		c.fail("a node reads differently forward and backward")
	}
	c.at = start
	return c.err == nil
}

// SeekEnd moves to the end of a list that came from [Document.Walk].
func (c *Cursor) SeekEnd() { c.at = len(c.data) }

// A Subnode is a part of an [Unknown] node.
type Subnode struct {
	Node   Node // of any kind, KindList and KindXdimen too
	List   List
	Xdimen Xdimen
}

// NextSubnode is Next for the subnodes of an [Unknown] node.
func (c *Cursor) NextSubnode(sub *Subnode) bool {
	if !c.more() {
		return false
	}
	switch kind := c.doc.shapes[c.peek()].kind; {
	case isList(kind):
		sub.Node.Kind, sub.List = KindList, c.anyList()
	case kind == KindXdimen:
		sub.Node.Kind, sub.Xdimen = kind, c.xdimen()
	default:
		c.node(&sub.Node)
	}
	return c.err == nil
}

// Lists appends the node lists directly inside n to lists, in file order.
// Parameter lists and the subnodes of an unknown node are left out.
func (n *Node) Lists(lists []List) []List {
	switch {
	case n.Kind.IsBox():
		return append(lists, n.Box.List)
	case n.Kind == KindDisplay && n.Display.NumberLeft:
		return append(lists, n.Display.Number, n.Display.Formula)
	}
	switch n.Kind {
	case KindDisplay:
		return append(lists, n.Display.Formula, n.Display.Number)
	case KindDisc:
		return append(lists, n.Disc.Pre, n.Disc.Post)
	case KindLeaders:
		return append(lists, n.Leaders.Fill)
	case KindPar:
		return append(lists, n.Par.List)
	case KindAdjust:
		return append(lists, n.Adjust)
	case KindTable:
		return append(lists, n.Table.Tabskips, n.Table.Rows)
	case KindItem:
		return append(lists, n.Item.Content)
	case KindImage:
		return append(lists, n.Image.Description)
	case KindStream:
		return append(lists, n.Stream.List)
	}
	return lists
}
