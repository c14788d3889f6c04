package linebreak_test

import (
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"github.com/hintread/hintread/hint"
	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/linebreak"
	"github.com/hintread/hintread/linebreak/box"
)

// The paragraphs are set in a font whose characters are all 1 pt wide. A * is a
// hyphenation point, ~ a tie, ! a forced break, and $ starts or ends a formula.
const tale = "In old*en times when wish*ing still helped one there lived a king whose daugh*ters were all beau*ti*ful"

var cases = []struct {
	name, text string
	change     func(*linebreak.Params)
	lines      string // TeX's, divided by /
}{
	{"first pass", tale, func(*linebreak.Params) {}, "In olden times when wish-/ing still helped one there/lived a king whose daugh-/ters were all beautiful"},
	{"hyphens", tale, func(p *linebreak.Params) { p.Width = 18 * hint.Pt }, "In olden times when/wishing still helped/one there lived a/king whose daugh-/ters were all beau-/tiful"},
	{"dear hyphens", tale, func(p *linebreak.Params) { p.Width, p.Tolerance, p.HyphenPenalty = 18*hint.Pt, 9999, 9000 }, "In olden times/when wishing still/helped one there/lived a king whose/daughters were all/beautiful"},
	{"overfull", tale, func(p *linebreak.Params) { p.Width, p.Tolerance = 13*hint.Pt, 0 }, "In olden times/when wishing still/helped one there/lived a king whose/daughters were/all beautiful"},
	{"emergency", tale, func(p *linebreak.Params) { p.Width, p.Tolerance, p.EmergencyStretch = 13*hint.Pt, 100, 4*hint.Pt }, "In olden/times when/wishing still/helped one/there lived a/king whose/daughters/were all/beautiful"},
	{"looser", tale, func(p *linebreak.Params) { p.Looseness, p.Tolerance = 1, 2000 }, "In olden times when wish-/ing still helped one there/lived a king whose daugh-/ters were all beauti-/ful"},
	{"hanging after", tale, func(p *linebreak.Params) { p.HangIndent, p.HangAfter = 8*hint.Pt, 1 }, "In olden times when wishing/still helped one there/lived a king whose/daughters were all/beautiful"},
	{"hanging before", tale, func(p *linebreak.Params) { p.HangIndent, p.HangAfter = -8*hint.Pt, -2 }, "In olden times when/wishing still helped/one there lived a king whose/daughters were all beauti-/ful"},
	{"ragged", tale, func(p *linebreak.Params) {
		p.Width, p.RightSkip = 18*hint.Pt, box.Item{Kind: box.Glue, Stretch: 6 * hint.Pt}
	}, "In olden times/when wishing still/helped one there/lived a king whose/daughters were all/beautiful"},
	{"tie", strings.Replace(tale, "there ", "there~", 1), func(*linebreak.Params) {}, "In olden times when wishing/still helped one there lived/a king whose daughters were/all beautiful"},
	{"formula", strings.Replace(tale, "wish*ing still", "$wishing still$", 1), func(*linebreak.Params) {}, "In olden times when wishing still/helped one there lived a/king whose daughters were/all beautiful"},
	{"forced", "In olden!   times when", func(*linebreak.Params) {}, "In olden/times when"},
}

func paramsWith(change func(*linebreak.Params)) *linebreak.Params {
	p := &linebreak.Params{
		Width: 27 * hint.Pt, Pretolerance: 100, Tolerance: 200, LinePenalty: 10, HyphenPenalty: 50,
		AdjDemerits: 10000, DoubleHyphenDemerits: 10000, FinalHyphenDemerits: 5000,
	}
	change(p)
	return p
}

func glyph(code rune) box.Item {
	item := box.NewGlyph(0, uint32(code))
	item.Width = hint.Pt
	return item
}

func itemsOf(text string) (items []box.Item) {
	space, inFormula := box.Item{Kind: box.Glue, Width: hint.Pt, Stretch: hint.Pt, Shrink: hint.Pt / 4}, false
	for _, c := range text {
		switch c {
		case ' ':
			items = append(items, space)
		case '~':
			items = append(items, box.NewPenalty(box.NoBreak), space)
		case '!':
			items = append(items, box.NewPenalty(box.ForcedBreak))
		case '*':
			items = append(items, box.NewDisc([]box.Item{glyph('-')}, nil, 0, true))
		case '$':
			inFormula = !inFormula
			items = append(items, box.NewMath(inFormula))
		default:
			items = append(items, glyph(c))
		}
	}
	return append(items, box.NewPenalty(box.NoBreak), box.Item{Kind: box.Glue, Stretch: hint.Pt, StretchOrder: hint.Fil})
}

func spell(lines []linebreak.Line) string {
	var texts []string
	for _, line := range lines {
		var text []rune
		for _, part := range [][]box.Item{line.Post, line.Items, line.Pre} {
			for _, item := range part {
				if item.Kind == box.Glyph {
					text = append(text, rune(item.Code()))
				} else if item.Kind == box.Glue && item.Width > 0 {
					text = append(text, ' ')
				}
			}
		}
		texts = append(texts, string(text))
	}
	return strings.Join(texts, "/")
}

