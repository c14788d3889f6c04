package dvi

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/internal/font/tfm"
	"github.com/hintread/hintread/internal/scaled"
	"github.com/hintread/hintread/tex/internal/node"
	"github.com/hintread/hintread/tex/internal/place"
)

// A twin makes random boxes, both as nodes and as TeX source.
type twin struct {
	*rand.Rand
	source     strings.Builder
	fonts      []*node.Font
	directions bool
}

func (g *twin) printf(format string, args ...any) { fmt.Fprintf(&g.source, format+"%%\n", args...) }

func newTwin(t *testing.T, directions bool) *twin {
	g := &twin{Rand: rand.New(rand.NewPCG(3, 4)), directions: directions}
	g.printf(`\catcode123=1 \catcode125=2 \catcode36=3 \TeXXeTstate=1 \hbadness=10000 \vbadness=10000 \hoffset=3sp \voffset=5sp`)
	g.printf(`\hfuzz=9999pt \vfuzz=9999pt \boxmaxdepth=9999pt \count3=-7 `)
	path, err := exec.Command(fixture.Tool(t, "kpsewhich"), "cmr10.tfm").Output()
	if err != nil {
		t.Fatal(err)
	}
	data, _ := os.ReadFile(strings.TrimSpace(string(path)))
	for i := 1; i <= 300; i++ {
		size := 5*scaled.Pt + scaled.Length(i)
		metrics, err := tfm.Load(data, func(scaled.Length) scaled.Length { return size })
		if err != nil {
			t.Fatal(err)
		}
		f := node.NewFont("cmr10", metrics)
		f.Number, g.fonts = i, append(g.fonts, f)
		g.printf(`\expandafter\font\csname %d\endcsname=cmr10 at %dsp`, i, size)
	}
	return g
}

// length is mostly one of a few, so that moves recur.
func (g *twin) length() scaled.Length {
	if g.IntN(4) == 0 {
		return scaled.Length(g.IntN(1<<g.IntN(22))) - 200
	}
	return scaled.Length(g.IntN(6)-1) * scaled.Pt
}

func (g *twin) box(depth int) *node.Box {
	vertical, goal := g.IntN(2) == 0, node.Goal{Size: node.Fixed(4 * g.length()), Exact: g.IntN(4) == 0}
	g.printf(`\%s %s %dsp{`, pick(vertical, "vbox", "hbox"), pick(goal.Exact, "to", "spread"), goal.Size.Print)
	list := g.list(vertical, depth)
	g.printf(`}`)
	box, _ := node.HPack(list, goal)
	if vertical {
		box, _ = node.VPack(list, goal, 9999*scaled.Pt)
	}
	return box
}

func pick[T any](first bool, a, b T) T {
	if first {
		return a
	}
	return b
}

func (g *twin) list(vertical bool, depth int) (list node.List) {
	for range g.IntN(3 + 5*depth) {
		switch kind := g.IntN(10); {
		case kind < 2 && depth > 0:
			shift := g.length()
			g.printf(`\%s%dsp`, pick(vertical, "moveright", "lower"), shift)
			list = append(list, g.box(depth-1).Shifted(node.Fixed(shift)))
			g.printf(pick(vertical, `\prevdepth=-1000pt`, ``))
		case kind == 2:
			list = append(list, g.rule(vertical))
		case kind == 3:
			text := strings.Repeat("x", g.IntN(2)*g.IntN(300))
			g.printf(`\special{%s}`, text)
			list = append(list, &node.Special{Text: text})
		case kind < 6:
			list = append(list, g.glue(vertical, depth))
		case kind == 6 && !vertical && g.directions && depth > 0:
			left := g.IntN(2) == 0
			g.printf(`\begin%s`, pick(left, "L", "R"))
			start := pick(left, node.BeginL, node.BeginR)
			list = append(append(list, &node.Math{Kind: start}), g.list(false, depth-1)...)
			g.printf(`\end%s`, pick(left, "L", "R"))
			list = append(list, &node.Math{Kind: start + 1})
		case kind > 7 && !vertical:
			f, code := g.fonts[g.IntN(2)*g.IntN(len(g.fonts))], byte(g.IntN(128))
			g.printf(`\csname %d\endcsname\char%d\relax`, f.Number, code)
			list = append(list, f.Char(code))
		default:
			kern := &node.Kern{Width: g.length()}
			g.printf(`\kern%dsp`, kern.Width)
			list = append(list, kern)
		}
	}
	return list
}

