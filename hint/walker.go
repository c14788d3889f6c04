package hint

// A Walker goes down into the lists within lists of a document, and refuses to
// go deeper than [MaxNesting]. References can nest a list within itself, so
// whatever follows nodes recursively needs one. A copy goes on at the same depth.
type Walker struct {
	doc   *Document
	depth int
}

// Walker returns a walker that is inside no list yet.
func (d *Document) Walker() Walker { return Walker{doc: d} }

// Enter returns a cursor at the start of a list. If the list lies too deep, the
// cursor yields nothing and has the error. Either way [Walker.Leave] must follow.
func (w *Walker) Enter(list List) (c Cursor) {
	c.open(w.doc, list)
	c.err = w.Descend(list.Start)
	return c
}

// Descend is Enter for a caller that already holds the contents of the node at pos.
func (w *Walker) Descend(pos Pos) error {
	if w.depth++; w.depth > MaxNesting {
		return Limitf(pos, tooDeep, MaxNesting)
	}
	return nil
}

// Leave ends the list that was entered last.
func (w *Walker) Leave() { w.depth-- }

// Depth returns the number of lists that have been entered and not left.
func (w *Walker) Depth() int { return w.depth }

// Inside calls visit for every node that is written inside n, at any depth and
// in file order. It does not follow references, so its work is in proportion
// to the size of n. It stops at the first error.
func (w *Walker) Inside(n *Node, visit func(*Node)) error {
	var lists [2]List
	for _, list := range n.ownLists(lists[:0]) {
		if err := w.visitList(list, visit); err != nil {
			return err
		}
	}
	return nil
}

func (w *Walker) visitList(list List, visit func(*Node)) error {
	var n Node
	c := w.Enter(list)
	defer w.Leave()
	for c.Next(&n) {
		visit(&n)
		if err := w.Inside(&n, visit); err != nil {
			return err
		}
	}
	return c.Err()
}

// ownLists is Lists without those that are empty or belong to a definition.
func (n *Node) ownLists(lists []List) []List {
	own := lists[:0]
	for _, list := range n.Lists(own) {
		if !list.Empty() && n.Pos < list.Start && list.End < n.End {
			own = append(own, list)
		}
	}
	return own
}

const tooDeep = "nodes are nested more than %d deep"
