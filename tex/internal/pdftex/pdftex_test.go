package pdftex_test

import (
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/hintread/hintread/internal/fixture"
	"github.com/hintread/hintread/tex/internal/engine"
	"github.com/hintread/hintread/tex/internal/sandbox"
	"github.com/hintread/hintread/tex/internal/texmf"
)

const preamble = "\\catcode`{1 \\catcode`}2 \\catcode`#6 " + `\pdfoutput1 \showboxbreadth999 \showboxdepth9
\def\say#1{\immediate\write-1{=#1}}\def\space{ }\font\rm=cmr10 \rm \let\repeat\fi
\def\loop#1\repeat{\def\body{#1}\iterate}\def\iterate{\body\expandafter\iterate\fi}
`

// results returns what a log has of \say, \showbox and errors, without the breaks of long lines.
func results(t *testing.T, folder string) []string {
	log, err := os.ReadFile(filepath.Join(folder, "test.log"))
	if err != nil {
		t.Fatal(err)
	}
	joined := regexp.MustCompile(`(?m)^(.{79})\n`).ReplaceAllString(string(log), "$1")
	return regexp.MustCompile(`(?m)^(=|\.+\\|\\[hv]box|! [^ ]|pdfTeX warning \().*`).FindAllString(joined, -1)
}

func compare(t *testing.T, source string) {
	folder := t.TempDir()
	if err := os.WriteFile(filepath.Join(folder, "test.tex"), []byte(preamble+source+`\end`), 0o600); err != nil {
		t.Fatal(err)
	}
	judge := exec.Command(fixture.Tool(t, "pdftex"), "-ini", "-etex", "-interaction=batchmode", "test")
	judge.Dir = folder
	judge.Run() // \showbox alone makes it fail
	want := results(t, folder)

	files := sandbox.New(sandbox.Options{Installation: texmf.Open("pdftex", os.Getenv), Folder: folder})
	_, err := engine.Run(t.Context(), engine.Options{
		Files: files, Ini: true, ETeX: true, FirstLine: "test", Interaction: engine.BatchMode, Terminal: io.Discard, Now: time.Now(),
	})
	if files.Close(); err != nil {
		t.Fatal(err)
	}
	got := results(t, folder)
	if len(got) != len(want) || len(want) == 0 {
		t.Errorf("there are %d results, want %d", len(got), len(want))
	}
	for i, wrong := 0, 0; i < min(len(got), len(want)) && wrong < 5; i++ {
		if got[i] != want[i] {
			wrong++
			t.Errorf("result %d\n got %s\nwant %s", i, got[i], want[i])
		}
	}
}

func TestAgreesWithPDFTeX(t *testing.T) {
	paths, _ := filepath.Glob("testdata/*.tex")
	for _, path := range paths {
		t.Run(filepath.Base(path), func(t *testing.T) {
			source, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			compare(t, string(source))
		})
	}
}

func TestAllPrimitivesAndTheirInitialValues(t *testing.T) {
	lists, err := os.ReadFile("testdata/names.txt")
	if err != nil {
		t.Fatal(err)
	}
	quantities, others, _ := strings.Cut(string(lists), "\n\n")
	var source strings.Builder
	for name := range strings.FieldsSeq(quantities) {
		source.WriteString(`\say{\meaning\` + name + `\the\` + name + "}\n")
	}
	for name := range strings.FieldsSeq(others) {
		source.WriteString(`\say{\meaning\` + name + "}\n")
	}
	compare(t, source.String())
}