func TestBreak(t *testing.T) {
	var breaker linebreak.Breaker
	for _, c := range cases {
		lines, err := breaker.Break(itemsOf(c.text), paramsWith(c.change))
		if got := spell(lines); err != nil || got != c.lines {
			t.Errorf("%s: got %q, %v; want %q", c.name, got, err, c.lines)
		}
	}
}

func TestTheAnswersAreTeXs(t *testing.T) {
	source := `\catcode9=10 \catcode123=1 \catcode125=2 \catcode36=3 \showboxdepth2 \showboxbreadth999 \hbadness10000 \hfuzz99pt
		\font\f=cmtt10 at 124831sp \f \hyphenchar\f=-1 \fontdimen22\f=0pt \parfillskip0pt plus1fil
		\textfont2\f \scriptfont2\f \scriptscriptfont2\f \textfont3\f \scriptfont3\f \scriptscriptfont3\f \textfont1\f`
	const space = `\hskip1pt plus1pt minus.25pt `
	inTeX := strings.NewReplacer(" ", space, "~", `\penalty10000 `+space, "!", `\penalty-10000 `, "*", `\discretionary{-}{}{}`)
	for _, c := range cases {
		p := paramsWith(c.change)
		source += fmt.Sprintf(`
			\setbox0\vbox{\hsize%dsp \pretolerance%d \tolerance%d \linepenalty%d \hyphenpenalty%d \adjdemerits%d \doublehyphendemerits%d
			\finalhyphendemerits%d \emergencystretch%dsp \looseness%d \hangindent%dsp \hangafter%d \rightskip0pt plus%dsp \noindent %s}\showbox0`,
			p.Width, p.Pretolerance, p.Tolerance, p.LinePenalty, p.HyphenPenalty, p.AdjDemerits, p.DoubleHyphenDemerits,
			p.FinalHyphenDemerits, p.EmergencyStretch, p.Looseness, p.HangIndent, p.HangAfter, p.RightSkip.Stretch, inTeX.Replace(c.text))
	}
	tex := exec.Command(fixture.Tool(t, "tex"), "-ini", "-interaction=batchmode", "cases.tex")
	tex.Dir = t.TempDir()
	if err := os.WriteFile(filepath.Join(tex.Dir, "cases.tex"), []byte(source+`\end`), 0o600); err != nil {
		t.Fatal(err)
	}
	_ = tex.Run() // \showbox counts as an error
	log, err := os.ReadFile(filepath.Join(tex.Dir, "cases.log"))
	shown := strings.Split(string(log), `> \box0=`)[1:]
	if err != nil || len(shown) != len(cases) {
		t.Fatalf("%v\n%s", err, log)
	}
	part := regexp.MustCompile(`(?m)^\.\\hbox|^\.\.\\f .|^\.\.\\glue 1`)
	inText := strings.NewReplacer(`.\hbox`, "/", `..\f `, "", `..\glue 1`, " ")
	for i, c := range cases {
		if got := inText.Replace(strings.Join(part.FindAllString(shown[i], -1), ""))[1:]; got != c.lines {
			t.Errorf("%s: TeX gives %q", c.name, got)
		}
	}
}

func TestHyphenateWaitsForTheSecondPass(t *testing.T) {
	calls := 0
	breaker := linebreak.Breaker{Hyphenate: func([]box.Item) []box.Item {
		calls++
		return itemsOf(tale)
	}}
	whole := itemsOf(strings.ReplaceAll(tale, "*", ""))
	if _, err := breaker.Break(whole, paramsWith(func(p *linebreak.Params) { p.Pretolerance = 10000 })); err != nil || calls != 0 {
		t.Errorf("a first pass that succeeds gives %v after %d calls", err, calls)
	}
	narrow := cases[1]
	if lines, _ := breaker.Break(whole, paramsWith(narrow.change)); spell(lines) != narrow.lines || calls != 1 {
		t.Errorf("got %q after %d calls", spell(lines), calls)
	}
}

// TeX's sums would overflow here, and the search drops old breaks several times.
func TestVeryLongParagraph(t *testing.T) {
	const line, count = "aaaaaaaa bbbbbbbb cccc ddd*d", 20000
	lines, err := new(linebreak.Breaker).Break(itemsOf(strings.Repeat(line+" ", count-1)+line), paramsWith(func(p *linebreak.Params) { p.Pretolerance = -1 }))
	want := strings.Repeat("/"+strings.ReplaceAll(line, "*", ""), count)[1:]
	if err != nil || spell(lines) != want {
		t.Errorf("got %d lines, %v", len(lines), err)
	}
}

func TestStepsAreLimited(t *testing.T) {
	breaker := linebreak.Breaker{Steps: hint.MaxBreakSteps}
	if _, err := breaker.Break(itemsOf(tale), paramsWith(cases[0].change)); !errors.Is(err, linebreak.ErrTooComplex) {
		t.Errorf("got %v", err)
	}
}
