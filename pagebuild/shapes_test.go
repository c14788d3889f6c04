package pagebuild_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// TestParagraphParametersAsTeX compares paragraphs with seeded random
// parameters, which no book has in such variety, with what TeX makes of them.
func TestParagraphParametersAsTeX(t *testing.T) {
	if testing.Short() {
		t.Skip("runs TeX")
	}
	random := rand.New(rand.NewPCG(2, 3))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	var source strings.Builder
	for range 150 {
		fmt.Fprintf(&source, `{\looseness=%s \hangindent=%spt \hangafter=%s \pretolerance=%s \tolerance=%s \emergencystretch=%spt
\adjdemerits=%s \hyphenpenalty=%s \linepenalty=%s \leftskip=%s \rightskip=%s \widowpenalty=%s `,
			pick("0", "0", "1", "-1", "2"), pick("0", "0", "30", "-45"), pick("1", "0", "3", "-2"), pick("-1", "100", "1000"),
			pick("50", "200", "2000", "10000"), pick("0", "16"), pick("10000", "0", "-5000"), pick("50", "-200", "10000"),
			pick("10", "200"), pick("0pt", "0pt", "9pt"), pick("0pt", "0pt", "0pt plus 20pt", "0pt plus 1fil"), pick("150", "10000"))
		for range 20 + random.IntN(90) {
			source.WriteString(pick("a", "the", "of", "international", "measurement", "river", "north-west", "typography", "understanding",
				"lantern,", "village.", `$x+y=z$`, `\hbox{in a box}`, `end\penalty-100`, `dis\discretionary{c-}{k}{ck}er`, `one\kern3pt`) + " ")
		}
		source.WriteString("last.\\par}\n")
	}
	source.WriteString(`\bye`)
	compareHiTeXWithTeX(t, source.String())
}

// A paragraph this long is collected in its own way, and its breaks are pruned many times.
func TestAVeryLongParagraphAsTeX(t *testing.T) {
	if testing.Short() {
		t.Skip("runs TeX")
	}
	random := rand.New(rand.NewPCG(4, 5))
	words := strings.Fields("a the of in it river garden, north-west measurement lantern village. difficult typography")
	var source strings.Builder
	for range 12_000 {
		source.WriteString(words[random.IntN(len(words))] + "\n")
	}
	compareHiTeXWithTeX(t, source.String()+`\bye`)
}
