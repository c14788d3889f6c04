package vbreak

import (
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/scaled"
)

const pt = scaled.Sum(scaled.Pt)

func TestCost(t *testing.T) {
	for _, c := range []struct {
		badness, penalty int32
		inserts, want    int64
	}{
		{12, 50, 100, 162}, {10000, 50, 0, Deplorable}, {10000, -20000, 0, -20000},
		{Awful, -10000, 0, Awful}, {0, -10000, 10000, Awful},
	} {
		if got := Cost(c.badness, c.penalty, c.inserts); got != c.want {
			t.Errorf("Cost(%d, %d, %d) = %d, want %d", c.badness, c.penalty, c.inserts, got, c.want)
		}
	}
}

func TestInsertsLowerTheGoal(t *testing.T) {
	page, class := Page{Goal: 100 * pt}, Class{Magnification: 500, Limit: 150 * pt}
	page.AddBox(38*scaled.Pt, 2*scaled.Pt)
	page.Reserve(10*scaled.Pt, 0, scaled.Finite, 5*scaled.Pt)
	if !page.Fits(&class, 110*pt) || page.Fits(&class, 111*pt) {
		t.Error("half of 110 pt is what fits with all the shrink")
	}
	if got := page.Space(&class); got != 6553000 {
		t.Errorf("the space is %d sp", got)
	}
	if page.Take(&class, 60*pt); page.Goal != 90*pt-1966000 || class.Height != 60*pt {
		t.Errorf("the goal is %d sp and the class has %d sp", page.Goal, class.Height)
	}
}

// randomList returns a list, and the same in TeX.
func randomList(r *rand.Rand) (list []Item, source string) {
	length := func(from, to int) scaled.Length { return scaled.Length(from<<16 + r.IntN((to-from)<<16)) }
	for range 1 + r.IntN(25) {
		it := Item{Kind: []Kind{Other, Box, Box, Box, Glue, Glue, Glue, Kern, Penalty}[r.IntN(9)]}
		switch it.Kind {
		case Other:
			source += `\mark{}`
		case Box:
			it.Size, it.Depth = length(1, 12), length(0, 6)
			source += fmt.Sprintf(`\hrule height%dsp depth%dsp`, it.Size, it.Depth)
		case Glue:
			it.Size, it.Stretch, it.Shrink = length(-1, 6), length(0, 9), length(0, 3)
			stretch := fmt.Sprintf("%dsp", it.Stretch)
			if r.IntN(12) == 0 {
				it.Stretch, it.StretchOrder, stretch = scaled.Pt, scaled.Fil, "1fil"
			}
			source += fmt.Sprintf(`\vskip%dsp plus%s minus%dsp`, it.Size, stretch, it.Shrink)
		case Kern:
			it.Size = length(-2, 6)
			source += fmt.Sprintf(`\kern%dsp`, it.Size)
		case Penalty:
			it.Penalty = []int32{-10000, -300, -20, 0, 150, 9999, 10000}[r.IntN(7)]
			source += fmt.Sprintf(`\penalty%d`, it.Penalty)
		}
		list, source = append(list, it), source+"\\relax\n"
	}
	return list, source
}

func TestSplitAgreesWithTeX(t *testing.T) {
	tex, folder := fixture.Tool(t, "tex"), t.TempDir()
	r := rand.New(rand.NewPCG(1, 2))
	source := `\catcode123=1 \catcode125=2 \vbadness=10000 \vfuzz=1000pt \boxmaxdepth=0pt` + "\n"
	var want []string
	for range 1000 {
		list, items := randomList(r)
		height, maxDepth := scaled.Length(r.IntN(60<<16)), scaled.Length(r.IntN(6<<16)-1<<16)
		source += fmt.Sprintf(`\splitmaxdepth=%dsp \setbox0\vbox{%s}\setbox1\vsplit0 to%dsp \setbox1\vbox{\unvbox1}`, maxDepth, items, height)
		source += `\immediate\write-1{size \number\ht1}` + "\n"
		want = append(want, fmt.Sprint("size ", Split(slices.All(list), scaled.Sum(height), maxDepth).Size))
	}
	if err := os.WriteFile(filepath.Join(folder, "lists.tex"), []byte(source+`\end`), 0o666); err != nil {
		t.Fatal(err)
	}
	run := exec.Command(tex, "-ini", "-interaction=batchmode", "lists")
	run.Dir = folder
	err := run.Run()
	log, _ := os.ReadFile(filepath.Join(folder, "lists.log"))
	got := slices.DeleteFunc(strings.Split(string(log), "\n"), func(line string) bool { return !strings.HasPrefix(line, "size ") })
	if err != nil || len(got) != len(want) {
		t.Fatalf("%v, with %d results:\n%.2000s", err, len(got), log)
	}
	for i := range want {
		if got[i] != want[i] {
			t.Errorf("list %d: TeX cuts off %s, and Split %s", i, got[i], want[i])
		}
	}
}
