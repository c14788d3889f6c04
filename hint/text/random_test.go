package text_test

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

var randomBooks = flag.Int("random.books", 60, "how many books of random nodes to read")

// A jumble writes nodes in the shapes that reading looks for, in any order and nesting.
type jumble struct{ *rand.Rand }

func (j jumble) pick(choices ...string) string { return choices[j.IntN(len(choices))] }

func (j jumble) length() string {
	return j.pick("0pt", "0pt", "1pt", "2pt", "5pt", "6pt", "12pt", "-2pt", "-4.5pt", "-5pt")
}

func (j jumble) several(most int, node func() string) (list string) {
	for range j.IntN(most + 1) {
		list += node()
	}
	return list
}

func (j jumble) hbox(list string) string {
	return fmt.Sprintf("<hbox 5pt %s %s shifted %s %s <%s>>", j.pick("0pt", "9pt"), j.length(), j.pick("0pt", j.length()), j.pick("", "plus 1fil", "minus 1fil"), list)
}

func (j jumble) row(depth int) string { return j.several(4, func() string { return j.inRow(depth) }) }

func (j jumble) inRow(depth int) string {
	const spring = "<glue 0pt plus 1fil minus 1fil>"
	switch choice := j.IntN(14); {
	case choice < 5 || depth == 0:
		return fmt.Sprintf("<glyph %s *%s>", j.pick("101", "101", "69", "84", "49", "46", "46", "45", "42", "61", "19", "22", "32", "12", "40"), j.pick("0", "0", "1"))
	case choice < 9:
		return j.pick("<kern "+j.length()+">", "<kern ! "+j.length()+">", "<glue 3pt plus 1pt>", spring, "<math on>", "<math off>",
			"<penalty -10000>", "<disc>", "<rule 0.4pt 0pt 3pt>")
	case choice < 11:
		return j.hbox(j.row(depth - 1))
	case choice < 12:
		return j.pick(j.hbox(spring+j.several(3, func() string { return j.inRow(0) + spring })), "<stream *1 *0 <"+j.inColumn(depth-1)+">>")
	}
	return fmt.Sprintf("<vbox 5pt %s 5pt shifted %s <%s>>", j.pick("0pt", "9pt"), j.length(), j.column(depth-1))
}

func (j jumble) column(depth int) (list string) {
	for _, part := range j.pick("bkrkb", "krkb", "bkr", "bkb", "kbkb", "bkbk", "kbkbkbk", "bbb", "r", "x", "xx", "xxx") {
		switch part {
		case 'b':
			list += j.hbox(j.row(depth))
		case 'k':
			list += "<kern " + j.length() + ">"
		case 'r':
			list += "<rule 0.4pt 0pt _>"
		default:
			list += j.inColumn(depth)
		}
	}
	return list
}

func (j jumble) inColumn(depth int) string {
	const skip = "<glue 0pt>"
	switch j.IntN(4) {
	case 0:
		return "<par *1 *0 <" + j.row(depth) + j.row(depth) + ">>"
	case 1:
		return "<hbox 5pt 0pt 9pt <" + skip + j.several(3, func() string { return "<hbox 5pt 0pt 9pt <" + j.row(depth) + ">>" + skip }) + ">>"
	}
	return j.pick("", skip) + j.hbox(j.row(depth)+j.pick("", skip, "<disc><glyph 45 *0>"+skip, "<glyph 45 *0><disc>"+skip))
}

func TestRandomNodesReadCleanly(t *testing.T) {
	for seed := range *randomBooks {
		j := jumble{rand.New(rand.NewPCG(uint64(seed), 1))}
		var content strings.Builder
		for range 40 {
			content.WriteString(j.inColumn(3))
		}
		t.Run(fmt.Sprint(seed), func(t *testing.T) { askEverything(t, build(t, content.String()), 0) })
	}
}
