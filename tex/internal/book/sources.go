package book

import (
	"path"
	"slices"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/tex/internal/node"
)

// A sourceTable notes where in the content each line of the document's files begins.
type sourceTable struct {
	w     *hint.Draft
	lines []node.Source
}

func (t *sourceTable) note(source node.Source) {
	if source.File != 0 && (len(t.lines) == 0 || source != t.lines[len(t.lines)-1]) {
		t.lines = append(t.lines, source)
		t.w.Mark()
	}
}

// finish returns the map, given the names of the files that sources count.
func (t *sourceTable) finish(opened []string) (m hint.SourceMap) {
	numbers := map[string]int{}
	for i, place := range t.w.Marks() {
		name := path.Clean(opened[t.lines[i].File-1])
		if _, known := numbers[name]; !known {
			numbers[name], m.Files = len(m.Files), append(m.Files, name)
		}
		m.Marks = append(m.Marks, hint.SourceMark{Place: place, File: numbers[name], Line: int(t.lines[i].Line)})
	}
	// A node may hold its lists in another order than they were written in.
	slices.SortStableFunc(m.Marks, func(a, b hint.SourceMark) int { return int(a.Place.At) - int(b.Place.At) })
	return m
}
