// Package contents reads what LaTeX writes to its auxiliary file. Each \label
// and each line for a table of contents is written from its place in the text,
// so that place can be linked to without any change to the macros.
package contents

import (
	"strings"

	"github.com/hintread/hintread/tex/internal/book"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/rewind"
)

// Places collects the whatsits of \write that name places. The zero value is empty.
type Places struct{ writes []write }

type write struct {
	whatsit node.Node
	text    string
}

// Saver returns the saver of the places, for checkpoints.
func (p *Places) Saver() rewind.Saver { return rewind.Log(&p.writes) }

// Wrote notes a \write that a page carried out.
func (p *Places) Wrote(whatsit node.Node, text string) {
	if strings.HasPrefix(text, `\newlabel`) || strings.HasPrefix(text, `\@writefile`) {
		p.writes = append(p.writes, write{whatsit, text})
	}
}

// LineLabel returns the name of the place of a line for a table of contents, from the three arguments that it was written with.
func LineLabel(kind, title, page string) string {
	return "line " + strings.Join(strings.Fields(Plain(kind+":"+title+":"+page)), "")
}

// Read returns the names of the places, and the outline that the table of contents makes.
func (p *Places) Read() (labels map[node.Node]string, outline []book.Entry) {
	labels = map[node.Node]string{}
	for _, w := range p.writes {
		r := reader{w.text[1:]}
		command, first := r.name(), r.argument()
		if command == "newlabel" {
			labels[w.whatsit] = `\r@` + first // the macro that \ref reads
			continue
		}
		_, line, isLine := strings.Cut(r.argument(), `\contentsline`)
		if !isLine {
			continue
		}
		r = reader{line}
		kind, title, page := r.argument(), r.argument(), r.argument()
		labels[w.whatsit] = LineLabel(kind, title, page)
		if depth, isSection := depthOf(kind); isSection && first == "toc" && Plain(title) != "" {
			outline = append(outline, book.Entry{Text: Plain(title), Depth: depth, Label: labels[w.whatsit]})
		}
	}
	return labels, outline
}

func depthOf(kind string) (depth int, isSection bool) {
	switch kind {
	case "book", "part":
		return -1, true
	case "chapter", "appendix":
		return 0, true
	case "section", "subsection", "subsubsection":
		return 1 + strings.Count(kind, "sub"), true
	}
	return 0, false
}
