package judge

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/tex/internal/testfont"
	"github.com/hintread/hintread/tex/internal/word"
)

var (
	rounds    = flag.Int("rounds", 1, "how many random documents to try on each subject")
	firstSeed = flag.Uint64("seed", 1, "the seed of the first round")
)

const (
	casesPerDocument = 100
	caseSize         = 1500
	caseMarker       = "\nCASE "
)

func TestRandom(t *testing.T) {
	g := readGrammar(t)
	for _, subject := range g["subject"] {
		for round := range uint64(*rounds) {
			t.Run(fmt.Sprint(subject, "-", *firstSeed+round), func(t *testing.T) {
				compareCases(t, g, subject, rand.New(rand.NewPCG(*firstSeed+round, 0)))
			})
		}
	}
}

func compareCases(t *testing.T, g grammar, subject string, random *rand.Rand) {
	preamble, err := os.ReadFile("testdata/preamble.tex")
	if err != nil {
		t.Fatal(err)
	}
	source, cases := string(preamble)+g.write(random, "setup", 100*caseSize)+"\n", make([]string, casesPerDocument)
	for i := range cases {
		cases[i] = g.write(random, subject, caseSize)
		source += fmt.Sprintf("\\begincase{%d}%s\\endcase\n", i, cases[i])
	}
	files := map[string][]byte{"cases.tex": []byte(source + `\end`)}
	for _, name := range []string{"odda.tfm", "oddb.tfm", "oddc.tfm"} {
		files[name] = oddFont(random)
	}
	tw := newTwins(t, files)
	tw.run("cases", "")
	want, got := tw.logs("cases.log", caseMarker)
	wanted, gotten := strings.Split(want, caseMarker), strings.Split(got, caseMarker)
	for i := range min(len(wanted), len(gotten), len(cases)) {
		if wanted[i] != gotten[i] {
			t.Fatalf("case %d differs: %s\n\n%s", i, cases[i], firstDifference(wanted[i], gotten[i]))
		}
	}
	if len(wanted) != len(gotten) { // some errors swallow a case or end the run
		t.Fatalf("of %d cases pdfTeX ran %d, and we %d", len(cases), len(wanted), len(gotten))
	}
	tw.compareDVI("cases.dvi")
}

// oddFont returns a font with all kinds of ligatures among a few characters. A
// ligature comes later in their order than its two parts, so none can loop.
func oddFont(random *rand.Rand) []byte {
	const order = string(testfont.Edge) + "-.abcdefg"
	operations := []byte{
		tfm.KernOp, tfm.KernOp, tfm.KernOp, 0, 0, word.ReplaceLeft, word.ReplaceRight, word.Insert,
		word.ReplaceLeftMoveOn, word.ReplaceRightMoveOn, word.InsertMoveOn, word.InsertMoveTwice,
	}
	var steps []testfont.Step
	for range 5 + random.IntN(40) {
		left, right := random.IntN(len(order)-1), random.IntN(len(order)-1)
		later := order[max(left, right)+1:]
		step := testfont.Step{Left: order[left], Right: order[right], Op: operations[random.IntN(len(operations))], Operand: later[random.IntN(len(later))]}
		if step.Op == tfm.KernOp {
			step.Operand %= 4
		}
		steps = append(steps, step)
	}
	return testfont.File(steps)
}
