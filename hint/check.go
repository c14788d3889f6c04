package hint

import "slices"

// maxProblems ends a check whose report nobody would read to the end.
const maxProblems = 1000

// Check decodes every section and every node, forward and backward, and
// returns the problems. It does not look inside fonts and pictures.
func (d *Document) Check() []error {
	c := checker{doc: d}
	for number := range d.Sections {
		_, err := d.SectionData(SectionNumber(number))
		c.note(err)
	}
	c.definitions()
	if d.Wait() == nil {
		c.list(List{End: d.End()}, 0)
		c.labels()
	}
	return c.problems
}

type checker struct {
	doc      *Document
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
				c.list(list, 0)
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

func (c *checker) list(list List, depth int) {
	if depth > MaxNesting {
		c.note(Errorf(list.Start, "nodes are nested more than %d deep", MaxNesting))
		return
	}
	var n Node
	forward := 0
	cursor := c.doc.Walk(list)
	for ; cursor.Next(&n); forward++ {
		c.node(&n, depth)
	}
	if c.note(cursor.Err()); cursor.Err() != nil || list.Form == TextList {
		return
	}
	for cursor.Prev(&n) {
		forward--
	}
	if c.note(cursor.Err()); cursor.Err() == nil && forward != 0 {
		c.note(Errorf(list.Start, "a list reads differently forward and backward"))
	}
}

func (c *checker) node(n *Node, depth int) {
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
	for _, list := range n.Lists(lists[:0]) {
		// A list outside the node belongs to a definition and is checked there.
		if !list.Empty() && n.Pos < list.Start && list.End < n.End {
			c.list(list, depth+1)
		}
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
