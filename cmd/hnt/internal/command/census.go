package command

import "github.com/hintread/hintread/hint"

// A census counts the nodes that stand in the content. It does not follow references into
// the definitions, so its work is in proportion to the file.
type census struct {
	doc    *hint.Document
	nodes  [hint.KindUnknown + 1]int
	links  int
	images map[hint.SectionNumber]int
}

func newCensus(doc *hint.Document) *census {
	return &census{doc: doc, images: map[hint.SectionNumber]int{}}
}

func (c *census) content(progress *progress) error {
	var n hint.Node
	cursor := c.doc.Content()
	for cursor.Next(&n) {
		if err := c.node(&n, 0); err != nil {
			return err
		}
		progress.step("counting", int(n.End), int(c.doc.End()))
	}
	return cursor.Err()
}

func (c *census) list(list hint.List, depth int) error {
	if depth > hint.MaxNesting {
		return hint.Errorf(list.Start, "nodes are nested more than %d deep", hint.MaxNesting)
	}
	var n hint.Node
	cursor := c.doc.Walk(list)
	for cursor.Next(&n) {
		if err := c.node(&n, depth); err != nil {
			return err
		}
	}
	return cursor.Err()
}

func (c *census) node(n *hint.Node, depth int) error {
	c.nodes[n.Kind]++
	switch {
	case n.Kind == hint.KindImage:
		c.images[n.Image.Section]++
	case n.Kind == hint.KindLink && n.Link.Start:
		c.links++
	}
	var lists [2]hint.List
	for _, list := range n.Lists(lists[:0]) {
		if !list.Empty() && list.Start.InContent() {
			if err := c.list(list, depth+1); err != nil {
				return err
			}
		}
	}
	return nil
}