func (g *twin) rule(vertical bool) *node.Rule {
	r := &node.Rule{Width: g.length(), Height: g.length(), Depth: g.length()}
	switch running := g.IntN(2) == 0; {
	case running && vertical:
		r.Width = scaled.Running
		g.printf(`\hrule height%dsp depth%dsp\relax`, r.Height, r.Depth)
	case running:
		r.Height, r.Depth = scaled.Running, scaled.Running
		g.printf(`\vrule width%dsp\relax`, r.Width)
	default:
		g.printf(`\%s width%dsp height%dsp depth%dsp\relax`, pick(vertical, "hrule", "vrule"), r.Width, r.Height, r.Depth)
	}
	return r
}

func (g *twin) glue(vertical bool, depth int) *node.Glue {
	glue := &node.Glue{Spec: node.Spec{Width: 2 * g.length(), Stretch: scaled.Abs(g.length()), Shrink: scaled.Abs(g.length())}}
	glue.StretchOrder = scaled.Order(g.IntN(2))
	if kind := g.IntN(8); kind < 4 && depth > 0 {
		glue.Leaders = node.LeaderKind(max(1, kind))
		g.printf(`\%sleaders`, []string{"", "", "c", "x"}[kind])
		if kind == 0 {
			glue.Fill = g.rule(vertical)
		} else {
			g.printf(`\%s to%dsp{`, pick(vertical, "vbox", "hbox"), 77777*kind)
			glue.Fill = g.leaderBox(vertical, node.To(node.Fixed(77777*scaled.Length(kind))))
		}
	}
	g.printf(`\%s%dsp plus%s%s minus%dsp\relax`, pick(vertical, "vskip", "hskip"), glue.Width,
		scaled.Format(glue.Stretch), pick(glue.StretchOrder == scaled.Fil, "fil", "pt"), glue.Shrink)
	return glue
}

func (g *twin) leaderBox(vertical bool, goal node.Goal) *node.Box {
	list := g.list(vertical, 0)
	g.printf(`\kern0pt}`)
	list = append(list, &node.Kern{})
	box, _ := node.HPack(list, goal)
	if vertical {
		box, _ = node.VPack(list, goal, scaled.Max)
	}
	return box
}

func specials(w node.Whatsit, _ Position) []byte { return append([]byte{}, w.(*node.Special).Text...) }

// bothFiles returns pdfTeX's file and ours.
func bothFiles(t *testing.T, directions bool) (theirs, ours []byte) {
	g := newTwin(t, directions)
	var file bytes.Buffer
	w := NewWriter(&file, "test", 1000)
	for range 300 {
		g.printf(`\shipout`)
		if err := w.Page(g.box(3), [10]int32{3: -7}, 3, 5, specials); err != nil {
			t.Fatal(err)
		}
	}
	if pages, size, err := w.Close(); pages != 300 || size != int64(file.Len()) || err != nil {
		t.Fatalf("Close gives %d, %d, %v", pages, size, err)
	}
	tex := exec.Command(fixture.Tool(t, "pdftex"), "-ini", "-etex", "-output-comment=test", "-interaction=nonstopmode", "a")
	tex.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(tex.Dir, "a.tex"), []byte(g.source.String()+`\end`), 0o600); err != nil {
		t.Fatal(err)
	}
	if log, err := tex.Output(); err != nil {
		t.Fatalf("%v\n%.2000s", err, log)
	}
	theirs, _ = os.ReadFile(filepath.Join(tex.Dir, "a.dvi"))
	return theirs, file.Bytes()
}

func TestRandomPagesArePdfTeXsBytes(t *testing.T) {
	for _, directions := range []bool{false, true} {
		theirs, ours := bothFiles(t, directions)
		for i := range max(len(theirs), len(ours)) {
			if i >= min(len(theirs), len(ours)) || theirs[i] != ours[i] {
				t.Errorf("with directions %v, the files of %d and %d bytes differ at %d", directions, len(theirs), len(ours), i)
				break
			}
		}
	}
}

func TestEndlessLeadersAreAnError(t *testing.T) {
	box := &node.Box{Width: 1}
	for range 2 {
		box = node.HBox(node.List{&node.Glue{Spec: node.Spec{Width: scaled.Max}, Leaders: node.Aligned, Fill: box}})
		box.Width, box.List = 1, append(box.List, slices.Repeat(node.List{&node.Penalty{}}, 1000)...)
	}
	if _, err := place.Walk(box, Position{}, place.Blind{}); !errors.Is(err, place.ErrTooLarge) {
		t.Errorf("got %v", err)
	}
}

func TestUnbalancedDirectionsAreCounted(t *testing.T) {
	w := NewWriter(io.Discard, "", 1000)
	list := node.List{&node.Math{Kind: node.EndL}, &node.Math{Kind: node.BeginR}, &node.Math{Kind: node.BeginL}}
	if err := w.Page(node.HBox(list), [10]int32{}, 0, 0, specials); err != nil {
		t.Fatal(err)
	}
	if got, want := w.Unbalanced(), (place.Unbalanced{Missing: 2, Extra: 1}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}
