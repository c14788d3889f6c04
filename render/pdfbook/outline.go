package pdfbook

import (
	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/pdf"
)

// A branch is an entry of the outline that may still get children.
type branch struct {
	ref      pdf.Ref
	dict     pdf.Dict
	depth    int
	children []*branch
}

// writeOutline writes the entries that lead to a page, folded, and reports whether there are any.
func writeOutline(file *pdf.Writer, entries []hint.Outline, titles []string, destinations map[uint16]pdf.Array) (pdf.Ref, bool) {
	all := []*branch{{ref: file.Reserve(), dict: pdf.Dict{"Type": pdf.Name("Outlines")}, depth: -1}}
	path := []*branch{all[0]}
	for i, entry := range entries {
		for path[len(path)-1].depth >= int(entry.Depth) {
			path = path[:len(path)-1]
		}
		if destination := destinations[entry.Label]; destination != nil {
			parent := path[len(path)-1]
			b := &branch{ref: file.Reserve(), dict: pdf.Dict{"Title": textString(titles[i]), "Dest": destination, "Parent": parent.ref}, depth: int(entry.Depth)}
			parent.adopt(b)
			all, path = append(all, b), append(path, b)
		}
	}
	for _, b := range all {
		if count := len(b.children); count > 0 && b == all[0] {
			b.dict["Count"] = pdf.Number(count)
		} else if count > 0 {
			b.dict["Count"] = pdf.Number(-count)
		}
		file.Set(b.ref, b.dict)
	}
	return all[0].ref, len(all) > 1
}

func (b *branch) adopt(child *branch) {
	if n := len(b.children); n == 0 {
		b.dict["First"] = child.ref
	} else {
		b.children[n-1].dict["Next"], child.dict["Prev"] = child.ref, b.children[n-1].ref
	}
	b.dict["Last"], b.children = child.ref, append(b.children, child)
}
