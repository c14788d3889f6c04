package hint

import "slices"

// maxProblems ends a check whose report nobody would read to the end.
const maxProblems = 1000

// Check decodes every section and every node, forward and backward, and
// returns the problems. It does not look inside fonts and pictures.
func (d *Document) Check() []error {
	c := checker{doc: d, walker: d.Walker()}
	for number := range d.Sections {
		_, err := d.SectionData(SectionNumber(number))
		c.note(err)
	}
	c.definitions()
	if d.Wait() == nil {
		c.nodes(d.Walk(List{End: d.End()}))
		c.labels()
	}
	return c.problems
}

type checker struct {
	doc      *Document
	walker   Walker
	problems []error
}

func (c *checker) note(err error) {
	if err != nil && len(c.problems) < maxProblems {
		c.problems = append(c.problems, err)
	}
}

func (c *checker) definitions() {
	var def Definition
	for cursor := c.doc.WalkDefinitions(); cursor.NextDefinition(&def); {
		var lists []List
		switch def.Kind {
		case KindParam:
			c.params(def.Params)
		case KindDisc, KindImage, KindLeaders:
			if !def.Node.Ref.Used {
				lists = def.Node.Lists(nil)
			}
		case KindFont:
			lists = append(lists, def.Font.Hyphen.Pre, def.Font.Hyphen.Post)
			for _, param := range def.Font.Params {
				if param != nil {
					lists = param.Node.Lists(lists)
				}
			}
		case KindPage:
			lists = append(lists, def.Template.List)
			for _, stream := range def.Template.Streams {
				lists = append(lists, stream.Before, stream.After)
			}
		case KindOutline:
			lists = append(lists, def.Outline.Title)
		}
		for _, list := range lists {
			if list.Start > def.Pos {
				c.nodes(c.doc.Walk(list))
			}
		}
	}
}

func (c *checker) params(list List) {
	if !list.Ref.Used && !list.Empty() {
		_, err := c.doc.Parameters(list)
		c.note(err)
	}
}

// nodes checks a list from its start, and the lists within it.
func (c *checker) nodes(cursor Cursor) {
	var n Node
	start, forward := cursor.Pos(), 0
	for ; cursor.Next(&n); forward++ {
		c.node(&n)
	}
	if c.note(cursor.Err()); cursor.Err() != nil || cursor.text {
		return
	}
	for cursor.Prev(&n) {
		forward--
	}
	if c.note(cursor.Err()); cursor.Err() == nil && forward != 0 {
		c.note(Errorf(start, "a list reads differently forward and backward"))
	}
}

func (c *checker) node(n *Node) {
	switch n.Kind {
	case KindGlyph:
		c.font(n.Pos, n.Glyph.Font)
	case KindLigature:
		c.font(n.Pos, n.Ligature.Font)
	case KindPar:
		c.params(n.Par.Params)
	case KindDisplay:
		c.params(n.Display.Params)
	case KindStream:
		c.params(n.Stream.Params)
	}
	var lists [2]List
	for _, list := range n.ownLists(lists[:0]) { // the others are checked with their definitions
		c.nodes(c.walker.Enter(list))
		c.walker.Leave()
	}
}

func (c *checker) font(pos Pos, number uint8) {
	if !c.doc.Defs.Defined(KindFont, int(number)) {
		c.note(Errorf(pos, "font %d is not defined", number))
	}
}

func (c *checker) labels() {
	tops := make([]Pos, len(c.doc.Defs.Labels))
	for i, label := range c.doc.Defs.Labels {
		tops[i] = label.Top
	}
	slices.Sort(tops)
	cursor := c.doc.Content()
	for _, top := range slices.Compact(tops) {
		for cursor.Pos() < top && cursor.Skip() {
		}
		if cursor.Err() == nil && cursor.Pos() != top {
			c.note(Errorf(top, "a label does not point at the start of a top-level node"))
		}
	}
}
