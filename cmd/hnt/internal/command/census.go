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
	walker := c.doc.Walker()
	for cursor.Next(&n) {
		c.count(&n)
		if err := walker.Inside(&n, c.count); err != nil {
			return err
		}
		progress.step("counting", int(n.End), int(c.doc.End()))
	}
	return cursor.Err()
}

func (c *census) count(n *hint.Node) {
	c.nodes[n.Kind]++
	switch {
	case n.Kind == hint.KindImage:
		c.images[n.Image.Section]++
	case n.Kind == hint.KindLink && n.Link.Start:
		c.links++
	}
}
