package contents

import (
	"strings"
	"testing"

	"github.com/hintread/hintread/tex/internal/node"
)

func TestPlain(t *testing.T) {
	for source, want := range map[string]string{
		`\numberline {1.2}Caf\'e \& \"{\i }`:           "1.2 Café & ï",
		`\LaTeX  {} in $\alpha ^2$--land`:              "LaTeX in α²–land",
		`A\thanks {no {such} thing}\\[2mm]B~\emph {C}`: "A B C",
		`\tocsection {}{3}{Result}`:                    "3 Result",
		`\texorpdfstring {$x_i$}{xi} \c {c}a`:          "xi ça",
		`unbalanced} {braces \`:                        "unbalanced braces",
	} {
		if got := Plain(source); got != want {
			t.Errorf("Plain(%q) = %q, want %q", source, got, want)
		}
	}
}

func TestWritesNamePlaces(t *testing.T) {
	var places Places
	label, section, figure := &node.Special{}, &node.Special{}, &node.Special{}
	places.Wrote(label, `\newlabel{eq:1}{{1}{2}}`)
	places.Wrote(section, `\@writefile{toc}{\contentsline {subsection}{\numberline {1.1}A b}{2}{}\protected@file@percent }`)
	places.Wrote(figure, `\@writefile{lof}{\contentsline {figure}{\numberline {1}{\ignorespaces C}}{2}{}}`)
	labels, outline := places.Read()
	if labels[label] != `\r@eq:1` || labels[section] != LineLabel("subsection", `\numberline{1.1}A b`, "2") || labels[figure] == "" {
		t.Errorf("the labels are %v", labels)
	}
	if len(outline) != 1 || outline[0].Text != "1.1 A b" || outline[0].Depth != 2 || outline[0].Label != labels[section] {
		t.Errorf("the outline is %+v", outline)
	}
}

func FuzzPlain(f *testing.F) {
	f.Add(strings.Repeat(`\'{^`, 500))
	f.Fuzz(func(t *testing.T, source string) {
		if text := Plain(source); strings.Contains(text, "\n") {
			t.Errorf("%q is more than a line", text)
		}
	})
}
